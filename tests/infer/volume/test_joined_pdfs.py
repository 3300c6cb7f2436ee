"""Proceedings whose master only joins the authors' PDFs."""

import csv

import pytest

from tests.pdfs import TEXT, first_page, pdf
from tests.support import document, fragment

TALKS = [
    ("Moths at night", "Ida Quill", "moths"),
    ("Small tides", "Bo Marsh and Cy Tarn", "tides"),
    ("On salt", "Olu Fenn", "salt"),
]
TITLES = [title for title, _, _ in TALKS]
TITLE_PAGE = "\\title{Night Studies}\\author{Una Vale}\\maketitle\\tableofcontents\n"
TALK = {"talk": r"\title{#1}\author{#2}\includepdf{#3}"}


def calls(pattern, talks=TALKS):
    """One line for each talk, with its title for TITLE, its authors for NAMES and its file for FILE."""
    return "".join(pattern.replace("TITLE", t).replace("NAMES", n).replace("FILE", f) + "\n" for t, n, f in talks)


def master(desk, body, preamble="", kind="book"):
    return desk.write("v/main.tex", document(body, preamble, kind))


def names(outcome):
    return [doi.removeprefix("10.5555/") for doi in outcome["//doi_data/doi"]]


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("preamble", "pattern", "macros"),
    [
        ("", r"\talk{TITLE}{NAMES}{pdf/FILE.pdf}", TALK),
        (r"\newcommand\talk[3]{\title{#1}\author{#2}\includepdf{pdf/#3}}", r"\talk{TITLE}{NAMES}{FILE}", {}),
        (
            r"\newcommand\talk[3]{\addcontentsline{toc}{chapter}{#2: #3}\includepdf[pages=-]{pdf/#1}}",
            r"\talk{FILE}{NAMES}{TITLE}",
            {"talk": r"\author{#2}\title{#3}\includepdf{pdf/#1}"},
        ),
        ("", r"\title{TITLE}\author{NAMES}\includepdf[pages=-]{pdf/FILE.pdf}", {}),
        ("", r"\title{TITLE}\author{NAMES}\includepdfmerge[nup=1x1]{pdf/FILE.pdf, 1-4}", {}),
    ],
)
def test_one_call_is_one_paper_with_the_name_of_its_pdf(desk, preamble, pattern, macros):
    outcome = master(desk, TITLE_PAGE + calls(pattern), preamble).volume("v/main.tex", macros=macros)
    assert (outcome.titles, outcome["//surname"]) == (TITLES, ["Quill", "Marsh", "Tarn", "Fenn"])
    assert (names(outcome), outcome.said) == (["pdf.moths", "pdf.tides", "pdf.salt"], "")


def test_a_talk_with_no_authors_borrows_none(desk):
    body = calls(r"\talk{TITLE}{NAMES}{FILE}", [TALKS[0], ("Panel discussion", "", "panel"), TALKS[2]])
    outcome = master(desk, body).volume("v/main.tex", macros=TALK)
    assert (names(outcome), outcome.codes) == (["v.moths", "v.panel", "v.salt"], ["doubtful-authors"])
    assert outcome["//journal_article[contributors]/titles/title"] == ["Moths at night", "On salt"]


def test_confproc(desk):
    body = calls(r"\procpaper[switch=1, npages=4, title={TITLE}, author={NAMES}, index={\index{X}}]{FILE}")
    outcome = master(desk, TITLE_PAGE + body, kind="confproc").volume("v/main.tex")
    assert (outcome.titles, outcome["//surname"]) == (TITLES, ["Quill", "Marsh", "Tarn", "Fenn"])
    assert (names(outcome), outcome.said) == (["v.moths", "v.tides", "v.salt"], "")


def test_merged_pdfs_with_their_sources_beside_them(desk):
    desk.files({f"v/{file}.tex": document(fragment(title, authors)) for title, authors, file in TALKS})
    outcome = master(desk, r"\includepdfmerge[nup=1x1]{moths.pdf, -, tides.pdf, 1-3, 5, salt}").volume("v/main.tex")
    assert (outcome.titles, names(outcome), outcome.said) == (TITLES, ["v.moths", "v.tides", "v.salt"], "")


@pytest.mark.parametrize("title_page", ["", TITLE_PAGE])
def test_a_master_with_no_titles_is_an_error_that_offers_the_ways_out(desk, title_page):
    outcome = master(desk, title_page + calls(r"\includepdf[pages=-]{FILE}")).volume("v/main.tex")
    [error] = [problem for problem in outcome.problems if problem.severity == "error"]
    assert (outcome.xml, error.file) == (None, "v/main.tex")
    assert [way for way in ("macros", "init --table", "master=no") if way not in error.message] == []


def test_the_editor_says_that_joined_pdfs_are_one_paper(desk):
    master(desk, TITLE_PAGE + calls(r"\includepdf[pages=-]{FILE}"))
    outcome = desk.volume("v/main.tex", fields={"master": "no"})
    assert (outcome.titles, outcome.authors, outcome.said) == (["Night Studies"], ["Una/Vale"], "")


def test_untitled_pdfs_share_one_warning_and_a_word_inside_a_name_excuses_none(desk):
    first, second, third = calls(r"\talk{TITLE}{NAMES}{FILE}").splitlines()
    untitled = ["feedback", "discovery", "stock-index"]
    lines = [r"\includepdf{frontcover}", first, *(rf"\includepdf{{{name}}}" for name in untitled), second, third]
    outcome = master(desk, "\n".join([*lines, r"\includepdf{back}"])).volume("v/main.tex", macros=TALK)
    assert (outcome.titles, outcome.places) == (TITLES, ["v/main.tex:5: warning passed-over"])
    assert [name for name in ["frontcover", *untitled, " back"] if f"{name}.pdf" in outcome.said] == untitled


def test_an_untitled_file_among_the_papers_becomes_one_by_its_row(desk):
    files = {"v/a.tex": fragment("Moths at night"), "v/c.tex": fragment("On salt", "Olu Fenn")}
    files["v/b.tex"] = "The tide was measured at the harbour wall on each day of the spring.\n" * 30
    master(desk.files(files), r"\input{a}\input{b}\input{c}")
    assert desk.volume("v/main.tex").places == ["v/b.tex:0: warning passed-over"]
    desk.write("t.csv", "file,title,authors\nv/a.tex\nv/b.tex,Small tides,Bo Marsh\nv/c.tex")
    outcome = desk.volume("v/main.tex", table="t.csv")
    assert (outcome.titles, outcome["//surname"], outcome.said) == (TITLES, ["Quill", "Marsh", "Fenn"], "")


def test_the_table_makes_papers_of_untitled_pdfs_with_their_printed_pages(desk):
    master(desk, TITLE_PAGE + calls(r"\addcontentsline{toc}{chapter}{NAMES: TITLE}\includepdf[pages=-]{FILE}"))
    desk.run("init", "--table", "t.csv", "v/main.tex")
    rows = rows_of("t.csv")
    assert [(row["file"], row["title"]) for row in rows] == [(f"v/{file}.pdf", "") for _, _, file in TALKS]
    assert [row["# in the master"] for row in rows] == [f"{authors}: {title}" for title, authors, _ in TALKS]
    with open("t.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(row | {"title": t, "authors": a} for row, (t, a, _) in zip(rows, TALKS, strict=True))
    pages = [page for title, authors, _ in TALKS for page in (first_page(title, authors), TEXT)]
    desk.write("v.pdf", pdf([[*page, str(number)] for number, page in enumerate(pages, 5)]))
    outcome = desk.volume(table="t.csv", pdf="v.pdf")
    assert (outcome.titles, names(outcome), outcome.said) == (TITLES, ["v.moths", "v.tides", "v.salt"], "")
    assert outcome["//first_page | //last_page"] == ["5", "6", "7", "8", "9", "10"]
