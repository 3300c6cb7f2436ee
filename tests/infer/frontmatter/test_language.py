import pytest

from ltx2crossref.infer.frontmatter.language import checked_language
from tests.support import bibliography, document, fragment, table

ENGLISH = "We counted the moths at the nine lamps of the pier, and there were more of them in the still nights."
POLISH = "Liczyliśmy ćmy przy lampach i okazało się, że w ciche noce jest ich więcej niż na wietrze."
SERBIAN = "Leptiri su u luci i pokazalo se da ih je više kada je noć mirna, a da su na vetru retki i ne vide se."
TEXTS = rf"""
    {ENGLISH} => en
    {POLISH} => pl
    Wir zählten die Falter an den Lampen, und es waren in der Stille mehr als bei Wind. => de
    Počítali jsme můry u lamp a ukázalo se, že je jich v noci více než ve dne. => cs
    Počítali sme mory pri lampách a ukázalo sa, že sú v noci aj cez deň, ako vo vetre. => sk
    Contamos las polillas en el muelle, y hay más en las noches sin viento. => es
    Contámos as traças em um cais, e há mais nas noites sem vento, mas não no inverno. => pt
    Мы считали мотыльков у фонарей, и их было больше, когда не было ветра. => ru
    Ми рахували метеликів біля ліхтарів, і їх є більше, що видно з таблиці та з фото. => uk
    Преброихме пеперудите и се оказа, че те са повече, за да не се губят от вятъра. => bg
    {SERBIAN} => none
    Cyfrifwyd y gwyfynod wrth y lampau ar y pier, ac yr oedd mwy yn y nos a llai yn y dydd. => none
    Tuliwahesabu nondo kwa taa za bandari na wa usiku ni wengi kuliko wa mchana na ya jioni. => none
"""


@pytest.mark.parametrize(("text", "code"), table(TEXTS))
def test_a_text_is_in_its_own_language_or_in_none(text, code):
    assert (checked_language("", text) or "none") == code


def paper(desk, declared, body, **options):
    preamble = rf"\usepackage[{declared}]{{babel}}" if declared else ""
    outcome = desk.tex(r"\title{Moths}\author{Ida Quill}", body, preamble).convert(
        fields={"year": "2026", "doi": "10.5555/a", "paperUrl": "https://example.org/a"} | options
    )
    return outcome["//journal_article/@language"], outcome.codes


@pytest.mark.parametrize(
    ("declared", "body", "language", "codes"),
    [
        ("polish", ENGLISH, ["en"], []),
        ("english", POLISH, ["pl"], []),
        ("", POLISH, ["pl"], []),
        ("", ENGLISH, [], []),
        ("polish", "Text.", ["pl"], []),
        ("serbian", SERBIAN, ["sr"], []),
        ("english", SERBIAN, [], ["doubtful-language"]),
        ("occitan", "Comptèrem los parpalhòls de la nuèch, e i a de lums per la carrièra e dins la vila.", ["oc"], []),
        ("polish", rf"{POLISH}\begin{{verbatim}}{ENGLISH * 9}\end{{verbatim}}", ["pl"], []),
        ("polish", rf"{POLISH}\begin{{tikzpicture}}{ENGLISH * 9}\end{{tikzpicture}}", ["pl"], []),
        ("polish", POLISH + bibliography(*[ENGLISH] * 9), ["pl"], []),
        ("polish", rf"\section*{{Literatura}}\selectlanguage{{english}}\item 2001. {ENGLISH}", ["pl"], []),
    ],
)
def test_the_running_text_decides(desk, declared, body, language, codes):
    assert paper(desk, declared, body) == (language, codes)


def test_the_editors_language_wins(desk):
    assert paper(desk, "english", SERBIAN, language="hr") == (["hr"], [])


def test_shorthands_follow_the_declared_language(desk):
    body = ENGLISH + bibliography('M"uller, Salt, 2001.')
    outcome = desk.tex(r'\title{K"afer}\author{Ida Quill}', body, r"\usepackage[ngerman]{babel}").read()
    assert (outcome.titles, outcome.references) == (["Käfer"], ["Müller, Salt, 2001."])
    assert outcome["//journal_article/@language"] == ["en"]


@pytest.mark.parametrize(("language", "title"), [("portuguese", "Pós-graduação"), ("ngerman", "Pósgraduação")])
def test_a_shorthand_for_a_hyphen_depends_on_the_language(desk, language, title):
    desk.write("a.tex", document(fragment('Pós"-graduação'), rf"\usepackage[{language}]{{babel}}"))
    assert desk.volume("a.tex").titles == [title]
