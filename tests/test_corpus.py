"""The installed commands, scored from outside on the corpus in ../shared."""

import subprocess
import sys

import pytest

from tests.support import SCRIPTS

# Every part of the scorer
PARTS = """
    tugboat scripts styles drop-in text references metadata faults reported
    front details warned quiet source table record citing reading volumes
    correcting masters house printed lists safety titles advice classes pdf fields
""".split()


def score(shared, *arguments, command="ltx2crossref"):
    scorer = [sys.executable, shared / "score", "--command", SCRIPTS / command]
    return subprocess.run([*scorer, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


@pytest.mark.parametrize("part", PARTS)
def test_a_part(shared, part):
    done = score(shared, part)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("part", ["tugboat", "scripts", "drop-in"])
def test_under_the_perl_tools_name(shared, part):
    done = score(shared, part, command="ltx2crossrefxml.pl")
    assert done.returncode == 0, done.stdout


def test_papers_like_those_that_were_misread(shared):
    done = score(shared, "--corpus", shared / "corpus/more", "front", "details", "warned")
    assert done.returncode == 0, done.stdout
