import pytest

from tests.support import bibliography, table


def test_keys_are_numbered_through_the_rpi_and_then_the_bbl(desk):
    desk.write("paper.rpi", (desk.folder / "paper.rpi").read_text() + "\\bibitem{} One.\n\\end{thebibliography}")
    desk.write(
        "paper.bbl",
        "\\let\\old\\bibitem \\newcommand\\also[1]{\\bibitem{#1}}\n\\begin{thebibliography}{9}\n"
        "\\bibitem [{A {[nested]}\n label}]%\n {k:2}% note\nTwo,\n% \\bibitem{no} No.\non li%\n  nes.\n\n"
        "\\harvarditem[S]{Long}{1999}{h} Three.\n\\iffalse\n\\bibitem{off} Off.\n\\fi\n"
        "{\\small\n\\bibitem{g} Four.}\n\\end{thebibliography}\nAfterword.",
    )
    outcome = desk.convert()
    assert outcome["//citation/@key"] == ["1", "k:2-2", "h-3", "g-4"]
    assert outcome.references == ["One.", "Two, on lines.", "Three.", "Four."]
    assert not outcome.problems


def test_a_percent_sign_in_an_address_is_no_comment(desk):
    desk.bbl("\\url{http://a.org/b%20c%\nd} http://a.org/e%7Ef 5\\% more % gone")
    assert desk.convert().references == ["http://a.org/b%20cd http://a.org/e%7Ef 5% more"]


@pytest.mark.parametrize(
    ("bbl", "problem"),
    [
        (bibliography("One.")[:-10], "paper.bbl:3: error cut-short"),
        (bibliography("One.").replace("{a}", "[open{a}"), "paper.bbl:2: error bad-item"),
        (bibliography(r"One.\iffalse", "Two."), "paper.bbl:2: error unclosed-conditional"),
        (bibliography(), "paper.bbl:0: warning no-references"),
        ("", "paper.bbl:0: warning no-references"),
        (bibliography(r"\relax"), "paper.bbl:2: warning empty-reference"),
    ],
)
def test_a_faulty_bibliography_never_gives_an_empty_list(desk, bbl, problem):
    outcome = desk.write("paper.bbl", bbl).convert()
    assert outcome.places[0] == problem
    assert b"citation_list" not in (outcome.xml or b"")


@pytest.mark.parametrize(
    ("label", "command", "expected"),
    [
        ("", r"\cite[p.~5]{a}", "[1, p. 5]"),
        (r"[Qu{\"i}99]", r"\cite{a}", "[Quï99]"),
        ("[Quill et~al.(1999)Quill, Marsh]", r"\citet{a} \citep{a}", "Quill et al. (1999) (Quill et al., 1999)"),
        ("[Quill()]", r"\citet{a} \citep{a}\citeyearpar{a}", "Quill (Quill)"),
        (r"[\protect\citeauthoryear{Quill and Marsh}{Quill}{1999}]", r"\citeN{a}", "Quill (1999)"),
    ],
)
def test_a_cite_becomes_the_items_label(desk, label, command, expected):
    desk.write("paper.bbl", bibliography("One.", command).replace(r"\bibitem{a}", rf"\bibitem{label}{{a}}"))
    assert desk.convert().references[1] == expected


def test_a_cite_of_nothing_is_reported(desk):
    outcome = desk.bbl(r"In \cite{zz}.").convert()
    assert (outcome.references, outcome.codes) == (["In [zz]."], ["unknown-citation"])


SAME_AUTHORS = r"""
I. Quill and B. Marsh, \emph{One}. => \bysame, Two. => I. Quill and B. Marsh, Two.
I. Quill \emph{et~al.}, ``One,'' 1999. => ------, Two. => I. Quill et al., Two.
{\sc I. Quill, Jr.} and {\sc B. Marsh}, One, \emph{J}. => \bysame, Two. => I. Quill, Jr. and B. Marsh, Two.
{\sc I. Quill}, {\em One}. => \leavevmode\vrule height 2pt depth -1pt width 23pt, Two. => I. Quill, Two.
Quill, I. B. (1999). One. => \rule[.5ex]{3em}{.3pt} (2000). Two. => Quill, I. B. (2000). Two.
Quill, I., \& Moss, J. 2013, J => ---. 2014, J => Quill, I., & Moss, J. 2014, J
Quill, Ida. \newblock One. => ---{}---{}---. \newblock Two. => Quill, Ida. Two.
Ida Quill (ed.), \emph{One}. => \bysame\ (ed.), Two. => Ida Quill (ed.), Two.
Office of the Tides, \emph{One}. => \bysame, Two. => Office of the Tides, Two.
Quill, Ida and Bo Marsh, ``One.'' => \bysame\ and \bysame, Two. => Quill, Ida and Bo Marsh, Two.
Quill, Ida and Bo Marsh, ``One.'' => \bysame\ and Cy Fenn, Two. => Quill, Ida and Cy Fenn, Two.
"""


@pytest.mark.parametrize(("first", "second", "expected"), table(SAME_AUTHORS))
def test_a_rule_becomes_the_previous_authors(desk, first, second, expected):
    outcome = desk.bbl(first, second).convert()
    assert outcome.references[1] == expected
    assert not outcome.problems


def test_authors_carry_through_several_rules(desk):
    outcome = desk.bbl(r"I. Quill, \emph{One}.", r"\bysame, Two.", r"\bysame, Three.").convert()
    assert outcome.references[2] == "I. Quill, Three."


@pytest.mark.parametrize(
    ("items", "expected"),
    [(["I. Quill, On lamps, Press.", r"\bysame, Two."], "I. Quill, Two."), ([r"\bysame, Two."], "———, Two.")],
)
def test_authors_are_not_guessed_in_silence(desk, items, expected):
    outcome = desk.bbl(*items).convert()
    assert (outcome.references[-1], outcome.codes) == (expected, ["same-authors"])


DOIS = r"""
doi:10.5555/a\_b. => 10.5555/a_b
(\url{http://dx.doi.org/10.5555/S1(99)2-3}), => 10.5555/S1(99)2-3
\href{https://doi.org/10.5555/x%2Fy?via=mail}{Title} => 10.5555/x/y
``DOI 10.5555/(SICI)1:2<3::AID>3.0.CO;2-P''; => 10.5555/(SICI)1:2<3::AID>3.0.CO;2-P
doi:10.5555/a--b => 10.5555/a--b
doi:10.5555/A (https://doi.org/10.5555/a) => 10.5555/A
\url{https://doi.org/10.5555/1-2} DOI 10.5555/1--2 => 10.5555/1-2
\url{https://press.org/doi/abs/10.5555/v7.8} => 10.5555/v7.8
doi:10.5555/a,arXiv:2001.00001 => 10.5555/a
doi:10.5555/a;PMID:1 => 10.5555/a
见10.5555/a。中文 => 10.5555/a
doi:10.5555/a–1 => 10.5555/a-1
doi:10.5555/a$<$1$>$2 => 10.5555/a<1>2
doi:10.5555/a&lt;1&gt;2 => 10.5555/a<1>2
\href{http://dx.doi.org/https://doi.org/10.5555/a}{Link} => 10.5555/a
\url{http://doi.acm.org/10.1145/1.2} => 10.1145/1.2
\url{https://dl.acm.org/doi/10.5555/71.72} => none
doi:10.1145/nnnnnnn.nnnnnnn => none
doi:10.5555/s107- 018 => none
doi:10.5555/j.moth. 2020.01.002 => none
doi:10.5555/j.moth\dots => none
I. Quill, Erratum to: Moths (\url{https://doi.org/10.5555/a}), J. 5 (2018). => none
I. Quill, Moths, J. 5 (2018) 7. Erratum: J. 6, doi:10.5555/a => none
I. Quill (2018). Erratum to: Moths. J. 5, 7. doi:10.5555/a => 10.5555/a
I. Quill, A review of moths, J. 5 (2018) (doi:10.5555/a). => 10.5555/a
\url{https://press.org/10.5555/7/full.pdf} version 10.5/2, 110.5555/3 => none
"""


@pytest.mark.parametrize(("text", "doi"), table(DOIS))
def test_dois_are_found_in_the_text(desk, text, doi):
    assert (desk.bbl(text).convert()["//citation/doi"] or ["none"]) == [doi]


def test_one_of_two_dois_is_not_guessed(desk):
    outcome = desk.bbl("doi:10.5555/a. Erratum, doi:10.5555/b.").convert()
    assert (outcome["//citation/doi"], outcome.codes) == ([], ["several-dois"])


@pytest.mark.parametrize(
    "settings",
    [
        {"macros": {"weblink": r"\url{https://#1}"}},
        {"convert_hook": lambda text: text.replace(r"\weblink{", r"\url{https://")},
    ],
)
def test_a_percent_escape_in_a_journals_own_link_macro(desk, settings):
    outcome = desk.bbl("\\weblink{a.org/caf%C3%A9/%\nb} \\emph{c%ad\n} % note").convert(settings=settings)
    assert (outcome.references, outcome.codes) == (["https://a.org/caf%C3%A9/b c"], [])


def test_no_key_stops_a_deposit(desk):
    bbl = bibliography("One.", "Two.").replace("{a}", "{%s}" % ("k" * 200)).replace("{b}", "")
    outcome = desk.write("paper.bbl", bbl).convert()
    assert outcome["//citation/@key"] == ["k" * 126 + "-1", "2"]
    assert outcome.places == ["paper.bbl:3: warning bad-item"]
