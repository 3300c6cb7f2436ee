import pytest

from ltx2crossref.core.schemas import SCHEMAS
from tests.support import FULL_RECORD

POLICY = {"crossmark_policy": "https://doi.org/10.5555/policy"}
ONLINE = {"issn": "", "eissn": "2049-3649"}
JOURNAL = {"journal_doi": "10.5555/journal", "journal_url": "https://example.org/"}


def dates(outcome, parent="journal_article"):
    media = outcome[f"//{parent}/publication_date/@media_type"]
    return {medium: "-".join(outcome[f"//{parent}/publication_date[@media_type='{medium}']/*"]) for medium in media}


@pytest.mark.parametrize("version", SCHEMAS)
def test_the_full_record(desk, schema_errors, version):
    desk.rpi(license="CC0", sponsor="Fund", arxiv="2601.01234", **FULL_RECORD)
    outcome = desk.convert(settings=POLICY | JOURNAL | {"language": "french"}, schema=version)
    assert (outcome.said, schema_errors(outcome.xml)) == ("", [])
    assert outcome["//crossmark_policy | //update | //update/@date"] == ["10.5555/policy", "10.5555/old", "2026-04-03"]
    assert outcome["//custom_metadata/program/@name"] == ["fundref", "AccessIndicators"]
    assert outcome["//related_item/*"] == ["2601.01234", "Counts & weights", "10.5555/data"]
    assert outcome["//doi_data/doi"] == ["10.5555/journal", "10.5555/issue", "10.5555/lamps"]
    assert outcome["//@language"] == ["fr", "de"]
    assert outcome["//collection/@property"] == ["crawler-based", "text-mining"]


def test_the_preview_shows_the_full_record(desk):
    page = desk.rpi(**FULL_RECORD).run("preview", "-c", "config.py", "paper").stdout
    wanted = ["Lampen", "2026-04-03", "2025-12-01", "1, 9", "lamps.pdf", "10.5555/old", "10.5555/data", "On Light"]
    assert [text for text in wanted if text not in page] == []


@pytest.mark.parametrize(
    ("fields", "settings", "expected"),
    [
        ({"month": "6"}, {}, {"print": "06-2026"}),
        ({"month": "6"}, ONLINE, {"online": "06-2026"}),
        ({"onlineDate": "2025-11-03"}, {}, {"online": "11-03-2025", "print": "2026"}),
        ({"onlineDate": "2025-11-03"}, ONLINE, {"online": "11-03-2025"}),
        ({"onlineDate": "2025-11-03", "year": None}, {}, {"online": "11-03-2025"}),
        ({"printDate": "May 2026", "year": None}, ONLINE, {"print": "05-2026"}),
        ({"printDate": "2026", "month": "6"}, {}, {"print": "06-2026"}),
    ],
)
def test_dates_of_publication(desk, fields, settings, expected):
    outcome = desk.rpi(**fields).convert(settings=settings)
    assert (dates(outcome), outcome.said) == (expected, "")


def test_the_issue_has_the_month_on_which_its_papers_agree(desk):
    desk.rpi(volume="1", month="6", onlineDate="2026-04-01")
    desk.rpi("two", doi="10.5555/two", volume="1", month="6", onlineDate="2026-05-01")
    assert dates(desk.convert("paper", "two"), "journal_issue") == {"online": "2026", "print": "06-2026"}


def test_each_doi_stands_once(desk, schema_errors):
    issue = {"volume": "1", "issueDoi": "10.5555/1", "issueUrl": "https://example.org/1"}
    desk.rpi(**issue).rpi("two", doi="10.5555/two", **issue).rpi("three", doi="10.5555/three", volume="2")
    outcome = desk.convert("paper", "two", "three", settings=JOURNAL)
    assert [doi[8:] for doi in outcome["//doi_data/doi"]] == ["journal", "1", "lamps", "two", "three"]
    assert (outcome.said, schema_errors(outcome.xml)) == ("", [])
    assert desk.convert("paper", "three", settings=JOURNAL | {"issn": ""}).codes == ["journal-unnamed"]
    assert desk.rpi("three", doi="10.5555/three", **issue | {"volume": "2"}).convert("paper", "three").codes == [
        "repeated-doi"
    ]
    desk.rpi("two", doi="10.5555/two", **issue | {"issueDoi": "10.5555/other"})
    assert desk.convert("paper", "two").places == ["two.rpi:7: error issue-conflict"]


@pytest.mark.parametrize(
    ("fields", "settings", "place", "said"),
    [
        ({"related": "isSuplementedBy 10.5555/a"}, {}, "6: warning bad-relation", "did you mean isSupplementedBy?"),
        ({"related": "references the data"}, {}, "6: warning bad-relation", "one DOI or address"),
        ({"related": "references 10.5555/a 10.5555/b"}, {}, "6: warning bad-relation", "one DOI or address"),
        ({"updates": "corection 10.5555/a"}, POLICY, "6: error bad-update", "did you mean correction?"),
        ({"updates": "correction 10.5555/a"}, POLICY, "6: error bad-update", "the full date"),
        ({"updates": "erratum 10.5555/a", "onlineDate": "2026-01-01"}, {}, "6: error bad-update", "crossmark_policy"),
        ({"onlineDate": "03/04/2026"}, {}, "6: error bad-date", "as 2026-04-03 or as 2026-03-04"),
        ({"printDate": "2025-05"}, {}, "6: warning date-conflict", "which say 2026"),
        ({"acceptedDate": "2027-05-01"}, {}, "6: warning date-conflict", "later than the print date"),
        ({"pdfUrl": "lamps.pdf"}, {}, "6: error bad-url", "pdfUrl"),
        ({"issueDoi": "10.5555/issue"}, {}, "6: error missing-field", "issueUrl"),
        ({"originalLanguage": "de"}, {}, "6: warning unpaired-key", "originalTitle"),
        ({"otherPages": "9"}, {}, "6: warning page-order", "no first page"),
    ],
)
def test_faults(desk, fields, settings, place, said):
    outcome = desk.rpi(**fields).convert(settings=settings)
    assert outcome.places == [f"paper.rpi:{place}"]
    assert said in outcome.said


def test_templates(desk):
    settings = {
        "doi_template": "10.5555/{year}.{folder}",
        "url_template": "https://example.org/{doi}",
        "pdf_url_template": "https://example.org/{folder}/{name}.pdf",
    }
    desk.rpi("moths/my main", doi=None, paperUrl=None, year=None, printDate="2026")
    assert desk.convert("moths", settings=settings)["//doi_data/doi | //doi_data/resource | (//item/resource)[1]"] == [
        "10.5555/2026.moths",
        "https://example.org/10.5555/2026.moths",
        "https://example.org/moths/my%20main.pdf",
    ]
    assert desk.convert(settings=settings)["//doi_data/doi"] == ["10.5555/lamps"]


def test_an_issues_own_date(desk, schema_errors):
    desk.rpi(volume="3", year="2025", issueDate="15 January 2026").rpi("two", doi="10.5555/two", volume="3")
    outcome = desk.convert("paper", "two")
    assert (outcome["//journal_issue/publication_date/*"], outcome.said) == (["01", "15", "2026"], "")
    assert (sorted(outcome["//journal_article//year"]), schema_errors(outcome.xml)) == (["2025", "2026"], [])
    desk.rpi("two", doi="10.5555/two", volume="3", issueDate="February 2026")
    assert desk.convert("paper", "two").codes == ["issue-conflict"]
