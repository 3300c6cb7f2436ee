import pytest

from ltx2crossref.deposit.client import Client
from ltx2crossref.deposit.log import LogEntry
from ltx2crossref.deposit.target import choose_target
from tests.stand_in import PASSWORD, USER, crossref
from tests.support import table

ADVICE = """
Record not processed because submitted version: 7 is less or equal to previously submitted version (DOI match) => newer
ISSN "20493630" has already been assigned to a different title/publisher/content type => under another title
ISSN 2049-3630 has been assigned to another title: Lamps => under another title
The journal must deposit with an ISSN and/or journal title DOI => journal_doi
user not allowed to add or update records for the title "Invented Results" => transfer
User with ID: lamp is not allowed to add records for prefix: 10.5555 => with this prefix
The DOI 10.5555/a was previously deleted by a CrossRef admin => Only Crossref's support
cant submit into handle => Only Crossref's support
All prefixes in a submission must match (DOI[10.5556/a]) => several prefixes
Error validating schema. cvc-datatype-valid.1.2.1: 'x' is not valid for 'timestamp' => schema
cvc-pattern-valid: Value '1' does not match the pattern of issn, whose version is less or equal to previous => schema
Content is not allowed in prolog. => not XML
content item DOIs not processed due to title level error => all its papers
Error processing relations: Relation target DOI does not exist: 10.5555/a => related
"""


@pytest.mark.parametrize(("message", "advice"), table(ADVICE))
def test_the_advice(message, advice):
    assert advice in LogEntry("10.5555/a", "Failure", message).explanation


@pytest.mark.parametrize("message", ["A timestamp is not allowed here", "Invalid prefix in a name", "Parsing failed"])
def test_no_advice_is_guessed(message):
    assert LogEntry("10.5555/a", "Failure", message).explanation == ""


def record(doi, status, inside=""):
    return f'<record_diagnostic status="{status}"><doi>{doi}</doi><msg>Text</msg>{inside}</record_diagnostic>'


def log_of(*records):
    return 200, f'<doi_batch_diagnostic status="completed">{"".join(records)}</doi_batch_diagnostic>'


@pytest.mark.parametrize(
    ("records", "status", "said"),
    [
        ([record("10.5555/a", "Success"), record("10.5555/A", "Warning")], 0, "1 deposited, 0 failed"),
        ([record("10.5555/a", "Success"), *[record("10.5555/a", "Failure")] * 2], 1, "0 deposited, 1 failed"),
        ([record("", "Failure")], 1, "the whole file failed"),
        ([], 1, "has no record"),
        ([record("10.5555/a", "Success", '<citation key="r1" status="error">No year</citation>')], 0, "r1: No year"),
    ],
)
def test_what_is_said_of_a_log(desk, records, status, said):
    with crossref() as server:
        server.log_faults = [log_of(*records)]
        done = desk.run(
            "status", "a.xml", "--url", server.url, env={"CROSSREF_USER": USER, "CROSSREF_PASSWORD": PASSWORD}
        )
    assert (done.returncode, said in done.stdout) == (status, True)


def test_the_role_is_blanked_only_as_a_word():
    with crossref() as server, Client(choose_target(False, False, server.url), "lamp", "s3cret", 5, print) as client:
        server.log_faults = [
            log_of(record("10.5555/a", "Failure").replace("Text", "lamp may not use lamplight xs3cret"))
        ]
        assert client.log("a.xml").records[0].message == "*** may not use lamplight x***"
