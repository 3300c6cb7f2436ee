import pytest

from tests.support import BOOK, values

TITLE = "The moths of the north pier"


def two(desk, first, second):
    return desk.rpi(**first).rpi("two", doi="10.5555/two", paperUrl="https://example.org/2", **second).convert("*.rpi")


@pytest.mark.parametrize(
    ("first", "second", "is_repeated"),
    [
        ({"title": TITLE}, {"title": TITLE.upper(), "startpage": "9"}, True),
        ({"title": TITLE}, {"title": TITLE, "authors": "I. Quill"}, True),
        ({"abstract": "We count."}, {"abstract": "We count."}, True),
        ({"title": TITLE, "abstract": "We count."}, {"title": TITLE, "abstract": "We count.", "year": "2025"}, True),
        ({"title": TITLE}, {"title": TITLE, "authors": "Bo Marsh"}, False),
        ({"title": TITLE, "issue": "1"}, {"title": TITLE, "issue": "2"}, False),
        ({"title": TITLE, "subtitle": "Spring"}, {"title": TITLE, "subtitle": "Autumn"}, False),
        ({"title": "New book reviews"}, {"title": "New book reviews"}, False),
        ({"title": TITLE, "authors": None}, {"title": TITLE, "authors": None}, False),
    ],
)
def test_one_paper_twice(desk, first, second, is_repeated):
    assert two(desk, first, second).codes == ["repeated-paper"] * is_repeated


@pytest.mark.parametrize(
    ("first", "second", "more", "overlaps"),
    [
        ("41 65", "55 70", {}, True),
        ("41 65", "50 51", {}, True),
        ("S1 S9", "S7 S12", {}, True),
        ("41 65", "65 70", {}, False),
        ("41 65", "50 50", {}, False),
        ("ii ix", "3 8", {}, False),
        ("1 9", "1 12", {}, False),
        ("41 65", "55 70", {"issue": "2"}, False),
        ("41 65", "55 70", {"articleNumber": "7"}, False),
    ],
)
def test_pages_that_overlap(desk, first, second, more, overlaps):
    pages = (dict(zip(["startpage", "endpage"], text.split(), strict=True)) for text in (first, second))
    assert two(desk, next(pages), next(pages) | more).codes == ["page-overlap"] * overlaps


@pytest.mark.parametrize(
    ("fields", "codes"),
    [
        *(({"doi": f"10.5555/{end}"}, ["unfinished-doi"]) for end in ["j.2026.", "j-", "j.XXXX", "j.tbd.1", "j26xx"]),
        *(({"doi": f"10.5555/{end}"}, []) for end in ["j(2026)", "exxon.1", "7xx4-k2", "xx_quill", "j.000"]),
        ({"doi": "10.5555/j.XXX.4", "volume": "XXX"}, []),
        ({"paperUrl": "http://dx.doi.org/10.5555/LAMPS"}, ["circular-url"]),
        ({"issueDoi": "10.5555/i", "issueUrl": "https://doi.org/10.5555/i"}, ["circular-url"]),
        ({"paperUrl": "https://example.org/doi/10.5555/lamps"}, []),
        ({"authors": r"Ida Quill \and Bo Marsh \and Quill, Ida"}, ["repeated-author"]),
        ({"authors": r"Wei Lin|affiliation=Pier School \and Wei Lin|affiliation=Salt Lab"}, []),
    ],
)
def test_values_that_pass_the_schema_and_do_harm(desk, fields, codes):
    assert desk.rpi(**fields).convert().codes == codes


@pytest.mark.parametrize(
    ("first", "last", "kept"),
    [("41", "??", ["41"]), ("000", "000", []), ("41", "xxx", ["41"]), ("TBD", "9", []), ("xx", "xxx", ["xx", "xxx"])],
)
def test_a_placeholder_is_no_page(desk, first, last, kept):
    outcome = desk.rpi(startpage=first, endpage=last).convert()
    assert (outcome["//pages/*"], outcome.codes) == (kept, ["bad-page"] * (len(kept) < 2))


@pytest.mark.parametrize(("setting", "paper", "marked"), [("", "de", []), ("", "en", ["en"]), ("en", "de", ["en"])])
def test_a_volume_is_not_english_by_default_alone(desk, setting, paper, marked):
    xml = desk.rpi(language=paper).convert(settings=BOOK | {"language": setting}).xml
    assert values(xml, "//book_series_metadata/@language") == marked
