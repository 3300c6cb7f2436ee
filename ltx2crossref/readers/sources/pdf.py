"""The printed pages. They win over the .tex, whose numbers are often a template's, and lose to every other source."""

from typing import TYPE_CHECKING

from ...diagnostics import Report
from ...model import Article
from ..fields import Fields, Value, text_of

if TYPE_CHECKING:
    from ..printed import Printing

PAGE_KEYS = ("startpage", "endpage")


def from_pdf(printing: "Printing", stated: Fields, article: Article, report: Report) -> Fields:
    """The pages that `stated`, which is from the other sources, leaves open."""
    printed = dict(zip(PAGE_KEYS, (printing.first_page, printing.last_page), strict=True))
    given = {
        key: text_of(stated, key) for key in PAGE_KEYS if key in stated and (text_of(stated, key) or not stated[key])
    }
    where = f"page {printing.place.line} of {printing.pdf.path}"
    if differing := [key for key, text in given.items() if text and printed[key] not in ("", text)]:
        typed, shown = ("–".join(filter(None, pages.values())) for pages in (given, printed))
        message = (
            f"the pages {typed} were kept, though the paper that starts on {where} has {shown}; correct or delete them"
        )
        report.warning(stated[differing[0]][-1].place, "pdf-differs", message)
    if "startpage" in differing or given.get("startpage") == "":
        return {}
    if unclear := [key for key in PAGE_KEYS if key not in given and not printed[key]]:
        fault = "its page numbers are" if "startpage" in unclear else "its last page is"
        remedy = f"fill in the column {unclear[0]}" if article.row else f"give {unclear[0]} in a table"
        message = f"the paper starts on {where}, but {fault} unclear there; {remedy}"
        report.warning(article.row or article.place, "pdf-pages", message)
    if not printing.first_page:
        return {}
    return {key: [Value(text, printing.place)] if text else [] for key, text in printed.items() if key not in given}
