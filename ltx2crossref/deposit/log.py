"""Crossref's submission log, and what its common refusals mean."""

import re
from typing import NamedTuple

from lxml import etree

UNKNOWN = "unknown_submission"

_EXPLANATIONS = {
    r"timestamp|version.*(less|equal)|(less|equal).*version": (
        "The timestamp is not newer than that of this DOI's last deposit. Convert again, so that the file gets a "
        "new one. If another system sent more digits (OJS sends 17), give a larger number with --timestamp."
    ),
    r"issn.*(assigned|different|match|invalid)|(invalid|match).*issn": (
        "The ISSN does not match Crossref's record of the journal. Set issn, eissn and full_title exactly as in "
        "the journal's first deposit; only Crossref's support can change that record."
    ),
    r"title.*(match|different|assigned)": (
        "The journal's title does not match Crossref's record. Set full_title exactly as in the journal's first "
        "deposit; only Crossref's support can change that record."
    ),
    r"prefix|not allowed|permission": "This account may not register this DOI. Check its prefix, and CROSSREF_USER.",
    r"conflict": "It is registered, but another DOI has the same metadata. Check that the paper has only one.",
    r"cvc-|schema|pars(e|ing)": "The file does not pass Crossref's schema. For the line, run: ltx2crossref validate",
}


class Record(NamedTuple):
    doi: str  # empty if the whole file was refused
    status: str  # Success, Warning or Failure
    message: str
    bad_references: tuple[str, ...] = ()

    @property
    def failed(self) -> bool:
        return self.status.lower() not in ("success", "warning")

    @property
    def explanation(self) -> str:
        patterns = _EXPLANATIONS.items() if self.status.lower() != "success" else ()
        return next((text for pattern, text in patterns if re.search(pattern, self.message, re.I)), "")


class Log(NamedTuple):
    status: str
    records: list[Record]
    failure_count: int

    @property
    def is_final(self) -> bool:
        # One of Crossref's own examples has no status.
        return self.status == "completed" or (not self.status and bool(self.records))

    @property
    def succeeded(self) -> bool:
        return bool(self.records) and not self.failure_count and not any(r.failed for r in self.records)


def read_log(root: etree._Element) -> Log:
    records = [
        Record(
            element.findtext("{*}doi", "").strip(),
            element.get("status", ""),
            " ".join(element.findtext("{*}msg", "").split()),
            tuple(c.get("key", "") for c in element.iter("{*}citation") if c.get("status") == "error"),
        )
        for element in root.iter("{*}record_diagnostic")
    ]
    failures = root.findtext("{*}batch_data/{*}failure_count", "").strip()
    return Log(root.get("status", ""), records, int(failures) if failures.isdecimal() else 0)
