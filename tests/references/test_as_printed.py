"""A paper's references are those that it prints, with nothing that it keeps off the page."""

import pytest

from tests.support import BIB, bibliography, document, fragment

BIBLATEX = r"\usepackage{biblatex}\addbibresource{all.bib}"
NOTED = """@book{fenn, title = {Salt}, note = {Private}, keywords = {sea, old}}
@online{tarn, title = {Wicks}, note = {Secret}, url = {https://example.org/w}, doi = {10.5555/w}}"""


def cited(desk, bib, body=r"\nocite{*}\printbibliography", preamble=BIBLATEX):
    return desk.files({"all.bib": bib, "a.tex": document(fragment("Moths", body=body), preamble)}).volume("a.tex")


def by_bibtex(desk, bib, body=r"\nocite{*}", preamble=""):
    return cited(desk, bib, body + r"\bibliography{all}", preamble)


@pytest.mark.parametrize("dead", ["@Comment{x @book{a, title = {Old}} }", "% @book{a, title = {Old}}"])
def test_biber_has_comments_and_bibtex_has_none(desk, dead):
    bib = dead + "\n@book{a, title = {Draft}, title = {New}}"
    assert (cited(desk, bib).references, by_bibtex(desk, bib).references) == (["New."], ["Old."])
    with_bibtex = BIBLATEX.replace("package", "package[backend=bibtex]")
    assert cited(desk, bib, preamble=with_bibtex).references == ["Old."]


def test_biblatex_inherits_through_any_number_of_steps(desk):
    bib = """@xdata{press, publisher = {Lantern Press}, xdata = {a}}
    @mvbook{all, author = {Ada Fenn}, title = {Works}, subtitle = {Complete}, xdata = {press}, date = {1990}}
    @book{two, crossref = {all}, title = {Essays}, year = 2002, doi = {10.5555/two}}
    @inbook{a, crossref = {two}, title = {On salt}}"""
    outcome = cited(desk, bib, r"\cite{a}\printbibliography")
    assert outcome.references == ["Ada Fenn. On salt. In: Works: Complete. Essays. Lantern Press, 2002."]


@pytest.mark.parametrize(
    ("code", "shown", "codes"),
    [
        (r"\AtEveryBibitem{\clearfield{note}}", [], []),
        (r"\AtEveryBibitem{\clearlist{note}}", ["Private", "Secret"], []),
        (r"\AtEveryBibitem{\ifentrytype{online}{}{\clearfield{note}}}", ["Secret"], []),
        (r"\AtEveryBibitem{\iffieldundef{doi}{}{\clearfield{note}}}", ["Private"], []),
        (r"\AtEveryBibitem{\ifboolexpr{test {\ifciteseen}}{\clearfield{note}}{}}", [], ["doubtful-references"]),
        (r"\DeclareFieldFormat[book]{note}{}", ["Secret"], []),
        (r"\DeclareSourcemap{\maps[datatype=bibtex]{\map{\step[fieldset=note, null]}}}", [], []),
        (r"\DeclareSourcemap{\maps{\map{\pertype{book}\step[fieldset=note,null]}}}", ["Secret"], []),
        (r"\DeclareSourcemap{\maps{\map{\step[fieldsource=doi,final]\step[fieldset=note,null]}}}", ["Private"], []),
        (r"\DeclareSourcemap{\maps{\map{\step[fieldsource=note,fieldtarget=annotation]}}}", [], []),
        (r"\ExecuteBibliographyOptions[online]{skipbib}", ["Private"], []),
    ],
)
def test_what_the_paper_clears(desk, code, shown, codes):
    outcome = cited(desk, NOTED, preamble=BIBLATEX + code)
    assert [word for word in ("Private", "Secret") if word in " ".join(outcome.references)] == shown
    assert outcome.codes == codes


@pytest.mark.parametrize(
    ("lists", "keys", "codes"),
    [
        (["keyword=sea, keyword=old"], ["fenn"], []),
        (["notkeyword={sea}, title={Other, newer}"], ["tarn"], []),
        (["type=book", "nottype=book"], ["fenn", "tarn"], []),
        (["category=own", "notcategory=own"], ["fenn", "tarn"], []),
        (["filter=own"], ["fenn", "tarn"], ["doubtful-references"]),
    ],
)
def test_filters(desk, lists, keys, codes):
    outcome = cited(desk, NOTED, r"\nocite{*}" + "".join(rf"\printbibliography[{options}]" for options in lists))
    assert (outcome.keys, outcome.codes) == ([keys], codes)


@pytest.mark.parametrize("has_rpi", [False, True])
def test_bibers_bbl_holds_what_is_hidden_too(desk, has_rpi):
    entry = "\\entry{%s}{book}{}\n\\field{title}{Salt}\n\\field{note}{Private}\n\\keyw{%s}\n\\endentry\n"
    desk.write("a.bbl", entry % ("a", "sea") + entry % ("b", "land"))
    desk.rpi("a" if has_rpi else "other")
    hiding = BIBLATEX + r"\AtEveryBibitem{\clearfield{note}}"
    assert cited(desk, "", r"\cite{a,b}\printbibliography[keyword=sea]", hiding).references == ["Salt."]


@pytest.mark.parametrize(
    ("note", "dois"),
    [
        ("A sequel to https://doi.org/10.5555/salt", []),
        (r"Translation of \url{https://doi.org/10.5555/salt}", []),
        ("See also doi:10.5555/salt", []),
        ("Extended version of arXiv:2001.01234", []),
        ("Available at https://doi.org/10.5555/salt", ["10.5555/salt"]),
        ("Draft, arXiv:2001.01234", ["10.48550/arXiv.2001.01234"]),
    ],
)
def test_an_identifier_in_a_note(desk, note, dois):
    assert by_bibtex(desk, f"@misc{{a, title = {{Salt}}, note = {{{note}}}}}")["//citation/doi"] == dois


@pytest.mark.parametrize(
    ("fields", "kind", "tags"),
    [
        ("journal = {CoRR}, volume = {abs/2101.00001}", "preprint", ["10.48550/arXiv.2101.00001"]),
        ("journal = {arXiv:2101.00001 [astro-ph, physics:gr-qc]}", "preprint", ["10.48550/arXiv.2101.00001"]),
        ("publisher = {arXiv}, number = {arXiv:2101.00001}", "preprint", ["10.48550/arXiv.2101.00001"]),
        (
            "journal = {bioRxiv}, pages = {042}, publisher = {Harbour Lab}, doi = {10.1101/042}",
            "preprint",
            ["10.1101/042"],
        ),
        (
            "journal = {Letters}, eprint = {2101.00001}, pages = {arXiv:2101.00001}",
            "journal_article",
            ["Letters", "Fenn", "Salt"],
        ),
    ],
)
def test_preprints(desk, fields, kind, tags):
    outcome = by_bibtex(desk, f"@article{{a, author = {{Ada Fenn}}, title = {{Salt}}, {fields}}}")
    assert (outcome["//citation/@type"], outcome["//citation/*[not(self::unstructured_citation)]"]) == ([kind], tags)


@pytest.mark.parametrize("doi", ["10/abc123", "https://doi.org/abc123"])
def test_a_short_doi_is_a_link(desk, doi):
    outcome = by_bibtex(desk, f"@misc{{a, title = {{Salt}}, doi = {{{doi}}}}}")
    assert (outcome["//unstructured_citation | //citation/doi"], outcome.said) == (
        ["Salt. https://doi.org/10/abc123"],
        "",
    )


@pytest.mark.parametrize(
    ("body", "preamble", "keys"),
    [
        (r"\cite{fenn,*[See {[1]}, and ][, p. 3]marsh,[Also ]tarn}", "", ["fenn", "marsh", "tarn"]),
        (r"\citepsw{tarn}\nocitedata{fenn}", r"\newcites{sw,data}{Software,Data}", ["tarn", "fenn"]),
        (r"\foreigntextcquote{french}[3]{fenn}{Sel}", "", ["fenn"]),
        (r"\cite{fenn}\todo[inline]{\cite{tarn}}", r"\usepackage[disable]{todonotes}", ["fenn"]),
        (r"\cite{fenn}\todo{\cite{tarn}}", r"\usepackage{todonotes}", ["fenn", "tarn"]),
        (r"\cite{fenn}\nocite{REVTEX42Control,apsrev42Control}\label{tarn}\gls{marsh}", "", ["fenn"]),
    ],
)
def test_what_is_cited(desk, body, preamble, keys):
    outcome = by_bibtex(desk, BIB + "@CONTROL{REVTEX42Control}", body, preamble)
    assert (outcome.keys, [code for code in outcome.codes if code != "unknown-term"]) == ([keys], [])


@pytest.mark.parametrize("use", [r"\source[3]{marsh, tarn}", r"\citeboth{marsh}{tarn}"])
def test_an_unknown_command_that_holds_keys_is_a_citation(desk, use):
    outcome = by_bibtex(desk, BIB, r"\cite{fenn}" + use)
    assert (sorted(outcome.keys[0]), outcome.codes) == (["fenn", "marsh", "tarn"], [])


def test_a_key_in_a_listing_is_reported(desk):
    outcome = by_bibtex(desk, BIB, r"\cite{fenn}\begin{lstlisting}(*\cite{tarn}*)\end{lstlisting}")
    assert (outcome.keys, outcome.codes, "tarn" in outcome.said) == ([["fenn"]], ["unknown-citation"], True)


def test_a_bbl_for_each_included_file_or_else_its_database(desk):
    ending = r"\bibliography{all}"
    desk.files(
        {
            "one.tex": r"\cite{tarn}" + ending,
            "one.bbl": bibliography("One.").replace("{a}", "{tarn}"),
            "two.tex": r"\cite{fenn}" + ending,
        }
    )
    outcome = cited(desk, BIB, r"\include{one}\include{two}", r"\usepackage{chapterbib}")
    assert (outcome.keys, outcome.said) == ([["tarn", "fenn"]], "")


def test_a_missing_bib_beside_a_good_bbl_is_only_a_note(desk):
    desk.write("a.bbl", bibliography("One.")).write(
        "a.tex", document(fragment("Moths", body=r"\cite{a}\bibliography{gone}"))
    )
    done = desk.configure().run("check", "-c", "config.py", "--set", "year=2026", "a.tex")
    assert (done.returncode, "note: passed over, since gone.bib" in done.stderr) == (0, True)


def test_revtexs_own_database_is_not_missed(desk):
    desk.bbl("One.").files({"paper.aux": r"\bibdata{paperNotes,all}", "all.bib": "@book{a, title = {One}}"})
    assert desk.convert().said == ""
