"""A paper starts at its title, and ends at the next title or with its file."""

import pytest

from tests.support import BIB, bibliography, document, fragment

MOTHS = fragment("Moths at night", body=r"\begin{abstract}We count moths.\end{abstract} See \cite{fenn}.")
TIDES = fragment("Small tides", r"Bo Marsh \and Cy Tarn", r"See \cite{marsh} and \cite{tarn}.")
SALT = fragment("On salt", "Olu Fenn", r"\begin{abstract}We weigh salt.\end{abstract} See \cite{tarn}.")
TITLES = ["Moths at night", "Small tides", "On salt"]


def volume(desk, body, files=None, preamble="", kind="book", **options):
    desk.files((files or {}) | {"all.bib": BIB, "main.tex": document(body, preamble, kind)})
    return desk.volume("main.tex", **options)


def of_each(outcome, xpath):
    return [outcome[f"(//journal_article)[{n}]//{xpath}"] for n in range(1, len(outcome.titles) + 1)]


@pytest.mark.parametrize(
    ("body", "files"),
    [
        (MOTHS + TIDES + SALT, {}),
        (r"\input{a}", {"a.tex": MOTHS + TIDES + SALT}),
        (r"\input{a}\input{b}", {"a.tex": MOTHS + TIDES, "b.tex": SALT}),
        (r"\include{a}\include{b}", {"a.tex": MOTHS, "b.tex": TIDES + SALT}),
        (MOTHS + r"\input{b}" + SALT, {"b.tex": TIDES}),
        (r"\input{a}" + TIDES + r"\input{c}", {"a.tex": MOTHS, "c.tex": SALT}),
        (r"\input{part}" + SALT, {"part.tex": MOTHS + r"\input{b}", "b.tex": TIDES}),
    ],
)
@pytest.mark.parametrize("title_page", ["", r"\title{Night Studies}\author{Una Vale}\maketitle\tableofcontents "])
def test_each_paper_has_only_its_own_wherever_it_stands(desk, title_page, body, files):
    outcome = volume(desk, title_page + body + r"\bibliography{all}", files)
    assert (outcome.titles, outcome.said) == (TITLES, "")
    assert of_each(outcome, "surname") == [["Quill"], ["Marsh", "Tarn"], ["Fenn"]]
    assert of_each(outcome, "abstract/p") == [["We count moths."], [], ["We weigh salt."]]
    assert outcome.keys == [["fenn"], ["marsh", "tarn"], ["tarn"]]


def test_authors_that_stand_before_their_title(desk):
    pairs = [("Ida Quill", "Moths at night"), ("Bo Marsh", "Small tides"), ("Olu Fenn", "On salt")]
    outcome = volume(desk, "".join(f"\\author{{{a}}}\n\\title{{{t}}}\n\\maketitle\nText.\n\n" for a, t in pairs))
    assert (outcome.titles, of_each(outcome, "surname")) == (TITLES, [["Quill"], ["Marsh"], ["Fenn"]])


def test_each_passage_has_its_own_list_and_affiliation(desk):
    body = fragment("Moths at night", r"Ida Quill\\ Lumen University", "Text." + bibliography("Wings. 2001."))
    body += fragment("Small tides", "Bo Marsh", "Text." + bibliography("Waves. 2002.", "Sand. 2003."))
    outcome = volume(desk, body)
    assert outcome.authors == ["Ida/Quill (Lumen University)", "Bo/Marsh"]
    assert of_each(outcome, "unstructured_citation") == [["Wings. 2001."], ["Waves. 2002.", "Sand. 2003."]]


def test_a_paper_ends_with_its_file(desk):
    body = r"\input{a}\input{b}\chapter*{Afterword}We also thank \cite{fenn}.\bibliography{all}"
    assert volume(desk, body, {"a.tex": MOTHS, "b.tex": TIDES}).keys == [["fenn"], ["marsh", "tarn"]]


def test_a_paper_needs_no_author_and_borrows_none(desk):
    outcome = volume(desk, MOTHS + r"\title{Notices}\maketitle The club meets in May." + SALT + r"\bibliography{all}")
    assert outcome.titles == ["Moths at night", "Notices", "On salt"]
    assert of_each(outcome, "surname") == [["Quill"], [], ["Fenn"]]


def test_a_mapped_chapter_starts_a_paper(desk):
    body = "\\chapter{Moths at night}\\by{Ida Quill}\n\\cite{fenn}\n\\chapter{Small tides}\\by{Bo Marsh}\n\\cite{tarn}"
    macros = {"chapter*[]{}": r"\title{#2}", "by": r"\author{#1}"}
    outcome = volume(desk, body + r"\bibliography{all}", macros=macros)
    assert (outcome.titles, of_each(outcome, "surname")) == (TITLES[:2], [["Quill"], ["Marsh"]])
    assert (outcome.keys, outcome.said) == ([["fenn"], ["tarn"]], "")


@pytest.mark.parametrize(
    "more",
    [
        fragment("Мотыльки ночью", "Ида Квилл", ""),
        r"\selectlanguage{ngerman}" + fragment("Motten in der Nacht", body="") + r"\selectlanguage{english}",
        fragment("Supplementary material for Moths at night"),
    ],
)
@pytest.mark.parametrize("body", [r"\input{a}\input{b}", None])
def test_a_translation_or_a_supplement_stays_with_its_paper(desk, body, more):
    files = {"a.tex": MOTHS + more, "b.tex": TIDES}
    body = body or "".join(files.values())
    outcome = volume(desk, body + r"\bibliography{all}", files, r"\usepackage[ngerman,english]{babel}")
    assert (outcome.titles, of_each(outcome, "surname")) == (TITLES[:2], [["Quill"], ["Marsh", "Tarn"]])


def test_two_papers_by_one_author_are_two(desk):
    outcome = volume(desk, fragment("Moths at night") + fragment("Moths by day"))
    assert (outcome.titles, outcome.said) == (["Moths at night", "Moths by day"], "")


PLAIN = {"p/a.tex": fragment("Moths at night"), "p/b.tex": fragment("Small tides", "Bo Marsh")}


@pytest.mark.parametrize(
    ("preamble", "body"),
    [
        (r"\makeatletter\def\input@path{{absent/}{p/}}\makeatother", r"\input{a}\include{b}"),
        (
            r"\makeatletter\providecommand*\input@path{}\g@addto@macro\input@path{{p/}}\makeatother",
            r"\input{a}\input{b}",
        ),
        (r"\usepackage{subfiles}", r"\input{\subfix{p/a}}\input{\subfix{p/b.tex}}"),
        (r"\usepackage{pgffor}\def\papers{a,b}", r"\foreach \paper in \papers {\input{p/\paper}}"),
        (r"\usepackage{pgffor}", r"\foreach \folder/\paper in {p/a, p/b} {\clearpage\input{\folder/\paper}}"),
        (r"\includeonly{p/b, p/a}", r"\include{p/a}\include{p/b}"),
        (r"\includeonly{p/a}", r"\include{p/a}\input{p/b}"),
    ],
)
def test_what_latex_follows(desk, preamble, body):
    outcome = volume(desk, body, PLAIN, preamble)
    assert (outcome.titles, outcome.said) == (TITLES[:2], "")


@pytest.mark.parametrize("preamble", [r"\includeonly{p/a}", r"\usepackage{excludeonly}\excludeonly{p/b}"])
def test_a_paper_that_is_switched_off(desk, preamble):
    outcome = volume(desk, r"\include{p/a}\include{p/b}", PLAIN, preamble)
    assert outcome.places == ["main.tex:1: warning switched-off"]
    assert ("p/b" in outcome.said, "p/a" in outcome.said) == (True, False)


def test_a_subfiles_preamble_does_not_override_the_masters(desk):
    own = r"\documentclass[../main]{subfiles}\renewcommand\insect{Bees}\title{Draft}\author{Una Vale}"
    files = PLAIN | {"p/a.tex": own + "\n\\begin{document}" + fragment(r"\insect{} at night") + r"\end{document}"}
    outcome = volume(desk, r"\subfile{p/a}\input{p/b}", files, r"\usepackage{subfiles}\newcommand\insect{Moths}")
    assert (outcome.titles, outcome.authors) == (TITLES[:2], ["Ida/Quill", "Bo/Marsh"])


TABLES = {
    f"t{n}.tex": rf"\begin{{table}}\caption{{Counts}}\begin{{tabular}}{{c}}{n}\end{{tabular}}\end{{table}}"
    for n in "123"
}


@pytest.mark.parametrize(
    "rest",
    [
        r"\input{t1}\input{t2}\input{t3}",
        r"\includepdf[pages=-]{consent.pdf}",
        r"\appendix\includepdf{survey}\includepdf{answers}",
        r"\input{t1}\includepdfmerge{survey.pdf,-,answers.pdf,1-2}",
    ],
)
@pytest.mark.parametrize("front", [MOTHS, fragment("Moths at night", body=r"\section{Counts}See \cite{fenn}.")])
def test_a_paper_with_tables_or_an_appended_pdf_is_no_master(desk, front, rest):
    outcome = volume(desk, front + rest + r"\bibliography{all}", TABLES, kind="article")
    assert (outcome.titles, outcome.keys, outcome.said) == (TITLES[:1], [["fenn"]], "")


def test_the_editor_says_that_several_titles_are_one_paper(desk):
    outcome = volume(desk, MOTHS + TIDES + r"\bibliography{all}", fields={"master": "no"})
    assert (outcome.titles, outcome.keys) == (TITLES[:1], [["fenn", "marsh", "tarn"]])


def test_the_editor_says_that_a_document_with_one_pdf_is_a_master(desk):
    body = fragment("Night Studies", "Una Vale", r"\section{Foreword}Text.\includepdf{moths}")
    assert volume(desk, body).titles == ["Night Studies"]
    outcome = volume(desk, body, fields={"master": "yes"})
    assert (outcome.xml, outcome.codes, "moths.pdf" in outcome.said) == (None, ["several-papers"], True)
    desk.write("t.csv", "file,title,authors\nmoths.pdf,Moths at night,Ida Quill")
    outcome = volume(desk, body, fields={"master": "yes"}, table="t.csv")
    assert (outcome.titles, outcome.authors, outcome.said) == (TITLES[:1], ["Ida/Quill"], "")


@pytest.mark.parametrize("after", [r"\section*{Foreword}We thank you all.", "We thank you all."])
def test_a_title_page_with_text_after_it_is_no_paper(desk, after):
    desk.files({"a.tex": fragment("Moths"), "b.tex": fragment("Tides", "Bo Marsh")})
    body = r"\title{Night Studies}\author{Una Vale}\maketitle " + after + r"\input{a}\input{b}"
    desk.write("main.tex", document(body))
    assert desk.volume("main.tex").titles == ["Moths", "Tides"]


def test_a_paper_before_joined_pdfs_is_no_title_page(desk):
    desk.write("a.tex", fragment("Moths", body=r"\section{Lamps}They were lit."))
    desk.write("main.tex", document(r"\input{a}\talk{Small tides}{Bo Marsh}{tides.pdf}"))
    outcome = desk.volume("main.tex", macros={"talk": r"\title{#1}\author{#2}\includepdf{#3}"})
    assert outcome.titles == ["Moths", "Small tides"]


def test_a_list_after_a_joined_pdf_serves_the_papers_that_cite(desk):
    desk.files({"a.tex": fragment("Moths", body=r"See \cite{fenn}."), "b.tex": fragment("Tides", "Bo Marsh")})
    desk.write("one.bib", "@book{fenn, author = {Olu Fenn}, title = {Salt}, year = 2001}")
    body = r"\input{a}\input{b}\title{Wicks}\author{Cy Tarn}\includepdf{wicks.pdf}\bibliography{one}"
    desk.write("main.tex", document(body))
    assert desk.volume("main.tex").keys == [["fenn"], [], []]


def test_a_table_can_be_started_for_a_document_that_is_said_to_be_a_master(desk):
    desk.files({"a.tex": "The lamps were lit at dusk.", "b.tex": "The tide came in at nine."})
    desk.write("main.tex", document(r"\input{a}\input{b}"))
    assert desk.run("init", "--table", "t.csv", "--set", "master=yes", "main.tex").returncode == 0
    rows = (desk.folder / "t.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [row.split(",")[0] for row in rows] == ['"a.tex"', '"b.tex"']


def test_a_title_in_an_unknown_environment_for_code_starts_no_paper(desk):
    example = r"\begin{bodycode}\title{Tides}\author{Bo Marsh}\maketitle\end{bodycode}\section{More}The end of it."
    desk.write("main.tex", document(fragment("Moths", body=r"\section{Use}Type this." + example)))
    assert len(desk.volume("main.tex").titles) == 1
