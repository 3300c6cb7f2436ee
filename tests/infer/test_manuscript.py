import pytest

from tests.support import bibliography

AUTHOR = r"\author{Ida Quill}"
FRONT = rf"\title{{Lamps}}{AUTHOR}"


def test_the_texts(desk):
    front = r"""\title[Short]{Lamps\thanks{A note.}\\ and $x^2$\footnotemark}\subtitle{A Study}\date{1999}
    \begin{abstract}One.\footnote{No.}

    Two.\end{abstract}"""
    outcome = desk.tex(front + AUTHOR, preamble=r"\usepackage[french,ngerman]{babel}").read()
    assert outcome["//title | //subtitle | //abstract/p"] == ["Lamps and x²", "A Study", "One.", "Two."]
    assert (outcome["//journal_article/@language"], outcome.said) == (["de"], "")


def test_publication_data_but_no_placeholder_and_no_date(desk):
    front = r"\acmDOI{10.5555/3}\acmVolume{2}\acmNumber{5}\acmYear{2025}\date{1999}"
    settings = {"url_template": "https://example.org/{name}"}
    outcome = desk.tex(FRONT + front, kind="acmart").convert(settings=settings)
    assert outcome["//volume | //issue | //journal_article//year | //doi"] == ["2", "5", "2025", "10.5555/3"]
    outcome = desk.tex(FRONT + r"\acmDOI{XXXXXXX.XXXXXXX}\date{1999}", kind="acmart").convert(settings=settings)
    assert outcome.codes == ["missing-field", "missing-field"]


def test_funders_and_licence(desk):
    front = r"\license{CC-by}\addfunding[fundref=100000001,grantid={AB-1}]{Lamp Foundation}"
    outcome = desk.tex(FRONT + front, kind="iacrcc").read()
    assert outcome["//assertion[@name='award_number']"] == ["AB-1"]
    assert outcome["//license_ref"] == ["https://creativecommons.org/licenses/by/4.0/"]


def test_when_the_tex_is_read(desk):
    desk.tex(r"\title{Wicks}\author{Bo Marsh}\begin{abstract}Text.\end{abstract}").rpi()
    assert desk.convert()["//title | //abstract/p"] == ["Lamps"]
    assert desk.convert(from_tex=True)["//title | //abstract/p"] == ["Lamps", "Text."]
    assert desk.convert(settings={"from_tex": True})["//title | //abstract/p"] == ["Lamps", "Text."]
    assert desk.rpi(title=None).convert()["//title | //surname"] == ["Wicks", "Quill"]
    assert desk.convert(fields={"title": "Set"})["//title | //abstract/p"] == ["Set"]


def test_an_unknown_macro_of_a_rpi_is_looked_up_in_the_preamble(desk):
    desk.tex("", preamble=r"\newcommand\moth{Luna}\renewcommand\LaTeX{No}").rpi(title=r"\moth\ and \LaTeX")
    outcome = desk.convert()
    assert (outcome["//title"], outcome.said) == (["Luna and LaTeX"], "")


def test_a_journal_maps_its_own_commands(desk):
    desk.tex(r"\articletitle{Lamps}\writer{Ida Quill}{Lumen University}", kind="lantern")
    desk.write("lantern.cls", r"\def\articletitle#1{\gdef\@at{#1}}\def\writer#1#2{}")
    macros = {"articletitle": r"\title{#1}", "writer": r"\author{#1}\address{#2}"}
    outcome = desk.read(settings={"macros": macros})
    assert (outcome["//title"], outcome.authors, outcome.said) == (["Lamps"], ["Ida/Quill (Lumen University)"], "")


@pytest.mark.parametrize(
    "hidden",
    [
        r"% \title{No}",
        r"\iffalse\title{No}\fi",
        r"\newif\ifdraft\ifdraft\title{No}\fi",
        "\\begin{comment}\n\\title{No}\n\\end{comment}",
        "\\begin{verbatim}\n\\title{No}\n\\end{verbatim}",
        r"\verb|\title{No}|",
        r"\newcommand\unused{\title{No}}",
    ],
)
def test_hidden_markup(desk, hidden):
    outcome = desk.tex(f"{FRONT}\n{hidden}").read()
    assert (outcome["//title"], outcome.said) == (["Lamps"], "")


@pytest.mark.parametrize("fault", ["{ open", "} shut", "$x", r"\def\a{\a}\a", r"\begin{itemize}", r"\undefined{x}\fi"])
def test_a_fault_in_the_body_costs_nothing(desk, fault):
    outcome = desk.tex(FRONT, f"\\section{{One}}{fault}\n\n{bibliography('A book.')}").read()
    assert (outcome["//title"], outcome.references) == (["Lamps"], ["A book."])


def test_nothing_after_the_end_counts(desk):
    assert desk.tex(FRONT, "\\end{document}\n" + bibliography("Old.")).read().references == []


def test_the_references_are_those_that_tex_would_print(desk):
    desk.bbl("Built.")
    assert desk.tex(FRONT, bibliography(r"Typed \me."), r"\def\me{here}").read().references == ["Typed here."]
    assert desk.tex(FRONT).read().references == []
    desk.write("refs.bib", "@book{a, title={Built}, year=2001}")
    outcome = desk.tex(FRONT, r"\bibliography{refs}").read()
    assert (outcome.references, outcome["//cYear"]) == (["Built."], ["2001"])
    (desk.folder / "paper.bbl").unlink()
    (desk.folder / "refs.bib").unlink()
    assert desk.read().places == ["paper.tex:5: warning missing-bbl"]


def test_an_amsrefs_list_in_the_source(desk):
    body = r"\begin{biblist}\bib{a}{book}{author={Marsh, Bo},title={Wicks},date={2001}}\end{biblist}"
    assert desk.tex(FRONT, body).read()["//volume_title | //cYear"] == ["2001", "Wicks"]


def test_encodings(desk):
    source = "\\documentclass{article}%s\\begin{document}\\title{Łódź}\\input{names}\\maketitle\\end{document}"
    desk.tex("").write("names.tex", r"\author{Ida Dvořák}".encode("iso-8859-2"))
    desk.write("paper.tex", (source % r"\usepackage[latin2]{inputenc}").encode("iso-8859-2"))
    assert (desk.read()["//title | //surname"], desk.read().said) == (["Łódź", "Dvořák"], "")
    desk.write("paper.tex", (source % "").encode("iso-8859-2"))
    assert set(desk.read().codes) >= {"guessed-encoding"}
    assert desk.read(settings={"encoding": "latin2"})["//title | //surname"] == ["Łódź", "Dvořák"]


def test_a_problem_names_the_file_where_the_text_stands(desk):
    desk.tex(r"\input{front}").write("front.tex", f"{AUTHOR}\n\n\\title{{Lamps\n\\glow}}")
    assert desk.read().places == ["front.tex:4: warning unknown-macro"]


def test_a_title_that_is_only_layout(desk):
    front = r"\begin{center}{\LARGE Lamps at Night}\\[1ex] Ida Quill\\ Lumen University\end{center}"
    outcome = desk.tex(front).read()
    assert (outcome["//title"], outcome.authors) == (["Lamps at Night"], ["Ida/Quill (Lumen University)"])
    assert outcome.codes == ["doubtful-title", "doubtful-authors"]


@pytest.mark.parametrize(
    "source",
    [
        r"\centerline{\bf Abstract}\vskip .5cm\noindent $x$ moths {\em came} at night. \vfill\newpage",
        "\\begin{center}\\textbf{ABSTRACT}\\end{center}\n\n\\begin{quote}$x$ moths came at night.\\end{quote}",
        r"{\bf Abstract:} $x$ moths came at night.\par Keywords: moths",
        r"{\large\bf Abstract}\\[2mm] $x$ moths came at night.\section{One}",
    ],
)
def test_an_abstract_that_has_only_a_heading(desk, source):
    outcome = desk.tex(FRONT, source).read()
    assert (outcome["//abstract/p"], outcome.codes) == (["x moths came at night."], ["doubtful-abstract"])


@pytest.mark.parametrize("front", [b"\\title{$\xe9$}", b"\\title{A}\\volume{\xe9}", b"\\title{\\href{http://\xe9}{A}}"])
def test_stray_bytes_in_what_is_taken_as_typed(desk, front):
    outcome = desk.tex("").write("paper.tex", b"\\author{Ida Quill}" + front).read()
    assert "guessed-encoding" in outcome.codes or "é" not in outcome["//journal"][0]
    assert outcome["//surname"] == ["Quill"]


def test_stray_bytes_in_a_macro_matter_only_where_it_is_used(desk):
    desk.write("paper.tex", b"\\def\\cafe{Caf\xe9}\\def\\unused{\xe9}\\def\\lamp{Lamp}\\begin{document}")
    assert desk.rpi(title=r"\lamp").convert().codes == []
    outcome = desk.rpi(title=r"\cafe").convert()
    assert (outcome["//title"], outcome.codes) == (["Café"], ["guessed-encoding"])
