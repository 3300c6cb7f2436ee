"""The manual stays true: its list of messages, its settings, and its examples."""

import ast
import doctest
import re
import shlex
import shutil

import pytest

from ltx2crossref.cli.options import FOR_CONVERT
from ltx2crossref.config.settings import NAMES, OMITTABLE, REQUIRABLE
from ltx2crossref.core.keys import KEYS
from tests.stand_in import PASSWORD, USER, crossref
from tests.support import ROOT, SAMPLES, document, printed, values

DOCS = ROOT / "docs"


def blocks(path, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", path.read_text("utf-8"))


def test_every_message_is_listed_and_no_other():
    used = set()
    for path in (ROOT / "ltx2crossref").rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            reporting = re.fullmatch(r".*\.(error|warning|_?warn)|Failure|Diagnostic|doubt", ast.unparse(call.func))
            is_first = reporting and reporting[1] in ("warn", "_warn")
            if reporting and len(call.args) > 1:
                used.add(getattr(call.args[0 if is_first else 1], "value", None))
    listed = re.findall(r"(?m)^\| `([a-z-]+)` \|", (DOCS / "messages.md").read_text("utf-8"))
    assert sorted(listed) == sorted(code for code in used if isinstance(code, str))


def test_every_setting_and_option_is_described():
    page = (DOCS / "configuration.md").read_text("utf-8") + (DOCS / "volumes.md").read_text("utf-8")
    assert [name for name in NAMES + OMITTABLE + REQUIRABLE if f"`{name}`" not in page] == []
    manual = (DOCS / "ltx2crossref.1").read_text("utf-8").replace("\\-", "-")
    assert [o.name for o in FOR_CONVERT if f"--{o.name}" not in manual] == []


def test_every_key_is_described():
    page = (DOCS / "input.md").read_text("utf-8")
    assert [name for name in KEYS if f"`{name}`" not in page] == []


def test_the_example_of_a_table(desk):
    [text] = blocks(DOCS / "table.md", "csv")
    outcome = desk.tex(r"\title{Moths}\author{Olu Fenn}", name="moths/main").write("t.csv", text).convert(table="t.csv")
    assert (outcome["//surname"], outcome.said) == (["Quill", "Marsh", "Fenn"], "")


def test_the_table_of_tex_examples():
    rows = re.findall(r"(?m)^\| `` (.*?) `` \| (.*?) \|$", (DOCS / "tex.md").read_text("utf-8"))
    assert len(rows) > 5
    assert [(source, printed(source)) for source, _ in rows] == rows


def test_the_api_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(DOCS / "api.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 3) == (0, True)


@pytest.mark.parametrize("page", ["configuration.md", "style.md", "from-perl.md", "volumes.md"])
def test_the_configurations_in_the_manual_load(desk, page):
    desk.write("journal.cls", "").rpi(authors="Ida Quill|orcid=0000-0002-1825-0097", license="CC0", volume="1")
    start = (desk.folder / "config.py").read_text()
    for block in blocks(DOCS / page, "python"):
        assert (
            desk.write("example.py", block if "full_title" in block else start + block)
            .convert(config="example.py")
            .codes
            == []
        )


def test_the_worked_examples_of_a_style(desk):
    papers, mappings = blocks(DOCS / "style.md", "latex"), blocks(DOCS / "style.md", "python")
    expected = [("//unstructured_citation", ["Fenn A. Salt. 2001.", "Tarn C. Lamps. 2003."])]
    expected += [("//doi", ["10.5555/moths"]), ("//acceptance_date/day", ["03"])]
    for paper, mapping, (xpath, found) in zip(papers, mappings[:3], expected, strict=True):
        desk.configure(mapping).write("a.tex", document(paper))
        outcome = desk.convert("a.tex", config="config.py", fields={"year": "2026"})
        assert (outcome.titles, outcome.authors) == (["Moths at night"], ["Ida/Quill (Harbour Institute)"])
        assert (outcome[xpath], outcome.said) == (found, "")


def test_every_link_leads_somewhere():
    for page in [*ROOT.glob("*.md"), *DOCS.glob("*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8")) if anchor else [""]
            assert target.exists(), (page.name, name)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], page.name


def test_every_file_that_contributors_are_sent_to_exists():
    paths = re.findall(r"`(\w+/[\w/.]*)`", (ROOT / "CONTRIBUTING.md").read_text("utf-8"))
    assert len(paths) > 20
    assert [path for path in paths if not ((ROOT / path).exists() or (ROOT / "ltx2crossref" / path).exists())] == []


def test_the_example_of_a_regression_case(desk):
    [code] = blocks(ROOT / "CONTRIBUTING.md", "python")
    exec(code, names := {})
    names["test_a_suffix_is_not_a_second_author"](desk)


@pytest.mark.parametrize(("page", "count"), [("README.md", 4), ("docs/from-a-master.md", None)])
def test_the_way_from_a_master_to_a_successful_log(desk, schema_errors, page, count):
    shutil.copytree(SAMPLES / "master", desk.folder, dirs_exist_ok=True)
    style = "macros" + (desk.folder / "journal.py").read_text("utf-8").partition("macros")[2]
    answers = "Journal of Invented Results\n2049-3630\nLantern Press\ndoi@example.org\n\n\n"
    with crossref() as server:
        for line in "".join(blocks(ROOT / page, "sh")[:count]).splitlines():
            words = shlex.split(line.replace("--test", f"--url {server.url}"), comments=True)
            if is_first := words[1:3] == ["init", "-o"]:
                (desk.folder / "journal.py").unlink()
            done = desk.run(*words[1:], stdin=answers, env={"CROSSREF_USER": USER, "CROSSREF_PASSWORD": PASSWORD})
            assert (done.returncode, done.stderr) == (0, ""), line
            if is_first:
                added = blocks(ROOT / page, "python")[0] + style
                desk.write("journal.py", (desk.folder / "journal.py").read_text("utf-8") + added)
    assert done.stdout.endswith("3 deposited, 0 failed\n")
    deposit = (desk.folder / "deposit.xml").read_bytes()
    assert (values(deposit, "//first_page"), schema_errors(deposit)) == (["41", "45", "49"], [])


def test_the_readmes_way_from_rpi_files(desk):
    shutil.copytree(SAMPLES, desk.folder, dirs_exist_ok=True)
    command, *words = blocks(ROOT / "README.md", "sh")[-1].split()
    done = desk.run(*words, command=command)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
def test_the_manuals_way_to_a_correction(desk):
    desk.rpi("two", doi="10.5555/two").write("deposited.xml", desk.convert("*.rpi", timestamp="9" * 14).xml)
    desk.rpi(title="Wicks")
    login = {"CROSSREF_USER": USER, "CROSSREF_PASSWORD": PASSWORD}
    with crossref() as server:
        server.registry.register((desk.folder / "deposited.xml").read_bytes())
        lines = blocks(DOCS / "correcting.md", "sh")[0].replace("--production", f"--url {server.url}").splitlines()
        runs = [desk.run(*line.split()[1:], env=login) for line in lines]
        assert [done.returncode for done in runs] == [0, 1, 0, 0]
        assert runs[-1].stdout.endswith("1 deposited, 0 failed\n")
        assert desk.run("diff", "all.xml", "--api-url", server.url).returncode == 0
