"""The picture of a paper's first page, as the preview shows it."""

import io
from base64 import b64decode
from random import Random

import lxml.html
import pytest
from PIL import Image, ImageOps

from ltx2crossref.infer.pdf.locating import TitleMatch
from ltx2crossref.infer.pdf.page_text import opened
from ltx2crossref.infer.pdf.picture import title_picture
from tests.pdfs import Placed, Sheet, page, pdf
from tests.support import document, fragment

BLACK = b"-9000 -9000 20000 20000 re f"


def png(desk, sheet, y):
    """For a title whose top is at this height."""
    desk.write("v.pdf", pdf([sheet]))
    with opened("v.pdf") as volume:
        return title_picture(volume, TitleMatch(0, range(1), 10, y - 10, 3))


def ink(data):
    """The width and height of what is printed."""
    image = Image.open(io.BytesIO(data)).convert("L")
    return image.crop(ImageOps.invert(image).getbbox()).size


@pytest.mark.parametrize(
    ("y", "share"),
    [(1000, 0.42), (700, 0.3 + 0.42), (600, 0.08 + 0.42), (20, 0.08 + 0.02), (-5, 0.08)],
    ids=["at the top", "under a masthead", "after another paper", "at the foot", "below the foot"],
)
def test_how_much_of_the_page_is_shown(desk, y, share):
    assert ink(png(desk, Sheet([BLACK], (0, 0, 1000, 1000)), y)) == pytest.approx((1100, 1100 * share), abs=2)


@pytest.mark.parametrize(
    ("box", "entries", "size"),
    [
        ((-500, -2000, 500, -1000), "", (1100, 462)),
        ((3000, 3000, 4000, 4000), "", (1100, 462)),
        ((0, 0, 2000, 1000), "/CropBox[500 0 1500 1000]", (1100, 462)),
        ((0, 0, 500, 1000), "/Rotate 90", (1100, 231)),
        ((0, 0, 4, 4), "", (1100, 462)),
        ((0, 0, 900, 100), "", (1100, 51)),
        ((0, 0, 100, 800), "", (275, 924)),
    ],
)
def test_a_page_of_odd_size_or_origin(desk, box, entries, size):
    assert ink(png(desk, Sheet([BLACK], box, entries), box[3])) == pytest.approx(size, abs=2)


@pytest.mark.parametrize("box", [(0, 0, 1100, 100), (0, 0, 100, 1100)])
def test_a_strip_gets_no_picture(desk, box):
    assert png(desk, Sheet([BLACK], box), box[3]) == b""


def test_the_margins_are_cut_to_a_border_and_the_greys_are_few(desk):
    data = png(desk, page(11, (17, "Moths at night")), 817)
    image, (width, height) = Image.open(io.BytesIO(data)), ink(data)
    assert (image.width - width, image.height - height) == pytest.approx((32, 32), abs=2)
    assert (400 < width < 700, len(image.getcolors())) == (True, 8)


def test_a_photograph_is_shrunk_no_more_than_it_must_be(desk):
    noise = Random(1).randbytes(800 * 231).hex().encode()
    photograph = b"q 800 0 0 231 0 869 cm BI /W 800 /H 231 /BPC 8 /CS /G /F /AHx ID %s> EI Q" % noise
    assert 60_000 < len(png(desk, Sheet([photograph], (0, 0, 1100, 1100)), 1100)) <= 75_000


def test_the_preview_of_odd_pages(desk):
    def sheet(title, box):
        lines = [(17, title), (12, "Ida Quill"), *[(10, "The lamps were lit at dusk.")] * 4]
        return Sheet([Placed(t, size, box[0] + 9, box[3] - 20 - 20 * n) for n, (size, t) in enumerate(lines)], box)

    boxes = {"Shifted": (-900, -900, -300, -60), "Strip": (0, 0, 14400, 200), "Poster": (0, 0, 14400, 14400)}
    desk.files({f"{title}.tex": document(fragment(title)) for title in boxes}).configure()
    desk.write("v.pdf", pdf([sheet(*pair) for pair in boxes.items()]))
    done = desk.run(*"preview -c config.py --set year=2026 --pdf v.pdf -o p.html".split(), *(f"{t}.tex" for t in boxes))
    assert done.returncode == 0, done.stderr
    articles = lxml.html.parse(desk.folder / "p.html").iter("article")
    sources = {article.findtext(".//h2"): article.xpath("string(.//img/@src)") for article in articles}
    starts = {title: b64decode(source.partition(",")[2])[:4] for title, source in sources.items()}
    assert starts == {"Shifted": b"\x89PNG", "Strip": b"", "Poster": b"\x89PNG"}
