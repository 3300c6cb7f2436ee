import json
import os
import re

import pytest

import ltx2crossref
from tests.support import PERL_CONFIG, values

COMMANDS = ["ltx2crossref", "ltx2crossrefxml", "ltx2crossrefxml.pl"]
FACTS = ["--full-title", 'The "Lamp" é', "--depositor-name", "Press", "--registrant", "Press"]


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    ("line", "is_xml"),
    [
        ("paper.tex -rpi-is-xml -config=config.py -OUT o.xml", True),
        ("--c config.py -input-is-xml -o=o.xml -d -- paper", True),
        ("-r --no-rpi-is-xml --conf config.py paper --output o.xml", False),
    ],
)
def test_options_are_read_as_getopt_long_reads_them(desk, command, line, is_xml):
    done = desk.rpi(title="<i>A</i>").run(*line.split(), command=command)
    assert (done.returncode, done.stdout) == (0, "")
    assert values((desk.folder / "o.xml").read_bytes(), "//title") == ["A" if is_xml else "<i>A</i>"]


@pytest.mark.parametrize("command", COMMANDS[:2])
def test_the_newer_options(desk, command):
    line = "-c config.py paper --schema 5.3.1 --markup --set volume=4 --set issue=5 --timestamp 6 --batch-id mine"
    xml = desk.rpi(title=r"\emph{A}").run(*line.split(), command=command).stdout.encode()
    found = values(xml, "@version | head/doi_batch_id | head/timestamp | //volume | //issue | //i")
    assert found == ["5.3.1", "mine", "6", "4", "5", "A"]
    assert desk.run("paper", "--strict", command=command).returncode == 1


@pytest.mark.parametrize("command", COMMANDS[:2])
@pytest.mark.parametrize(
    "line",
    [
        "paper --colour",
        "paper -s",
        "paper -c",
        "-c config.py",
        "paper --set doi",
        "paper --set dio=1",
        "paper --schema 9",
    ],
)
def test_wrong_usage_exits_2(desk, command, line):
    done = desk.run(*line.split(), command=command)
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (2, "", False)


@pytest.mark.parametrize("command", COMMANDS[:2])
def test_version_and_help(desk, command):
    assert ltx2crossref.__version__ in desk.run("-V", command=command).stdout
    assert "Example" in desk.run("-?", command=command).stdout


@pytest.mark.parametrize("command", "convert check preview jats extract validate diff init deposit status".split())
def test_each_help_has_an_example(desk, command):
    text = desk.run(command, "--help").stdout
    assert re.search(r"Example:\s+ltx2crossref ", text)
    assert not re.search(r"[{<]", text)


def test_abbreviations_keep_their_meaning(desk):
    assert "<timestamp>7<" in desk.run("-c", "config.py", "-t", "7", "paper").stdout
    assert json.loads(desk.run("check", "-c", "config.py", "-f", "json", "paper").stdout)["problems"] == []


def test_shell_completion(desk):
    env = {"_LTX2CROSSREF_COMPLETE": "complete_bash", "COMP_WORDS": "ltx2crossref check --for", "COMP_CWORD": "2"}
    assert desk.run(env=env).stdout.split() == ["--format"]


def test_output_is_utf8_in_any_locale_and_messages_hold_no_escape(desk):
    desk.rpi("a\x1b[31m", title="Ω", endpage="1")
    env = {"LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = desk.run("-c", "config.py", "a\x1b[31m", command="ltx2crossrefxml", env=env)
    assert "<title>Ω</title>" in done.stdout
    assert done.stderr.startswith("a<U+001B>[31m.rpi:6: warning: ")


def test_check(desk):
    desk.rpi(authors=r"Ida Quill|orcid=0000-0002-1825-0097 \and Bo Marsh").bbl("doi:10.5555/a", "Two.")
    done = desk.run("check", "-c", "config.py", "paper")
    assert done.returncode == 0
    assert done.stdout == "1 article; 2 references, 1 with a DOI; 2 authors, 1 with an ORCID; 0 errors, 0 warnings\n"
    done = desk.bbl(r"\odd").run("check", "-c", "config.py", "paper", "--format", "json")
    report = json.loads(done.stdout)
    assert (done.returncode, done.stderr, report["summary"]["warnings"]) == (1, "", 1)
    assert [(p["file"], p["line"], p["code"]) for p in report["problems"]] == [("paper.bbl", 2, "unknown-macro")]


def test_init_asks_until_the_answer_is_right(desk):
    done = desk.run("init", "-o", "new.py", *FACTS, stdin="2049-3631\n2049-3630\ndoi@example.org\n")
    assert (done.returncode, "check digit" in done.stderr) == (0, True)
    assert desk.convert(config="new.py")["//full_title | //issn"] == ['The "Lamp" é', "2049-3630"]


def test_init_asks_which_kind_the_issn_is(desk):
    desk.run("init", "-o", "new.py", *FACTS, stdin="2049-3630\ndoi@example.org\nboth\nonline\n")
    assert desk.convert(config="new.py")["//@media_type"] == ["electronic", "online"]


@pytest.mark.parametrize(
    ("arguments", "status"), [(["-o", "config.py"], 1), (["-o", "new.py", "--issn", "12"], 1), (["-o", "new.py"], 2)]
)
def test_init_writes_nothing_that_is_wrong_and_overwrites_nothing(desk, arguments, status):
    before = (desk.folder / "config.py").read_text()
    assert desk.run("init", *FACTS, *arguments).returncode == status
    assert (sorted(os.listdir()), (desk.folder / "config.py").read_text()) == (["config.py", "paper.rpi"], before)


@pytest.mark.parametrize("env", [{}, {"PATH": ""}], ids=["with perl", "without"])
def test_init_from_a_perl_configuration(desk, perl, env):
    desk.write("old.cfg", PERL_CONFIG + "$coden = 'JIR';\nsub LaTeX_ToUnicode_convert_hook { shift }\n")
    done = desk.run("init", "--from", "old.cfg", "-o", "new.py", env=env)
    assert "the Perl hook was not translated to Python" in done.stderr
    assert desk.convert(config="new.py")["//journal_metadata/*"] == ["Invented Results", "2049-3630", "JIR"]


@pytest.mark.parametrize(("answers", "is_set"), [("\nportuguese\n", True), ("\n\n", False), ("", False)])
def test_init_asks_for_the_language_last(desk, answers, is_set):
    done = desk.run("init", "-o", "new.py", stdin=f"Tides\n2049-3630\nPress\ndoi@example.org\n\n{answers}")
    assert done.returncode == 0
    assert ('\nlanguage = "pt"' in (desk.folder / "new.py").read_text()) == is_set
