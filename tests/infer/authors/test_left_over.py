"""What is in the front matter and reaches no record draws a warning."""

import pytest

from tests.support import table

ORCID = "0000-0002-1825-0097"
LEFT_OVER = rf"""
\author{{Ida Quill}}\address{{Lumen University, Norway, Bo Marsh, Wick University}} => authors: "Bo Marsh" may be
\author{{Ida Quill}}\address{{Lumen University, Oslo, and Bo Marsh}} => authors: "Bo Marsh" may be
\author{{Ida Quill}}\authorrunning{{I. Quill and B. Marsh}} => authors: names "B. Marsh"
\author{{Ida Quill, Bo Marsh}}\address{{Lumen University\\ORCID: {ORCID}}} => authors: {ORCID}
\author{{Ida Quill}}\ourids{{{ORCID}}} => authors: {ORCID}
\author{{Ida Quill}}\ouraffiliation{{Lumen University}} => affiliation: not given to any author
\author{{Ida Quill}}\ourabstract{{{{Moths fly.}}}} => abstract: \ourabstract seems to start
\author{{Ida Quill}}\title{{Wicks}} => title: also states the title "Lamps"
\author{{Ida Quill}}\subtitle{{Of moths\\{{\small A first study}}}} => title: another size
\author{{Ida Quill}}\titleDE{{Die Lampen}} => title: taken as the translatedTitle
"""


@pytest.mark.parametrize(("front", "expected"), table(LEFT_OVER))
def test_left_overs(desk, front, expected):
    kind, _, said = expected.partition(": ")
    outcome = desk.tex(rf"\title{{Lamps}}{front}").read()
    assert (outcome.codes, said in outcome.said) == ([f"doubtful-{kind}"], True)


def test_an_orcid_that_the_editor_gave_an_owner_is_not_left_out(desk):
    desk.tex(rf"\title{{Lamps}}\author{{Ida Quill}}\ourids{{{ORCID}}}").write("paper.rpi", f"%orcids=Quill {ORCID}")
    assert desk.read().said == ""


def test_the_error_for_a_missing_title_shows_a_line_that_mends_it(desk):
    desk.tex(r"\ourcolour{red}\rubric{Moths and lamps}\author{Ida Quill}")
    error, problem = desk.read().problems
    assert (error.code, problem.code, r"\rubric" in problem.message) == ("missing-field", "house-style", True)
    desk.write("own.py", (desk.folder / "config.py").read_text() + problem.message.rpartition("configuration: ")[2])
    assert desk.read(config="own.py")["//title"] == ["Moths and lamps"]
