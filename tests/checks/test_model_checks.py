import pytest

import ltx2crossref
from tests.support import Outcome


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"title": ""}, "2: error missing-field"),
        ({"doi": "10.55/x"}, "4: error bad-doi"),
        ({"doi": "10.5555/" + "x" * 201}, "4: error bad-doi"),
        ({"doi": "10.5555/a‐b"}, "4: warning doi-characters"),
        ({"paperUrl": "example.org/a"}, "5: error bad-url"),
        ({"paperUrl": "https://example.org/50%"}, "5: error bad-url"),
        ({"year": "26"}, "3: error bad-date"),
        ({"month": "13"}, "6: error bad-date"),
        ({"month": "2", "day": "29"}, "7: error bad-date"),
        ({"day": "1"}, "6: error bad-date"),
        ({"startpage": "123", "endpage": "45"}, "7: warning page-order"),
        ({"startpage": "xi", "endpage": "ix"}, "7: warning page-order"),
        ({"endpage": "4"}, "6: warning page-order"),
        ({"volume": "9" * 33}, "6: error bad-length"),
        ({"volume": r"\textbf{9}"}, "6: warning tex-left"),
        ({"publicationType": "fulltext"}, "6: error bad-publication-type"),
        ({"authors": "Ida " + "Q" * 61}, "1: error bad-length"),
        ({"authors": "Ida {Q1 R2d}"}, "1: error bad-name"),
        ({"authors": "Ida Quill|orcid=123"}, "1: warning bad-orcid"),
        ({"authors": "Ida Quill|orcid=0000-0002-1825-0098"}, "1: warning check-digit"),
        ({"authors": "Ida Quill|ror=0zzzzz096"}, "1: warning check-digit"),
    ],
)
def test_a_fault_in_a_paper_names_its_line(desk, fields, problem):
    outcome = desk.rpi(**fields).convert()
    assert outcome.places == [f"paper.rpi:{problem}"]
    assert (outcome.xml is None) == ("error" in problem)


@pytest.mark.parametrize(
    "fields", [{"year": "2024", "month": "2", "day": "29"}, {"startpage": "xii", "endpage": "3"}, {"month": "Winter"}]
)
def test_what_is_unusual_but_right_passes(desk, fields):
    assert not desk.rpi(**fields).convert().problems


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"issn": "2049-363"}, "bad-issn"),
        ({"eissn": "2049-3631"}, "check-digit"),
        ({"full_title": r"\TeX\ News"}, "tex-left"),
        ({"full_title": "FULL TITLE"}, "placeholder"),
        ({"coden": "TOOLONG"}, "bad-length"),
        ({"timestamp": "noon"}, "bad-timestamp"),
        ({"depositor_email": "o'x@example.org", "schema": "4.4.2"}, "bad-email"),
    ],
)
def test_a_fault_in_the_settings(desk, settings, code):
    assert desk.convert(settings=settings).codes == [code]


def test_no_configuration_gives_placeholders_and_one_warning(desk):
    outcome = Outcome(ltx2crossref.convert("paper"))
    assert outcome.codes == ["placeholder"]
    assert outcome["//depositor_name | //full_title | //issn"] == ["DEPOSITOR_NAME", "FULL TITLE", "0000-0000"]


def test_limits_follow_the_schema(desk):
    desk.rpi(authors="A1 " + "Q" * 61)
    assert [desk.convert(schema=version).codes for version in ("4.4.2", "5.4.0", "5.5.0")] == [
        ["bad-length", "bad-name"], ["bad-length"], [],
    ]  # fmt: skip


def test_papers_are_compared(desk):
    desk.rpi("same", doi="10.5555/LAMPS").rpi("apart", doi="10.4444/x")
    outcome = desk.convert("paper", "same", "apart")
    assert outcome.places == ["same.rpi:4: error repeated-doi", "apart.rpi:4: warning mixed-prefixes"]


def test_a_deposit_over_the_limit(desk, monkeypatch):
    monkeypatch.setattr("ltx2crossref.core.schemas.LARGEST_DEPOSIT", 100)
    assert desk.convert().codes == ["deposit-too-large"]


def test_strict_makes_a_warning_fatal(desk):
    outcome = desk.rpi(endpage="4").convert(strict=True)
    assert (outcome.xml, outcome.places) == (None, ["paper.rpi:6: error page-order"])


@pytest.mark.parametrize(
    "policy", ["orcid", "email", "one_email", "affiliation", "country", "city", "license", "abstract"]
)
def test_each_policy_can_fail_and_pass(desk, policy):
    desk.rpi(authors=r"Ida Quill|affiliation=Lab \and Bo Marsh")
    assert set(desk.convert(settings={"require": [policy]}).codes) == {"required"}
    desk.rpi(authors=None, license="CC0", abstract="A.").write(
        "paper.meta",
        "author:\n name:Ida Quill\n orcid:0000-0002-1825-0097\n email:a@b.org\n inst:1\n"
        "affiliation:\n name:Lab\n city:Oslo\n country:Norway\n",
    )
    assert not desk.convert(settings={"require": [policy]}).problems


def test_what_an_older_schema_lacks_is_said_once(desk):
    author = "Ida Quill|credit=software|affiliation=Lab|ror=0zzzzz095" + "|affiliation=More" * 5
    outcome = desk.rpi(authors=rf"{author} \and Bo {author}", language="zu").convert(schema="4.4.2")
    assert outcome.codes == ["older-schema"] * 4
    assert len(outcome["//affiliation"]) == 10
    assert not outcome["//role | //journal_article/@language"]


@pytest.mark.parametrize(
    ("part", "xpath"),
    [
        ("abstract", "//abstract"), ("subtitle", "//subtitle"), ("affiliations", "//affiliations"),
        ("ror", "//institution_id"), ("credit", "//role"), ("orcid", "//ORCID"), ("funding", "//assertion"),
        ("license", "//license_ref"), ("relations", "//related_item"), ("references", "//citation_list"),
    ],
)  # fmt: skip
def test_omit(desk, part, xpath):
    authors = "Ida Quill|orcid=0000-0002-1825-0097|affiliation=Lab|ror=0zzzzz095|credit=software"
    desk.rpi(authors=authors, abstract="A", subtitle="S", sponsor="F", license="CC0", arxiv="2613.00001").bbl("R")
    assert desk.convert(schema="5.5.0")[xpath]
    assert not desk.convert(schema="5.5.0", settings={"omit": [part]})[xpath]
