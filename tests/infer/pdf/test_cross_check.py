"""Where on the printed pages a record's names, title and DOI are looked for."""

import pytest

from tests.pdfs import Placed, foot, page, paper, prose
from tests.printed import ranges, read
from tests.support import fragment

AGREES, DIFFERS = "11-13", "11-13 pdf-differs"
TITLE, AUTHOR = (17, "Moths at night"), (12, "Ida Quill")


@pytest.mark.parametrize(("index", "expected"), [(1, AGREES), (2, DIFFERS)])
def test_the_authors_may_run_over_to_the_second_page(desk, index, expected):
    pages = paper(11, 12, 13)
    pages[index][5] = "Bo Marsh"
    assert ranges(read(desk, pages, fragment("Moths at night", r"Ida Quill \and Bo Marsh"))) == expected


@pytest.mark.parametrize(("rows", "expected"), [(6, AGREES), (9, DIFFERS)])
def test_a_review_is_signed_at_its_end(desk, rows, expected):
    last = [*prose(15), "Ida Quill", *prose(rows), foot(13)]
    assert ranges(read(desk, [page(11, TITLE), page(12), last])) == expected


def test_only_the_first_missing_authors_are_listed(desk):
    names = ["Ida Quill", "Bo Marsh", "Cy Tarn", "Ada Fenn", "Eli Voss", "Una Birk", "Oda Wray", "Pia Holt"]
    outcome = read(desk, paper(11, 12, 13), fragment("Moths at night", r" \and ".join(names)))
    assert "Bo Marsh, Cy Tarn, Ada Fenn, Eli Voss, Una Birk and 2 more" in outcome.said


@pytest.mark.parametrize(("word", "expected"), [("icy", AGREES), ("cold", DIFFERS)])
def test_a_very_short_word_is_not_missed(desk, word, expected):
    pages = paper(11, 12, 13, title="Counting moths on wet nights")
    assert ranges(read(desk, pages, fragment(f"Counting moths on {word} nights"))) == expected


@pytest.mark.parametrize(("row", "expected"), [(4, DIFFERS), (5, AGREES), (27, AGREES), (28, DIFFERS)])
def test_a_doi_of_another_prefix_is_the_papers_only_at_the_top_or_the_foot(desk, row, expected):
    pages = paper(11, 12, 13)
    pages[0][row] = "doi:10.9999/other"
    assert ranges(read(desk, pages)) == expected


@pytest.mark.parametrize(("between", "expected"), [(9, DIFFERS), (10, AGREES)])
def test_a_doi_far_above_the_title_is_the_previous_papers(desk, between, expected):
    first = page(11, Placed("Cite as 10.5555/other."), *prose(between), TITLE, AUTHOR)
    assert ranges(read(desk, [first, page(12), page(13)])) == expected
