"""Compares a record with its printed first pages, which do not depend on our reading of TeX."""

import re
from collections.abc import Collection

from ...core.diagnostics import Report, quoted
from ...core.model import Article, Person
from ...core.richtext import plain
from ...references.dois import can_be_registered, find_dois
from .locating import TitleMatch
from .page_text import Pdf, letters

_MARGIN = 5  # lines at the top or the foot, where a paper's own DOI is printed; one further in is cited
_MASTHEAD = 10  # lines before a title that belong to its paper; earlier ones end the paper before it
_OPENING_PAGES = 2  # a long list of authors runs over to the second page; later pages cite other people
_SIGNATURE = 400  # letters at a paper's end, which hold a name and an address
_NAMES_LISTED = 5  # in a message, which stays readable
_SHORTEST_MISSED_WORD = 4  # letters; a shorter one may be a formula's, which is printed in another order


def cross_check(
    article: Article, pdf: Pdf, start: TitleMatch, last: int, others: Collection[str], report: Report
) -> None:
    """Warn where the printed title, authors or DOI differ from the record.

    `others` are the DOIs that the page may also print: those of the journal or the volume.
    """
    where = f"page {start.page + 1} of {pdf.path}"
    opening = "".join(page.letters for page in pdf.pages[start.page : min(start.page + _OPENING_PAGES, last + 1)])
    _compare_title(article, pdf.pages[start.page].letters, where, report)
    names = {one: letters(one.surname if isinstance(one, Person) else one.name) for one in article.contributors}
    absent = [one for one, name in names.items() if name not in opening]
    if len(absent) == len(names):  # a review is signed at its end
        absent = [one for one in absent if names[one] not in pdf.pages[last].letters[-_SIGNATURE:]]
    if absent:
        named, unnamed = absent[:_NAMES_LISTED], absent[_NAMES_LISTED:]
        listed = ", ".join(one.name for one in named) + (f" and {len(unnamed)} more" if unnamed else "")
        message = f"the paper starts on {where}, which does not name {listed}"
        report.warning(absent[0].place, "pdf-differs", message, "correct the authors, or the PDF")
    if article.doi and (printed := _other_doi(article, pdf, start, others)):
        message = f"{where} prints the DOI {printed}, and the record has {article.doi}"
        report.warning(article.place_of("doi"), "pdf-differs", message, "correct one")


def _compare_title(article: Article, printed: str, where: str, report: Report) -> None:
    title = plain(article.title)
    long_words = re.findall(rf"(?<![\\\w])[^\W\d_]{{{_SHORTEST_MISSED_WORD},}}", title)
    words = (word for word in long_words if not word.isupper() or word.isascii())
    if letters(title) not in printed and (word := next((w for w in words if letters(w) not in printed), "")):
        message = f"the title on {where} lacks the word {quoted(word)}"
        report.warning(article.place_of("title"), "pdf-differs", message, "correct the title, or the PDF")


def _other_doi(article: Article, pdf: Pdf, start: TitleMatch, others: Collection[str]) -> str:
    """Return a DOI that the page prints for this paper and that is not the record's, or "".

    A DOI is meant for the paper if it has the record's prefix, or a line of its own at the top or the foot.
    """
    page, own = pdf.pages[start.page], article.doi.lower()
    lines = [line.text for line in page.lines[max(0, start.lines.start - _MASTHEAD) :]]
    joined = "".join(lines).replace(" ", "").replace("\ufffe", "-").lower()
    printed = {doi: (number, line) for number, line in enumerate(lines) if "10." in line for doi in find_dois(line)}
    if any(doi.lower() == own for doi in printed) or re.search(re.escape(own) + r"(?![.-]?\d)", joined):
        return ""
    known = [*others, article.issue_doi, *(one.doi for one in article.citations)]
    known += [link.target for link in article.related + article.updates]
    for doi, (number, line) in printed.items():
        is_in_a_margin = number < _MARGIN or number >= len(lines) - _MARGIN
        has_its_own_line = is_in_a_margin and re.fullmatch(r"(?i)\W*(doi\W*)?(\S*doi\.org/)?10\.\S+", line)
        is_for_the_paper = has_its_own_line or doi.partition("/")[0] == own.partition("/")[0]
        if is_for_the_paper and can_be_registered(doi) and not any(k.lower().startswith(doi.lower()) for k in known):
            return doi
    return ""
