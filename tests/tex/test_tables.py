import pytest

from ltx2crossref.richtext import tidy
from ltx2crossref.tex.builtins import compile_macro
from ltx2crossref.tex.tables import biblatex, bibliography, kernel, packages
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
    definitions = {*kernel.DECLARATIONS, "urldef", "a", "hologo", "@car", "@cdr", "loop", "pdfstartlink"}
    tables = kernel.KERNEL | kernel.LOGOS | packages.PACKAGES | bibliography.BIBLIOGRAPHY | biblatex.BIBLATEX
    for name in tables.keys() - definitions:
        if name[-1] != "*":
            count = sum(parameter.kind in "mv" for parameter in compile_macro(tables[name]).parameters)
            _, problems = convert_tex(f"\\{name}" + "{1}" * (count + 2))
            assert "unknown-macro" not in [problem.code for problem in problems], name
