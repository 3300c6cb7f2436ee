"""References from a .tex and its .bib, with no run of TeX."""

import pytest

from tests.support import bibliography, table

FRONT = r"\title{Lamps}\author{Ida Quill}"
BIB = "".join(f"@misc{{{key}, author = {{Bo Marsh}}, title = {{On {key}}}, year = 1999}}\n" for key in "abcd")


def read(desk, body, preamble="", bib=BIB, front=FRONT, ending=r"\bibliography{own}"):
    return desk.tex(front, f"{body}\n{ending}", preamble).write("own.bib", bib).read()


def keys(outcome):
    return " ".join(key.rpartition("-")[0] for key in outcome["//citation/@key"])


CITING = r"""
\cite[p.~3]{b, a}\cite{b} => b a
\Citet*[see][]{c}\citeyearpar{a}\citealp{d} => c a d
\parencites(see)()[3]{b}[4][5]{a,c} \footcite{d} => b a c d
\volcite[see]{3}[7]{b}\citefield{a}{title}\textcquote{c}{d} => b a c
\citeA<see>[p. 3]{b}\shortciteNP{a} => b a
\citeasnoun{b}\citeaffixed{a}{c}\possessivecite{d} => b a d
\cite{c}\nocite{*} => c a b d
\footnote{See \cite{b}.}\marginpar{\cite{a}} $x\ \text{by \cite{c}}$ \section{On \cite{d}} => b a c d
\def\key{b}\newcommand\rf[1]{ref.~\cite{#1}}\rf{\key}\let\old\citep\old{a} => b a
\newcommand\hide[1]{}\hide{\cite{b}}\iffalse\cite{c}\fi\verb|\cite{d}|\cite{a}\def\never{\cite{d}} => a
\citegen{b}\setcitestyle{round}\defcitealias{c}{I} => b
\cite{A}\cite{a} => A
"""


@pytest.mark.parametrize(("body", "expected"), table(CITING))
def test_what_cites(desk, body, expected):
    outcome = read(desk, body)
    assert (keys(outcome), outcome.said) == (expected, "")


def test_a_packages_command_and_the_front_matter_cite(desk):
    desk.write("mine.sty", r"\newcommand\rf[1]{\onlyrf{#1}}\newcommand\onlyrf[1]{\cite{#1}}")
    front = r"\title{Lamps\thanks{After \cite{c}}}\author{Ida Quill}\begin{abstract}\let\c\citep\c{a}\end{abstract}"
    outcome = read(desk, r"\rf{b}", r"\usepackage{mine}", front=front)
    assert (keys(outcome), outcome["//abstract/p"]) == ("c a b", ["(Marsh, 1999)"])


@pytest.mark.parametrize(
    ("people", "printed"),
    [("van Tarn, Cy and Ada Fenn", "van Tarn and Fenn"), ("A One and B Two and C Three", "One et al.")],
)
def test_a_citation_in_the_abstract(desk, people, printed):
    bib = f"@misc{{a, author = {{{people}}}, date = {{2001-02}}}}"
    assert read(desk, r"\begin{abstract}\cite{a}\end{abstract}", bib=bib)["//abstract/p"] == [f"{printed} (2001)"]


@pytest.mark.parametrize(("body", "expected"), [(r"\cite{a}", "a"), (r"\cite{a,b}", "a b p")])
def test_a_parent_is_listed_for_two_children(desk, body, expected):
    bib = "@inproceedings{a, title={A}, crossref={p}} @inproceedings{b, title={B}, crossref={P}}"
    outcome = read(desk, body, bib=bib + "@proceedings{p, title={Wings}, year=2001}")
    assert (keys(outcome), outcome.references[0]) == (expected, "A. In: Wings. 2001.")


COMPOSED = r"""
@phdthesis{a, title={T}, school={Salt and Sea School}, year=1999} => T. PhD thesis. Salt and Sea School, 1999.
@article{a, title={T}, journal={J}, pages={1-9}, url={https://example.org/a\_b}} => T. J, 1–9. https://example.org/a_b
@misc{a, author={family=Tarn, given=Cy, prefix=van}, title={T}} => Cy van Tarn. T.
@misc{a, title={Stra"se}, langid={ngerman}} => Straße.
@misc{a, title={T},, note={N} year=1999} => T. 1999. N.
@misc{b, ids={x, a}, title={T}, xdata={d}} @xdata{d, year=1999} => T. 1999.
@misc{A, title={Other}} @misc{a, title={T}} => T.
@set{a, entryset={b}} @misc{b, title={T}} => T.
"""


@pytest.mark.parametrize(("bib", "text"), [*table(COMPOSED), ("@misc{a,\n% note={x},\n title={T}}", "T.")])
def test_an_entry_is_composed(desk, bib, text):
    outcome = read(desk, r"\cite{a}", bib=bib)
    assert (outcome.references, outcome.said) == ([text], "")


def test_a_faulty_entry_is_listed_as_far_as_it_goes(desk):
    outcome = read(desk, r"\cite{a}", bib="@misc{a, title={T}, note=}")
    assert (outcome.references, outcome.places) == (["T."], ["own.bib:1: warning broken-entry"])


EMBEDDED = f"\n\\begin{{filecontents*}}{{\\jobname.bib}}\n{BIB}\\end{{filecontents*}}\n"
PLACES = [
    (r"\usepackage{biblatex}\addbibresource[x]{Own.bib}", r"\printbibliography"),
    (r"\usepackage{biblatex}\bibliography{own}", ""),
    (r"\defaultbibliography{own}", r"\putbib"),
    (EMBEDDED, r"\bibliography{\jobname}"),
]


@pytest.mark.parametrize(("preamble", "ending"), PLACES)
def test_where_the_database_is_named_and_extract_loses_nothing(desk, preamble, ending):
    desk.write("paper.aux", r"\bibdata{template}")
    first = read(desk, r"\cite{b}", preamble, ending=ending)
    assert (keys(first), first["//volume_title"], first.said) == ("b", ["On b"], "")
    assert desk.run("extract", "paper.tex").returncode == 0
    second = desk.read()
    assert (second["//citation//* | //citation/@*"], second.said) == (first["//citation//* | //citation/@*"], "")


def test_a_database_outside_the_papers_reach_is_not_read(desk):
    desk.write(".hidden/own.bib", BIB)
    outcome = read(desk, r"\cite{a}", ending=r"\bibliography{.hidden/own}")
    assert (outcome.references, outcome.codes) == ([], ["input-refused", "missing-bbl"])


def test_an_unknown_key_is_reported_where_it_is_typed(desk):
    outcome = read(desk, "\\rf{a}\n\\rf{ghost}", r"\newcommand\rf[1]{\cite{#1}}")
    assert outcome.places == ["paper.tex:6: warning unknown-citation"]


@pytest.mark.parametrize(
    ("body", "ending"), [(r"\cite{a}", ""), (r"\section*{Références}None.", ""), ("", r"\bibliography{own}")]
)
def test_a_paper_that_ends_with_no_reference_says_so(desk, body, ending):
    assert read(desk, body, ending=ending).codes == ["no-references"]


def test_a_list_that_lacks_a_key_is_kept(desk):
    outcome = read(desk, r"\cite{a,z}", ending=bibliography("One."))
    assert (outcome.references, outcome.codes) == (["One."], ["stale-bbl"])


def test_a_templates_bbl_gives_way(desk):
    desk.bbl("A sample.")
    outcome = read(desk, r"\cite{c}")
    assert (keys(outcome), outcome.places) == ("c", ["paper.bbl:0: warning stale-bbl"])
    assert read(desk, r"\nocite{*}").references == ["A sample."]


ONE, TWO = "Marsh, Bo. Night flight. 1999.", "Fenn, Ada. Salt. 2001."
PANDOC = r"\CSLLeftMargin{[1]}\CSLRightInline{%s}"
LISTS = [
    rf"\begin{{CSLReferences}}{{0}}{{1}}\bibitem[\citeproctext]{{ref-a}}{PANDOC % ONE}"
    rf"\bibitem[\citeproctext]{{ref-b}}{TWO}\end{{CSLReferences}}",
    rf"\hypertarget{{refs}}{{}}\leavevmode\hypertarget{{ref-a}}{{}}{ONE}\par\hypertarget{{ref-b}}{{}}{TWO}"
    r"\par\hypertarget{more}{\section{More}}",
    rf"\subsection*{{Список литературы}}\begin{{itemize}}[nosep]\item[{{[1]}}] {ONE}\item {TWO}\end{{itemize}}Thanks.",
    rf"{{\large\bf References}}\begin{{list}}{{}}{{\leftmargin 1em}}\item {ONE}\item[2.] {TWO}\end{{list}}",
    r"\section{References}\input{refs}",
]


@pytest.mark.parametrize("body", LISTS)
def test_lists_in_the_text(desk, body):
    desk.write("refs.tex", rf"\begin{{enumerate}}\item {ONE}\item {TWO}\end{{enumerate}}\endinput")
    outcome = read(desk, body, ending="")
    assert (outcome.references, outcome.said) == ([ONE, TWO], "")


@pytest.mark.parametrize("between", ["\n\n", r"\\"])
def test_bare_paragraphs_are_doubted(desk, between):
    body = rf"\section*{{References}}\begin{{hangparas}}{{1em}}{{1}}[1] {ONE}{between}[2] {TWO}\end{{hangparas}}"
    outcome = read(desk, body, ending="")
    assert (outcome.references, outcome.codes) == ([ONE, TWO], ["doubtful-references"])


PREPRINTS = r"""
journal = {CoRR}, volume = {abs/2001.01234} => 10.48550/arXiv.2001.01234
eprint = {math.CA/0611800v2}, publisher = {arXiv} => 10.48550/arXiv.math/0611800
howpublished = {\url{https://arxiv.org/abs/2001.01234v3}} => 10.48550/arXiv.2001.01234
doi = {arXiv:2001.01234} => 10.48550/arXiv.2001.01234
eprint = {2001.01234}, doi = {10.5555/own} => 10.5555/own
eprint = {2001.01234}, booktitle = {Wings} => none
eprint = {2001.01234}, note = {To appear in Lamps} => none
eprint = {2001.01234}, eprinttype = {hal} => none
"""


@pytest.mark.parametrize(("fields", "doi"), table(PREPRINTS))
def test_only_a_preprint_gets_arxivs_doi(desk, fields, doi):
    outcome = read(desk, r"\cite{a}", bib=f"@article{{a, title = {{T}}, {fields}}}")
    assert (outcome["//citation/doi"] or ["none"], outcome.said) == ([doi], "")


OWN_DOIS = r"""
I. Quill, \href{https://doi.org/10.5555/a}{Review of moths}, Lamps 8, 30 (2015). => 10.5555/a
I. Quill, Comment on moths, \href{https://doi.org/10.5555/a}{Lamps 8, 30 (2015)}, arXiv:1302.3428. => 10.5555/a
I. Quill, Lamps 8, doi:10.5555/a.2504,2509. => 10.5555/a.2504,2509
I. Quill, Lamps 8, doi:10.5555/a,2015. => 10.5555/a
"""


@pytest.mark.parametrize(("text", "doi"), table(OWN_DOIS))
def test_a_reference_keeps_its_own_doi(desk, text, doi):
    assert desk.bbl(text).convert()["//citation/doi"] == [doi]
