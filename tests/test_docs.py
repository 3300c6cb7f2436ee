"""The manual stays true: its list of messages, its settings, and its examples."""

import ast
import doctest
import re
import shlex
import shutil

import pytest

from ltx2crossref.cli.getopt import CONVERT_OPTIONS
from ltx2crossref.config.settings import NAMES, OMITTABLE, REQUIRABLE
from tests.stand_in import PASSWORD, USER, crossref
from tests.support import ROOT, SAMPLES, printed

DOCS = ROOT / "docs"


def blocks(path, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", path.read_text("utf-8"))


def test_every_message_is_listed_and_no_other():
    used = set()
    for path in (ROOT / "ltx2crossref").rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            if re.search(r"(\.error|\.warning|\.warn|^Failure)$", ast.unparse(call.func)) and len(call.args) > 1:
                used.add(getattr(call.args[-2], "value", None))
    listed = re.findall(r"(?m)^\| `([a-z-]+)` \|", (DOCS / "messages.md").read_text("utf-8"))
    assert sorted(listed) == sorted(code for code in used if isinstance(code, str))


def test_every_setting_and_option_is_described():
    page = (DOCS / "configuration.md").read_text("utf-8")
    assert [name for name in NAMES + OMITTABLE + REQUIRABLE if f"`{name}`" not in page] == []
    manual = (DOCS / "ltx2crossref.1").read_text("utf-8").replace("\\-", "-")
    assert [o.name for o in CONVERT_OPTIONS.values() if f"--{o.name.removeprefix('no-')}" not in manual] == []


def test_the_table_of_tex_examples():
    rows = re.findall(r"(?m)^\| `` (.*?) `` \| (.*?) \|$", (DOCS / "tex.md").read_text("utf-8"))
    assert len(rows) > 5
    assert [(source, printed(source)) for source, _ in rows] == rows


def test_the_api_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(DOCS / "api.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 3) == (0, True)


@pytest.mark.parametrize("page", ["configuration.md", "tex.md", "from-perl.md"])
def test_the_configurations_in_the_manual_load(desk, page):
    desk.write("journal.cls", "").rpi(authors="Ida Quill|orcid=0000-0002-1825-0097", license="CC0")
    start = (desk.folder / "config.py").read_text()
    for block in blocks(DOCS / page, "python"):
        assert (
            desk.write("example.py", block if "full_title" in block else start + block)
            .convert(config="example.py")
            .codes
            == []
        )


def test_the_readmes_input_gives_its_output(desk):
    [rpi], [xml] = blocks(ROOT / "README.md", "text"), blocks(ROOT / "README.md", "xml")
    output = re.sub(r">\s+<", "><", desk.write("paper.rpi", rpi).convert().xml.decode())
    assert re.sub(r">\s+<", "><", xml.strip()) in output


def test_the_readme_takes_the_samples_to_a_successful_log(desk):
    shutil.copytree(SAMPLES, desk.folder, dirs_exist_ok=True)
    (desk.folder / "config.py").unlink()
    papers = [path.name for path in SAMPLES.glob("*.rpi")]
    lines = [line for line in blocks(ROOT / "README.md", "sh")[0].splitlines() if line.startswith("ltx2crossref")]
    answers = "Journal of Invented Results\n2049-3630\nLantern Press\ndoi@example.org\n\n"
    with crossref() as server:
        for line in lines:
            words = shlex.split(
                line.replace("*.rpi", " ".join(papers)).replace("--test", f"--url {server.url}"), comments=True
            )
            done = desk.run(*words[1:], stdin=answers, env={"CROSSREF_USER": USER, "CROSSREF_PASSWORD": PASSWORD})
            assert (done.returncode, done.stderr) == (0, ""), line
    assert len(lines) == 5
    assert done.stdout.endswith("4 deposited, 0 failed\n")
