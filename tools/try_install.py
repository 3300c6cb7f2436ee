"""Install the package into clean environments outside the checkout, and convert the samples there.

usage: python tools/try_install.py [wheel] [sdist] [git]     (all three by default; git installs HEAD)
"""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Each command gets another configuration, so that all of the package's data files are needed.
RUNS = {"ltx2crossref": "config.py", "ltx2crossrefxml": "journal.cfg", "ltx2crossrefxml.pl": "code.cfg"}


def source(way, folder):
    if way == "git":
        return f"git+{ROOT.as_uri()}"
    subprocess.run(
        [sys.executable, "-m", "build", f"--{way}", "-o", folder / "dist", ROOT], check=True, capture_output=True
    )
    return next((folder / "dist").iterdir())


def try_install(way, folder):
    venv.create(folder / "venv", with_pip=True)
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([scripts / "pip", "install", "--quiet", source(way, folder)], check=True)
    samples = shutil.copytree(ROOT / "samples", folder / "samples")
    (samples / "code.cfg").write_text('require "./journal.cfg";\n')
    papers = sorted(samples.glob("*.rpi"))
    for command, config in RUNS.items():
        arguments = [scripts / command, "-c", config, "--timestamp", "20260615120000", *papers]
        if subprocess.check_output(arguments, cwd=samples) != (samples / "expected.xml").read_bytes():
            sys.exit(f"{way}: {command} does not give samples/expected.xml")
    subprocess.check_output([scripts / "ltx2crossref", "preview", "-c", "config.py", *papers], cwd=samples)
    for wanted in ("ltx2crossref/py.typed", "man1/ltx2crossref.1"):
        if not any((folder / "venv").rglob(wanted)):
            sys.exit(f"{way}: {wanted} was not installed")
    print(f"{way}: installed, and all three commands convert the samples")


if __name__ == "__main__":
    for name in sys.argv[1:] or ["wheel", "sdist", "git"]:
        with tempfile.TemporaryDirectory() as scratch:
            try_install(name, Path(scratch))
