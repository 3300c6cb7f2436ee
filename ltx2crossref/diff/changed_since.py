"""Cuts a deposit down to what differs from earlier ones."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.decoding import parse_deposit
from ..core.diagnostics import Failure, Report, quoted
from ..core.model import Article
from ..core.places import NOWHERE, Place
from ..core.schemas import is_timestamp
from .comparing import Difference, compare
from .deposit_reader import read_deposits, records_in
from .facts import KIND, Records
from .moved_dois import moved_dois, papers_in


class Selection(NamedTuple):
    """The DOIs that need a new deposit, and a timestamp that Crossref will accept for them."""

    dois: frozenset[str]  # in lower case
    timestamp: str


def timestamp_above(ours: str, theirs: int) -> str:
    """Return a timestamp that is larger than `theirs`, and is `ours` if possible.

    Crossref compares them as numbers. Ours is lengthened first, so that it still shows the time.

    >>> timestamp_above("20261220093000", 20240101120000123), timestamp_above("20261220093000", 99999999999999)
    ('20261220093000000', '100000000000000')
    """
    if int(ours) > theirs:
        return ours
    timestamp = str(max(int(ours.ljust(len(str(theirs)), "0")), theirs + 1))
    if not is_timestamp(timestamp):
        statement = f"no timestamp of 19 digits is larger than the earlier {theirs}"
        raise Failure(NOWHERE, "bad-timestamp", statement, "ask Crossref's support to reset it")
    return timestamp


def select_changed(
    xml: bytes, articles: Sequence[Article], paths: Sequence[str], ours: str, report: Report
) -> Selection:
    """Select the records that differ from the deposits at `paths`, and report what would be erased or kept."""
    old = read_deposits(paths)
    new = records_in(parse_deposit(xml, "the new deposit"))
    differences = compare(old, new)
    places = {article.doi.lower(): article.place for article in articles}
    moved = {one.doi: one for one in moved_dois(papers_in(old), papers_in(new))}
    for difference in differences:
        place = places.get(difference.doi.lower(), NOWHERE)
        if difference.doi in moved:
            report.add(moved[difference.doi].warning(place))
        else:
            _warn(difference, place, report)
    changed = frozenset(difference.doi.lower() for difference in differences if _needs_a_deposit(difference, new))
    # The DOIs of the journal, its issues or the volume go along with the papers.
    sent = changed | (new.keys() - places.keys())
    return Selection(changed, timestamp_above(ours, max((old[doi].timestamp for doi in sent if doi in old), default=0)))


def _needs_a_deposit(difference: Difference, new: Records) -> bool:
    """Return whether the record must be sent.

    A list that has only lost members is sent too, as the second of the two deposits that remove them.
    """
    if difference.status != "changed":
        return difference.status == "new"
    sent = new[difference.doi.lower()].lists
    return any(change.change != "absent" or sent.get(change.field) for change in difference.changes)


def _warn(difference: Difference, place: Place, report: Report) -> None:
    erased = [f"{change.field} {quoted(change.old)}" for change in difference.changes if change.change == "erased"]
    if erased:
        statement = f"depositing {difference.doi} will erase its {', '.join(erased)}"
        report.warning(place, "will-erase", statement, "if you did not want that, add it to the paper's files")
    for change in difference.changes:
        if change.change == "absent":
            statement = f'{difference.doi} no longer has the {change.field} "{change.old[:500]}", and Crossref keeps it'
            report.warning(place, "still-registered", statement, change.remedy)
        elif change.field == KIND:
            statement = f"{difference.doi} was deposited as a {change.old}, and is now a {change.new}"
            report.error(place, "kind-differs", statement, change.remedy)
