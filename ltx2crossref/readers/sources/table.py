"""The paper's row in the editor's table."""

import re
from collections.abc import Iterator, Sequence

from ...diagnostics import Report
from ..fields import Fields
from .files import Paper

_ABOUT_AUTHORS = ("authors", "authors.information")
_ORCID = r"0\d{3}(?:-\d{4}){2}-\d{3}[\dX]"
_AFFILIATION = r"(?:affiliation|ror|fulladdress) *="


def from_row(paper: Paper) -> Fields:
    if paper.row is None:
        return {}
    paper.report.extend(paper.row.problems)
    return paper.row.fields


def warn_of_dropped_details(row: Fields, of_files: Fields, merged: Fields, report: Report) -> None:
    """A cell's authors replace those of the paper's files, with all that those say about them."""
    had, has = (
        " ".join(_spelt(fields, keys)) for fields, keys in [(of_files, _ABOUT_AUTHORS), (merged, ("authors", "orcids"))]
    )
    lost = [f"the ORCID {orcid}" for orcid in dict.fromkeys(re.findall(_ORCID, had)) if orcid not in has]
    lost += ["the affiliations"] if re.search(_AFFILIATION, had) and not re.search(_AFFILIATION, has) else []
    if lost:
        message = (
            f"this cell's authors replace the paper's own, so {', '.join(lost[:5])} in its files went unused; "
            "empty the cell and use a column orcids, or add |orcid= and |affiliation= here"
        )
        report.warning(row["authors"][0].place, "dropped-details", message)


def _spelt(fields: Fields, keys: Sequence[str]) -> Iterator[str]:
    for value in (value for key in keys for value in fields.get(key, [])):
        yield value.text
        yield from (f"{name}={part.text}" for name, part in value.parts)
