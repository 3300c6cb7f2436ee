import json
import re
import shutil

import pytest

from tests.support import FIELDS, TEMPLATES, document, fragment

PAPER = "%% note\n\\documentclass[a4paper,\n 12pt]{article}\\title{%s}\\author{Ida Quill}\\begin{document}"


def test_a_folder_stands_for_its_papers_and_those_one_level_below(desk):
    desk.rpi("issue/one", title="One", doi=None).write("issue/one.tex", PAPER % "No")
    desk.write("issue/b/main.tex", PAPER % "Two").write("issue/c/main.tex", (PAPER % "Three").encode("utf-16"))
    for name in ("issue/b/old/main.tex", "issue/.trash/main.tex"):
        desk.write(name, PAPER % "No")
    desk.write("issue/b/part.tex", r"% \documentclass{article}").write("issue/b/fig.tex", r"\documentclass{standalone}")
    outcome = desk.convert("issue", "issue/one.rpi", settings=TEMPLATES, fields={"year": FIELDS["year"]})
    assert (outcome["//title"], outcome.said) == (["Two", "Three", "One"], "")


def test_a_paper_wins_over_a_folder_of_its_name(desk):
    desk.rpi("paper/other", title="Other")
    assert (desk.convert("paper")["//title"], desk.convert("paper/")["//title"]) == (["Lamps"], ["Other"])


def test_an_empty_folder(desk):
    assert desk.write("empty/notes.txt", "").convert("empty").places == ["empty:0: error missing-paper"]


def test_patterns(desk):
    desk.rpi("two", doi="10.5555/two").rpi("t[w]o", title="Brackets")
    assert desk.run("-c", "config.py", "?[aw]*.rpi", command="ltx2crossrefxml").stdout.count("<journal_article") == 2
    assert desk.convert("t[w]o.rpi")["//title"] == ["Brackets"]
    assert desk.convert("x*.rpi").codes == ["missing-paper"]


OTHER_DOCUMENTS = {
    "letter": document(r"Dear Editor, please consider our manuscript."),
    "titled letter": document(fragment("Cover letter")),
    "reply": document(fragment("Moths", body="Dear reviewers, we have revised it.")),
    "supplement": document(fragment("Supplementary material for Moths")),
    "template": document(fragment("Instructions for authors", body=r"\begin{abstract}Type here.\end{abstract}")),
    "placeholder": document(fragment("Paper title")),
    "slides": document(fragment("Moths"), kind="beamer"),
    "tables": document(r"\begin{tabular}{c}1\end{tabular}"),
    "draft": document(fragment("Moths")),
}


@pytest.mark.parametrize(
    "way", ["folder", pytest.param("row", marks=pytest.mark.slow), pytest.param("archive", marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("other", OTHER_DOCUMENTS)
def test_one_rule_chooses_the_paper_by_its_content(desk, way, other):
    paper = document(fragment("Moths", body=r"\begin{abstract}We count.\end{abstract}"))
    desk.files(
        {"s/p/cover-response.tex": paper, "s/p/main.tex": OTHER_DOCUMENTS[other], "t.csv": "file,year\ns/p,2026"}
    )
    shutil.make_archive("p", "zip", "s/p")
    named = {"folder": ["s"], "row": ["--table", "t.csv"], "archive": ["p.zip"]}[way]
    done = desk.configure().run("check", "-c", "config.py", "--set", "year=2026", *named)
    assert (done.returncode, done.stdout[:10]) == (0, "1 article;")
    assert re.fullmatch(r"\S+/main.tex: note: passed over, since .*\n", done.stderr)


@pytest.mark.parametrize("named", [["s"], ["p.zip"], []])
def test_it_asks_where_content_cannot_tell(desk, named):
    desk.files({"s/p/a.tex": document(fragment("Moths")), "s/p/b.tex": document(fragment("More moths"))})
    shutil.make_archive("p", "zip", "s/p")
    outcome = desk.write("t.csv", "file,year\ns/p,2026").volume(*named, **({} if named else {"table": "t.csv"}))
    assert (outcome.codes, "(a.tex, b.tex)" in outcome.said) == (["missing-paper"], True)


def test_naming_one_of_two_versions_settles_it(desk):
    desk.files({"s/p/a.tex": document(fragment("Moths")), "s/p/b.tex": document(fragment("More moths"))})
    assert desk.volume("s", "s/p/b.tex").titles == ["More moths"]


def test_a_subfolder_may_hold_the_papers_of_several_authors(desk):
    desk.files({"s/p/a.tex": document(fragment("Moths")), "s/p/b.tex": document(fragment("Tides", "Bo Marsh"))})
    assert desk.volume("s").titles == ["Moths", "Tides"]


def test_a_folders_archives_are_papers_unless_they_repeat_one_or_hold_none(desk):
    desk.files({f"z/{name}/main.tex": document(fragment(name)) for name in ("Moths", "Tides")})
    desk.files({"s/moths/main.tex": document(fragment("Moths")), "z/data/counts.csv": "1", "s/salt.rar": "Rar!"})
    for name in ("Moths", "Tides", "data"):
        shutil.make_archive(f"s/{name.lower()}", "zip", f"z/{name}")
    outcome = desk.write("s/main.synctex.gz", "").volume("s")
    assert outcome.titles == ["Moths", "Tides"]
    assert outcome.places == ["s/data.zip:0: warning missing-paper", "s/salt.rar:0: warning unreadable-file"]


def test_a_paper_that_lies_too_deep_is_reported(desk):
    desk.files({"s/a/main.tex": document(fragment("Moths")), "s/b/tex/main.tex": document(fragment("Tides"))})
    assert desk.volume("s").places == ["s/b/tex/main.tex:0: warning passed-over"]


def test_one_bad_archive_does_not_stop_a_table(desk):
    desk.files({"a.tex": document(fragment("Moths")), "bad.zip": "PK and no more"})
    done = desk.run("init", "--table", "t.csv", "bad.zip", "a.tex")
    rows = (desk.folder / "t.csv").read_text("utf-8-sig").splitlines()
    assert (done.returncode, [row.split(",")[0] for row in rows]) == (1, ['"file"', '"bad.zip"', '"a.tex"'])


def test_the_preview_and_json_say_what_was_passed_over(desk):
    desk.files({"s/a.tex": document(fragment("Moths")), "s/b.tex": OTHER_DOCUMENTS["letter"]}).configure()
    words = ["-c", "config.py", "--set", "year=2026", "s"]
    assert "s/b.tex, since it is a letter" in desk.run("preview", *words).stdout
    passed = json.loads(desk.run("check", "--format", "json", *words).stdout)["passed_over"]
    assert passed == [{"file": "s/b.tex", "line": 0, "reason": "it is a letter"}]
