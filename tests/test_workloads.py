"""The inputs that `make bench` invents."""

import subprocess
import sys

import pytest

from tests.support import ROOT, values


@pytest.mark.slow
def test_each_workload_converts_with_no_warning(desk):
    subprocess.run([sys.executable, ROOT / "tools/make_workloads.py", desk.folder], check=True)
    sizes = {}
    for name in ("article", "issue", "archive", "big-bib"):
        done = desk.run("-c", f"{name}/journal.cfg", "--rpi-is-xml", name)
        assert (done.returncode, done.stderr) == (0, "")
        counted = ("//journal_article", "//citation", "//citation/article_title")
        sizes[name] = [len(values(done.stdout.encode(), xpath)) for xpath in counted]
    assert sizes == {
        "article": [1, 12, 0],
        "issue": [28, 112, 0],
        "archive": [1400, 5600, 0],
        "big-bib": [30, 600, 600],
    }
