"""A definition in a local class or package is followed if it leads to something that is recorded."""

import pytest

from tests.support import BIB, document, fragment

FRONT = r"\title{Lamps}\author{Ida Quill}"
WORKS = ["Fenn A. Salt. 2001.", "Tarn C. Wicks. 2003."]


def read(desk, definitions, body, preamble="", options="", **more):
    text = document(f"{FRONT}\\maketitle\n{body}", preamble, "own").replace("{own}", f"{options}{{own}}", 1)
    return desk.files({"own.cls": definitions, "all.bib": BIB, "a.tex": text}).volume("a.tex", **more)


@pytest.mark.parametrize(
    ("definitions", "preamble"),
    [
        (r"\newcommand\sources[1]{\addbibresource{#1}}", r"\sources{all.bib}"),
        (r"\def\sources#1{\typeout{Sources}\addbibresource{#1.bib}}", r"\sources{all}"),
        (r"\newcommand*\sources[2][]{\own@add{#2}}\def\own@add#1{\addbibresource{#1}}", r"\sources[x]{all.bib}"),
        (r"\NewDocumentCommand\sources{m}{\addbibresource{#1}}", r"\sources{all.bib}"),
        (r"\let\sources\addbibresource", r"\sources{all.bib}"),
        (r"\RequirePackage{inner}", r"\sources{all.bib}"),
    ],
)
def test_a_command_that_names_the_database(desk, definitions, preamble):
    desk.write("inner.sty", r"\newcommand\sources[1]{\addbibresource{#1}}").write(
        "other.bib", "@misc{tarn, title={No}}"
    )
    outcome = read(desk, r"\RequirePackage{biblatex}" + definitions, r"\cite{tarn}\printbibliography", preamble)
    assert (outcome.references, outcome.said) == (["Cy Tarn. Wicks. 2003."], "")


@pytest.mark.parametrize(
    ("definitions", "body"),
    [
        (r"\newcommand\digest{\section*{Abstract}}", r"\digest We count moths."),
        (r"\newcommand\digest[1]{\section*{Abstract}#1}", r"\digest{We count moths.}"),
        (r"\newcommand\digest[1]{\par\noindent\textbf{Abstract.} #1\par}", r"\digest{We count moths.}"),
        (r"\newenvironment{digest}{\subsection*{\abstractname}}{\par}", r"\begin{digest}We count moths.\end{digest}"),
        (r"\newcommand\rubric[1]{\vspace{1em}\section*{#1}}", r"\rubric{Abstract}We count moths."),
    ],
)
def test_a_command_that_prints_the_heading_of_the_abstract(desk, definitions, body):
    outcome = read(desk, definitions, body + "\n\n\\section{Lamps}They were lit.")
    assert outcome["//abstract/p"] == ["We count moths."]


@pytest.mark.parametrize(
    ("definitions", "heading"),
    [
        (r"\newcommand\works{\section*{References}}", r"\works"),
        (r"\def\works{\bigskip\section*{\refname}\small}", r"\works"),
        (r"\newcommand\works{\par\noindent{\bfseries References}\par}", r"\works"),
        (r"\newcommand\rubric[1]{\vspace{1em}\section*{#1}}", r"\rubric{References}"),
    ],
)
def test_a_command_that_prints_the_heading_of_the_references(desk, definitions, heading):
    items = "".join(rf"\item {work}" for work in WORKS)
    outcome = read(
        desk, definitions, f"\\section{{One}}Text.\n\n{heading}\n\\begin{{enumerate}}{items}\\end{{enumerate}}"
    )
    assert outcome.references == WORKS


def test_a_heading_is_mapped_with_no_end(desk):
    body = "Text.\n\n\\works\n" + "\n\n".join(WORKS) + "\n\n\\section*{Thanks}To the club, in 2020."
    outcome = read(desk, "", body, macros={"works": r"\begin{references}"})
    assert (outcome.references, outcome.said) == (WORKS, "")


BY_OPTION = r"""\DeclareOption{de}{\def\own@language{ngerman}}\def\own@language{french}\ProcessOptions\relax
\RequirePackage[\own@language]{babel}"""
BY_SWITCH = r"""\newif\ifown@de\DeclareOption{de}{\own@detrue}\ProcessOptions
\ifown@de\RequirePackage[ngerman]{babel}\else\RequirePackage[french]{babel}\fi"""
BY_KEY = r"""\RequirePackage{kvoptions}\SetupKeyvalOptions{family=own,prefix=own@}\DeclareStringOption[french]{tongue}
\ProcessKeyvalOptions*\RequirePackage[\own@tongue]{babel}"""
BY_BOOLEAN = r"""\RequirePackage{kvoptions}\DeclareBoolOption{de}\ProcessKeyvalOptions*\RequirePackage{polyglossia}
\ifown@de\setmainlanguage{german}\else\setmainlanguage{french}\fi"""
PASSED_ON = r"\DeclareOption{de}{\PassOptionsToPackage{ngerman}{babel}}\ProcessOptions\RequirePackage{babel}"


@pytest.mark.parametrize(
    ("definitions", "options", "language"),
    [
        (r"\RequirePackage[english,ngerman]{babel}", "", "de"),
        (r"\RequirePackage{polyglossia}\setdefaultlanguage{french}", "", "fr"),
        (r"\LoadClass{article}\RequirePackage{babel}", "[ngerman]", "de"),
        (BY_OPTION, "[de]", "de"),
        (BY_OPTION, "", "fr"),
        (BY_SWITCH, "[11pt,de]", "de"),
        (BY_SWITCH, "[11pt]", "fr"),
        (BY_KEY, "[tongue=ngerman]", "de"),
        (BY_KEY, "", "fr"),
        (BY_BOOLEAN, "[de]", "de"),
        (BY_BOOLEAN, "[de=false]", "fr"),
        (PASSED_ON, "[de]", "de"),
    ],
)
def test_the_language_that_a_class_loads(desk, definitions, options, language):
    outcome = read(desk, definitions, "", options=options)
    assert (outcome["//journal_article/@language"], outcome.said) == ([language], "")


@pytest.mark.parametrize(
    "definitions",
    [
        r"\DefineVerbatimEnvironment{sample}{Verbatim}{frame=single}",
        r"\lstnewenvironment{sample}[1][]{\lstset{#1}}{}",
        r"\newenvironment{sample}{\small\verbatim}{\endverbatim}",
        r"\newenvironment{sample}{\VerbatimEnvironment\begin{Verbatim}}{\end{Verbatim}}",
        r"\newtcblisting{sample}{listing only}",
        r"\newminted[sample]{latex}{}",
    ],
)
def test_a_verbatim_environment_of_the_classs_own(desk, definitions):
    shown = "\\begin{sample}\n\\title{Shown}\\author{Una Vale}\\maketitle\\cite{marsh} {{ \\iffalse\n\\end{sample}\n"
    outcome = read(desk, definitions, shown + r"\cite{fenn}\bibliography{all}")
    assert (outcome.titles, outcome.authors, outcome.keys, outcome.said) == (["Lamps"], ["Ida/Quill"], [["fenn"]], "")


def test_a_missing_file_that_the_class_inputs_is_named(desk):
    desk.files({"own.cls": r"\input{issue-data.tex}", "a.tex": document("Text.", kind="own")})
    assert "issue-data" in desk.volume("a.tex").said


def test_a_fault_in_one_paper_is_reported_there(desk):
    files = {"a.tex": fragment("Moths", body=r"\cite{fenn} \iffalse"), "b.tex": fragment("Tides", body=r"\cite{tarn}")}
    desk.files(files | {"all.bib": BIB, "main.tex": document(r"\input{a}\input{b}\bibliography{all}")})
    outcome = desk.volume("main.tex")
    assert (outcome.keys, {problem.file for problem in outcome.problems}) == ([["fenn"], ["tarn"]], {"a.tex"})


def test_an_environment_is_mapped_to_verbatim(desk):
    body = r"Text.\begin{sample}\title{Other}\author{Bo Marsh}\maketitle Text.\end{sample}"
    outcome = read(desk, "", body, macros={"sample": r"\begin{verbatim}"})
    assert (len(outcome.titles), outcome.said) == (1, "")
