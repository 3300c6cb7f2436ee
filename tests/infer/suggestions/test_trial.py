"""A line for the setting macros is offered only if it works."""

import json

import pytest

from ltx2crossref.core.messages import rendered
from ltx2crossref.pipeline import Options, run
from tests.support import BIB, SETTINGS, TEMPLATES, document, fragment

PAPERS = [
    ("Moths at nine lamps", "Ida", "Quill", "moths"),
    ("Small tides of the north", "Bo", "Marsh", "tides"),
    ("On the weight of salt", "Olu", "Fenn", "salt"),
]
TITLES = [paper[0] for paper in PAPERS]
AUTHORS = ["Ida/Quill", "Bo/Marsh", "Olu/Fenn"]
TEXT = "\nThe lamps were lit at dusk, and what came to them was counted until dawn by those who stayed awake.\n"


def filled(pattern):
    """The pattern for each paper."""
    words = ("TITLE", "GIVEN", "FAMILY", "FILE")
    for paper in PAPERS:
        text = pattern
        for word, value in zip(words, paper, strict=True):
            text = text.replace(word, value)
        yield text + "\n"


def in_files(desk, pattern, preamble=""):
    desk.files({f"p{n}.tex": text + TEXT for n, text in enumerate(filled(pattern))} | {"all.bib": BIB})
    return desk.write("main.tex", document(r"\input{p0}\input{p1}\input{p2}\bibliography{all}", preamble, "book"))


def suggestions(paper="main.tex"):
    batch = run([paper], SETTINGS | TEMPLATES, Options(fields={"year": "2026"}))
    return [diagnostic.setting for _, diagnostic in rendered(batch.diagnostics) if diagnostic.setting]


def after_pasting(desk, paper="main.tex"):
    return desk.configure(*suggestions(paper)).convert(paper, config="config.py", fields={"year": "2026"})


@pytest.mark.parametrize(
    "pattern",
    [
        r"\talk{TITLE}{GIVEN FAMILY}{pdf/FILE.pdf}",
        r"\talk{FILE.pdf}{GIVEN FAMILY}{TITLE}",
        r"\heading{TITLE}\speaker{GIVEN FAMILY}\includepdf[pages=-]{FILE}",
        r"\begin{contribution}{GIVEN FAMILY}{TITLE}" + TEXT + r"\end{contribution}",
    ],
)
def test_the_pasted_line_gives_the_papers_of_a_masters_own_text(desk, pattern):
    desk.write("main.tex", document(r"\title{Night Studies}\maketitle " + "".join(filled(pattern)), kind="book"))
    outcome = after_pasting(desk)
    assert (outcome.titles, outcome.authors, outcome.said) == (TITLES, AUTHORS, "")


def test_the_pasted_line_keeps_the_pdfs_of_a_command_that_the_master_defines(desk):
    preamble = r"\newcommand\talk[3]{\addcontentsline{toc}{chapter}{#1 (#2)}\includepdf[pages=-]{pdf/#3.pdf}}"
    desk.write("main.tex", document("".join(filled(r"\talk{TITLE}{GIVEN FAMILY}{FILE}")), preamble, "book"))
    outcome = after_pasting(desk)
    assert (outcome.titles, outcome.authors, outcome.said) == (TITLES, AUTHORS, "")
    assert outcome["//doi"] == ["10.5555/pdf.moths", "10.5555/pdf.tides", "10.5555/pdf.salt"]


@pytest.mark.parametrize(
    "pattern",
    [
        r"\heading{TITLE}\writer{GIVEN}{FAMILY}",
        r"\banner{Field Notes}\heading{TITLE}\writer{GIVEN FAMILY}",
        r"\rubric{Marsh Ecology}\opening{TITLE}{GIVEN FAMILY}",
        r"\pagetop{FAMILY et al.}{Short}\heading{TITLE}\writer{GIVEN FAMILY}",
        r"\photo{FILE-portrait.jpg}\heading{TITLE}\writer{GIVEN FAMILY}",
        r"\heading{TITLE}\writer{GIVEN FAMILY}\begin{tabular}{c}\cell{Red Admiral}\end{tabular}",
        r"\heading{TITLE}\writer{GIVEN FAMILY\housenote{Funded by Lumen University.}}",
    ],
)
def test_the_pasted_lines_take_the_whole_name_and_nothing_beside_it(desk, pattern):
    outcome = after_pasting(in_files(desk, pattern + r"\cite{fenn}"))
    assert (outcome.titles, outcome["//given_name | //surname"]) == (TITLES, "/".join(AUTHORS).split("/"))
    assert outcome.keys == [["fenn"]] * 3


def test_initials_in_an_argument_of_their_own_are_kept(desk):
    outcome = after_pasting(in_files(desk, r"\heading{TITLE}\writer{FAMILY}{A.~B.}"))
    assert outcome.authors == ["A. B./Quill", "A. B./Marsh", "A. B./Fenn"]


def test_no_line_makes_an_author_of_a_banner(desk):
    outcome = after_pasting(in_files(desk, r"\banner{Field Notes}\title{TITLE}\maketitle"))
    assert (outcome.titles, outcome.authors) == (TITLES, [])


@pytest.mark.parametrize("command", [r"\seework{marsh}", r"\seework[p.~3]{marsh}", r"\citeposs{marsh}"])
def test_an_unknown_command_with_a_key_cites_before_and_after_pasting(desk, command):
    in_files(desk, rf"\title{{TITLE}}\author{{GIVEN FAMILY}}\begin{{abstract}}As in {command}.\end{{abstract}}")
    assert desk.volume("main.tex").keys == after_pasting(desk).keys == [["marsh"]] * 3


def test_check_shows_the_result_and_gives_the_lines_as_json(desk):
    in_files(desk, r"\heading{TITLE}\writer{GIVEN FAMILY}").configure()
    done = desk.run("check", "-c", "config.py", "--set", "year=2026", "--format", "json", "main.tex")
    [advice] = [problem for problem in json.loads(done.stdout)["problems"] if "suggestion" in problem]
    assert (advice["code"], advice["file"], advice["line"]) == ("house-style", "p0.tex", 1)
    assert [fact for fact in ("3 papers", TITLES[0], "Quill") if fact not in advice["message"]] == []
    outcome = desk.configure(advice["suggestion"]).convert("main.tex", config="config.py", fields={"year": "2026"})
    assert (outcome.titles, outcome.authors, outcome.said) == (TITLES, AUTHORS, "")


def test_the_opening_commands_are_shown_if_no_line_works(desk):
    in_files(desk, r"\slot{10:30 -- 11:00}{Session 4}\author{GIVEN FAMILY}")
    outcome = desk.volume("main.tex")
    [advice] = [problem.message for problem in outcome.problems if problem.code == "house-style"]
    assert (outcome.xml, suggestions()) == (None, [])
    assert [fact for fact in (r"\slot", "#1", "10:30", "#2", "Session 4", "--table") if fact not in advice] == []


@pytest.mark.parametrize("name", ["wingspan", "approxsign", "lastpage"])
def test_no_text_is_invented_for_an_unknown_macro(desk, name):
    desk.write("a.tex", document(fragment(rf"Moths of \{name}{{}} 4")))
    assert desk.volume("a.tex").codes == ["unknown-macro"]
    assert [line for line in suggestions("a.tex") if line.count(name) > 1] == []


@pytest.mark.parametrize(("typed", "printed"), [(r"\minus", "−"), (r"\textpm", "±"), (r"\textdegree", "°")])
def test_the_usual_symbols_need_no_line(desk, typed, printed):
    outcome = desk.write("a.tex", document(fragment(f"Moths at {typed}4"))).volume("a.tex")
    assert (outcome.titles, outcome.said) == ([f"Moths at {printed}4"], "")


@pytest.mark.parametrize(
    ("typed", "xpath"),
    [
        (r"\journalvolume{12}", "//journal_volume/volume"),
        (r"\def\theissue{12}", "//issue"),
        (r"\articleno{12}", "//item_number"),
    ],
)
def test_a_number_in_an_unknown_command_is_reported_once(desk, typed, xpath):
    in_files(desk, typed + r"\title{TITLE}\author{GIVEN FAMILY}\maketitle")
    assert desk.volume("main.tex").places == ["p0.tex:1: warning house-style"]
    outcome = after_pasting(desk)
    assert (set(outcome[xpath]), outcome.said) == ({"12"}, "")


def test_a_cause_is_one_warning_on_the_terminal_and_keeps_every_place_in_json(desk):
    files = {f"p{n}.tex": fragment(f"Paper {n}", body=rf"\cite{{fenn,lost{n}}}") for n in range(6)}
    body = "".join(rf"\input{{{name}}}" for name in files) + r"\bibliography{all}"
    desk.files(files | {"main.tex": document(body), "all.bib": BIB}).configure()
    check = ("check", "-c", "config.py", "--set", "year=2026", "main.tex")
    [line] = [line for line in desk.run(*check).stderr.splitlines() if ": warning: " in line]
    assert (line.startswith("p0.tex:4: "), line.endswith("[unknown-citation]"), "5 more" in line) == (True,) * 3
    problems = json.loads(desk.run(*check, "--format", "json").stdout)["problems"]
    assert [(problem["file"], problem["line"]) for problem in problems] == [(name, 4) for name in files]


def test_no_line_makes_an_abstract_of_an_authors_biography(desk):
    biography = "GIVEN has counted moths on the island for many years, and has written much about them. " * 4
    outcome = after_pasting(in_files(desk, r"\title{TITLE}\contributor{GIVEN FAMILY}{" + biography + "}"))
    assert (outcome.authors, outcome["//abstract"]) == (AUTHORS, [])


def test_the_second_line_of_a_title_is_kept(desk):
    outcome = after_pasting(in_files(desk, r"\twolines{TITLE}{a first look at FILE by lamplight}\author{GIVEN FAMILY}"))
    assert outcome["//subtitle"] == [f"a first look at {name} by lamplight" for name in ("moths", "tides", "salt")]


def test_no_line_makes_papers_of_the_copyright_page(desk):
    desk.files({f"p{n}.tex": text for n, text in enumerate(filled(r"\title{TITLE}\writer{GIVEN FAMILY} Text."))})
    imprint = "\\capitals{Published by the Lantern Press}\n\nIn May.\n\n\\capitals{Printed on the Island}"
    desk.write("main.tex", document(r"\input{p0}\input{p1}\input{p2}" + imprint, kind="book"))
    outcome = after_pasting(desk)
    assert (outcome.titles, outcome.authors) == (TITLES, AUTHORS)


def test_a_starred_chapter_among_plain_ones(desk):
    chapters = "".join(filled("\\chapter[Short]{TITLE}\\chapterauthor{GIVEN FAMILY}\nThe lamps were lit.\n"))
    desk.write("main.tex", document("\\chapter*{Preface}We thank you all.\n" + chapters, kind="book"))
    outcome = after_pasting(desk)
    assert (outcome.titles, outcome.authors) == (["Preface", *TITLES], AUTHORS)


def test_the_language_of_a_quotation_is_not_printed(desk):
    outcome = desk.tex(r"\title{On \foreignquote{english}{salt}}\author{Ida Quill}").volume("paper.tex")
    assert (outcome.titles, outcome.said) == (["On “salt”"], "")
