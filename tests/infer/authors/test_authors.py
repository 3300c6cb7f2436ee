import pytest

IDA, BO, WEI = "Ida/Quill (Lumen University)", "Bo/Marsh (Wick Institute)", "Wei/Tanaka (Wick Institute)"
BOTH = "Bo/Marsh (Lumen University; Wick Institute)"

CONVENTIONS = {
    "commands after each author": (
        "amsart",
        r"\author{Ida Quill}\address{Lumen University}\email{ida@example.org}\author{Bo Marsh}\address{Wick Institute}",
        [IDA, BO],
    ),
    "one address for several": (
        "revtex4-2",
        r"\author{Ida Quill}\affiliation{Lumen University}\author{Bo Marsh}\author{Wei Tanaka}"
        r"\affiliation{Wick Institute}\collaboration{Moth Collaboration}",
        [IDA, BO, WEI, "[Moth Collaboration]"],
    ),
    "labels": (
        "elsarticle",
        r"\author[a]{Ida Quill\corref{c}}\author[a,b]{Bo Marsh}\cortext[c]{Corresponding author}"
        r"\address[a]{Lumen University}\address[b]{Wick Institute}",
        [IDA, BOTH],
    ),
    "numbers": (
        "llncs",
        r"\author{Ida Quill\inst{1} \and Bo Marsh\inst{1,2}}"
        r"\institute{Lumen University \email{ida@example.org} \and Wick Institute}",
        [IDA, BOTH],
    ),
    "blocks": (
        "article",
        r"\author{Ida Quill\\Lumen University\\\texttt{ida@example.org} \and Bo Marsh\\Wick Institute}",
        [IDA, BO],
    ),
    "superscripts": (
        "article",
        r"\author{Ida Quill,$^{1}$ and Bo Marsh$^{1,2,*}$\\$^1$Lumen University\\$^2$Wick Institute\\"
        r"$^*$Equal contribution}",
        [IDA, BOTH],
    ),
    "suits as marks": (
        "article",
        r"\def\l{$^\spadesuit$}\def\w{$^\diamondsuit$}"
        r"\author{Ida Quill\l \quad {\bf Bo Marsh}\l\w \\ \l Lumen University \quad \w Wick Institute}",
        [IDA, BOTH],
    ),
    "Greek letters as marks": (
        "article",
        r"\author{Ida Quill$^\alpha$, Bo Marsh$^\beta$\\$^\alpha$Lumen University\\$^\beta$Wick Institute}",
        [IDA, BO],
    ),
    "thanks": (
        "article",
        r"\author{Ida Quill\thanks{Lumen University} \and Bo Marsh\thanks{Wick Institute. Supported by grant 7.}}",
        [IDA, BO],
    ),
    "ICML": (
        "article",
        r"\begin{icmlauthorlist}\icmlauthor{Ida Quill}{equal,lu}\icmlauthor{Bo Marsh}{lu,wi}\end{icmlauthorlist}"
        r"\icmlsetsymbol{equal}{*}\icmlaffiliation{lu}{Lumen University}\icmlaffiliation{wi}{Wick Institute}",
        [IDA, BOTH],
    ),
    "NeurIPS": (
        "article",
        r"\author{Ida Quill\thanks{Equal contribution.}\\Lumen University\\\texttt{ida@example.org}"
        r"\And Bo Marsh\footnotemark[1]\\Wick Institute \AND Wei Tanaka\\Wick Institute}",
        [IDA, BO, WEI],
    ),
    "AISTATS": (
        "aistats2026",
        r"\aistatsauthor{Ida Quill \And Bo Marsh}\aistatsaddress{Lumen University \And Wick Institute}",
        [IDA, BO],
    ),
    "IJCAI": (
        "article",
        r"\author{Ida Quill$^1$\and Bo Marsh$^2$\affiliations $^1$Lumen University\\$^2$Wick Institute"
        r"\emails \{i,b\}@a.org}",
        [IDA, BO],
    ),
    "a footnote's number among letters": (
        "pnas-new",
        r"\author[a,1]{Ida Quill}\author[b]{Bo Marsh}\affil[a]{Lumen University}\affil[b]{Wick Institute}",
        [IDA, BO],
    ),
    "metacapture": (
        "iacrcc",
        r"\addauthor[inst={1}]{Ida Quill}\addauthor[inst={1,2},footnote={Thanks.}]{Bo Marsh}"
        r"\addaffiliation{Lumen University}\addaffiliation{Wick Institute}",
        [IDA, BOTH],
    ),
    "particles and suffixes": (
        "article",
        r"\author{Ida van der Quill, Bo Marsh, Jr., and Wei {Solano Vidal}}",
        ["Ida/van der Quill", "Bo/Marsh/Jr.", "Wei/Solano Vidal"],
    ),
    "two surnames among initials": (
        "article",
        r"\author{I.~Quill, B.~Marsh, F.~Lucas Fenn, W.-T. Tanaka}",
        ["I./Quill", "B./Marsh", "F./Lucas Fenn", "W.-T./Tanaka"],
    ),
}


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_plain_reading_draws_no_warning(desk, convention):
    kind, front, expected = CONVENTIONS[convention]
    outcome = desk.tex(rf"\title{{Lamps}}{front}", kind=kind).read()
    assert (outcome.authors, outcome.said) == (expected, "")


@pytest.mark.parametrize(
    "author",
    [
        r"\author{Ida Quill}\orcid{0000-0002-1825-0097}",
        r"\author{Ida Quill\orcidID{0000-0002-1825-0097}}",
        r"\author{Ida Quill\href{https://orcid.org/0000-0002-1825-0097}{\includegraphics{id}}}",
        r"\author[0000-0002-1825-0097]{Ida Quill}",
        r"\addauthor[orcid=0000-0002-1825-0097]{Ida Quill}",
    ],
)
def test_orcids(desk, author):
    outcome = desk.tex(rf"\title{{Lamps}}{author}").read()
    assert (outcome.authors, outcome["//ORCID"]) == (["Ida/Quill"], ["https://orcid.org/0000-0002-1825-0097"])


@pytest.mark.parametrize(
    ("author", "code", "said"),
    [
        (r"\author{Anonymous Author}", "doubtful-authors", '"Anonymous Author" looks like a placeholder'),
        (r"\author{Ida Quill, on behalf of the Moth Collaboration}", "doubtful-authors", "was left out"),
        (r"\author{Ida Quill with the Moth Collaboration}", "doubtful-authors", "name of a group"),
        (r"\author{Ida Quill\sparkle}", "doubtful-authors", r"\sparkle"),
        (r"\author{Ida Ortega Quill}", "doubtful-authors", "with the surname Quill"),
        ("", "doubtful-authors", "no author was found"),
        (
            r"\author{Ida Quill$^1$, Bo Marsh$^1$\\$^1$Lumen University\\$^2$Wick Institute}",
            "doubtful-affiliation",
            "Wick",
        ),
    ],
)
def test_doubt_is_said(desk, author, code, said):
    outcome = desk.tex(rf"\title{{Lamps}}{author}").read()
    assert outcome.codes == [code]
    assert said in outcome.said
    assert "Wick" not in " ".join(outcome.authors)


def test_a_doubt_about_unused_names_is_not_said(desk):
    desk.tex(r"\title{Lamps}\author{Anonymous}").rpi(title=None)
    outcome = desk.convert()
    assert (outcome["//title"], outcome.authors, outcome.said) == (["Lamps"], ["Ida/Quill"], "")


def test_a_name_in_small_capitals_that_is_typed_in_lower_case(desk):
    outcome = desk.tex(r"\title{Moths}\author{\textsc{ida van tessel}\\\textsc{bo marsh}}").volume("paper.tex")
    assert (outcome.authors, set(outcome.codes)) == (["Ida/van Tessel", "Bo/Marsh"], {"doubtful-authors"})
