"""Makes a picture of the top of a paper's first page, for the preview."""

import io

import pypdfium2
from PIL import Image, ImageOps

from .locating import TitleMatch
from .page_text import Page

_WIDTH = 1100  # pixels, for the whole page
_SHARE = 0.42  # of the page's height, from the title down
_LARGEST = 75_000  # bytes, which are a third more in the preview


def title_picture(document: pypdfium2.PdfDocument, start: TitleMatch, text: Page) -> bytes:
    """Return a PNG of the title and what follows it. It starts at the page's top, unless another paper ends there."""
    page = document[start.page]
    width, height = page.get_size()
    found = page.get_textpage().search(text.lines[start.lines.start][:20]) if not page.get_rotation() else None
    hits = iter(found.get_next, None) if found else ()
    boxes = (found.textpage.get_charbox(index) for index, _ in hits if found)
    top = max(boxes, key=lambda box: box[3] - box[1], default=(0, 0, 0, height))[3] - page.get_cropbox()[1]
    depth = min(max(1 - top / height, 0), 0.9)
    above, below = depth - 0.08 if depth > 0.35 else 0, max(0, 1 - depth - _SHARE)
    scale = _WIDTH / max(width, height / 2, 1)
    image = page.render(scale=scale, crop=(0, below * height, 0, above * height), grayscale=True).to_pil().convert("L")
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), border=16, fill=255)
    while len(data := _png(image)) > _LARGEST:
        image = image.resize((image.width * 7 // 8 + 1, image.height * 7 // 8 + 1), Image.Resampling.LANCZOS)
    page.close()
    return data


def _png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.quantize(8).save(file, "PNG", optimize=True)
    return file.getvalue()
