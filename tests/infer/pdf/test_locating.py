"""Which page starts a paper."""

import pytest

from tests.pdfs import Placed, foot, page, paper, prose, tides
from tests.printed import MOTHS_TEX, TIDES_TEX, ranges, read
from tests.support import document, fragment

FOUND, ABSENT = "11-13", "not-in-pdf"
TITLE, AUTHOR, MASTHEAD = (17, "Moths at night"), (12, "Ida Quill"), (22, "Invented Results")


def opening_with(desk, *lines, source=MOTHS_TEX, **shape):
    return ranges(read(desk, [page(11, *lines, **shape), page(12), page(13)], source))


@pytest.mark.parametrize(("size", "expected"), [(11, FOUND), (10.5, ABSENT)])
def test_a_title_far_from_the_names_needs_larger_type(desk, size, expected):
    assert opening_with(desk, (size, "Moths at night"), *prose(8), "Ida Quill") == expected


@pytest.mark.parametrize(("between", "expected"), [(15, FOUND), (16, ABSENT)])
def test_the_names_may_follow_an_abstract(desk, between, expected):
    assert opening_with(desk, MASTHEAD, TITLE, *prose(between), AUTHOR) == expected


@pytest.mark.parametrize(("between", "expected"), [(2, FOUND), (3, ABSENT)])
def test_the_names_stand_close_above_a_title_or_below_one_in_ordinary_type(desk, between, expected):
    assert opening_with(desk, "Moths at night", *prose(between), "Ida Quill") == expected
    assert opening_with(desk, MASTHEAD, AUTHOR, *prose(between), TITLE) == expected


@pytest.mark.parametrize(
    ("title", "expected"), [("Moths at night in cold forests", FOUND), ("Moths at night in old forests", ABSENT)]
)
def test_a_long_title_needs_no_name_near_it(desk, title, expected):
    assert opening_with(desk, MASTHEAD, (17, title), *prose(20), AUTHOR, source=fragment(title)) == expected


@pytest.mark.parametrize(
    ("title", "printed", "expected"),
    [
        ("Brown moths avoid lamps", "Brown moths avoid fires", "11-13 pdf-differs"),
        ("Brown moths avoid lamps", "Brown moths enjoy fires", ABSENT),
        ("The owl and the bat", "The owl and the cat", FOUND),
        ("夜間飛蛾燈光調查", "夜間飛蛾燈光觀查", "11-13 pdf-differs"),
    ],
)
def test_a_changed_title_keeps_most_of_its_words(desk, title, printed, expected):
    assert opening_with(desk, (17, printed), AUTHOR, source=fragment(title)) == expected


@pytest.mark.parametrize(("name", "expected"), [("Cy Tarn", "11-13 pdf-differs"), ("Ada Fenn", ABSENT)])
def test_a_changed_title_needs_a_leading_author(desk, name, expected):
    source = fragment("The owl and the bat", r"Ida Quill \and Bo Marsh \and Cy Tarn \and Ada Fenn")
    assert opening_with(desk, (17, "The owl and the cat"), name, source=source) == expected


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Chapter 3 Moths at night", FOUND),
        ("Kapitel 120. Moths at night", FOUND),
        ("On catching 3 moths at night", ABSENT),
        ("2026 moths at night", ABSENT),
        ("Moths at night a", FOUND),
        ("Moths at night do", ABSENT),
        ("Moths at night: a count", FOUND),
        ("Moths at night: Part II", ABSENT),
        ("Moths at night (corrigendum)", ABSENT),
    ],
)
def test_words_around_a_title(desk, heading, expected):
    assert opening_with(desk, (17, heading), AUTHOR) == expected


@pytest.mark.parametrize(("above", "expected"), [(2, ABSENT), (3, FOUND)])
def test_a_title_under_the_heading_of_the_contents(desk, above, expected):
    assert opening_with(desk, *prose(above), "Contents", TITLE, AUTHOR) == expected


@pytest.mark.parametrize(("line", "expected"), [("Ida Quill . . . . 41", ABSENT), ("Ida Quill ... Marsh", FOUND)])
def test_a_title_with_dots_that_lead_to_a_page(desk, line, expected):
    assert opening_with(desk, TITLE, line) == expected


@pytest.mark.parametrize(
    ("numbers", "rows", "expected"),
    [
        ([21, 34, 52], 13, ABSENT),
        ([1021, 1034, 1052], 13, ABSENT),
        ([21, 34, 52], 14, FOUND),
        ([21, 34], 7, FOUND),
        ([34, 21, 52], 13, FOUND),
        ([10210, 10340, 10520], 13, FOUND),
        ([1, 2, 3], 13, FOUND),
        ([5, 10, 15], 13, FOUND),
    ],
)
def test_contents_without_heading_or_dots(desk, numbers, rows, expected):
    first = page(11, TITLE, AUTHOR, *(f"Lumen Hall {number}" for number in numbers), rows=rows)
    assert ranges(read(desk, [first, page(12, rows=rows), page(13, rows=rows)])) == expected


@pytest.mark.parametrize(("times", "expected"), [(1999, FOUND), (2000, ABSENT)])
def test_only_so_many_places_on_a_page_are_tried(desk, times, expected):
    labels = [Placed(" ".join(["Z"] * min(50, times - at)), 2, y=840 - at / 20) for at in range(0, times, 50)]
    first = [*labels, Placed("Z", 17, y=700), Placed("Ida Quill", y=680), Placed("and so on", y=118), foot(11)]
    assert ranges(read(desk, [first, page(12), page(13)], fragment("Z"))) == expected


@pytest.mark.parametrize(
    "before",
    [
        [[TITLE, AUTHOR]],
        [[TITLE, AUTHOR], []],
        [page(None, TITLE, AUTHOR, "Please cite the printed version.")],
        [page(10, (14, "Summaries"), TITLE, AUTHOR)],
        [page(10, (14, "Corrigendum to"), TITLE, AUTHOR)],
        paper(9, 10, title="Moths at night, Part II"),
        [page(9, (17, "Moths at night"), (17, "Part II"), AUTHOR), page(10)],
    ],
    ids=["cover", "cover and blank", "repository", "summary", "corrigendum", "sequel", "sequel on two lines"],
)
def test_what_bears_the_title_and_is_not_the_paper(desk, before):
    assert ranges(read(desk, [*before, *paper(11, 12, 13)])) == FOUND


def test_a_paper_and_its_sequel(desk):
    sequel = "Moths at night: Part II"
    pages = [*paper(11, 12, 13), *paper(14, 15, title=sequel)]
    assert ranges(read(desk, pages, MOTHS_TEX, fragment(sequel))) == "11-13 14-15"


def test_the_masters_order_tells_two_papers_of_one_title_apart(desk):
    pages = [*paper(11, 12), *tides(13, 14), *paper(15, 16, 17)]
    assert ranges(read(desk, pages)) == "pdf-pages"
    desk.files({"one.tex": MOTHS_TEX, "two.tex": TIDES_TEX, "three.tex": MOTHS_TEX})
    desk.write("main.tex", document(r"\include{one}\include{two}\include{three}"))
    assert desk.volume("main.tex", pdf="v.pdf")["//pages/*"] == ["11", "12", "13", "14", "15", "17"]
