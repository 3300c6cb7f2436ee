"""Checks on the settings."""

import re

from ..config.settings import PLACEHOLDERS, Settings
from ..diagnostics import Report, quoted
from ..identifiers import ISSN_PATTERN, is_doi, issn_checks
from ..schemas import SCHEMAS, is_timestamp
from .values import check_doi, check_length, check_no_tex, check_url

BATCH_ID_LENGTHS = range(4, 101)
_LONGEST = {"depositor_name": 130, "registrant": 255, "full_title": 255, "abbrev_title": 150, "coden": 6}


def check_settings(settings: Settings, report: Report) -> None:
    unset = [name for name, placeholder in PLACEHOLDERS.items() if getattr(settings, name) == placeholder]
    if unset:
        remedy = "set them here" if settings.places else "name a configuration with -c (ltx2crossref init writes one)"
        message = f"placeholders stand for {', '.join(unset)}, and Crossref will refuse them; {remedy}"
        report.warning(settings.place_of(""), "placeholder", message)
    for name, longest in _LONGEST.items():
        check_length(name, getattr(settings, name), longest, settings.place_of(name), report)
        check_no_tex(name, getattr(settings, name), settings.place_of(name), report)
    for name in ("issn", "eissn"):
        _check_issn(name, settings, report)
    _check_links(settings, report)
    if settings.language and not settings.language_code:
        message = f"the language {quoted(settings.language)} is unknown to the schema, and was left out; give a code"
        report.warning(settings.place_of("language"), "bad-language", message)
    if "depositor_email" not in unset:
        _check_email(settings, report)
    check_length(
        "batch id", settings.batch_id, BATCH_ID_LENGTHS[-1], settings.place_of("batch_id"), report, BATCH_ID_LENGTHS[0]
    )
    if settings.timestamp and not is_timestamp(settings.timestamp):
        message = f"the timestamp {quoted(settings.timestamp)} must be at most 19 digits, such as 20261220093000"
        report.error(settings.place_of("timestamp"), "bad-timestamp", message)


def _check_links(settings: Settings, report: Report) -> None:
    if settings.journal_doi:
        check_doi(settings.journal_doi, settings.place_of("journal_doi"), report)
        check_url("journal_url", settings.journal_url, settings.place_of("journal_url"), report)
        if not settings.journal_url:
            message = "journal_url is missing, and the journal's DOI must lead somewhere; set it"
            report.error(settings.place_of("journal_doi"), "bad-setting", message)
    elif settings.journal_url:
        message = "journal_url was left out, since there is no journal_doi; set that"
        report.warning(settings.place_of("journal_url"), "unpaired-key", message)
    if settings.crossmark_policy and not is_doi(settings.crossmark_policy):
        message = f"crossmark_policy cannot be {quoted(settings.crossmark_policy)}; give the DOI of the policy's page"
        report.error(settings.place_of("crossmark_policy"), "bad-doi", message)


def _check_issn(name: str, settings: Settings, report: Report) -> None:
    issn, place = getattr(settings, name), settings.place_of(name)
    if issn and not re.fullmatch(ISSN_PATTERN, issn):
        report.error(place, "bad-issn", f"the {name} {quoted(issn)} is not an ISSN; type it as 2049-3630")
    elif issn and not issn_checks(issn):
        report.warning(place, "check-digit", f"the {name} {issn} has a wrong check digit; look for a typing error")


def _check_email(settings: Settings, report: Report) -> None:
    email, place = settings.depositor_email, settings.place_of("depositor_email")
    if not check_length("depositor_email", email, 200, place, report, shortest=6):
        return
    if "@" not in email:
        message = f"{quoted(email)} is no e-mail address, so Crossref's log will not arrive; in Perl, use single quotes"
        report.warning(place, "bad-email", message)
    elif not re.fullmatch(SCHEMAS[settings.schema].email_pattern, email):
        message = f"schema {settings.schema} does not take the address {quoted(email)}; correct it, or use another"
        report.error(place, "bad-email", message)
