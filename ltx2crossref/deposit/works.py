"""A work as the public API describes it. Any key may be absent, or hold something else."""

import html
import re
from typing import NamedTuple

_DATES = ("issued", "published", "published-print", "published-online")
_RETRACTIONS = ("retraction", "withdrawal", "removal")


class Work(NamedTuple):
    """The details of a registered work that a reference is compared with."""

    doi: str  # in lower case
    kind: str
    titles: list[str]
    containers: list[str]  # the names of its journal or book
    names: list[str]  # surnames, and those of groups
    years: list[str]
    volume: str
    first_pages: list[str]  # an article number too
    retractions: list[str]  # the DOIs of the notices
    partial_retractions: list[str]


def texts_in(value: object) -> list[str]:
    """Return the texts of a value or of a list, without the tags and entities that some have."""
    typed = [str(item)[:2000] for item in _list(value) if isinstance(item, str | int)]
    return list(
        filter(None, (" ".join(re.sub("</?[a-zA-Z][^<>]*>", "", html.unescape(text)).split()) for text in typed))
    )


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _field(value: object, key: str) -> object:
    return value.get(key) if isinstance(value, dict) else None


def read_work(item: object) -> Work:
    """Read one work from the API's JSON. What is absent or of the wrong type becomes empty."""

    def texts(*keys: str) -> list[str]:
        return [text for key in keys for text in texts_in(_field(item, key))]

    def notices(*kinds: str) -> list[str]:
        found = (notice for notice in _list(_field(item, "updated-by")) if _field(notice, "type") in kinds)
        return ["".join(texts_in(_field(notice, "DOI"))) for notice in found]

    people = [person for role in ("author", "editor") for person in _list(_field(item, role))]
    dates = [date for key in _DATES for date in _list(_field(_field(item, key), "date-parts"))]
    return Work(
        doi=doi.lower() if isinstance(doi := _field(item, "DOI"), str) else "",
        kind="".join(texts("type")),
        titles=texts("title", "original-title", "short-title", "subtitle"),
        containers=texts("container-title", "short-container-title"),
        names=[name for person in people for name in texts_in(_field(person, "family") or _field(person, "name"))],
        years=[year for date in dates for year in texts_in(_list(date)[:1])],
        volume="".join(texts("volume")),
        first_pages=[re.split("[-–,]", pages)[0].strip() for pages in texts("page", "article-number")],
        retractions=notices(*_RETRACTIONS),
        partial_retractions=notices("partial_retraction"),
    )
