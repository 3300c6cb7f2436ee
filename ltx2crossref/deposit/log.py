"""Crossref's submission log, and what its common refusals mean."""

import re
import time
from collections.abc import Callable
from typing import NamedTuple

from lxml import etree

from ..core.diagnostics import Failure
from ..core.places import NOWHERE

UNKNOWN = "unknown_submission"

_SUPPORT = "only Crossref's support can change that record."
# The first that fits is used. A schema's message names elements such as timestamp and issn, so it comes first.
_EXPLANATIONS = {
    r"cvc-|error validating schema": "The file does not pass Crossref's schema. For the line: ltx2crossref validate",
    r"not allowed in prolog": (
        "The file is not XML, or has bytes before its declaration. Convert again with -o, and upload that file."
    ),
    r"due to title level error": (
        "The record of the book or the proceedings failed, and so did all its papers. Correct what the log says of "
        "that record, which is often a timestamp that is not new, and deposit the whole file again."
    ),
    r"ISBN.* assigned": (
        f"The ISBN is registered for another title. Set it and volume_title as in the first deposit; {_SUPPORT}"
    ),
    r"version.* less (than )?or equal to previous": (
        "The timestamp is not newer than that of this DOI's last deposit. Convert again, so that the file gets a "
        "new one. If another system sent more digits (OJS sends 17), ltx2crossref check --online gives the number "
        "for --timestamp."
    ),
    r"assigned to (a different|another) title": (
        "The ISSN is registered under another title, owner or kind of record. Set issn, eissn, full_title and "
        f"record_type exactly as in the first deposit; {_SUPPORT}"
    ),
    r"must deposit with an ISSN": "The journal needs an ISSN or a DOI of its own. Set issn, eissn or journal_doi.",
    r"not allowed to add or update records for the title": (
        "Another member owns this title. Ask Crossref's support for a transfer."
    ),
    r"not allowed to add records for prefix": (
        "This account may not register DOIs with this prefix. Check the prefix, and CROSSREF_USER."
    ),
    r"previously deleted by|can'?t submit into handle": (
        "Only Crossref's support can correct this. Send them the message."
    ),
    r"all prefixes in a submission must match": (
        "The file has several prefixes. Convert the papers of each prefix in a separate run."
    ),
    r"relation target DOI does not exist": (
        "A DOI in this paper's related is not registered. Correct it, or register that work first."
    ),
    r"^title does not match": f"Set full_title, or volume_title, exactly as in the first deposit; {_SUPPORT}",
    r"added with conflict": "It is registered, but another DOI has the same metadata. Look for a duplicate.",
}
_LONGEST_INTERVAL = 60
_GRACE_PERIOD = 5  # seconds for which a name that was typed may be unknown


class LogEntry(NamedTuple):
    """Crossref's result for one DOI."""

    doi: str  # empty if the whole file was refused
    status: str  # Success, Warning or Failure
    message: str
    bad_references: tuple[tuple[str, str], ...] = ()  # the key of each, and the reason

    @property
    def failed(self) -> bool:
        """Whether Crossref refused the record."""
        return self.status.lower() not in ("success", "warning")

    @property
    def explanation(self) -> str:
        """What the message means and what to do, or an empty text if it is not a known one."""
        patterns = _EXPLANATIONS.items() if self.status.lower() != "success" else ()
        return next((text for pattern, text in patterns if re.search(pattern, self.message, re.I)), "")


class Log(NamedTuple):
    """Crossref's report on one upload."""

    status: str
    records: list[LogEntry]
    failure_count: int

    @property
    def is_final(self) -> bool:
        """Whether Crossref has finished with the upload."""
        # One of Crossref's own examples has no status.
        return self.status == "completed" or (not self.status and bool(self.records))

    @property
    def succeeded(self) -> bool:
        """Whether the log has records, and none of them failed."""
        return bool(self.records) and not self.failure_count and not any(r.failed for r in self.records)

    @property
    def summary(self) -> str:
        """A line with the numbers of deposited and failed DOIs. A DOI has failed if any of its records has."""
        if not self.records:
            return (
                "The log is finished, but has no record, so no DOI is known to be registered; ask Crossref's support."
            )
        failed = {record.doi.lower() for record in self.records if record.failed}
        deposited = {record.doi.lower() for record in self.records} - failed - {""}
        if failed == {""} and not deposited:
            return "0 deposited, and the whole file failed"
        return f"{len(deposited)} deposited, {len(failed) or self.failure_count} failed"


def read_log(root: etree._Element, redacted: Callable[[str], str]) -> Log:
    """Read a submission log. `redacted` removes the login from its messages."""

    def text_of(element: etree._Element | None) -> str:
        return "" if element is None else redacted(" ".join("".join(map(str, element.itertext())).split()))

    records = [
        LogEntry(
            element.findtext("{*}doi", "").strip(),
            element.get("status", ""),
            text_of(element.find("{*}msg")),
            tuple((c.get("key", ""), text_of(c)) for c in element.iter("{*}citation") if c.get("status") == "error"),
        )
        for element in root.iter("{*}record_diagnostic")
    ]
    failures = root.findtext("{*}batch_data/{*}failure_count", "").strip()
    return Log(root.get("status", ""), records, int(failures) if failures.isdecimal() else 0)


def wait_for_log(
    fetch: Callable[[str], Log | None], name: str, time_limit: float, progress: Callable[[str], None], just_sent: bool
) -> Log:
    """Ask for the log at growing intervals until it is final. Raise a Failure at the time limit."""
    start = time.monotonic()
    interval = 1.0
    while True:
        log = fetch(name)
        if log and log.is_final:
            return log
        state = (log.status or "no status") if log else "no answer"
        waited = time.monotonic() - start
        if state == UNKNOWN and not just_sent and waited >= min(_GRACE_PERIOD, time_limit):
            statement = f"the server does not know {name} ({UNKNOWN})"
            raise Failure(NOWHERE, "unknown-submission", statement, "check the name and the target, or ask again later")
        if waited >= time_limit:
            statement = f"there is no result after {waited:.0f} s ({state})"
            raise Failure(NOWHERE, "not-finished", statement, f"ask again with: ltx2crossref status {name}")
        next_poll = min(time.monotonic() + interval, start + time_limit)
        while (left := next_poll - time.monotonic()) > 0:
            minutes, seconds = divmod(int(time.monotonic() - start), 60)
            progress(f"Waiting for Crossref ({state}): {minutes}:{seconds:02}")
            time.sleep(min(left, 0.5))
        interval = min(interval * 2, _LONGEST_INTERVAL)
