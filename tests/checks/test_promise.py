"""A run with no warning gives XML that passes Crossref's schema."""

import random

import pytest

from ltx2crossref.core.languages.codes import LANGUAGE_CODES
from ltx2crossref.core.schemas import INTER_WORK_RELATIONS, INTRA_WORK_RELATIONS, SCHEMAS, UPDATE_TYPES

LONG = ["x" * length for length in (1, 10, 11, 32, 33, 60, 61, 200, 201, 255, 256, 513, 1025)]
ODD = [*LONG, "", "?", "?A", "A1 B2", "A1", "٣", "a b", "<&>", "é", "\xa0", "-", "0", "%", "#", "[", "{}", "a\u2028b"]
# Each @ in a pattern is filled with the usual value or, now and then, an odd one.
RPI = {
    "authors": [
        ("@, @, @", "Quill", "Jr.", "Ida"),
        ("@|organization", "Team"),
        ("Ida Quill|orcid=@|affiliation=@|ror=@|credit=@", "0000-0002-1825-0097", "Lab", "", ""),
    ],
    "title": [(r"\emph{@ \textbf{$x^@$}} $\frac{@}{2}$", "A", "2", "y")],
    "subtitle": [("@", "S")],
    "abstract": [(r"\textsc{@ \texttt{$\hat @$}}\par \underline{x}", "A", "y")],
    "year": [("@", "2026"), ("@", "1400")],
    "month": [("@", "2"), ("@", "Fall")],
    "day": [("@", "")],
    **{key: [("@", "7")] for key in ("volume", "issue", "startpage", "endpage", "articleNumber")},
    "doi": [("10.5555/@", "a")],
    "paperUrl": [("https://@.org/@?@", "example", "a", "b"), ("FTP://example.org:@/", "21")],
    "license": [("@", "CC0"), ("http://@", "example.org")],
    "language": [("@", code) for code in sorted(LANGUAGE_CODES)],
    "sponsor": [("@, grantid=@", "Fund", "1")],
    "arxiv": [("@", "math/0601001")],
    "onlineDate": [("@", "2026-02-03"), ("@ Feb 2026", "3")],
    "printDate": [("@", "")],
    "acceptedDate": [("@", "Spring 1400"), ("1400-01-@", "01")],
    "otherPages": [("@", "9, 12-13")],
    "pdfUrl": [("https://example.org/@", "a.pdf")],
    "originalTitle": [(r"\emph{@}", "Titel")],
    "originalLanguage": [("@", code) for code in ("de", "jv", "zu", "fr", "es", "it", "nl", "pt", "ru", "zh")],
    "related": [(f"{kind} 10.5555/@ @", "b", "Data") for kind in INTER_WORK_RELATIONS]
    + [(f"{kind} https://example.org/@", "b") for kind in INTRA_WORK_RELATIONS],
    "updates": [(f"{kind} 10.5555/@", "old") for kind in UPDATE_TYPES],
    "issueDoi": [("10.5555/@", "issue")],
    "issueUrl": [("https://example.org/@", "issue")],
    "issueTitle": [("@", "Light")],
}
SETTINGS = {
    **{name: [("@", "Name")] for name in ("depositor_name", "registrant", "full_title", "abbrev_title", "coden")},
    "depositor_email": [("@\0@.@", "doi", "example", "org")],
    "eissn": [("@", "20493649")],
    "issn": [("@", "2049-3630")],
    "language": [("@", "de")],
    "journal_doi": [("10.5555/@", "journal")],
    "journal_url": [("https://example.org/@", "journal")],
    "crossmark_policy": [("10.5555/@", "policy")],
    "batch_id": [("@", "batch")],
    "timestamp": [("@", "1")],
}
VOLUME = {
    **{
        name: [("@", "Name")]
        for name in ("volume_title", "publisher", "conference_name", "conference_acronym", "conference_location")
    },
    "editors": [("@ @|affiliation=@; |organization|@", "Olu", "Fenn", "Lab", "Club"), ("@", "")],
    "isbn": [("@", isbn) for isbn in ("", "979-10-90636-07-1", "ISBN 0 8044 2957 x", "9791090636071")],
    "eisbn": [("@", ""), ("979@10-90636-08-8", "-")],
    "volume_doi": [("10.5555/@", "volume")],
    "volume_url": [("https://example.org/@", "volume")],
    "conference_start": [("@", date) for date in ("", "2026", "Spring 2026", "2026-02-03")],
    "conference_end": [("@", ""), ("@ Feb 2027", "3")],
}
BIB = (
    "@article{a, author={@}, journal={@}, volume={@}, number={@}, pages={@}, year={@}, issn={@}, isbn={@}, "
    "edition={@}, doi={10.5555/@}}".replace("@article", "\0article"),
    "Ida Quill", "J", "1", "2", "3--4", "1999", "2049-3630", "979 10 90636 07 1", "2", "b",
)  # fmt: skip
META = (
    "author:\n name:@\n inst:1\naffiliation:\n name:@\n department:@\n city:@",
    "Ida Quill",
    "Lab",
    "Optics",
    "Oslo",
)


def filled(pattern, chance):
    first, *rest = pattern[0].split("@")
    parts = (chance.choice(ODD) if chance.random() < 0.02 else usual for usual in pattern[1:])
    return (first + "".join(part + text for part, text in zip(parts, rest, strict=True))).replace("\0", "@")


def write_random_paper(desk, chance, without=()):
    """Return the settings that go with it."""
    without = {*without, *(["authors"] if chance.random() < 0.3 else [])}
    if chance.random() < 0.3:
        without |= {"crossmark_policy", "updates", "onlineDate"}
    desk.rpi(**{key: None if key in without else filled(chance.choice(RPI[key]), chance) for key in RPI})
    desk.write("paper.meta", filled(META, chance)).write("own.bib", filled(BIB, chance))
    desk.bbl(filled(("@", "Text."), chance)).write("paper.aux", r"\bibdata{own}")
    return {name: "" if name in without else filled(patterns[0], chance) for name, patterns in SETTINGS.items()}


def write_random_volume(desk, chance, record_type, in_series):
    without = "issue issueDoi issueUrl issueTitle abbrev_title coden journal_doi journal_url".split()
    settings = write_random_paper(desk, chance, without + ([] if in_series else ["issn", "eissn", "volume"]))
    names = [name for name in VOLUME if record_type == "conference" or not name.startswith("conference")]
    return (
        settings | {name: filled(chance.choice(VOLUME[name]), chance) for name in names} | {"record_type": record_type}
    )


@pytest.mark.parametrize("version", SCHEMAS)
def test_random_papers_without_a_warning_are_valid(desk, schema_errors, version):
    chance = random.Random(version)
    quiet = 0
    for _ in range(300):
        settings = write_random_paper(desk, chance, ["issn"] if chance.random() < 0.3 else [])
        outcome = desk.convert(settings=settings, schema=version, markup=chance.random() < 0.5)
        if not outcome.problems:
            quiet += 1
            assert not schema_errors(outcome.xml), outcome.xml.decode()
    assert 50 < quiet < 270  # both sides of the promise were tried


@pytest.mark.parametrize("version", SCHEMAS)
@pytest.mark.parametrize("record_type", ["conference", "book"])
@pytest.mark.parametrize("in_series", [False, True])
def test_random_volumes_without_a_warning_are_valid(desk, schema_errors, version, record_type, in_series):
    chance = random.Random(f"{version} {record_type} {in_series}")
    quiet = 0
    for _ in range(60):
        settings = write_random_volume(desk, chance, record_type, in_series)
        outcome = desk.convert(settings=settings, schema=version, markup=chance.random() < 0.5)
        if not outcome.problems:
            quiet += 1
            assert bool(outcome["//series_metadata"]) == in_series
            assert not schema_errors(outcome.xml), outcome.xml.decode()
    assert 10 < quiet < 55
