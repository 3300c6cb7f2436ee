import pytest

from tests.support import bibliography

FRONT = r"""\title{Lamps \& $x^2$ of \moth}\begin{abstract}One \emph{two}.\par Three: 5\%.\end{abstract}
\author{Ida {Solano Vidal}\\Lumen University \and Bo Marsh, Jr.\orcidID{0000-0002-1825-0097} \and Moth Collaboration}"""
ITEM = r"B. Marsh, \emph{\moth{} \#1}, 1--2. \doi{10.5555/a_b}"


@pytest.mark.parametrize("markup", [False, True])
@pytest.mark.parametrize("body", ["", bibliography(ITEM, "Second."), r"\bibliography{refs}"])
def test_the_rpi_gives_the_same_record(desk, body, markup):
    desk.tex(FRONT, body, r"\newcommand\moth{Luna}").bbl(ITEM).write("refs.bib", "@book{a, title={Luna}, year=2001}")
    before = desk.read(timestamp="1", markup=markup)
    done = desk.run("extract", "paper.tex")
    assert (done.returncode, done.stdout) == (0, "Wrote paper.rpi\n")
    assert before["//surname"] == ["Solano Vidal", "Marsh"]
    assert desk.read(timestamp="1", markup=markup).xml == before.xml


def test_a_correction_wins_and_ends_the_doubt(desk):
    desk.tex(r"\title{Lamps}\author{Ida Gómez Quill}")
    assert "[doubtful-authors]" in desk.run("extract", "paper.tex").stderr
    text = (desk.folder / "paper.rpi").read_text()
    assert '%% To check: "Ida Gómez Quill"' in text
    outcome = desk.write("paper.rpi", text.replace("=Ida Gómez Quill", "=Ida {Gómez Quill}")).read()
    assert (outcome.authors, outcome.said) == (["Ida/Gómez Quill"], "")


def test_no_file_is_overwritten(desk):
    done = desk.tex(FRONT).write("paper.rpi", "mine").run("extract", "paper.tex")
    assert (done.returncode, (desk.folder / "paper.rpi").read_text()) == (1, "mine")
    assert "[file-exists]" in done.stderr
