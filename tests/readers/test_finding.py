from tests.support import FIELDS

PAPER = "%% note\n\\documentclass[a4paper,\n 12pt]{article}\\title{%s}\\author{Ida Quill}\\begin{document}"
TEMPLATES = {"doi_template": "10.5555/{folder}.{name}", "url_template": "https://example.org/{doi}"}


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
