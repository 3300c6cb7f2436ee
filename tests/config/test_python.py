import pytest

from ltx2crossref.config.example import example_text
from tests.support import PYTHON_CONFIG, ROOT


def configured(desk, more):
    return desk.write("config.py", PYTHON_CONFIG + more).convert(config="config.py")


def test_the_example_shows_every_setting_and_works(desk):
    assert (ROOT / "config.example.py").read_text() == example_text()
    outcome = desk.rpi(title=r"\species{Noctua}").convert(config=ROOT / "config.example.py")
    assert outcome["//title"] == ["Noctua"]
    assert outcome["//issn/@media_type"] == ["print", "electronic"]
    assert not outcome.problems


def test_perl_names_loose_spellings_and_helpers(desk):
    outcome = configured(desk, "import os\nhelper = 'J. I.'\nabbrevTitle = helper\nISSN = '0'\nCoden = 'CODEN'")
    assert outcome["//journal_metadata/*"] == ["Invented Results", "J. I.", "2049-3630"]
    assert not outcome.problems


def test_a_stray_space_before_an_assignment(desk):
    assert configured(desk, "  coden = 'ABC'")["//coden"] == ["ABC"]


@pytest.mark.parametrize(
    ("line", "problem", "words"),
    [
        ("abrev_title = 'J'", "warning unknown-setting", "did you mean abbrev_title"),
        ("issn = '2049-3630'", "warning repeated-key", "line 5"),
        ("omit = ['abstrct']", "error bad-setting", "abstract"),
        ("schema = '6'", "error bad-setting", "5.4.0"),
        ("coden = ['A']", "error bad-setting", "text"),
        (r"macros = {'a': '\textbf{#1}'}", "error bad-setting", "raw string"),
        ("coden = 'open", "error config-failed", "not valid Python"),
        ("coden = 1 / 0", "error config-failed", "ZeroDivisionError"),
    ],
)
def test_faults_name_their_line(desk, line, problem, words):
    outcome = configured(desk, line)
    assert outcome.places == [f"config.py:6: {problem}"]
    assert words in outcome.said


@pytest.mark.parametrize("body", ["raise ValueError('no')", "pass", "raise SystemExit"])
def test_a_failing_hook_names_the_place_in_the_paper(desk, body):
    outcome = configured(desk, f"def convert_hook(text):\n    if text != 'Lamps': return text\n    {body}")
    assert outcome.places == ["paper.rpi:2: error hook-failed"]


def test_a_hook_that_prints_does_not_disturb_the_output(desk, capsys):
    outcome = configured(desk, "print('a')\ndef convert_hook(text):\n    print('b')\n    return text.upper()")
    assert outcome["//title"] == ["LAMPS"]
    assert capsys.readouterr().out == ""


def test_an_electronic_journal_needs_no_print_issn(desk):
    outcome = desk.convert(settings={"issn": None, "eissn": "2049 3649"})
    assert (outcome["//issn[@media_type='electronic']"], len(outcome["//issn"])) == (["2049-3649"], 1)
    assert not outcome.problems


def test_a_missing_file_is_an_error(desk):
    assert desk.convert(config="absent.cfg").places == ["absent.cfg:0: error missing-config"]


def test_a_configurations_own_variables_draw_no_warning(desk):
    helpers = "journal = journal_id = template = prefix = base_url = title = volume = 'x'\nlanguages = ['en']\n"
    assert desk.write("own.py", PYTHON_CONFIG + helpers).convert(config="own.py").said == ""
