import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ltx2crossref.core.decoding import clean_quietly
from ltx2crossref.core.diagnostics import Report
from ltx2crossref.core.markup import BACKSLASH
from ltx2crossref.core.messages import render
from ltx2crossref.core.places import Place, Source
from ltx2crossref.core.richtext import plain, tidy
from ltx2crossref.tex import Converter, MacroEnvironment
from ltx2crossref.writers.elements import CROSSREF_FACES, add_rich, serialize
from tests.strategies import tex
from tests.support import convert_tex, printed


@pytest.mark.slow
@given(tex)
@settings(max_examples=400)
def test_any_input_ends_in_legal_xml(source):
    runs, _ = convert_tex(clean_quietly(source), mathml=True)
    root = etree.Element("titles")
    add_rich(root, "title", tidy(runs), CROSSREF_FACES)
    root.set("plain", plain(runs))
    assert etree.fromstring(serialize(root)).get("plain") == plain(runs).replace(BACKSLASH, "\\")


@given(st.lists(st.text(st.characters(categories=["Lu", "Ll", "Nd"], include_characters=".,;:()"), min_size=1)))
def test_plain_text_passes_through(words):
    text = unicodedata.normalize("NFC", " ".join(words))
    assert printed(text) == text


@given(tex)
@settings(max_examples=200)
def test_a_word_before_any_input_is_kept_or_there_is_an_error(source):
    runs, problems = convert_tex("kept " + clean_quietly(source))
    assert plain(runs).startswith("kept") or any(problem.severity == "error" for problem in problems)


@given(st.text("ab é1{}-,.:*[]’_~ ", max_size=12))
def test_a_plain_text_prints_the_same_without_the_engine(source):
    def converted(way):
        report = Report()
        return way(Converter(MacroEnvironment(report)), Source(source, Place("text", 1))), not render(
            report.diagnostics
        )

    assert converted(Converter.text)[0] == converted(lambda converter, text: plain(converter.item(text)))[0]
    assert converted(Converter.text)[1] == converted(Converter.runs)[1]
