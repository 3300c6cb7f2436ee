"""The checks that many fields share."""

import re
import time
from collections.abc import Collection

from ..core.diagnostics import Report, quoted
from ..core.identifiers import bare_doi, is_doi, is_web_address
from ..core.places import Place

_MOST_YEARS_AHEAD = 2
_UNFINISHED = r"""(?x) (?i: x{4,} | (?<![a-z]) (?:n{4,}|y{4,})
    | (?<![^\W_]) (?:xxx|xx$|nnn|yyy|tb[ad]|todo) (?![^\W_]) )
    | (?<=\d) (?:XXX?|xxx?) $ | \.{3} | [-._;(/] $"""


def check_length(what: str, value: str, longest: int, place: Place, report: Report, shortest: int = 1) -> bool:
    """Report a value that is there, but is too long or too short. Return whether it fits."""
    if not value or shortest <= len(value) <= longest:
        return True
    if len(value) > longest:
        limit, hint = f"at most {longest}", "shorten it"
    else:
        limit, hint = f"at least {shortest}", "complete it"
    statement = f"the {what} {quoted(value)} has {len(value)} characters, and Crossref takes at most {limit}"
    report.error(place, "bad-length", statement, hint)
    return False


def check_no_tex(what: str, value: str, place: Place, report: Report) -> None:
    """Warn about TeX in a value that is deposited as typed."""
    if ("\\" in value or "{" in value or "$" in value) and (tex := re.search(r"\\[A-Za-z]+|\\.|\{.*\}|\$.*\$", value)):
        statement = f"the {what} holds {quoted(tex[0])}, and is deposited as typed"
        report.warning(place, "tex-left", statement, "write it without TeX")


def check_doi(doi: str, place: Place, report: Report, numbers: Collection[str] = ()) -> None:
    """Check the form of a DOI that the deposit registers. `numbers` may be in it, as the volume XXX may."""
    if doi and not is_doi(doi):
        statement = f"{quoted(doi)} is not a DOI"
        hint = "type 10., your prefix of 4 to 9 digits, a slash, and a suffix of 1 to 200 characters with no space"
        report.error(place, "bad-doi", statement, hint)
    elif odd := re.search(r"[^A-Za-z0-9._;()/-]", doi):
        statement = f'the DOI {doi} holds "{odd[0]}" (U+{ord(odd[0]):04X}), which Crossref refuses in a new DOI'
        report.warning(place, "doi-characters", statement, "use only letters, digits and - . _ ; ( ) /")
    elif (found := re.search(_UNFINISHED, doi)) and found[0].upper() not in map(str.upper, numbers):
        fault = "ends in" if found.end() == len(doi) and len(found[0]) == 1 else "holds the placeholder"
        statement = f"the DOI {doi} {fault} {quoted(found[0])}, so it seems unfinished"
        report.warning(place, "unfinished-doi", statement, "complete it, since a DOI cannot be changed later")


def check_url(what: str, url: str, place: Place, report: Report, doi: str = "") -> None:
    """Report a value that is too long for a URL, or is not a web address. `doi` is the one that leads there."""
    if url and check_length(what, url, 2048, place, report) and not is_web_address(url):
        statement = f"the {what} {quoted(url)} is not a URL"
        report.error(place, "bad-url", statement, "start it with https://, and write a space as %20")
    elif doi and "doi.org/" in url.lower() and bare_doi(url).lower().rstrip("/") == doi.lower():
        statement = f"the {what} {url} is the DOI's own link, so the DOI would lead only to itself"
        report.warning(place, "circular-url", statement, "give the address of the page on your website")


def check_not_far_ahead(year: str, place: Place, report: Report) -> None:
    """Warn about a year so far in the future that it is probably a typing error."""
    if year.isdecimal() and len(year) == 4 and int(year) > time.gmtime().tm_year + _MOST_YEARS_AHEAD:
        report.warning(place, "future-date", f"the year {year} is far in the future", "look for a typing error")
