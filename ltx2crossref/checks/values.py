"""The two checks that most fields need."""

import re

from ..diagnostics import Place, Report, quoted


def check_length(what: str, value: str, longest: int, place: Place, report: Report, shortest: int = 1) -> bool:
    """Report a value that is there, but is too long or too short. Return whether it fits."""
    if not value or shortest <= len(value) <= longest:
        return True
    limit = f"at most {longest}; shorten" if len(value) > longest else f"at least {shortest}; complete"
    message = f"the {what} {quoted(value)} has {len(value)} characters, and Crossref takes {limit} it"
    report.error(place, "bad-length", message)
    return False


def check_no_tex(what: str, value: str, place: Place, report: Report) -> None:
    """For the values that are deposited as typed."""
    if ("\\" in value or "{" in value or "$" in value) and (tex := re.search(r"\\[A-Za-z]+|\\.|\{.*\}|\$.*\$", value)):
        message = f"the {what} holds {quoted(tex[0])}, and is deposited as typed; write it without TeX"
        report.warning(place, "tex-left", message)
