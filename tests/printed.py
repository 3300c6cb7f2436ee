"""Converts papers with an invented PDF, and gives their pages."""

from tests.pdfs import pdf
from tests.support import document, fragment

MOTHS_TEX, TIDES_TEX = fragment("Moths at night"), fragment("Small tides", "Bo Marsh")


def read(desk, pages, *sources, **options):
    """Convert papers, by default the one on moths, with a PDF of these pages."""
    texts = {f"{name}.tex": document(source) for name, source in zip("abc", sources or [MOTHS_TEX], strict=False)}
    desk.files(texts).write("v.pdf", pages if isinstance(pages, bytes) else pdf(pages))
    return desk.volume(*texts, pdf="v.pdf", **options)


def ranges(outcome):
    """The pages of each paper that has any, and then the code of each problem, as in "11-13 15 pdf-pages"."""
    return " ".join([*("-".join(text.split()) for text in outcome["//pages"]), *outcome.codes])
