import os
import signal
import subprocess
import sys

import pytest

from ltx2crossref.cli import console
from tests.support import PYTHON_CONFIG, SCRIPTS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's devices and signals")


def convert(desk, *more, **options):
    done = desk.run("-c", "config.py", "paper", *more, command="ltx2crossrefxml", **options)
    assert "Traceback" not in done.stderr
    assert "Exception" not in done.stderr
    assert not list(desk.folder.glob(".*"))
    return done


def test_a_failed_run_leaves_the_earlier_file(desk):
    assert convert(desk.write("out.xml", "earlier").rpi(year=None), "-o", "out.xml").returncode == 1
    assert (desk.folder / "out.xml").read_text() == "earlier"


def test_a_disk_that_fills_leaves_the_earlier_file(desk):
    import resource

    desk.write("out.xml", "earlier")
    done = convert(desk, "-o", "out.xml", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
    assert (done.returncode, "[cannot-write]" in done.stderr) == (1, True)
    assert (desk.folder / "out.xml").read_text() == "earlier"


@pytest.mark.parametrize("name", ["absent/out.xml", "/dev/full", "."])
def test_a_place_that_cannot_be_written(desk, name):
    assert "[cannot-write]" in convert(desk, "-o", name).stderr


@pytest.mark.parametrize("name", ["paper.rpi", "config.py", "link.xml", "other.rpi"])
def test_an_input_is_never_overwritten(desk, name):
    desk.rpi("other")
    os.symlink("config.py", "link.xml")
    before = (desk.folder / name).read_bytes()
    assert "[output-is-input]" in convert(desk, "-o", name).stderr
    assert (desk.folder / name).read_bytes() == before


def test_a_link_is_followed_and_the_mode_kept(desk):
    os.symlink("real.xml", "link.xml")
    desk.write("real.xml", "earlier")
    os.chmod("real.xml", 0o640)
    convert(desk, "-o", "link.xml")
    assert os.path.islink("link.xml")
    assert ((desk.folder / "real.xml").read_text()[:5], os.stat("real.xml").st_mode & 0o777) == ("<?xml", 0o640)


def test_dev_stdout_appends_where_the_shell_does(desk):
    with open(desk.write("log", "first\n").folder / "log", "a") as log:
        convert(desk, "-o", "/dev/stdout", stdout=log)
    assert (desk.folder / "log").read_text().startswith("first\n<?xml")


def test_a_closed_pipe(desk):
    reading, writing = os.pipe()
    os.close(reading)
    done = convert(desk, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.mark.parametrize("command", ["ltx2crossref", "ltx2crossrefxml"])
def test_ctrl_c(desk, command):
    desk.write(
        "config.py", PYTHON_CONFIG + "import time\ndef convert_hook(t):\n  print('in', flush=True); time.sleep(60)"
    )
    arguments = [SCRIPTS / command, "-c", "config.py", "-o", "out.xml", "paper"]
    with subprocess.Popen(
        arguments, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert (process.returncode, os.path.exists("out.xml")) == (130, False)


@pytest.mark.parametrize(("is_terminal", "expected"), [(True, "\rbusy\r\r    \r"), (False, "")])
def test_progress_shows_only_on_a_terminal(capsys, monkeypatch, is_terminal, expected):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with console.StatusLine(delay=0) as line:
        line.update("busy")
    assert capsys.readouterr().err == expected
