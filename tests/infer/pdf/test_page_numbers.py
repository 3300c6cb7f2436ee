"""A printed number counts only as a part of a run."""

import pytest

from tests.pdfs import Placed, page, paper, pdf, tides
from tests.printed import MOTHS_TEX, TIDES_TEX, ranges, read

NONE = "pdf-pages"


def with_lines(pages, lines):
    """Add one line to each of the first pages."""
    return [[*own, line] for own, line in zip(pages, lines, strict=False)] + pages[len(lines) :]


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ([11, 12, 13], "11-13"),
        ([None, 12, 13], "11-13"),
        ([11, None, 13], "11-13"),
        ([11, 47, 13], "11-13"),
        ([11, 47, 30], NONE),
        ([7, 7, 7], NONE),
        ([None, 1, 2], NONE),
        ([None, None, None], NONE),
        ([7], "7-7"),
        ([None, 12], "11-12"),
        ([None, None, 13], NONE),
        ([11, 12, *[None] * 4, 17, 18], "11-18"),
        ([11, 12, *[None] * 5, 18, 19], "11 pdf-pages"),
        ([10001, 10002], "10001-10002"),
        ([100001, 100002], NONE),
    ],
)
def test_only_numbers_that_run_on(desk, numbers, expected):
    assert ranges(read(desk, paper(*numbers))) == expected


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("S{}", ["S11", "S13"]),
        ("S {}", ["S11", "S13"]),
        ("e{}", ["e11", "e13"]),
        ("A-{}", ["A-11", "A-13"]),
        ("23:{}", ["23:11", "23:13"]),
        ("SUP{}", ["SUP11", "SUP13"]),
        ("MEMO{}", []),
        ("– {} –", ["11", "13"]),
        ("Page {} of 90", ["11", "13"]),
    ],
)
def test_a_prefix_is_kept_and_an_ornament_is_not(desk, form, expected):
    assert read(desk, paper(None, form.format(12), form.format(13)))["//pages/*"] == expected


@pytest.mark.parametrize(("sheets", "expected"), [(1, "12-12"), (2, NONE)])
def test_a_single_number_counts_only_in_a_very_short_pdf(desk, sheets, expected):
    assert ranges(read(desk, [*[page(None)] * sheets, *paper(12)])) == expected


def test_a_supplement_has_a_run_of_its_own(desk):
    outcome = read(desk, [*paper(1, 2, 3), *tides("S1", "S2")], MOTHS_TEX, TIDES_TEX)
    assert ranges(outcome) == "1-3 S1-S2"


def test_two_papers_that_both_start_at_one_get_no_pages(desk):
    assert ranges(read(desk, [*paper(1, 2, 3), *tides(1, 2, 3)], MOTHS_TEX, TIDES_TEX)) == NONE


@pytest.mark.parametrize(("rows", "expected"), [(2, "11-13"), (3, NONE)])
def test_a_licence_may_stand_below_the_number(desk, rows, expected):
    licence = [Placed("Free to read and to share.", 6, y=30 - 8 * row) for row in range(rows)]
    assert ranges(read(desk, [[*own, *licence] for own in paper(11, 12, 13)])) == expected


@pytest.mark.parametrize(
    ("words", "drift", "expected"),
    [
        (["Quill", "Invented Results"] * 3, 0, "11-16"),
        (["See Fenn", "See Tarn", "See Marsh"] * 2, 0, NONE),
        (["Invented Results"] * 6, 0.5, "11-16"),
        (["See Fenn"] * 6, 1.5, NONE),
    ],
)
def test_a_running_foot_comes_again_and_a_footnote_does_not(desk, words, drift, expected):
    feet = [Placed(f"{11 + index} {text}", y=40 + drift * index) for index, text in enumerate(words)]
    assert ranges(read(desk, with_lines(paper(*[None] * 6), feet))) == expected


@pytest.mark.parametrize(
    ("length", "rivals", "expected"), [(3, 2, "11-13"), (3, 3, NONE), (4, 3, NONE), (5, 3, "11-15")]
)
def test_of_two_runs_only_a_clearly_longer_one_counts(desk, length, rivals, expected):
    own = [Placed(str(1 + index), y=70) for index in range(rivals)]
    assert ranges(read(desk, with_lines(paper(*range(11, 11 + length)), own))) == expected


def test_a_longer_run_does_not_win_in_a_small_part_of_the_volume(desk):
    own = [Placed(str(number), y=70) for number in (1, 2, 3)]
    assert ranges(read(desk, with_lines(paper(*range(11, 16)), own) + [page(None)] * 5)) == NONE


@pytest.mark.parametrize(
    "labels",
    [b"0<</S/D/St 70>>", b"0<</S/D/St 11>> 1<</P<FEFFD800>>> 2<</S/D/St 13>>", b"0<</S/r/St -5>> 1 null 2(odd)"],
)
def test_a_bad_page_label_spoils_nothing(desk, labels):
    assert ranges(read(desk, pdf(paper(11, 12, 13), catalog=b"/PageLabels<</Nums[%s]>>" % labels))) == "11-13"


def test_labels_do_not_number_an_unnumbered_pdf(desk):
    outcome = read(desk, pdf(paper(None, None), catalog=b"/PageLabels<</Nums[0<</S/D>>]>>"))
    assert (ranges(outcome), "startpage and endpage" in outcome.said) == (NONE, True)
