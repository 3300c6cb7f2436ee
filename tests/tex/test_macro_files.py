CLASS = r"""
\NeedsTeXFormat{LaTeX2e}\ProvidesClass{lantern}[2026/01/01 text that is passed over]
\newif\ifdraft \DeclareOption{draft}{\drafttrue\def\press{Draft}}
\ifdraft \def\press{Draft}\newif\ifloud\def\onlydraft{D}\else \def\press{Lantern}\fi
\if@unknownswitch \let\ifx@\iftrue \fi
\gdef\tricky{\catcode`\%=12 %}
\edef\runaway{\runaway}\def\loops{\loops}\edef\looped{\loops}
\renewcommand\emph[1]{\vbox{\layout#1}}\def\LaTeX{L\raise1pt\hbox{A}}
\expandafter\def\csname by\endcsname#1{by #1}
\AtBeginDocument{\newcommand\late{late}}
\def\overruled{class}
\endinput
\def\press{Too late}
"""


def test_definitions_are_taken_and_the_rest_skipped(desk):
    desk.write("etc/lantern.cls", CLASS)
    desk.write("etc/config.py", (desk.folder / "config.py").read_text() + "macro_files = ['lantern.cls']\n"
               "macros = {'overruled': 'setting', r'\\pair': '(#1, #2)'}")  # fmt: skip
    desk.rpi(title=r"\emph{\LaTeX} \by{\press} \onlydraft\ \late\ \overruled\ \pair ab")
    outcome = desk.convert(config="etc/config.py")
    assert not outcome.problems
    assert outcome["//title"] == ["LaTeX by Lantern D late setting (a, b)"]


def test_a_missing_macro_file_is_an_error(desk):
    assert desk.convert(settings={"macro_files": ["no.sty"]}).places == ["no.sty:0: error unreadable-file"]


def test_a_papers_definitions_hold_for_that_paper_alone(desk):
    desk.bbl(r"\gdef\mine{x}\mine").rpi("other", doi="10.5555/other", title=r"\mine")
    assert desk.convert("paper", "other").places == ["other.rpi:2: warning unknown-macro"]
