"""Reads funders and publication data, where a class or the journal's mapping has commands for them."""

import re
from collections.abc import Mapping, Sequence

from ...core.dates import month_number
from ...core.fields import Fields, Value
from ...core.identifiers import DOI_PATTERN, bare_doi, funder_url, is_web_address, ror_url
from ...core.keys import known_key
from ...core.richtext import Run
from ...core.vocabularies import license_url, with_license_version
from ...tex import VERBATIM, as_tex, escaped
from ..document.statements import Statement
from .argument_text import TextReader, plain_text, value_of

_OF_A_VOLUME = "volume issue year month day license issueDoi issueUrl issueTitle issueDate onlineDate printDate".split()

_NUMBER = r"(?=.*[1-9])[A-Z]?[0-9]+[A-Za-z]?(?:[-–/][0-9]+)?"
_IN_LETTERS = r"(?!(?i:x+|n+|y+|tb[acd]|na|no|issue|number|volume)$)[A-Z][A-Za-z0-9]{0,11}"
_DOI_PLACEHOLDER = r"""(?x) .* (?: (?<![^\W_]) (?i:xx|nnn|yyy|tb[ad]) (?![^\W_]) | xxx | XXX | (?i:n{4}|y{4})
    | \.\.\. | … | \? | 1122445\.1122456 ) .* | .*\d(?:xx|XX) | 10\.0+/.* | [^/]*/[-.0]+ | .*/123[-_4].*"""


def publication_data(statements: Sequence[Statement], template: Mapping[str, str]) -> dict[str, Value]:
    """Return the DOI, volume, pages and similar fields that the paper states, without a template's placeholders.

    `template` has the values in the class's sample paper.
    """
    typed = _typed_fields(statements)
    data = {key: value.with_text(text) for key, value in typed.items() if (text := valid_value(key, value.text))}
    if _repeats_the_template(data, template):
        return {key: value for key, value in data.items() if key in ("license", "arxiv")}
    if not _has_real_pages(data):
        data = {key: value for key, value in data.items() if key not in ("startpage", "endpage")}
    copyright_year = data.pop("copyrightYear", None)
    if copyright_year and "year" in data and copyright_year.text > data["year"].text:
        data["year"] = copyright_year  # no paper appears before the year of its copyright
    return data


def _typed_fields(statements: Sequence[Statement]) -> dict[str, Value]:
    """Return the last value of each field before the title is printed. A page range also gives its two ends."""
    typed: dict[str, Value] = {}
    for statement in statements:
        if statement.role == "field" and not statement.depth and statement.stage in ("preamble", "front"):
            key, value = statement.arguments
            typed[key.typed()] = Value(value.typed(), value.place)
    if "pages" in typed and (pages := re.fullmatch(r"(\d+) *(?:-+|–) *(\d+)", typed["pages"].text)):
        typed |= {"startpage": typed["pages"].with_text(pages[1]), "endpage": typed["pages"].with_text(pages[2])}
    return typed


def _repeats_the_template(data: dict[str, Value], template: Mapping[str, str]) -> bool:
    """Return whether the paper has no DOI, and has kept several values of its class's sample paper."""
    kept = [key for key, text in template.items() if key in data and data[key].text == text]
    return len(kept) > 1 and "doi" not in data


def _has_real_pages(data: dict[str, Value]) -> bool:
    """Return whether the pages can be used. Templates start at page 1, so that page needs more evidence."""
    if "startpage" not in data:
        return False
    return data["startpage"].text != "1" or ("endpage" in data and ("doi" in data or "volume" in data))


def stated_keys(statements: Sequence[Statement], texts: TextReader) -> Fields:
    r"""Return the fields that mappings set with \rpi.

    The first value counts, since the same command may later stand for another work.
    """
    fields: Fields = {}
    for name, argument in (statement.arguments for statement in statements if statement.role == "rpi"):
        if not (key := known_key(name.typed())) or key.names_files or (key.name in fields and not key.repeats):
            continue
        if key.is_tex:
            runs = texts.runs(argument)
            text = as_tex(
                [Run(r" \and ", (VERBATIM,)) if run.text == " and " and "author" in key.name else run for run in runs]
            )
        else:
            typed = argument.typed()
            text = typed if "/" in typed or "\\" not in typed.replace("~", "\\") else plain_text(argument)
        if text:
            fields.setdefault(key.name, []).append(value_of(text, argument))
    return fields


def is_of_a_volume(statement: Statement) -> bool:
    """Return whether a master's statement holds for all its later papers, as a DOI or a page does not."""
    return statement.role in ("field", "rpi") and statement.arguments[0].source().strip() in _OF_A_VOLUME


def of_a_volume(statements: Sequence[Statement]) -> Fields:
    """Return the fields that such statements give. The last of each kind wins."""
    fields = {key: [value] for key, value in publication_data(statements, {}).items()}
    return fields | stated_keys(statements[::-1], TextReader({}))


def real_doi(text: str) -> str:
    """Return the bare DOI, or "" if the text is not a DOI or is a template's placeholder."""
    doi = bare_doi(text.replace(" ", "") if "doi.org/" in text else text)
    return doi if re.fullmatch(DOI_PATTERN, doi) and not re.fullmatch(_DOI_PLACEHOLDER, doi) else ""


def valid_value(key: str, text: str) -> str:
    """Return a field's value, or "" if the text is not valid for that field."""
    if key == "doi":
        return real_doi(text)
    if key == "license":
        name = with_license_version(text)
        return name if is_web_address(name) or license_url(name) else ""
    is_value = {
        "year": re.fullmatch("(19|20)[0-9]{2}", text),
        "copyrightYear": re.fullmatch("(19|20)[0-9]{2}", text),
        "issue": re.fullmatch(f"{_NUMBER}|{_IN_LETTERS}", text),
        "volume": re.fullmatch(f"{_NUMBER}|(?!X+$)[IVXLC]+", text),
        "month": month_number(text),
        "arxiv": re.fullmatch(r"(?i)(arxiv:)?(?!1234|0000)([0-9]{4}\.[0-9]{4,5}|[a-z.-]+/[0-9]{7})(v[0-9]+)?", text),
        "pages": None,
    }.get(key, re.fullmatch(_NUMBER, text))
    return text if is_value else ""


def funders(statements: Sequence[Statement]) -> list[Value]:
    """Return each funder, with its IDs and grants, as a line of a .rpi."""
    grants: dict[str, list[str]] = {}
    for label, number in (statement.arguments for statement in statements if statement.role == "grant"):
        grants.setdefault(label.typed(), []).append(plain_text(number))
    lines = []
    for label, name, options in (statement.arguments for statement in statements if statement.role == "funder"):
        stated = {key: value.typed() for key, value in options.options().items()}
        address = stated.get("url", "")
        details = [
            ("fundref", stated.get("fundref") or ("10.13039/" in address and funder_url(address))),
            ("ror", stated.get("ror") or ("ror.org" in address and ror_url(address))),
            *(("grantid", escaped(grant)) for grant in [stated.get("grantid", ""), *grants.get(label.typed(), [])]),
        ]
        text = escaped(plain_text(name)) + "".join(f", {key}={value}" for key, value in details if value)
        lines.append(Value(text, name.place, problems=tuple(name.problems)))
    return lines
