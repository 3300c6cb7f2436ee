import itertools
import os
import re

import pytest

from ltx2crossref.core.schemas import SCHEMAS
from tests.support import ROOT, SAMPLES

PAPERS = sorted(SAMPLES.glob("*.rpi"))


def test_the_samples_give_the_stored_deposit(desk):
    outcome = desk.convert(*PAPERS, config=SAMPLES / "config.py", timestamp="20260615120000")
    assert not outcome.problems
    assert outcome.xml.decode() == (ROOT / "samples/expected.xml").read_text("utf-8")


@pytest.mark.parametrize("version", SCHEMAS)
def test_the_samples_pass_every_schema(desk, schema_errors, version):
    outcome = desk.convert(*PAPERS, config=SAMPLES / "journal.cfg", schema=version, markup=True)
    assert set(outcome.codes) <= {"older-schema"}
    assert not schema_errors(outcome.xml)


def test_one_journal_for_each_issue_in_natural_order(desk):
    order = [("9", "2", "ix"), ("9", "2", "xi"), ("9", "2", "9"), ("9", "2", "10"), ("9", "10", "1"), ("10", "1", "1")]
    for index, (volume, issue, page) in enumerate(order):
        desk.rpi(f"p{index}", doi=f"10.5555/{index}", title=index, volume=volume, issue=issue, startpage=page)
    outcome = desk.convert(*(f"p{index}" for index in (5, 3, 1, 4, 2, 0)))
    assert outcome["//title"] == list("012345")
    assert outcome["//journal/journal_issue/issue"] == ["2", "10", "1"]


def test_indentation_adds_nothing_inside_a_title(desk):
    assert desk.rpi(title=r"\emph{a}\textbf{b}$x$").convert(markup=True)["//title"] == ["abx"]


def test_the_batch_id_and_timestamp(desk, monkeypatch):
    outcome = desk.convert()
    [timestamp] = set(outcome["//timestamp"])
    assert re.fullmatch(r"\d{14}", timestamp)
    assert outcome["//doi_batch_id"] == [f"ltx2crossref-{timestamp}-{os.getpid()}"]
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert desk.convert()["//doi_batch_id"] == ["ltx2crossref-19700102000000-0"]
    assert desk.convert(timestamp="5", batch_id="mine")["//doi_batch_id | //head/timestamp"] == ["mine", "5"]


def test_a_bare_backslash_is_always_tex_that_was_left(desk):
    desk.rpi(title=r"\verb|\a| \textbackslash b $\backslash$").bbl(r"\string\c\ \char92 doi:10.5555/a")
    for command in ("convert", "jats", "preview"):
        output = desk.run(command, "-c", "config.py", "--markup", "paper").stdout
        assert ("\\" in output, "&#x5C;c" in output) == (False, True)
    assert b"<title>&#x5C;a \\b" in desk.rpi(title=r"&#92;a \b").convert(rpi_is_xml=True).xml
    assert b"<title>\\odd" in desk.rpi(title=r"\odd").convert().xml


def test_the_line_after_a_citation_is_its_text(desk):
    lines = desk.bbl("See doi:10.5555/a").convert().xml.decode().splitlines()
    following = next(after for line, after in itertools.pairwise(lines) if "<citation " in line)
    assert following.strip() == "<unstructured_citation>See doi:10.5555/a</unstructured_citation>"
