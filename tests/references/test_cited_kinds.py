"""Which works a paper cites, and which of an entry's values are its own."""

import pytest

from tests.support import table

FRONT = r"\title{Lamps}\author{Ida Quill}"
BIB = "".join(f"@misc{{{key}, author = {{Bo Marsh}}, title = {{On {key}}}, year = 1999}}\n" for key in "abc")
BIBLATEX = r"\usepackage{biblatex}\addbibresource{own.bib}"


def cited(desk, body, preamble=""):
    outcome = desk.tex(FRONT, body + "\n\\printbibliography", BIBLATEX + preamble).write("own.bib", BIB).read()
    return " ".join(sorted(outcome.keys[0])), outcome.said


def entry(desk, kind, fields):
    desk.write("own.bib", f"@{kind}{{a, title = {{Wings}}, year = 1999, {fields}}}")
    return desk.tex(FRONT, r"\cite{a}\bibliography{own}").read()


CITING = r"""
\Smartcite[3]{a}\Autocite*{b} => a b
\Textcites(see)()[3]{a}[4]{b} => a b
\footcitetexts{a}{b} => a b
\supercites{a}{b} => a b
\Pvolcite[see]{2}[7]{a}\ftvolcite{2}{b} => a b
\volcites{2}[7]{a}{3}{b} => a b
\Avolcites(see)()[cf.]{2}[7]{a}{3}[9]{b} => a b
\Notecite[3]{a}\Pnotecite[see][]{b} => a b
\citename{a}{author}\citelist{b}{publisher} => a b
\citetitle*{a}\citedate*{b} => a b
\Citeauthor*{a}\citeurl{b} => a b
\footfullcite[3]{a}\fullcite{b} => a b
\blockcquote[3]{a}{c}\foreigntextcquote{german}{b}{c} => a b
\hyphenblockcquote{german}[3]{a}{c} => a
\begin{displaycquote}[3]{a}Text.\end{displaycquote} => a
"""


@pytest.mark.parametrize(("body", "expected"), table(CITING))
def test_the_commands_of_biblatex(desk, body, expected):
    assert cited(desk, body) == (expected, "")


@pytest.mark.parametrize(
    ("preamble", "body"),
    [
        (r"\usepackage{comment}\excludecomment{draft}", "\n\\begin{draft}\n\\cite{b}\n\\end{draft}\n"),
        (r"\newenvironment{draft}{\comment}{\endcomment}", "\n\\begin{draft}\n\\cite{b}\n\\end{draft}\n"),
        (r"\usepackage{environ}\NewEnviron{draft}{}", r"\begin{draft}\cite{b}\end{draft}"),
        (r"\NewDocumentEnvironment{draft}{+b}{}{}", r"\begin{draft}\cite{b}\end{draft}"),
        (r"\usepackage{own}", r"\aside{\cite{b}}"),
        (r"\newcommand\second[2]{#2}", r"\second{\cite{b}}{Text}"),
        (r"\newif\iflong", r"\iflong\cite{b}\fi"),
        (r"\newtoggle{long}", r"\iftoggle{long}{\cite{b}}{}"),
        (r"\usepackage{ifthen}\newboolean{long}", r"\ifthenelse{\boolean{long}}{\cite{b}}{}"),
        ("", r"\if0\cite{b}\fi"),
        ("", r"\makeatletter\@gobble{\cite{b}}\makeatother"),
        (r"\usepackage{glossaries}\newacronym{uv}{UV}{ultraviolet \cite{b}}", ""),
    ],
)
def test_text_that_tex_discards_cites_nothing(desk, preamble, body):
    desk.write("own.sty", r"\newcommand\aside[1]{}")
    assert cited(desk, body + r" \cite{a}", preamble) == ("a", "")


@pytest.mark.parametrize(
    ("preamble", "body"),
    [
        (r"\usepackage{comment}\includecomment{long}", "\n\\begin{long}\n\\cite{a}\n\\end{long}\n"),
        (r"\usepackage{environ}\NewEnviron{aside}{\emph{\BODY}}", r"\begin{aside}\cite{a}\end{aside}"),
        (r"\usepackage{glossaries}\newacronym{uv}{UV}{ultraviolet \cite{a}}", r"\gls{uv}"),
    ],
)
def test_text_that_tex_keeps_cites(desk, preamble, body):
    assert cited(desk, body, preamble) == ("a", "")


@pytest.mark.parametrize(
    ("note", "is_its_own"),
    [
        ("doi:10.5555/w", True),
        (r"DOI: \url{https://doi.org/10.5555/w}", True),
        ("Available at https://doi.org/10.5555/w, accessed 3 May 2020", True),
        ("Erratum: doi:10.5555/w", False),
        ("Data at https://doi.org/10.5555/w", False),
        ("Reprinted in Night Insects, doi:10.5555/w", False),
        ("See also doi:10.5555/w", False),
        ("Перевод: doi:10.5555/w", False),
    ],
)
def test_a_doi_in_a_note(desk, note, is_its_own):
    outcome = entry(desk, "article", f"author = {{Bo Marsh}}, journal = {{J}}, note = {{{note}}}")
    assert outcome["//citation/doi"] == ["10.5555/w"] * is_its_own


@pytest.mark.parametrize(
    ("pages", "first"),
    [
        ("12--19", ["12"]),
        ("xiv--xx", ["xiv"]),
        ("S12--S19", ["S12"]),
        ("12, 15", ["12"]),
        ("in press", []),
        ("forthcoming", []),
        ("n/a--n/a", []),
        ("14 pages", []),
        ("230 pp.", []),
        ("Chapter 3", []),
        ("arXiv:2101.00001", []),
        ("??--??", []),
    ],
)
def test_only_a_page_is_a_first_page(desk, pages, first):
    outcome = entry(desk, "article", f"author = {{Bo Marsh}}, journal = {{J}}, pages = {{{pages}}}")
    assert outcome["//citation/first_page"] == first


@pytest.mark.parametrize("kind", ["incollection", "book", "misc", "article", "techreport", "unpublished", "online"])
def test_an_entry_with_a_booktitle_is_a_part_of_that_book(desk, kind):
    outcome = entry(desk, kind, "author = {Bo Marsh}, booktitle = {Night Insects}")
    assert (outcome["//citation/volume_title"], outcome["//citation/article_title"]) == (["Night Insects"], ["Wings"])
    assert ("Night Insects" in outcome.references[0], outcome["//citation[@type='book']"]) == (True, [])


def test_a_book_that_repeats_its_title_as_booktitle_is_whole(desk):
    outcome = entry(desk, "book", "editor = {Bo Marsh}, booktitle = {Wings}")
    assert (outcome["//citation/volume_title"], outcome["//citation/article_title"]) == (["Wings"], [])
