"""Builds an Article from a paper's merged fields, as the table of keys says."""

import re
from collections.abc import Callable
from typing import Any

from ..config.settings import Settings
from ..core.dates import publication_dates, read_date
from ..core.diagnostics import Diagnostic
from ..core.fields import Fields, Value
from ..core.identifiers import bare_doi, unescape
from ..core.keys import KEYS, Key, Kind
from ..core.model import Article, Date
from ..tex import split_outside_braces
from . import values
from .authors import read_contributors, with_orcids
from .field_text import FieldText
from .relations import read_related, read_updates
from .values import read_abstracts, read_funding


def _keywords(value: Value, texts: FieldText) -> tuple[str, ...]:
    # A comma inside a formula separates nothing.
    parts = split_outside_braces(re.sub(r"(?<!\\)\$[^$]*\$", r"{\g<0>}", value.text), "[,;]")
    return tuple(filter(None, (texts.plain(value.with_text(part)) for part in parts)))


_READ_ONE: dict[Kind, Callable[[Value, FieldText], object]] = {
    Kind.AS_TYPED: lambda value, _: value.text,
    Kind.TITLE: lambda value, texts: texts.title(value),
    Kind.ABSTRACT: read_abstracts,
    Kind.KEYWORDS: _keywords,
    Kind.MONTH: lambda value, texts: values.read_month(value, texts.report),
    Kind.DAY: lambda value, _: value.text.zfill(2),
    Kind.DOI: lambda value, _: bare_doi(value.text),
    Kind.URL: lambda value, _: unescape(value.text),
    Kind.PUBLICATION_TYPE: lambda value, texts: values.read_publication_type(value, texts.report),
    Kind.LANGUAGE: lambda value, texts: values.read_language(value, texts.report),
    Kind.LICENSE: lambda value, texts: values.read_license(value, texts.report),
    Kind.ARXIV: lambda value, texts: values.read_arxiv(value, texts.report),
    Kind.DATE: lambda value, texts: read_date(value, texts.report),
}
_READ_ALL: dict[Kind, Callable[[list[Value], FieldText], object]] = {
    Kind.PAPERS: lambda given, _: tuple((value.text, value.place) for value in given),
    Kind.FUNDING: read_funding,
    Kind.UPDATES: read_updates,
    Kind.RELATED: read_related,
}


def is_wanted(part: str, settings: Settings) -> bool:
    """Return whether a part of the record must be read. An omitted part is not, so its faults are not reported."""
    return part not in settings.omit or part in settings.require


def build_article(blank: Article, fields: Fields, texts: FieldText, settings: Settings) -> Article:
    """Return `blank` with the attributes that the fields give."""
    attributes: dict[str, Any] = {"places": {key: given[0].place for key, given in fields.items() if given}}
    given = {*fields, "language", "authors"}  # other keys can supply these two
    for key in [key for name, key in KEYS.items() if name in given]:
        if not (key.attribute and is_wanted(key.omit_as, settings)):
            continue
        if (result := _read(key, fields, texts)) is not None:
            attributes[key.attribute] = result
            if key.name == "language":
                texts.converter.use_language(attributes["language"])
                texts.language = attributes["language"] or texts.language
    _combine_dates(attributes, settings.medium, texts)
    return blank._replace(**attributes)


def _combine_dates(attributes: dict[str, Any], medium: str, texts: FieldText) -> None:
    """Replace the print and online dates among the attributes with the publication dates."""
    stated: dict[str, Date] = {name: attributes.pop(name) for name in ("print", "online") if name in attributes}
    main = Date(attributes.get("year", ""), attributes.get("month", ""), attributes.get("day", ""))
    if stated and not main.year:
        attributes["year"] = next(iter(stated.values())).year
        main = main._replace(year=attributes["year"]) if main.month else main
    attributes["published"] = publication_dates(main, medium, stated, attributes["places"], texts.report)


def _read(key: Key, fields: Fields, texts: FieldText) -> object:
    given = _values_of(key.name, fields, texts)
    if key.name == "language":
        given = given or _values_of("articlelanguage", fields, texts)
    if key.kind is Kind.AUTHORS:
        contributors = read_contributors(given, _values_of("authors.information", fields, texts), texts)
        return with_orcids(contributors, fields["orcids"], texts) if "orcids" in fields else contributors
    if not given:
        return None
    return _READ_ALL[key.kind](given, texts) if key.repeats else _READ_ONE[key.kind](given[-1], texts)


def _values_of(name: str, fields: Fields, texts: FieldText) -> list[Value]:
    """Return the filled values of a key, and report the problems that came with its values."""
    if name not in fields:
        return []
    for value in fields[name]:
        for problem in value.problems:
            if not _is_resolved(problem, fields):
                texts.report.add(problem)
    return [value for value in fields[name] if not value.is_empty]


def _is_resolved(problem: Diagnostic, fields: Fields) -> bool:
    """Return whether the problem is about an ORCID that the key orcids now assigns to an author."""
    return problem.field == "orcids" and any(problem.subject in value.text for value in fields.get("orcids", []))
