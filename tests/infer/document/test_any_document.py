from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.support import bibliography

WORDS = r"""\title \author \address \thanks \and \\ \inst \affil \input \def \let \iffalse \else \fi \begin \end \verb
    \maketitle \bibitem \section \newcommand \x \csname \expandafter {abstract} {document} {thebibliography} {verbatim}
    {paper} { { } } [ ] $ ^ # & % , 1 * @ Ida Quill University é""".split()
fragments = st.lists(st.sampled_from([*WORDS, " ", "\n", "\n\n"]), max_size=25).map(" ".join)


@settings(max_examples=150)
@given(preamble=fragments, front=fragments, body=fragments)
def test_any_source_gives_a_record_or_an_error(desk, preamble, front, body):
    outcome = desk.tex(rf"\title{{Lamps}}\author{{Ida Quill {front}}}", body, preamble).read()
    if outcome.xml:
        assert etree.fromstring(outcome.xml).findtext(".//{*}title")
    else:
        assert any(problem.severity == "error" and problem.file for problem in outcome.problems)


@settings(max_examples=150)
@given(body=fragments)
def test_no_body_changes_the_title_or_the_names(desk, body):
    body = body.replace(r"\input", "")
    outcome = desk.tex(r"\title{Lamps}\author{Ida Quill}", f"\\section{{One}}{bibliography('A.')}{body}").read()
    assert outcome["//title | //surname"] == ["Lamps", "Quill"]
