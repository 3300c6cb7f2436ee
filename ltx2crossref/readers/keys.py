"""What the key-and-value formats share."""

from collections.abc import Iterable

from ..diagnostics import Report
from ..tex.converter import Source

Fields = dict[str, Source]


def loose(key: str) -> str:
    """A key as it compares when it is not spelt exactly."""
    return key.lower().replace("_", "").replace("-", "").replace(" ", "").replace("licence", "license")


def by_loose_spelling(keys: Iterable[str]) -> dict[str, str]:
    return {loose(key): key for key in keys}


def store(fields: Fields, key: str, value: Source, report: Report) -> None:
    if key in fields:
        message = f"{key} is also given on line {fields[key].place.line}, and this one wins; delete one"
        report.warning(value.place, "repeated-key", message)
    fields[key] = value


def text_of(fields: Fields, key: str) -> str:
    return fields[key].text if key in fields else ""
