"""A page is read as it is seen."""

import subprocess
import sys

import pytest

from ltx2crossref.core.diagnostics import Report
from ltx2crossref.core.files import FileView
from ltx2crossref.infer.pdf.page_text import Pdf
from tests.pdfs import Placed, Sheet, foot, page, paper, pdf, tides
from tests.printed import ranges, read
from tests.support import SETTINGS, TEMPLATES, fragment


def opened(desk, pages):
    desk.write("v.pdf", pdf(pages))
    return Pdf("v.pdf", FileView.of_disk(Report()))


def rows(desk, *lines):
    return [(row.text, row.size) for row in opened(desk, [list(lines)]).pages[0].rows]


def test_a_size_includes_the_matrix(desk):
    lines = Placed("Title", 1, scale=17), Placed("Label", 40, scale=0.2), Placed("Text", 10, scale=0.996)
    assert rows(desk, *lines) == [("Title", 17), ("Label", 8), ("Text", 10)]


def test_a_label_in_a_shrunken_figure_is_no_title(desk):
    first = page(11, Placed("Moths at night", 1, scale=17), "Ida Quill")
    assert ranges(read(desk, [first, page(12, Placed("Wing span", 17, scale=0.4)), page(13)])) == "11-13"


@pytest.mark.parametrize(
    "hidden",
    [{"y": -20}, {"y": 900}, {"x": -60}, {"x": 700}, {"state": "0 90 595 752 re W n"}, {"state": "1 g"}],
    ids=["below", "above", "left", "right", "clipped", "white"],
)
def test_an_authors_own_numbers_do_not_count_where_they_are_not_seen(desk, hidden):
    own = [Placed(str(number), **{"y": 70} | hidden) for number in (1, 2, 3)]
    assert ranges(read(desk, [[*lines, one] for lines, one in zip(paper(11, 12, 13), own, strict=True)])) == "11-13"


def test_what_the_crop_box_cuts_off_does_not_count(desk):
    pages = [Sheet(lines, entries="/CropBox[0 60 595 842]") for lines in paper(1, 2, 3)]
    assert ranges(read(desk, pages)) == "pdf-pages"


def test_rows_are_ordered_by_their_place(desk):
    lines = Placed("Foot", y=40), Placed("Head", y=800), Placed("Middle", y=400)
    assert [text for text, _ in rows(desk, *lines)] == ["Head", "Middle", "Foot"]


def test_a_number_that_is_drawn_amid_the_text(desk):
    pages = paper(None, None, None)
    for number, lines in enumerate(pages, 11):
        lines.insert(15, foot(number))
    assert ranges(read(desk, pages)) == "11-13"


@pytest.mark.parametrize(("rise", "expected"), [(4, ["a Quill", "Text"]), (9, ["a", "Quill", "Text"])])
def test_a_raised_mark_is_in_its_row_and_a_tight_line_is_not(desk, rise, expected):
    lines = Placed("Quill", y=700), Placed("Text", y=600), Placed("a", x=200, y=700 + rise)
    assert [text for text, _ in rows(desk, *lines)] == expected


def test_crop_marks_are_no_lines(desk):
    assert [text for text, _ in rows(desk, "+ +", "7", "(**)")] == ["7", "(**)"]


def test_sizes_stay_with_their_lines_after_characters_outside_the_basic_plane(desk):
    formula = "𝐀𝐁𝐂𝐃𝐄𝐅𝐆𝐇𝐈𝐉𝐊𝐋"
    assert rows(desk, (8, formula), (17, "Moths"), (12, "Quill")) == [(formula, 8), ("Moths", 17), ("Quill", 12)]


@pytest.mark.parametrize(
    ("title", "printed"),
    [
        ("Moths of type A at night", "Moths of type 𝐀 at night"),
        ("Difficult first flights", "Diﬃcult ﬁrst ﬂights"),
        ("Difficult first flights", "Di\x1ecult \x1crst \x1dights"),
        ("Difficult first flights", "Di\x0ecult \x0crst flights"),
        ("עשים בלילה קר", "עשים בלילה קר"[::-1]),
        ("فراشات الليل", "فراشات الليل"[::-1]),
    ],
    ids=["mathematical", "ligatures", "T1 slots", "OT1 slots", "Hebrew", "Arabic"],
)
def test_other_characters_for_the_same_title(desk, title, printed):
    assert ranges(read(desk, paper(11, 12, 13, title=printed), fragment(title))) == "11-13"


def test_a_right_to_left_title_that_pdfium_gives_from_the_left(desk):
    """It does so where the glyphs are marked with their actual text, and none is a space."""
    title = "עשים בלילה"
    glyphs = title.replace(" ", "")
    marked = b"/Span<</ActualText<FEFF%s>>>BDC" % glyphs.encode("utf-16-be").hex().encode()
    first = page(11, marked, Placed(glyphs[::-1], 17, y=800), b"EMC", "Ida Quill")
    assert ranges(read(desk, [first, page(12), page(13)], fragment(title))) == "11-13"


@pytest.mark.parametrize(
    ("lines", "has_text"),
    [
        (["Scan no. 1234"], False),
        (["Moths at dusk"], True),
        (["Moths at dusk"] * 10 + ["(+) = [*] / (-) < [+] > (*)"] * 10, True),
        (["Moths (+) = [*]"] * 10, False),
    ],
)
def test_what_is_usable_text(desk, lines, has_text):
    assert opened(desk, [lines]).has_text == has_text


def test_a_thick_volume_is_judged_by_a_few_pages_of_both_sides(desk):
    volume = opened(desk, [[str(number)] for number in range(200)])
    assert [int(sample.letters) for sample in volume.samples] == list(range(0, 200, 11))


@pytest.mark.parametrize(("labels", "is_read"), [(48, True), (50, False)])
def test_only_so_much_of_a_page_is_read(desk, labels, is_read):
    plot = [Placed("0123456789" * 100, 1, y=800 - 5 * row) for row in range(labels)]
    assert opened(desk, [[*plot, Placed("The end", y=40)]]).pages[0].letters.endswith("theend") == is_read


def test_too_many_pages(desk):
    outcome = read(desk, [[]] * 10_001)
    assert (outcome.codes, "10,000 pages" in outcome.said) == (["bad-pdf"], True)


def test_too_large_a_file(desk):
    with (desk.folder / "v.pdf").open("wb") as file:
        file.truncate(1001 * 2**20)  # a hole, which takes no room
    outcome = desk.convert(pdf="v.pdf")
    assert (outcome.codes, "1000 MB" in outcome.said) == (["bad-pdf"], True)


THREADS = f"""
import re, sys
from concurrent.futures import ThreadPoolExecutor
import ltx2crossref

def pages(_):
    xml, problems = ltx2crossref.convert(["a.tex"], {SETTINGS | TEMPLATES}, fields={{"year": "2026"}}, pdf="v.pdf")
    return "-".join(re.findall(r"_page>(\\d+)", xml.decode())) + "!" * len(problems)

sys.setswitchinterval(1e-5)
with ThreadPoolExecutor(4) as pool:
    print(*pool.map(pages, range(16)))
"""


def test_four_threads_at_once(desk):
    """In a process of its own, since the fault would be a crash."""
    read(desk, [*paper(11, 12, 13), *tides(*range(14, 24))])
    done = subprocess.run([sys.executable, "-c", THREADS], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout.split(), done.stderr) == (0, ["11-13"] * 16, "")
