import csv
import re

import pytest

from tests.pdfs import TEXT, first_page, later_pages, pdf
from tests.support import bibliography, document, fragment

MOTHS = [first_page("Moths at night", "Ida Quill"), *later_pages("Moths at night", 12, 13)]
TIDES = [first_page("Small tides", "Bo Marsh"), *later_pages("Bo Marsh", 16, 17)]
CONTENTS = [(17, "Contents"), "Moths at night", "Ida Quill 11", "Small tides", "Bo Marsh 15"]
INDEX = [(20, "Index"), *TEXT, "18"]


def converted(desk, pages, *papers, **options):
    desk.files({"a.tex": document(fragment("Moths at night")), "b.tex": document(fragment("Small tides", "Bo Marsh"))})
    return desk.write("v.pdf", pdf(pages)).volume(*(papers or ["a.tex", "b.tex"]), pdf="v.pdf", **options)


def pages_of(outcome):
    return ["-".join(text.split()) for text in outcome["//pages"]]


def footed(pages, first):
    """With the number at the foot, and no running head."""
    return [[*(page[1:] if page[0][0] == 9 else page), str(number)] for number, page in enumerate(pages, first)]


@pytest.mark.parametrize(
    "pages",
    [
        [*MOTHS, [], *TIDES],
        [CONTENTS, [], *MOTHS, ["14"], *TIDES, INDEX],
        [*MOTHS, [(20, "Part II"), (20, "The sea")], *TIDES, [], [(12, "Back cover"), *TEXT]],
        [[(24, "Small tides"), (12, "Bo Marsh")], *MOTHS, ["This page is left blank"], *TIDES],
        [*footed(MOTHS, 11), [], *footed(TIDES, 15), [(12, "Author index"), *TEXT, "18"]],
        [*MOTHS[:2], [(9, "Moths at night 13"), "[1] Bo Marsh.", "Small tides. Oslo, 1999.", *TEXT], [], *TIDES],
        [*MOTHS, [*first_page("A piece that is not in the run", "Cy Tarn"), "14"], *TIDES],
        [*footed([MOTHS[0], [(28, "LARGE AXIS"), *TEXT], [(14, "References"), *TEXT]], 11), [], *TIDES],
    ],
)
def test_the_printed_pages(desk, pages):
    desk.write("c.tex", document(fragment("Moths at night", body=bibliography("Salt."))))
    outcome = converted(desk, pages, "c.tex", "b.tex")
    assert (pages_of(outcome), outcome.said) == (["11-13", "15-17"], "")


def test_one_paper_of_a_volume(desk):
    assert pages_of(converted(desk, [*footed(MOTHS, 11), *footed(TIDES, 14)], "a.tex")) == ["11-13"]


def test_roman_numbers_and_a_pdf_for_each_paper(desk):
    converted(desk, TIDES)
    desk.write("w.pdf", pdf([MOTHS[0], *later_pages("Moths at night", "viii", "ix")]))
    outcome = desk.volume("a.tex", "b.tex", pdf=["?.pdf", "v.pdf"])
    assert (pages_of(outcome), outcome.said) == (["vii-ix", "15-17"], "")


def test_two_papers_share_a_page(desk):
    shared = [(9, "Moths at night 14"), "So the count was ended, and the nets were folded and put away.", *TIDES[0]]
    outcome = converted(desk, [*MOTHS, shared, *later_pages("Bo Marsh", 15, 16)])
    assert (pages_of(outcome), outcome.said) == (["11-14", "14-16"], "")


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        ([MOTHS[0], TEXT, TEXT], []),
        ([*footed(MOTHS, 11), ["Subscribe to this journal, and never miss a moth."] * 9], ["11"]),
        ([*MOTHS, [], *footed(MOTHS, 21)], []),
    ],
)
def test_what_is_unclear_is_left_out(desk, pages, expected):
    outcome = converted(desk, pages, "a.tex")
    assert (pages_of(outcome), outcome.codes) == (expected, ["pdf-pages"])


def test_the_pdf_wins_over_the_tex_and_loses_to_the_rest(desk):
    desk.write("c.tex", document(fragment("Moths at night"), r"\startpage{77}\endpage{79}"))
    assert pages_of(converted(desk, MOTHS, "c.tex")) == ["11-13"]
    outcome = converted(desk, MOTHS, "a.tex", fields={"startpage": "3"})
    assert (pages_of(outcome), outcome.codes, "11–13" in outcome.said) == (["3"], ["pdf-differs"], True)
    outcome = converted(desk, MOTHS, "a.tex", fields={"startpage": "11"})
    assert (pages_of(outcome), outcome.said) == (["11-13"], "")


def test_templates_tables_and_extracted_files_get_the_pages(desk):
    converted(desk, [*MOTHS, [], *TIDES])
    settings = {"doi_template": "10.5555/{startpage}", "url_template": "https://example.org/"}
    assert desk.convert("a.tex", settings=settings, fields={"year": "2026"}, pdf="v.pdf")["//doi"] == ["10.5555/11"]
    desk.run("init", "--table", "t.csv", "--pdf", "v.pdf", "a.tex", "b.tex")
    rows = csv.DictReader((desk.folder / "t.csv").read_text("utf-8-sig").splitlines())
    assert [(row["startpage"], row["endpage"]) for row in rows] == [("11", "13"), ("15", "17")]
    desk.run("extract", "--pdf", "v.pdf", "a.tex", "b.tex")
    assert pages_of(desk.volume("a.rpi", "b.rpi")) == ["11-13", "15-17"]


@pytest.mark.parametrize(
    ("title", "authors", "lines"),
    [
        ("Difficult moths", r"Ren\'ee M\"uller", [(17, "DIF-"), (17, "FICULT MOTHS"), "RENEE MU¨ LLER1,*"]),
        (r"Counting $\mathbb{Z}_{2^n}$ moths quickly", "Ida Quill", [(17, "Counting Zn 2 moths quickly"), "Ida Quill"]),
        ("Moths", "Ida Quill", [(17, "Moths"), "Ida Quill", "Data: https://doi.org/10.9999/other, and more."]),
    ],
)
def test_what_is_no_difference(desk, title, authors, lines):
    desk.write("c.tex", document(fragment(title, authors)))
    outcome = converted(desk, [[*lines, *TEXT], *MOTHS[1:]], "c.tex")
    assert (pages_of(outcome), outcome.said) == (["11-13"], "")


@pytest.mark.parametrize(
    ("page", "code", "said"),
    [
        (first_page("Another paper", "Ida Quill"), "not-in-pdf", "Moths at night"),
        (first_page("Moths at night", "Cy Tarn"), "pdf-differs", "Ida Quill"),
        (first_page("Moths at night", "Ida Quill", "DOI: 10.5555/other"), "pdf-differs", "10.5555/other"),
        (first_page("Moths at night", "Ida Quill", "Cite as 10.5555/a12."), "pdf-differs", "10.5555/a12"),
    ],
)
def test_the_witness(desk, page, code, said):
    outcome = converted(desk, [page, *MOTHS[1:]], "a.tex", fields={"doi": "10.5555/a1"})
    assert (outcome.codes, said in outcome.said) == ([code], True)


def test_a_title_that_has_changed_by_a_word(desk):
    desk.write("c.tex", document(fragment("Moths around lighthouses during stormy nights")))
    outcome = converted(
        desk, [first_page("Moths around lighthouses during calm nights", "Ida Quill"), *MOTHS[1:]], "c.tex"
    )
    assert (pages_of(outcome), outcome.codes, '"stormy"' in outcome.said) == (["11-13"], ["pdf-differs"], True)


@pytest.mark.parametrize("page", [[], ["Îñëàáëåííûé ñèíòàêñè÷åñêèé àíàëèç"] * 9])
def test_a_pdf_without_usable_text_draws_one_warning(desk, page):
    assert converted(desk, [page] * 3).places == ["v.pdf:0: warning pdf-without-text"]


@pytest.mark.parametrize(
    ("data", "said"), [(b"%PDF-1.4", "damaged"), (pdf(MOTHS, locked=True), "password"), (None, "read")]
)
def test_a_pdf_that_cannot_be_read(desk, data, said):
    outcome = (desk.write("v.pdf", data) if data else desk).convert(pdf="v.pdf")
    assert (outcome.places, said in outcome.said) == (["v.pdf:0: error bad-pdf"], True)


@pytest.mark.parametrize("limit", ["LARGEST_PDF", "MOST_PAGES"])
def test_limits(desk, monkeypatch, limit):
    monkeypatch.setattr(f"ltx2crossref.infer.pdf.page_text.{limit}", 2)
    assert converted(desk, MOTHS).codes == ["bad-pdf"]


def test_the_library_is_loaded_only_for_a_pdf(desk):
    converted(desk, MOTHS)
    for words, is_loaded in [([], False), (["--pdf", "v.pdf"], True)]:
        said = desk.run("check", "a.tex", *words, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
        assert bool(re.search(r"\| +pypdfium2$", said, re.MULTILINE)) == is_loaded
