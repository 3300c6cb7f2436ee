"""Building blocks for the preview page."""

import re
from collections.abc import Mapping, Sequence

from ...core.diagnostics import printable
from ...core.mathml import is_valid
from ...core.messages import Problem
from ...core.model import Date, address_of
from ...core.places import Place
from ...core.richtext import Text
from ..elements import Element, add, add_rich, append_text

_FACES = {face: face for face in ("b", "i", "u", "sup", "sub", "em", "strong")} | {
    "tt": "code",
    "scp": "small-caps",
    "ovl": "over-line",
    "math": "",
}


def add_styled(parent: Element, name: str, classes: str, text: str | None = None) -> Element:
    """Append an element that has CSS classes, and return it."""
    return add(parent, name, text, **{"class": classes})


def add_text(parent: Element, name: str, text: Text, **attributes: str) -> Element:
    """Append an element that holds rich text, and return it."""
    # MathML that came as XML may hold anything, and a browser would act on it.
    safe = tuple(run if not run.math or is_valid(run.math) else run._replace(math=None) for run in text)
    return add_rich(parent, name, safe, _FACES, **attributes)


def add_link(parent: Element, address: str, text: str = "") -> None:
    """Append a link if the address is http(s), and otherwise just the text."""
    if re.match("(?i)https?://", address):
        add(parent, "a", text or address, href=address, rel="noreferrer")
    else:
        append_text(parent, text or address)


def add_doi(parent: Element, doi: str) -> None:
    """Append a DOI as a link to its resolver."""
    add_link(parent, address_of(doi, "doi"), doi)


def add_fact(facts: Element, label: str) -> Element:
    """Append a label to a description list, and return the empty element for its value."""
    add(facts, "dt", label)
    return add(facts, "dd")


def add_facts(facts: Element, values: Mapping[str, str]) -> None:
    """Append each value that is not empty to a description list, under its label."""
    for label, value in values.items():
        if value:
            add_link(add_fact(facts, label), value)


def labelled_dates(published: Sequence[tuple[str, Date]]) -> dict[str, str]:
    """Return the dates of publication under the labels that the page shows."""
    return {"Online" if medium == "online" else "In print": str(date) for medium, date in published}


def add_linked_text(parent: Element, text: str) -> None:
    """Append a text, and make each web address in it a link."""
    for index, part in enumerate(re.split(r"(https?://(?:[^\s()]|\([^\s()]*\))*(?:[^\s().,;]|\([^\s()]*\)))", text)):
        if index % 2:
            add_link(parent, part)
        else:
            append_text(parent, part)


def add_problems(parent: Element, problems: Sequence[Problem]) -> None:
    """Append a box for each error or warning."""
    for problem in problems:
        note = add_styled(parent, "div", f"problem {problem.severity}")
        add(note, "b", problem.severity.capitalize()).tail = f" {printable(problem.message)} "
        add_styled(note, "span", "quiet", printable(str(Place(problem.file, problem.line))))
