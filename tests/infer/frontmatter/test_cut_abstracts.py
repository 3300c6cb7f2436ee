"""Abstracts that a percent sign cuts, and those that are declared absent."""

import pytest

FRONT = r"\title{Lamps}\author{Ida Quill}"


def read(desk, line):
    return desk.tex(f"{FRONT}\n\\begin{{abstract}}\nWe count.\n{line}\nThe rest left.\n\\end{{abstract}}").read()


@pytest.mark.parametrize("line", ["Of all, 40% stayed.", "Some (12.5%) stayed.", "It was 40%.", "Of all, 40 % stayed."])
def test_a_percentage_without_its_backslash(desk, line):
    outcome = read(desk, line)
    assert (outcome.places, "stayed" in outcome["//abstract/p"][0]) == (
        ["paper.tex:6: warning doubtful-abstract"],
        False,
    )


@pytest.mark.parametrize(
    "line", [r"Of all, 40\% stayed.", "It was 2019%", "It was May. % or 40% of June", "% 40% stayed"]
)
def test_other_percent_signs(desk, line):
    assert read(desk, line).said == ""


def test_a_percentage_outside_the_abstract(desk):
    assert desk.tex(FRONT + r"\begin{abstract}We count.\end{abstract}", "Of all, 40% stayed.").read().said == ""


@pytest.mark.parametrize("typed", [r"\noabstract", r"\NoAbstract{}"])
def test_an_abstract_that_is_declared_absent(desk, typed):
    outcome = desk.tex(FRONT + typed, "Text.").read()
    assert (outcome["//abstract"], outcome.said) == ([], "")
