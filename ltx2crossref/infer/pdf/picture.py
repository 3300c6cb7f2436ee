"""Makes a picture of the top of a paper's first page, for the preview."""

import io
from contextlib import closing

import pypdfium2
from PIL import Image, ImageOps

from .locating import TitleMatch

_WIDTH = 1100  # pixels, for the whole page
_SHARE = 0.42  # of the page's height, from the title down
_ODD_SHAPE = 10  # times as wide as high, or as high as wide
_LARGEST = 75_000  # bytes, which are a third more in the preview


def title_picture(document: pypdfium2.PdfDocument, start: TitleMatch) -> bytes:
    """Return a PNG of the title and what follows it, or nothing for a page of a very odd shape.

    It starts at the page's top, unless another paper ends there.
    """
    with closing(document[start.page]) as page:
        width, height = page.get_size()
        if not (0 < width < _ODD_SHAPE * height and height < _ODD_SHAPE * width):
            return b""
        top = height if page.get_rotation() else start.y + start.size - page.get_bbox()[1]
        depth = min(max(1 - top / height, 0), 0.9)
        above, below = depth - 0.08 if depth > 0.35 else 0, max(0, 1 - depth - _SHARE)
        crop = (0, below * height, 0, above * height)
        with closing(page.render(scale=_WIDTH / max(width, height / 2), crop=crop, grayscale=True)) as bitmap:
            image = bitmap.to_pil().convert("L").copy()
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), border=16, fill=255)
    while len(data := _png(image)) > _LARGEST:
        image = image.resize((image.width * 7 // 8 + 1, image.height * 7 // 8 + 1), Image.Resampling.LANCZOS)
    return data


def _png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.quantize(8).save(file, "PNG", optimize=True)
    return file.getvalue()
