import pytest

from tests.support import table

FRONT = r"\title{Lamps}\author{Ida Quill}"
EN, PT, DE = "We count the moths.", "Contamos os seixos do rio.", "Wir zählen die Falter."
TERMS = (
    r"\newacronym[longplural={lamp indices}]{li}{LI}{lamp index}\acrodef{UV}{ultraviolet}"
    r"\newglossaryentry{m}{name={moth}, description={an insect}}\DeclareAcronym{w}{short=W, long=wick}"
)
PRINTED = r"""
\Glspl{li}, \gls{li}, \acrlong{li}. => Lamp indices (LIs), LI, lamp index.
\ac{UV} and \acp{UV}; \Gls{m}, \glspl{m}, \acf{w}. => ultraviolet (UV) and UVs; Moth, moths, wick (W).
Moths \replaced[id=A]{fly}{swim}\DIFdel{ not}\sout{ far}. => Moths fly.
\section*{Aim}A.\paragraph{Results:} B. => Aim | A. | Results: B.
A:\begin{enumerate}[label=(\roman*)]\item b\end{enumerate} => A: | b
\begin{frame}[colback=red]{2}{\bf Moths} fly.\end{frame} => Moths fly.
A.\begin{tikzpicture}\node{x};\end{tikzpicture}\tableofcontents => A.
A.\par\textbf{Mots-clés :} b, c => A.
小石\\ を数える。キーワード：石 => 小石を数える。
"""


@pytest.mark.parametrize(("typed", "expected"), table(PRINTED))
def test_an_abstract_holds_what_is_printed(desk, typed, expected):
    outcome = desk.tex(rf"{FRONT}\begin{{abstract}}{typed}\end{{abstract}}", preamble=TERMS).read()
    assert (" | ".join(outcome["//abstract/p"]), outcome.said) == (expected, "")


def test_a_term_that_is_not_defined(desk):
    outcome = desk.tex(rf"{FRONT}\abstract{{On \gls{{uv}}.}}").read()
    assert (outcome["//abstract/p"], outcome.codes) == (["On uv."], ["unknown-term"])


LANGUAGES = rf"""
brazil: \abstract{{{EN}}}\resumo{{{PT}}} => pt en
ngerman: \begin{{otherlanguage}}{{english}}\abstract{{Moths.}}\end{{otherlanguage}}\abstract{{Falter.}} => de en
english: \begin{{altabstract}}{DE}\end{{altabstract}}\abstract{{{EN}}} => en de
english: \abstract{{Moths.}}\begin{{abstract}}[french]Papillons.\end{{abstract}} => en fr
russian: \abstractEng{{Moths.}}\abstract{{Мотыльки.}} => ru en
galician: \abstract{{{EN}}}\abstract{{{PT}}} => gl en
spanish: \abstract{{{EN}}} => en
"""


@pytest.mark.parametrize(("typed", "expected"), table(LANGUAGES))
def test_each_abstract_has_its_language_and_the_papers_own_is_first(desk, typed, expected):
    language, _, abstracts = typed.partition(": ")
    before = desk.tex(FRONT + abstracts, preamble=rf"\usepackage[{language}]{{babel}}").read(timestamp="1")
    assert (before["//abstract/@xml:lang"], before.said) == (expected.split(), "")
    desk.run("extract", "paper.tex")
    assert desk.read(timestamp="1").xml == before.xml


def test_a_second_title(desk, schema_errors):
    outcome = desk.tex(rf"{FRONT}\alttitle{{Lampes}}").read()
    assert (outcome["//titles/title"], outcome.said, schema_errors(outcome.xml)) == (["Lamps", "Lampes"], "", [])


PUBLICATION = r"""
\firstpage{1}\volume{4} => 4
\firstpage{1}\lastpage{9} => none
\firstpage{1}\lastpage{9}\volume{4} => 4 1 9
\firstpage{7}\issue{POND} => POND 7
\issue{XX}\volume{XIV} => XIV
"""


@pytest.mark.parametrize(("typed", "expected"), table(PUBLICATION))
def test_publication_data_is_the_papers_own(desk, typed, expected):
    assert (desk.tex(FRONT + typed).read()["//volume | //issue | //pages/*"] or ["none"]) == expected.split()


@pytest.mark.parametrize(
    ("suffix", "is_real"),
    [("txxUt1", True), ("xxqzTBA7", True), ("j.xx.1", False), ("XXXXX", False), ("2026xx", False)],
)
def test_a_templates_doi(desk, suffix, is_real):
    desk.tex(rf"{FRONT}\doi{{10.5555/{suffix}}}")
    outcome = desk.convert(fields={"year": "2026", "paperUrl": "https://example.org/"})
    assert outcome.codes == ([] if is_real else ["missing-field"])
