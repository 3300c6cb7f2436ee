import pytest

from tests.support import printed, table

TEXTS = r"""
5~\textgreek{m}m, \textgreek{l'ogos} \textgreek{>'anjrwpos t~w|} \textgreek{\'a} => 5 μm, λόγος ἄνθρωπος τῷ ά
{\greektext k'osmos \latintext and} \textgreek{λόγος in Latin} => κόσμος and λόγος in Latin
\textfrench[variant=swiss]{Le ver} \textalbanian{e} \begin{german}M"uller\end{german} => Le ver e Müller
\textlang{german}{"`Wort"' x"=y "Anfang" gro"s} => „Wort“ x-y "Anfang" groß
\foreignlanguage{dutch}{re"eel} \foreignlanguage{swedish}{"w} \textspanish{ping"uino <<a>>} => reëel å pingüino «a»
\textrussian{а "--- б} \textcatalan{co"lecció} => а — б col·lecció
"""


@pytest.mark.parametrize(("source", "expected"), table(TEXTS))
def test_text_in_a_stated_language(source, expected):
    assert printed(source) == expected


def test_the_papers_language_turns_its_shorthands_on(desk):
    outcome = desk.rpi(language="ngerman", title='Stra"se', authors='J"org M"uller').bbl('K"oln').convert()
    assert outcome["//title | //surname | //unstructured_citation"] == ["Straße", "Müller", "Köln"]


def test_a_greek_paper_keeps_its_latin_names(desk):
    outcome = desk.rpi(language="greek", title="O l'ogos").convert()
    assert outcome["//title | //surname"] == ["Ο λόγος", "Quill"]
