"""Makes a picture of the top of a paper's first page, for the preview."""

import io
from contextlib import closing

import pypdfium2
from PIL import Image, ImageOps

from .locating import TitleMatch

_WIDTH = 1100  # pixels for the whole page, at which an affiliation's small type can be read
_TALLEST = 2  # times that width; a narrower page is drawn smaller, to bound the memory
_SHARE = 0.42  # of the page's height, from the title down, which holds the authors and their addresses
_LOW_TITLE = 0.35  # of the page's height; above a title that starts lower, another paper ends
_HEADROOM = 0.08  # of the page's height, shown above such a title, for its section's name
_ODD_SHAPE = 10  # times as wide as high, or as high as wide; such a strip is no page of a paper
_BORDER = 16  # pixels, which keep the text off the frame
_GREYS = 8  # enough for smooth letters, and few enough for a small file
_LARGEST = 75_000  # bytes, which are a third more in the preview; a hundred papers then fit in a mail
_SHRINK_BY = 1 / 8  # at each try, so that a picture loses little more than it must


def title_picture(document: pypdfium2.PdfDocument, start: TitleMatch) -> bytes:
    """Return a PNG of the title and what follows it, or nothing for a page of a very odd shape.

    It starts at the page's top, unless another paper ends there.
    """
    with closing(document[start.page]) as page:
        width, height = page.get_size()
        if not (0 < width < _ODD_SHAPE * height and height < _ODD_SHAPE * width):
            return b""
        top = height if page.get_rotation() else start.y + start.size - page.get_bbox()[1]
        depth = min(max(1 - top / height, 0), 1)
        above, below = depth - _HEADROOM if depth > _LOW_TITLE else 0, max(0, 1 - depth - _SHARE)
        crop = (0, below * height, 0, above * height)
        with closing(page.render(scale=_WIDTH / max(width, height / _TALLEST), crop=crop, grayscale=True)) as bitmap:
            image = bitmap.to_pil().convert("L").copy()
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), border=_BORDER, fill=255)
    while len(data := _png(image)) > _LARGEST:
        across, down = (int(side * (1 - _SHRINK_BY)) + 1 for side in image.size)
        image = image.resize((across, down), Image.Resampling.LANCZOS)
    return data


def _png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.quantize(_GREYS).save(file, "PNG", optimize=True)
    return file.getvalue()
