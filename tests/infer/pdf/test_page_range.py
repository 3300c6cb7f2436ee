"""Which page ends a paper."""

import pytest

from tests.pdfs import FULL, PICTURE, Placed, foot, page, paper, prose, tides
from tests.printed import MOTHS_TEX, TIDES_TEX, ranges, read
from tests.support import fragment

OPEN_END = "11 pdf-pages"


def with_a_fourth_page(desk, lines):
    """Between the third page of one paper and the next paper."""
    return ranges(read(desk, [*paper(11, 12, 13), lines, *tides(15, 16)], MOTHS_TEX, TIDES_TEX))


@pytest.mark.parametrize(
    "lines",
    [[], [foot(14)], ["This page is intentionally left blank.", foot(14)], [b"40 700 500 20 re f", foot(14)]],
    ids=["empty", "numbered", "said to be blank", "with a rule"],
)
def test_a_blank_page_belongs_to_no_paper(desk, lines):
    assert with_a_fourth_page(desk, lines) == "11-13 15-16"


@pytest.mark.parametrize(
    "lines",
    [
        [PICTURE, foot(14)],
        [PICTURE, (24, "Wing span"), "Figure 3: All that we caught.", foot(14)],
        page(14, (14, "Appendix A"), rows=6),
        page(14, (14, "7 Conclusion"), rows=6),
        page(14, (17, "W")),
        page(14, (28, "W")),
    ],
    ids=["picture", "large label", "appendix", "section", "a letter like the title", "dropped capital"],
)
def test_what_ends_nothing(desk, lines):
    assert with_a_fourth_page(desk, lines) == "11-14 15-16"


@pytest.mark.parametrize(
    "inside", [[[PICTURE], page(14)], [[], page(14, (14, "Appendix"))], [[PICTURE, foot(13)], page(14)]]
)
def test_a_paper_goes_on_after_a_picture_or_a_blank_page(desk, inside):
    assert ranges(read(desk, [*paper(11, 12), *inside, *tides(15, 16)], MOTHS_TEX, TIDES_TEX)) == "11-14 15-16"


def test_a_last_picture_without_a_number_may_be_an_advertisement(desk):
    assert with_a_fourth_page(desk, [PICTURE]) == "11 15-16 pdf-pages"


@pytest.mark.parametrize(("letters", "expected"), [(119, "11-13 15-16"), (120, "11 15-16 pdf-pages")])
def test_the_title_page_of_a_part_has_hardly_any_text(desk, letters, expected):
    assert with_a_fourth_page(desk, [(20, "Shore"), "w" * 60, "v" * (letters - 65), foot(14)]) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [(MOTHS_TEX, "11-13"), (TIDES_TEX, "15-16"), (fragment("Salt roads", "Cy Tarn"), "17-19")],
    ids=["first", "middle", "last"],
)
def test_each_paper_alone_against_its_volume(desk, source, expected):
    last = paper(17, 18, 19, title="Salt roads", author="Cy Tarn")
    pages = [*paper(11, 12, 13), [], *tides(15, 16), *last, page(20, (20, "Index"))]
    assert ranges(read(desk, pages, source)) == expected


@pytest.mark.parametrize(("lower", "expected"), [(30, "11-13"), (40, OPEN_END)])
def test_a_title_at_the_same_height_clearly_starts_another_paper(desk, lower, expected):
    other = page(14, Placed("Small tides", 17, y=800 - lower), b"", b"", "Bo Marsh")
    assert ranges(read(desk, [*paper(11, 12, 13), other, page(15)])) == expected


@pytest.mark.parametrize(("empty", "expected"), [(5, "11-14"), (6, OPEN_END)])
def test_text_does_not_run_on_from_a_page_that_ends_early(desk, empty, expected):
    assert ranges(read(desk, [*paper(11, 12), page(13, rows=FULL - empty), page(14)])) == expected


@pytest.mark.parametrize(("below", "expected"), [(2, "11-14"), (3, OPEN_END)])
def test_a_page_that_ends_with_a_caption_is_the_papers_own(desk, below, expected):
    table = [*prose(20), "Table 2: Counts", *prose(below), foot(14)]
    assert ranges(read(desk, [*paper(11, 12), page(13, rows=9), table])) == expected


def test_a_second_list_of_references_is_another_papers(desk):
    pages = [*paper(11, 12), page(13, (12, "References")), page(14), page(15, (12, "References"))]
    assert ranges(read(desk, pages)) == OPEN_END


@pytest.mark.parametrize(("lines", "expected"), [(2, "11-13 14-15"), (3, "11 14-15 pdf-pages")])
def test_a_paper_may_end_in_the_column_beside_the_next_title(desk, lines, expected):
    column = [Placed("and so on", y=500 - 12 * row) for row in range(lines)]
    beside = [Placed("Small tides", 17, 300, 800), Placed("Bo Marsh", 12, 300, 780), Placed("The sea", 10, 300, 118)]
    shared = [*column, *beside, foot(14)]
    assert ranges(read(desk, [*paper(11, 12, 13), shared, page(15)], MOTHS_TEX, TIDES_TEX)) == expected


def test_one_warning_names_all_the_last_pages_to_fill_in(desk):
    news = (13, "News of the society")
    pages = [*paper(11, 12), page(13, news), *tides(14, 15), page(16, news)]
    outcome = read(desk, pages, MOTHS_TEX, TIDES_TEX)
    assert ranges(outcome) == "11 14 pdf-pages"
    assert [outcome.said.count(part) for part in ("endpage of", "Moths at night", "Small tides")] == [2, 1, 1]
    assert "startpage" not in outcome.said


def test_a_last_page_that_is_given_draws_no_warning(desk):
    pages = [*paper(11, 12), page(13, (13, "News of the society"))]
    assert ranges(read(desk, pages, fields={"endpage": "12"})) == "11-12"
