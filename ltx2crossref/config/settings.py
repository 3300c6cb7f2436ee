"""Every setting, and how a configuration's variables become them."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from ..decoding import clean
from ..diagnostics import NOWHERE, Place, Report, nearest, quoted
from ..identifiers import tidy_issn
from ..schemas import CITATION_TYPES, DEFAULT_SCHEMA, SCHEMAS

OMITTABLE = "abstract subtitle affiliations ror credit orcid funding license relations references".split()
REQUIRABLE = "orcid email one_email affiliation country city license abstract".split()
_NOTHING: Mapping[Any, Any] = MappingProxyType({})


class Settings(NamedTuple):
    depositor_name: str = "DEPOSITOR_NAME"
    depositor_email: str = "DEPOSITOR_EMAIL"
    registrant: str = "REGISTRANT"
    full_title: str = "FULL TITLE"
    issn: str = "0000-0000"
    eissn: str = ""
    abbrev_title: str = ""
    coden: str = ""
    schema: str = DEFAULT_SCHEMA
    markup: bool = False
    macros: Mapping[str, str] = _NOTHING
    macro_files: tuple[str, ...] = ()
    convert_hook: Callable[..., object] | None = None
    citation_types: Mapping[str, str] = _NOTHING
    url_template: str = ""
    license: str = ""
    omit: tuple[str, ...] = ()
    require: tuple[str, ...] = ()
    batch_id: str = ""
    timestamp: str = ""
    # Not a setting: where each was made. The key "" is the configuration as a whole.
    places: Mapping[str, Place] = _NOTHING

    @property
    def is_perl(self) -> bool:
        file = self.place_of("").file
        return file not in ("", "configuration") and not file.lower().endswith(".py")

    def place_of(self, name: str) -> Place:
        return self.places.get(name) or self.places.get("", NOWHERE)


class Assignment(NamedTuple):
    name: str
    value: object
    place: Place


NAMES = [name for name in Settings._fields if name != "places"]
PLACEHOLDERS: dict[str, str] = {name: Settings._field_defaults[name] for name in NAMES[:5]}
_OPTIONAL_PLACEHOLDERS = [("abbrev_title", "ABBR. TTL."), ("coden", "CODEN")]
PERL_NAMES = {
    "depositorName": "depositor_name",
    "depositorEmail": "depositor_email",
    "fullTitle": "full_title",
    "abbrevTitle": "abbrev_title",
    "batchId": "batch_id",
    "BibentryToCrossref": "citation_types",
    "LaTeX_ToUnicode_convert_hook": "convert_hook",
}
_EXACT = {name: name for name in NAMES} | PERL_NAMES
_SYNONYMS = {"licence": "license", "arxiv": "relations", "preprint": "relations", "citations": "references"}


def _loose(name: str) -> str:
    return name.replace("_", "").lower()


def build_settings(assignments: Iterable[Assignment], file: Place, folder: str, report: Report) -> Settings:
    loose = {_loose(name): setting for name, setting in _EXACT.items()} | {"licence": "license"}
    values: dict[str, Any] = {}
    places = {"": file}
    # Exact spellings come last, and so win.
    for name, value, place in sorted(assignments, key=lambda assignment: assignment.name in _EXACT):
        if setting := loose.get(_loose(name)):
            try:
                converted = _convert(setting, value, place, report)
            except ValueError as error:
                report.error(place, "bad-setting", f"{name} {error}")
                continue
            if converted not in (None, "") and (setting, converted) not in _OPTIONAL_PLACEHOLDERS:
                values[setting], places[setting] = converted, place
        elif not name.startswith("_") and (match := nearest(name, _EXACT)):
            report.warning(place, "unknown-setting", f"{name} is not a setting; did you mean {match}?")
    if "eissn" in values and values.get("issn") in (None, PLACEHOLDERS["issn"]):
        values["issn"] = ""  # a journal that is not printed
    values["macro_files"] = tuple(os.path.join(folder, name) for name in values.get("macro_files", ()))
    return Settings(**values, places=places)


def warn_of_repeats(statements: Iterable[Assignment], report: Report) -> None:
    lines: dict[str, int] = {}
    for name, _, place in statements:
        if (setting := _EXACT.get(name)) is not None:
            if setting in lines:
                message = f"{name} is also set on line {lines[setting]}, and this one wins; delete one"
                report.warning(place, "repeated-key", message)
            lines[setting] = place.line


def _convert(setting: str, value: object, place: Place, report: Report) -> object:
    """The value in the setting's own type. A ValueError says what is wrong with it."""

    def text(item: object) -> str:
        if isinstance(item, bool) or not isinstance(item, str | int | os.PathLike):
            raise ValueError(f"must be text in quotes, not {type(item).__name__}")
        return clean(str(item), place._replace(line=0), report)

    if value is None:
        return None
    if setting == "convert_hook":
        if not callable(value):
            raise ValueError("must be a function: def convert_hook(text): ...")
        return value
    if setting == "markup":
        return _switch(value)
    if setting in ("macros", "citation_types"):
        if not isinstance(value, Mapping):
            raise ValueError('must be a table: {"name": "text"}')
        if setting == "macros":
            return {text(name).strip(): _macro_text(name, item, text) for name, item in value.items()}
        return {text(k).lower(): _one_of(text(v), CITATION_TYPES) for k, v in value.items()}
    if setting in ("macro_files", "omit", "require"):
        items = [text(item) for item in (value if isinstance(value, list | tuple | set) else [value])]
        known = {"omit": OMITTABLE, "require": REQUIRABLE}.get(setting)
        return tuple(_one_of(item, known) if known else item for item in items)
    line = " ".join(text(value).split())
    if setting == "schema":
        return _one_of(line, list(SCHEMAS))
    return tidy_issn(line) if setting.endswith("issn") else line


def _macro_text(name: object, value: object, text: Callable[[object], str]) -> str:
    # Python reads "\textbf" as a tab and "extbf", and "\bf" as a backspace and "f".
    if isinstance(value, str) and re.search("[\a\b\f\r\t\v]", value):
        raise ValueError(f'has a control character in {name}; write the text as a raw string: r"..."')
    return text(value)


def _switch(value: object) -> bool:
    word = str(value).strip().lower()
    if word not in ("true", "1", "yes", "false", "0", "no", ""):
        raise ValueError("must be True or False")
    return word in ("true", "1", "yes")


def _one_of(value: str, known: list[str]) -> str:
    word = value.strip().lower()
    for spelling in (_SYNONYMS.get(word, word), word + "s", word.removesuffix("s")):
        if spelling in known:
            return spelling
    raise ValueError(f"cannot be {quoted(value)}; use one of {', '.join(known)}")
