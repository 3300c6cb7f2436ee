import pytest

from tests.support import table

NAMES = r"""
Ida B. Quill => Ida B. | Quill |
Jean de La Brume => Jean | de La Brume |
van der Weyl, Joris => Joris | van der Weyl |
Quill, Jr., Bo => Bo | Quill | Jr.
Bo Quill Jr. => Bo | Quill | Jr.
Bo Quill, III => Bo | Quill | III
Quill, Bo, Sr. => Bo | Quill | Sr.
Solo => | Solo |
Apu V => Apu | V |
{Salt and Pepper, Ltd.} => | Salt and Pepper, Ltd. |
Ida {Solano Vidal} => Ida | Solano Vidal |
Ida {van} Quill => Ida van | Quill |
\'Emile~B.\,C. Th{\o }r => Émile B. C. | Thør |
{\v S}tefan {\`a} Kempf => Štefan | à Kempf |
Ödön Ångström => Ödön | Ångström |
Иван фон Берг => Иван | фон Берг |
Chih-sung Tang-Li => Chih-sung | Tang-Li |
Ida O'Quill\thanks{A \and B} => Ida | O’Quill |
"""


def parts(outcome):
    return ["".join(outcome[f"//{part}"]) for part in ("given_name", "surname", "suffix")]


@pytest.mark.parametrize(("name", "expected"), table(NAMES))
def test_names_split_as_in_bibtex(desk, name, expected):
    outcome = desk.rpi(authors=name).convert()
    assert parts(outcome) == [part.strip() for part in expected.split("|")]
    assert not outcome.problems


def test_a_pasted_no_break_space_divides_a_name_as_a_tie_does(desk):
    assert parts(desk.rpi(authors="Ida\xa0Quill").convert()) == ["Ida", "Quill", ""]


def test_character_references_are_decoded_before_the_split(desk):
    outcome = desk.rpi(authors="&#xc9;mile &#xe0; Le&#xa0;Roy").convert(rpi_is_xml=True)
    assert parts(outcome) == ["Émile", "à Le\xa0Roy", ""]


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("Ida Quill and Bo Marsh", "warning doubtful-name"),
        ("Ida Quill$^1$", "warning doubtful-name"),
        ("Ida Quill, PhD", "warning doubtful-name"),
        ("I.B.Quill", "warning doubtful-name"),
        ("Lantern Lovers Society", "warning doubtful-name"),
        ("Ida Quill, Bo Marsh, Cy Fenn, Di Roe", "error bad-name"),
        ("Ida Quill|orcid 0000", "error bad-name"),
        (r"\relax", "error bad-name"),
        ("Ida Quill|orcd=1", "warning unknown-key"),
        ("Ida Quill|ror=nowhere", "warning bad-ror"),
        ("Ida Quill|credit=dancing", "warning bad-credit"),
        ("|organization|Team|orcid=0000-0002-1825-0097", "error organization-directive"),
        ("|organization|Team|affiliation=Lab", "warning organization-directive"),
    ],
)
def test_doubtful_authors_are_reported(desk, name, problem):
    assert desk.rpi(authors=name).convert().places == [f"paper.rpi:1: {problem}"]


def test_an_orcidlink_in_a_name_is_its_orcid(desk):
    outcome = desk.rpi(authors=r"Ida Quill\orcidlink {0000-0002-1825-0097}").convert()
    assert outcome["//surname | //ORCID"] == ["Quill", "https://orcid.org/0000-0002-1825-0097"]


def test_directives(desk):
    line = (
        r"| organization |\TeX\ Team \and Ida Quill || ORCID = orcid.org/0000000218250097 |affiliation=One"
        r"|ror=https://ror.org/0zzzzz095|affiliation=Two|credit=Software, Writing – original draft|"
    )
    outcome = desk.rpi(authors=line).convert(schema="5.5.0")
    assert not outcome.problems
    assert outcome["//contributors/*/@sequence"] == ["first", "additional"]
    assert outcome["//organization"] == ["TeX Team"]
    assert outcome["//ORCID"] == ["https://orcid.org/0000-0002-1825-0097"]
    assert outcome["//institution[institution_id]/institution_name"] == ["One"]
    assert outcome["//role/@type"] == ["software", "writing-original-draft"]
