"""References that are typed under a heading, with no \\bibitem."""

import pytest

FRONT = r"\title{Lamps}\author{Ida Quill}"
WORKS = ["Fenn A. Salt. Oslo, 2001.", "Tarn C. Wicks. Lima, 2003."]
MAPPED = {"works": r"\begin{references}"}


def listed(items, kind="enumerate"):
    return f"\\begin{{{kind}}}\n" + "".join(f"\\item {item}\n" for item in items) + f"\\end{{{kind}}}\n"


def numbered(pattern, separator="\n\n"):
    return separator.join(pattern.replace("N", str(number)) + work for number, work in enumerate(WORKS, 1)) + "\n\n"


def read(desk, body, macros=None):
    return desk.tex(FRONT, "\\section{One}\nThe lamps were lit.\n\n" + body).volume("paper.tex", macros=macros)


@pytest.mark.parametrize("heading", ["\\section*{References}\n", "\\works\n"])
@pytest.mark.parametrize("typed", [listed(WORKS), numbered("[N] ")])
@pytest.mark.parametrize(
    "later",
    [
        listed(["Light the lamp.", "Count the moths.", "Go home."], "itemize"),
        "\\textbf{About the authors}\n\n" + listed(["Ida Quill was born in 1980.", "Bo Marsh joined in 2010."]),
        r"\appendix\section{Nights}" + listed(["May 2019.", "June 2020.", "July 2021."]),
    ],
)
def test_a_later_list_is_no_part_of_the_references(desk, heading, typed, later):
    assert read(desk, heading + typed + later, MAPPED).references == WORKS


@pytest.mark.parametrize(
    "typed",
    [
        numbered("N. "),
        numbered("N) "),
        numbered("(N) "),
        numbered("[N]~"),
        numbered("N."),
        numbered(r"\noindent [N] "),
        numbered(r"{[N]} ", "\\\\\n"),
        numbered(r"\textbf{N.} "),
        numbered(r"N.\ "),
        numbered(r"[N]\quad "),
        listed([f"[{number}.] {work}" for number, work in enumerate(WORKS, 1)], "description"),
        listed([f"{{[{number}]}} {work}" for number, work in enumerate(WORKS, 1)], "itemize"),
    ],
)
def test_the_numbers_are_no_part_of_the_references(desk, typed):
    assert read(desk, "\\section*{References}\n" + typed).references == WORKS


def test_a_number_that_starts_a_title_stays(desk):
    works = ["100 years of lamps. Oslo, 2001.", "3.5 million moths. Lima, 2003."]
    assert read(desk, "\\section*{References}\n" + "\n\n".join(works)).references == works


@pytest.mark.parametrize(
    "heading",
    [
        "References\n\n",
        "REFERENCES\n\n",
        "\\noindent References:\\\\\n",
        "\\begin{center}Bibliography\\end{center}\n",
        "\\centerline{References}\n",
        "\\underline{References}\n\n",
        "Литература\n\n",
    ],
)
@pytest.mark.parametrize("typed", [listed(WORKS), numbered("N. ")])
def test_a_list_under_a_plain_heading_is_read_or_reported(desk, heading, typed):
    outcome = read(desk, heading + typed)
    assert outcome.references == WORKS or (outcome.references, len(outcome.codes)) == ([], 1)


def test_the_word_in_a_sentence_is_no_heading(desk):
    outcome = read(desk, "We sorted the\nreferences\n" + listed(["by the year 2001,", "by the year 2003."]))
    assert (outcome.references, outcome.said) == ([], "")


def test_an_item_of_a_list_is_no_heading(desk):
    parts = "\\begin{itemize}\n\\item Abstract\n\\item Bibliography\n\\end{itemize}\n"
    assert read(desk, parts + r"\begin{itemize}\item Light the lamp.\item Go home.\end{itemize}").references == []


def test_a_list_under_an_unknown_heading_command_is_read_with_a_warning(desk):
    outcome = read(desk, "\\rubric{References }\n" + "\n\n".join(WORKS))
    assert (outcome.references, outcome.codes) == (WORKS, ["doubtful-references"])
