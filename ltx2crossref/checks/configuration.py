"""Checks on the settings."""

import re

from ..config.settings import PLACEHOLDERS, Settings
from ..core.diagnostics import Report, quoted
from ..core.identifiers import ISSN_PATTERN, is_doi, issn_checks
from ..core.schemas import SCHEMAS, is_timestamp
from .formats import check_doi, check_length, check_no_tex, check_url
from .volumes import check_volume_settings

BATCH_ID_LENGTHS = range(4, 101)
# The fewest and the most characters that the schema takes
_LENGTHS = {
    "depositor_name": (1, 130), "registrant": (1, 255), "full_title": (1, 255), "abbrev_title": (1, 150),
    "coden": (1, 6), "volume_title": (1, 511), "publisher": (1, 255), "conference_name": (3, 512),
    "conference_acronym": (1, 127), "conference_location": (2, 255), "volume_edition": (1, 15),
    "volume_subtitle": (1, 511),
}  # fmt: skip


def check_settings(settings: Settings, report: Report) -> None:
    """Report the settings that are missing, not valid, or of no use without another one."""
    unset = unset_placeholders(settings)
    if unset:
        hint = "set them here" if settings.places else "name a configuration with -c (ltx2crossref init writes one)"
        statement = f"placeholders are used for {', '.join(unset)}, and Crossref will refuse them"
        report.warning(settings.place_of(""), "placeholder", statement, hint)
    for name, (shortest, longest) in _LENGTHS.items():
        check_length(name, getattr(settings, name), longest, settings.place_of(name), report, shortest)
        check_no_tex(name, getattr(settings, name), settings.place_of(name), report)
    check_volume_settings(settings, report)
    for name in ("issn", "eissn"):
        _check_issn(name, settings, report)
    _check_links(settings, report)
    if settings.language and not settings.language_code:
        statement = f"the language {quoted(settings.language)} is unknown to the schema, and was left out"
        report.warning(settings.place_of("language"), "bad-language", statement, "give a code")
    if "depositor_email" not in unset:
        _check_email(settings, report)
    _check_batch_id_and_timestamp(settings, report)


def _check_batch_id_and_timestamp(settings: Settings, report: Report) -> None:
    shortest, longest = BATCH_ID_LENGTHS[0], BATCH_ID_LENGTHS[-1]
    check_length("batch id", settings.batch_id, longest, settings.place_of("batch_id"), report, shortest)
    if settings.timestamp and not is_timestamp(settings.timestamp):
        statement = f"the timestamp {quoted(settings.timestamp)} must be at most 19 digits, such as 20261220093000"
        report.error(settings.place_of("timestamp"), "bad-timestamp", statement)


def unset_placeholders(settings: Settings) -> list[str]:
    """Return the names of the settings that the deposit needs and that still hold their placeholder."""
    unused = ["full_title"] if settings.is_volume and not settings.has_issn else []
    return [name for name, text in PLACEHOLDERS.items() if getattr(settings, name) == text and name not in unused]


def _check_links(settings: Settings, report: Report) -> None:
    if settings.is_volume and settings.journal_doi and not settings.series_doi:
        statement = "journal_doi was left out, since a series' DOI needs its ISSN and journal_url"
        report.warning(settings.place_of("journal_doi"), "unused-setting", statement, "set those")
    else:
        _check_link("journal", settings, report)
    _check_link("volume", settings, report)
    if settings.crossmark_policy and not is_doi(settings.crossmark_policy):
        statement = f"crossmark_policy cannot be {quoted(settings.crossmark_policy)}"
        report.error(settings.place_of("crossmark_policy"), "bad-doi", statement, "give the DOI of the policy's page")


def _check_link(owner: str, settings: Settings, report: Report) -> None:
    doi, url = f"{owner}_doi", f"{owner}_url"
    if getattr(settings, doi):
        check_doi(getattr(settings, doi), settings.place_of(doi), report)
        check_url(url, getattr(settings, url), settings.place_of(url), report, getattr(settings, doi))
        if not getattr(settings, url):
            statement = f"{url} is missing, and the {owner}'s DOI needs a web page"
            report.error(settings.place_of(doi), "bad-setting", statement, "set it")
    elif getattr(settings, url):
        statement = f"{url} was left out, since there is no {doi}"
        report.warning(settings.place_of(url), "unpaired-key", statement, "set that")


def _check_issn(name: str, settings: Settings, report: Report) -> None:
    issn, place = getattr(settings, name), settings.place_of(name)
    if issn and not re.fullmatch(ISSN_PATTERN, issn):
        report.error(place, "bad-issn", f"the {name} {quoted(issn)} is not an ISSN", "type it as 2049-3630")
    elif issn and not issn_checks(issn):
        report.warning(place, "check-digit", f"the {name} {issn} has a wrong check digit", "look for a typing error")


def _check_email(settings: Settings, report: Report) -> None:
    email, place = settings.depositor_email, settings.place_of("depositor_email")
    if not check_length("depositor_email", email, 200, place, report, shortest=6):
        return
    if "@" not in email:
        statement = f"{quoted(email)} is not an e-mail address, so Crossref's log will not arrive"
        report.warning(place, "bad-email", statement, "in Perl, use single quotes")
    elif not re.fullmatch(SCHEMAS[settings.schema].email_pattern, email):
        statement = f"schema {settings.schema} does not take the address {quoted(email)}"
        report.error(place, "bad-email", statement, "correct it, or use another")
