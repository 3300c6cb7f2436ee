import datetime

import pytest

from tests.support import BOOK, CONFERENCE, PERL_CONFIG, PYTHON_CONFIG, SAMPLES, values

ALONE = {"issn": "", "full_title": ""}


def test_proceedings(desk):
    desk.rpi(startpage="9", volume="3", month="6", day="1").rpi("two", doi="10.5555/two", startpage="1", month="6")
    outcome = desk.convert("paper", "two", settings=CONFERENCE | {"conference_end": datetime.date(2026, 9, 16)})
    assert outcome.said == ""
    assert outcome["//conference/contributors/*/@contributor_role"] == ["editor", "editor"]
    assert outcome["//conference_date/@*"] == ["2026", "09", "14", "2026", "09", "16"]
    assert outcome[
        "//proceedings_series_metadata/*[self::volume or self::publication_date]/descendant-or-self::*[not(*)]"
    ] == ["3", "06", "2026"]
    assert outcome["//doi"] == ["10.5555/night", "10.5555/two", "10.5555/lamps"]


@pytest.mark.parametrize(
    ("settings", "reason"),
    [(BOOK, "simple_series"), (BOOK | ALONE, "monograph"), (CONFERENCE | ALONE, "archive_volume")],
)
def test_the_reason_for_no_isbn(desk, settings, reason):
    outcome = desk.convert(settings=settings | {"isbn": ""})
    assert (outcome["//noisbn/@reason"], outcome.said) == ([reason], "")


@pytest.mark.parametrize(
    ("settings", "fault"),
    [
        (BOOK | {"isbn": "979-10-90636-07-2"}, "error bad-isbn"),
        (BOOK | {"eisbn": "2049-3630"}, "error bad-isbn"),
        (BOOK | {"publisher": ""}, "error missing-setting"),
        (BOOK | {"record_type": "conference"}, "error missing-setting"),
        (BOOK | {"record_type": "proceedings"}, "error bad-setting"),
        (BOOK | {"volume_doi": "", "volume_url": ""}, "warning book-without-doi"),
        (BOOK | {"volume_url": ""}, "error bad-setting"),
        (BOOK | {"conference_name": "Moths"}, "warning unused-setting"),
        (BOOK | {"coden": "JIR"}, "warning unused-setting"),
        (BOOK | {"full_title": ""}, "warning placeholder"),
        (BOOK | {"editors": "Olu Fenn|orcid=0000-0002-1825-0098"}, "warning check-digit"),
        (BOOK | {"editor": "Olu Fenn"}, "warning unknown-setting"),
        (CONFERENCE | {"conference_end": "2026-09-01"}, "warning date-conflict"),
        (CONFERENCE | {"conference_start": "3/4/2026"}, "error bad-date"),
        ({"record_type": "journal", "isbn": "1"}, "warning unused-setting"),
        ({"record_typ": "book"}, "warning unknown-setting"),
    ],
)
def test_faults_of_the_settings(desk, settings, fault):
    assert desk.convert(settings=settings).places == [f"configuration:0: {fault}"]


@pytest.mark.parametrize(
    ("first", "second", "places"),
    [
        ({"volume": "1"}, {"volume": "2"}, ["two.rpi:6: error several-volumes"]),
        ({}, {"year": "2025"}, ["two.rpi:3: error several-volumes"]),
        ({"volume": "1"}, {"volume": "1", "year": "2025"}, ["two.rpi:3: warning date-conflict"]),
        ({}, {"year": None, "onlineDate": "2025-12-01"}, []),
        ({"issue": "2"}, {"issue": "2", "translatedTitle": "Lampen"}, ["paper.rpi:6: warning not-in-volumes"]),
        ({}, {"doi": "10.5555/NIGHT"}, ["two.rpi:4: error repeated-doi"]),
    ],
)
def test_the_papers_of_one_run(desk, first, second, places):
    desk.rpi(**first).rpi("two", **{"doi": "10.5555/two"} | second)
    assert desk.convert("paper", "two", settings=BOOK).places == places


def test_a_number_needs_a_series(desk):
    outcome = desk.rpi(volume="3").convert(settings=BOOK | ALONE)
    assert (outcome.codes, outcome["//volume"]) == (["not-in-volumes"], [])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("old.py", PYTHON_CONFIG + "record_type = 'research'\npublisher = {}\npublisher = [1]\nisbn = 5\neditor = 'x'"),
        ("old.py", PYTHON_CONFIG + "class Frame:\n  __bool__ = __eq__ = None\neditors = Frame()"),
        ("old.cfg", PERL_CONFIG + "$publisher = 'A'; $publisher = 'B'; $volumeTitle = '\\\\TeX'; $eisbn = 'none';"),
    ],
)
def test_a_journals_own_variables_may_have_these_names(desk, name, text):
    outcome = desk.write(name, text).convert(config=name, timestamp="1")
    assert (outcome.xml, outcome.said) == (desk.convert(timestamp="1").xml, "")


def test_init_asks_for_a_volumes_facts(desk):
    options = ["--record-type", "conference", "--editors", "Olu Fenn", "--eisbn", "979-10-90636-08-8"]
    answers = "Night Insects\nLantern Press\nW\nWorkshop\nLantern Press\ndoi@example.org\n\n"
    assert desk.run("init", "-o", "new.py", *options, stdin=answers).returncode == 0
    outcome = desk.convert(config="new.py")
    assert outcome.said == ""
    assert outcome["//conference_name | //proceedings_title | //isbn/@*"] == ["Workshop", "Night Insects", "electronic"]
    for wrong in (["--publisher", "A"], ["--record-type", "novel"]):
        assert desk.run("init", "-o", "other.py", *wrong).returncode == 2


def test_the_other_commands(desk, schema_errors):
    sample = ["-c", SAMPLES / "volume/config.py", SAMPLES / "volume"]
    assert desk.run(*sample, "--strict", "-o", "volume.xml").returncode == 0
    assert not schema_errors((desk.folder / "volume.xml").read_bytes())
    page = desk.run("preview", *sample).stdout
    assert [text for text in ("<h1>Night Insects 2026", "Tromsø", "<b>Fenn</b>") if text not in page] == []
    assert "10.5555/woni3  Night Insects 2026" in desk.run("deposit", "volume.xml", "--test", "--dry-run").stdout
    assert desk.run("jats", *sample, "-o", "jats").returncode == 0
    xml = (desk.folder / "jats/wings.xml").read_bytes()
    assert values(xml, "//conference/*") == [
        "2026-09-14/2026-09-16",
        "Third Workshop on Night Insects",
        "WONI",
        "Tromsø, Norway",
    ]
    xml = xml.replace(b"<article ", b'<article xmlns="http://www.ncbi.nlm.nih.gov/JATS1" ').replace(
        b'"1.3"', b'"1.3d2"'
    )
    assert not schema_errors(xml, "JATS-journalpublishing1-3d2-mathml3")


def test_jats_says_that_it_writes_no_chapters(desk):
    desk.write("book.py", PYTHON_CONFIG + "".join(f"{name} = {value!r}\n" for name, value in BOOK.items()))
    done = desk.run("jats", "-c", "book.py", "paper")
    assert (done.returncode, done.stdout, done.stderr[:45]) == (1, "", "book.py:6: error: jats does not write chapter")


@pytest.mark.parametrize("schema", ["4.4.2", "5.4.0"])
def test_the_rest_of_a_books_record(desk, schema_errors, schema):
    series = {"journal_doi": "10.5555/series", "journal_url": "https://example.org/series"}
    more = {"volume_subtitle": "A Field Guide", "volume_edition": 2, "license": "CC-BY-4.0"}
    desk.rpi(volume="3", sponsor="Moth Fund, grantid=https://doi.org/10.5555/g--1, grantid=7")
    outcome = desk.convert(settings=BOOK | series | more | {"editors": "Olu Fenn"}, schema=schema)
    assert (outcome.said, schema_errors(outcome.xml)) == ("", [])
    assert outcome["//series_metadata//doi | //subtitle | //edition_number | //book_series_metadata//license_ref"] == [
        "10.5555/series", "A Field Guide", "2", "https://creativecommons.org/licenses/by/4.0/"
    ]  # fmt: skip
    assert outcome["//assertion[@name='grant_doi']"] + outcome["//assertion[@name='award_number']"] == [
        "10.5555/g--1",
        "7",
    ]


@pytest.mark.parametrize("settings", [{}, ALONE | {"journal_url": "https://example.org/"}])
def test_a_series_doi_needs_an_issn_and_an_address(desk, settings):
    outcome = desk.convert(settings=BOOK | settings | {"journal_doi": "10.5555/series"})
    assert (outcome.codes, "10.5555/series" in outcome["//doi"]) == (["unused-setting"], False)
