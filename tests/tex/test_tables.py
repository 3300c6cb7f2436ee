import pytest

from ltx2crossref.core.richtext import tidy
from ltx2crossref.tex.builtins import compile_macro
from ltx2crossref.tex.tables import bib_styles, kernel, packages
from ltx2crossref.tex.tables.symbols import KERNEL_SYMBOLS, character
from tests.support import convert_tex, printed, table

LATEX = r"""
``a'' `b' c--d e---f g-{}-h ?`i !`j => “a” ‘b’ c–d e—f g--h ¿i ¡j
\texttt{--help 'x'} \verb|\a %b--| => --help 'x' \a %b--
\'e \`{a} \^\i \"{\i} \c c \v{S} \H o \k{a} \r u \d{s} \t{oo} \~{} => é à îï ç Š ő ą ů ṣ o͡o ~
\'{\^e} \'\^e \={\"u} {\accent23u} => ế ế ǖ ů
\r\` => `̊
\ss\ \o\ \L\ \AE\ \dj\ \S\ \& \% \# \_ \$ \{ \} => ß ø Ł Æ đ § & % # _ $ { }
\textonehalf\ \CYRA\ \textalpha\ \Omega => ½ А α Ω
\char65 \char"42 \char`\\ \symbol{233} => AB\é
\LaTeXe, \BibTeX, \XeLaTeX, \MF => LaTeX2e, BibTeX, XeLaTeX, Metafont
a\kern-.1em b\hskip 1em plus 2fil minus 1pt c\raise.5ex\hbox to 2cm{d}\penalty-100 e => ab cde
a\hspace*{1cm}b\vspace{2ex}c\rule{0pt}{1ex}d\makebox[1in][l]{e}\\[2pt]f\-g => a bcde fg
5\,kg, Ph.\,D., 3\,:\,16, p.\,7 => 5 kg, Ph.D., 3:16, p. 7
\MakeUppercase{stra\ss e \o\ $x$ \NoCaseChange{pH}} \uppercase{\"a} \lowercase{B} => STRASSE Ø x pH Ä b
m\textsuperscript{2}, 1\textsuperscript{st}, H\textsubscript{2}O => m², 1st, H₂O
A\thanks{x}\footnote[1]{y}\index{z}\label{w} \texorpdfstring{B}{b} => A B
\enquote{a \enquote{b}} \textcolor{red}{c} => “a ‘b’” c
\foreignlanguage{ngerman}{M"uller \enquote{x}} "a \og b\fg => Müller „x“ "a « b »
\IeC {\"u}\T1\ss \protect \nobreakspace  {}^^c3^^a9\^^b a\x{2014}&#xE9; => üß éä—é
a \unskip, b\ignorespaces{} c => a, b c
\url{http://a.org/~b/c--d%20e#f_g} \path|h\i| \nolinkurl{j\_k} => http://a.org/~b/c--d%20e#f_g h\i j_k
see http://a.org/~b/c--d~now => see http://a.org/~b/c--d now
\href{http://a.org/x}{Notes} \href{http://a.org/x}{a.org/x} \href{}{y} => Notes (http://a.org/x) http://a.org/x y
\def\base{http://a.org/}\href{\base x}{X} pmid:\href{pmid:7}{7} => X (http://a.org/x) pmid:7
\url{http://a.org/\x{007E}b\penalty0 c} => http://a.org/~bc
\url{\url{http://a.org/b}} {\tt a.org/$\sim$b} \url{http://a.org/$\sim$b} => http://a.org/b a.org/~b http://a.org/~b
Quill,\penalty0\ Marsh \char`\&\ Reed \and Fenn => Quill, Marsh & Reed and Fenn
\urldef\u\url{http://a.org/~b}\u => http://a.org/~b
\providecommand\doi{doi: \begingroup\urlstyle{rm}\Url}\doi{10.1/a--b}. => doi: 10.1/a--b.
\providecommand\doi[1]{https://doi.org/#1}\doi{10.1/a--b~c} => https://doi.org/10.1/a--b~c
"""
PACKAGES = r"""
Kim, J\BHBI P.\BCBL{}\ \BBA{} Ng \APACrefYearMonthDay{2020}{\APACmonth{03}}{4} => Kim, J.-P., & Ng (2020, March 4)
\APACjournalVolNumPages{J}{1}{}{5--6}. \APACaddressPublisher{}{P} \APACbVolEdTR{}{} => J, 1, 5–6. P
\PrintOrdinal{22}\ \BEd, \PrintOrdinal{Second} => 22nd ed., Second
\APACtypeAddressSchool{\BPhD}{}{U} => (Doctoral dissertation, U)
\begin{APACrefDOI}\doi{10.1/a}\end{APACrefDOI} \doi{10.1/b} => doi: 10.1/a doi: 10.1/b
A \harvardand\ B \harvardyearleft 1998\harvardyearright => A & B (1998)
\bibfield{author}{\bibinfo{person}{A}}\BibitemShut{NoStop} => A.
\bauthor{\bsnm{Ng}, \binits{A.}} \bjtitle{J} => Ng, A. J
x \mciteBstWouldAddEndPuncttrue\EndOfBibitem => x.
\apj, \aap, \ion{H}{2}, \MR{12} => ApJ, A&A, H II, MR 12
\Btxinlong{} \btxeditorsshort{.} \btxprintmonthyear{.}{3}{1998}{long}\btxannotation{x} => In eds. March 1998
\btxprintmonthyear{.}{6--8}{1988}{short} => 6–8 1988
\SI{9.81}{\metre\per\second\squared}, \qty{1.5e-3}{\mole\per\cubic\deci\metre} => 9.81 m s⁻², 1.5 × 10⁻³ mol dm⁻³
\num{12345.67891}, \num{.5}, \SIrange{5}{10}{\kHz}, \numlist{1;2;3} => 12 345.678 91, 0.5, 5 kHz to 10 kHz, 1, 2 and 3
\si{kg.m/s^2}, \qty{30}{\degree}, \ang{1;2}, $T=\qty{4}{\kelvin}$ => kg m/s², 30°, 1°2′, T=4 K
\ce{2H2 + O2 -> 2H2O}, \ce{SO4^2-}, \ce{Na+}, \ce{^{14}C} => 2 H₂ + O₂ → 2 H₂O, SO₄²⁻, Na⁺, ¹⁴C
$\bra a$ $\ket{\psi}$ $\braket{a|b}$ $\braket{a}{b}$ $\mathbbm{1}$ => ⟨a| |ψ⟩ ⟨a|b⟩ ⟨a|b⟩ 𝟙
Software\emdash Practice, \TUB, Sobolev\cprime\noopsort{z} => Software—Practice, TUGboat, Sobolevʹ
"""


@pytest.mark.parametrize(("source", "expected"), table(LATEX) + table(PACKAGES))
def test_text_reads_as_printed(source, expected):
    assert printed(source) == expected


def test_faces_nest_and_emphasis_toggles():
    runs, _ = convert_tex(r"\emph{a \emph{b} \textbf{c}} {\sc d}")
    faces = [(run.text, run.faces) for run in tidy(runs)]
    assert faces == [("a ", ("i",)), ("b", ()), (" ", ("i",)), ("c", ("i", "b")), (" ", ()), ("d", ("scp",))]


def test_no_table_entry_leads_to_an_unknown_macro():
    definitions = {
        *kernel.DECLARATIONS,
        *packages.SWITCHES,
        "urldef",
        "a",
        "hologo",
        "@car",
        "@cdr",
        "loop",
        "pdfstartlink",
    }
    tables = kernel.KERNEL | kernel.LOGOS | packages.PACKAGES | bib_styles.BIBLIOGRAPHY | bib_styles.BIBLATEX
    for name in tables.keys() - definitions:
        if name[-1] != "*":
            count = sum(parameter.kind in "mv" for parameter in compile_macro(tables[name]).parameters)
            _, problems = convert_tex(f"\\{name}" + "{1}" * (count + 2))
            assert "unknown-macro" not in [problem.code for problem in problems], name


def test_each_symbol_of_the_kernel_has_a_character():
    assert [name for name in KERNEL_SYMBOLS if not character(name)] == []
