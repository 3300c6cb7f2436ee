"""Turns the variables of a configuration into settings."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from functools import partial
from typing import Any, NamedTuple

from ..core.decoding import clean
from ..core.diagnostics import Report, nearest
from ..core.places import Place
from .kinds import BadValueError
from .settings import ABOUT, NAMES, PLACEHOLDERS, RECORD_TYPES, Settings


class Assignment(NamedTuple):
    """One variable of a configuration, with its value and its place."""

    name: str
    value: object
    place: Place


def _loose(name: str) -> str:
    return name.replace("_", "").lower()


_OPTIONAL_PLACEHOLDERS = [("abbrev_title", "ABBR. TTL."), ("coden", "CODEN"), ("issn", PLACEHOLDERS["issn"])]
_EXACT = {name: name for name in NAMES} | {about.perl_name: name for name, about in ABOUT.items() if about.perl_name}
_LOOSE = {_loose(name): setting for name, setting in _EXACT.items()} | {"licence": "license"}
_LEAST_SHARE_OF_A_WORD = 0.7  # a name with fewer of a word's letters is taken for a variable of the journal's own
_VOLUME_SETTINGS = {"record_type", *(name for name, about in ABOUT.items() if "journal" not in about.used_by)}


def build_settings(assignments: Iterable[Assignment], file: Place, folder: str, report: Report) -> Settings:
    """Make the settings from a configuration's variables, and report bad or misspelt ones."""
    # Exact spellings come last, and so win.
    assignments = sorted(assignments, key=lambda assignment: assignment.name in _EXACT)
    record_type = _record_type(assignments, report)
    spellings = {name: setting for name, setting in _EXACT.items() if record_type or setting not in _VOLUME_SETTINGS}
    values: dict[str, Any] = {}
    places = {"": file}
    for assignment in assignments:
        name, value, place = assignment
        if not (setting := _LOOSE.get(_loose(name))):
            if not name.startswith("_") and (match := _intended_setting(name, value, spellings)):
                report.warning(place, "unknown-setting", f"{name} is not a setting", f"did you mean {match}?")
        elif record_type and record_type not in ABOUT[setting].used_by:
            if value and (setting, value) not in _OPTIONAL_PLACEHOLDERS:
                statement = f"{name} was left out, since the record_type is {record_type}"
                report.warning(place, "unused-setting", statement, "delete it, or change record_type")
        elif setting in spellings and (converted := _converted(assignment, setting, report)) not in (None, ""):
            values[setting], places[setting] = converted, place
    _complete(values, record_type, folder)
    return Settings(**values, places=places)


def _complete(values: dict[str, Any], record_type: str, folder: str) -> None:
    """Drop the ISSN's placeholder where no ISSN is needed, and give the macro files their folder."""
    if "eissn" in values or "journal_doi" in values or record_type not in ("", "journal"):
        values.setdefault("issn", "")  # a journal that is not printed, or a volume in no series
    values["macro_files"] = tuple(os.path.join(folder, name) for name in values.get("macro_files", ()))


def _record_type(assignments: Sequence[Assignment], report: Report) -> str:
    """Return the record type that the configuration chooses, or "".

    With none, the configuration is a journal's, whose own variables may have the names of a volume's settings.
    """
    texts = [assignment for assignment in assignments if isinstance(assignment.value, str) and assignment.value]
    given = {_LOOSE.get(_loose(assignment.name)): assignment for assignment in texts}
    stated = given.get("record_type")
    if stated and ("volume_title" in given or nearest(str(stated.value), RECORD_TYPES)):
        return str(_converted(stated, "record_type", report) or "")
    for name, value, place in texts:
        if value in ("conference", "book") and _intended_setting(name, value, {"record_type": "record_type"}):
            report.warning(place, "unknown-setting", f"{name} is not a setting", "did you mean record_type?")
    return ""


def _converted(assignment: Assignment, setting: str, report: Report) -> object:
    name, value, place = assignment
    if value is None:
        return None
    try:
        converted = ABOUT[setting].kind(value, partial(clean, place=place._replace(line=0), report=report))
    except ValueError as error:
        hint = error.hint if isinstance(error, BadValueError) else ""
        report.error(place, "bad-setting", f"{name} {error}", hint)
        return None
    return None if (setting, converted) in _OPTIONAL_PLACEHOLDERS else converted


def _intended_setting(name: str, value: object, spellings: Mapping[str, str]) -> str | None:
    """Return the setting of which `name` is a misspelling, or None.

    A configuration has variables of its own. A misspelt setting has each of its words, and a value of its kind.
    """
    if not (match := nearest(name, spellings)):
        return None
    try:
        ABOUT[spellings[match]].kind(value, str)
    except ValueError:
        return None
    rest = _loose(name)
    for word in re.findall("[A-Z]?[a-z]+", match):
        *blocks, _ = SequenceMatcher(None, word.lower(), rest).get_matching_blocks()
        if sum(block.size for block in blocks) < _LEAST_SHARE_OF_A_WORD * len(word):
            return None
        rest = rest[blocks[-1].b + blocks[-1].size :]
    return match


def warn_of_repeats(statements: Sequence[Assignment], report: Report) -> None:
    """Warn about each setting that is assigned more than once."""
    is_of_a_volume = {"record_type", "volume_title"} <= {statement.name for statement in statements}
    lines: dict[str, int] = {}
    for name, _, place in statements:
        if (setting := _EXACT.get(name)) and (is_of_a_volume or setting not in _VOLUME_SETTINGS):
            if setting in lines:
                statement = f"{name} is also set on line {lines[setting]}, and this one is used"
                report.warning(place, "repeated-key", statement, "delete one")
            lines[setting] = place.line
