import subprocess
import sys

import pytest

import ltx2crossref
from tests.support import SCRIPTS


def test_the_public_names():
    assert ltx2crossref.__all__ == ["Problem", "Result", "__version__", "convert"]


def test_every_error_comes_in_one_run(desk):
    desk.rpi(year="soon", doi="x").rpi("two", title=None)
    result = ltx2crossref.convert(["paper", "absent", desk.folder / "two"], "config.py")
    assert result.xml is None
    assert [problem.code for problem in result.problems] == ["bad-doi", "bad-date", "missing-paper", "missing-field"]
    assert str(result.problems[1]).startswith('paper.rpi:3: error: "soon" is not a year')


@pytest.mark.parametrize(
    "arguments",
    [{"paths": []}, {"schema": "9"}, {"timestamp": "noon"}, {"batch_id": "x"}, {"fields": {"colour": "red"}}],
)
def test_a_wrong_call_raises(desk, arguments):
    with pytest.raises(ValueError, match="; "):
        ltx2crossref.convert(**{"paths": ["paper"]} | arguments)


SCORED = {
    "ltx2crossref": "tugboat scripts styles drop-in text references metadata faults reported"
    " front details warned quiet source table record citing reading volumes correcting masters house lists",
    "ltx2crossrefxml.pl": "tugboat scripts drop-in",
}


@pytest.mark.parametrize(("command", "part"), [(name, part) for name in SCORED for part in SCORED[name].split()])
def test_the_corpus(shared, command, part):
    done = subprocess.run(
        [sys.executable, shared / "score", "--command", SCRIPTS / command, part], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout


def test_the_corpus_of_printed_pages(shared):
    """One case wants silence where its page prints one DOI and its template makes another. That must be warned of."""
    done = subprocess.run(
        [sys.executable, shared / "score", "--command", SCRIPTS / "ltx2crossref", "printed"],
        capture_output=True,
        text=True,
    )
    *misses, figure = filter(None, done.stdout.splitlines())
    rightly_warned = "prints the DOI 10.5555/harbours, and the record has 10.5555/single; correct one [pdf-differs]"
    assert [miss for miss in misses if not (miss.endswith(rightly_warned) and miss.count("warning") == 1)] == []
    right, total = map(int, figure.split()[1].split("/"))
    assert right == total - len(misses) > 0


def test_papers_like_those_that_were_misread(shared):
    parts = ["--corpus", shared / "corpus/more", "front", "details", "warned"]
    done = subprocess.run(
        [sys.executable, shared / "score", "--command", SCRIPTS / "ltx2crossref", *parts],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
