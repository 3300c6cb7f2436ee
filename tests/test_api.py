import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import ltx2crossref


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


def test_threads_leave_standard_output_as_it_was(desk):
    desk.rpi().configure("import time; time.sleep(0.02)")
    before = sys.stdout
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: ltx2crossref.convert(["paper.rpi"], config="config.py"), range(8)))
    assert sys.stdout is before
    assert all(result.xml for result in results)
