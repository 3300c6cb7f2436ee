"""Checks that compare the papers of a run."""

from collections.abc import Sequence

from ..diagnostics import Place, Report
from ..model import Article
from ..schemas import LARGEST_DEPOSIT


def check_dois(articles: Sequence[Article], report: Report) -> None:
    owners: dict[str, Article] = {}
    prefixes: dict[str, Article] = {}
    for article in (article for article in articles if article.doi.startswith("10.")):
        place = article.place_of("doi")
        if (owner := owners.setdefault(article.doi.lower(), article)) is not article:
            message = (
                f"{article.place.file} has the DOI {article.doi}, and so has {owner.place.file} "
                "(DOIs ignore case); give each paper its own"
            )
            report.error(place, "repeated-doi", message)
        prefix = article.doi.partition("/")[0]
        if prefixes.setdefault(prefix, article) is article and len(prefixes) > 1:
            message = (
                f"the prefix {prefix} differs from {next(iter(prefixes))}, and Crossref may take only one "
                "in a file; correct it, or convert these papers apart"
            )
            report.warning(place, "mixed-prefixes", message)


def size_fault(xml: bytes) -> str:
    if len(xml) <= LARGEST_DEPOSIT:
        return ""
    return f"the deposit has {len(xml) / 1e6:.1f} MB, and Crossref takes 10; convert fewer papers at a time"


def check_size(xml: bytes, place: Place, report: Report) -> None:
    if message := size_fault(xml):
        report.warning(place, "deposit-too-large", message)
