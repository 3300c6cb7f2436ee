import pytest

from ltx2crossref.core.richtext import plain
from tests.support import convert_tex, printed, table

EXPANSION = r"""
\def\a#1#2{#2#1}\a xy\a{uv}{w} => yxwuv
\def\a(#1,#2)#3\stop{#3:#2:#1}\a(1,{2,3})x y\stop => x y:2,3:1
\def\a#1#{[#1]}\a xy{z} => [xy]z
\def\a{1}\edef\b{\a\noexpand\a}\def\a{2}\b => 12
\def\a{1}\let\b=\a\def\a{2}\b\a => 12
\def\a#1{\def\b##1{#1##1}}\a x\b y => xy
\def\a{out}{\def\a{in}\a\gdef\b{kept}}\a\b => inoutkept
\begingroup\global\let\a=x\endgroup\a => x
\newcommand{\a}[2][d]{#1#2}\a{x}\a[y]{z} => dxyz
\newcommand\a{1}\newcommand\a{2}\providecommand\a{3}\a\renewcommand*\a{4}\a => 14
\NewDocumentCommand\a{s O{d} m}{\IfBooleanTF{#1}{S}{N}#2#3}\a*{x}\a[y]z => SdxNyz
\newenvironment{e}[1]{(#1}{)}\begin{e}{a}b\end{e} => (ab)
\newif\ifon\ifon a\else b\fi\ontrue\ifon c\fi\unless\ifon d\fi => bc
\ifx\zz\undefined no\else yes\fi => no
\def\a{xy}\def\b{x}\edef\b{\b y}\ifx\a\b same\fi => same
\iffalse\iftrue a\else b\fi c\else d\fi => d
\if aab\fi\if ab\else c\fi\ifcat a1\else d\fi => bcd
\ifnum 10>"9 a\fi\ifodd3 b\fi\ifdim 1in>2cm c\fi => abc
\ifnum1=2\else a\fi\ifnum1=1 \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi bc => ab
\ifcase2 a\or b\or c\else d\fi\ifcase7 a\or b\else e\fi => ce
\expandafter\def\csname a b\endcsname{x}\csname a b\endcsname\csname nothing\endcsname => x
\makeatletter\def\a{\@ifnextchar[\a@{\a@[0]}}\def\a@[#1]{<#1>}\a\a [5] => <0><5>
\def\a{\@ifstar{S}{N}}\a*\a => SN
\@ifundefined{zz}{u}{d}\@namedef{zz}{!}\@ifundefined{zz}{u}{d}\@nameuse{zz} => ud!
\@for\x:=a,b\do{[\x]}\@tfor\x:=cd\do{(\x)} => [a][b](c)(d)
\newcount\n\n=3 \advance\n by 4 \multiply\n2 \the\n,\romannumeral\n,\number\numexpr\n/2+1\relax => 14,xiv,8
\newcounter{k}\stepcounter{k}\addtocounter{k}{2}\alph{k}\thek => c3
\newcount\n\loop\advance\n1 x\ifnum\n<3 \repeat => xxx
\ifthenelse{\equal{a}{a}\and\not\equal{a}{b}}{y}{n} => y
\def\a{x\xspace}\a b\a. => x bx.
\def\a{\futurelet\next\b}\def\b{\ifx\next*star\fi}\a* => star*
\TeX   is\ {\TeX} and \TeX{} too => TeXis TeX and TeX too
user\textunderscore@host name, NASA\@. etc.\@ So => user_@host name, NASA. etc. So
{\catcode`\~=12 a~b} c~d => a~b c d
"""


@pytest.mark.parametrize(("source", "expected"), table(EXPANSION))
def test_macros_expand_as_in_tex(source, expected):
    assert printed(source) == expected


def test_a_files_fallback_wins_over_a_packages_macro_but_not_over_links_and_logos():
    fallbacks = r"\providecommand\urlprefix{at }\def\href#1#2{#2}\def\BibTeX{B{\sc ib}}"
    assert printed(fallbacks + r"\urlprefix\href{http://a.org}{A} \BibTeX") == "at A (http://a.org) BibTeX"


def test_an_unknown_macro_stays_in_sight_with_one_warning():
    runs, [problem] = convert_tex('one\n\\cipher{Rijn}{\\"o} and \\cipher x')
    assert plain(runs) == r"one \cipher{Rijn}{ö} and \cipher x"
    assert problem.line == 2
    assert "2 uses" in problem.message
    assert "macros = " not in problem.message  # with "#1 #2", the second use would break a word
    assert 'macros = {"cipher": "#1 #2"}' in convert_tex(r"\cipher{Rijn}{dael}")[1][0].message


def test_asking_whether_a_macro_exists_does_not_hide_it():
    runs, [problem] = convert_tex(r"\expandafter\ifx\csname jnl\endcsname\relax\fi\jnl")
    assert (plain(runs), problem.code) == (r"\jnl", "unknown-macro")


@pytest.mark.parametrize(
    ("source", "text", "code"),
    [
        ("a } b", "a b", "unbalanced-braces"),
        ("a {b", "a b", "unbalanced-braces"),
        (r"\emph{a", "a", "unbalanced-braces"),
        ("for $5", "for $5", "unclosed-formula"),
        (r"a\iffalse b", "a", "unclosed-conditional"),
        (r"\def\a#1.{}\a no stop", "no stop", "macro-mismatch"),
        (r'a\char"D800 b', "ab", "forbidden-character"),
        (r"\begin{odd}a\end{odd}", r"\begin{odd}a\end{odd}", "unknown-macro"),
    ],
)
def test_a_fault_is_reported_and_the_text_kept(source, text, code):
    runs, problems = convert_tex(source)
    assert (plain(runs), [problem.code for problem in problems]) == (text, [code])


def test_no_file_is_opened(desk):
    desk.write("secret.tex", "hidden").rpi(title=r"A \input secret.tex \input{secret}\write18{touch ran}B")
    outcome = desk.convert()
    assert outcome["//title"] == ["A B"]
    assert set(outcome.codes) == {"input-ignored"}
    assert not (desk.folder / "ran").exists()


@pytest.mark.parametrize(
    "source",
    [
        r"\def\a{\a}\a",
        r"\def\a{x\a\a}\a",
        r"\def\a#1{\a{#1#1}}\a x",
        r"\def\a{x}" + r"\edef\a{\a\a}" * 40,
        r"\def\a{\"{\a}}\a",
        r"\def\a{\csname\a}\a",
        r"\def\a{\kern\wd\a}\a",
        r"\def\a{x\a}$\a$",
        r"\def\a{" + "x" * 199 + r"\a}\a",
        r"\def\a#1{\edef\b{\detokenize{#1#1}}\expandafter\a\b}\a x",
        "{" * 300,
        "$" + "{" * 200 + "$",
        pytest.param("x" * 1_000_001, id="a very long text"),
    ],
)
def test_runaways_end_in_an_error(source):
    _, problems = convert_tex(source)
    assert [(p.code, p.line) for p in problems if p.severity == "error"] == [("tex-limit", 1)]
