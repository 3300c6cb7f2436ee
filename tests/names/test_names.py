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
Solano Vidal, María => María | Solano Vidal |
Solano Vidal, M. J. => M. J. | Solano Vidal |
Van der Berg, Ida Maria => Ida Maria | Van der Berg |
{Solano Vidal}, María José => María José | Solano Vidal |
Ida {Moth Society} => Ida | Moth Society |
Ida (Bo) Quill => Ida (Bo) | Quill |
\textsc{Ida Quill} => Ida | Quill |
{\bf Ida van Quill}, Jr. => Ida | van Quill | Jr.
\mbox{\textbf{Quill, Ida}} => Ida | Quill |
Ida \textsc{Solano Vidal} => Ida | Solano Vidal |
\textbf{{Salt and Pepper}} => | Salt and Pepper |
\href{mailto:ida@example.org}{Ida Quill} => Ida | Quill |
Ida M\textsuperscript{c}Quill => Ida | McQuill |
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
        ("Ida Quill, Bo Marsh", "warning doubtful-name"),
        ("Ida Quill; Bo Marsh", "warning doubtful-name"),
        ("I. Quill, Marsh", "warning doubtful-name"),
        ("Ida Quill, Bo Marsh, Cy Fenn", "warning doubtful-name"),
        (r"Ida Quill\\ Bo Marsh", "warning doubtful-name"),
        (r"Ida Quill|orcid=0000-0002-1825-0097 \and Bo Marsh|orcid=0000-0002-1825-0097", "warning repeated-orcid"),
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


@pytest.mark.parametrize(
    "name",
    [
        r"Ida Quill\textsuperscript{b}", r"Ida Quill$^{1,\dagger}$", "Ida Quill*", r"$^a$Ida Quill", "Ida Quill et al.",
        "Prof. Dr. Ida Quill", "Ida Quill, Ph.D.", "Ida Quill, MD", "Ida Quill (王伟)",
        "Ida Quill, Senior Member, IEEE", r"\textsc{Ida Quill}$^1$", "Ida Quill <ida@example.org>",
    ],
)  # fmt: skip
def test_what_is_no_part_of_a_name_is_left_out_aloud(desk, name):
    outcome = desk.rpi(authors=name).convert()
    assert (parts(outcome), outcome.codes) == (["Ida", "Quill", ""], ["doubtful-name"])


@pytest.mark.parametrize(("typed", "surname"), [(r"Esq{\"u}ivel", "Esqüivel"), (r"de Esq{\"u}ivel", "de Esqüivel")])
def test_a_braced_letter_ends_no_word(desk, typed, surname):
    outcome = desk.rpi(authors=f"Ana {typed}").convert()
    assert (parts(outcome), outcome.codes) == (["Ana", surname, ""], [])


def test_a_link_to_orcid_is_the_orcid(desk):
    outcome = desk.rpi(authors=r"\href{https://orcid.org/0000-0002-1825-0097}{Ida Quill}").convert()
    assert outcome["//surname | //ORCID"] == ["Quill", "https://orcid.org/0000-0002-1825-0097"]


def test_the_remedies_for_a_name_work_in_a_meta(desk):
    def with_name(name):
        return desk.rpi(authors=None).write("paper.meta", f"author:\n name: {name}").convert()

    assert "|organization|" in with_name("The Moth Team").said
    assert with_name("|organization|The Moth Team")["//organization"] == ["The Moth Team"]
    assert r"\and" not in with_name("Ida Quill and Bo Marsh").said
    assert with_name("Ida Quill|orcid=0000-0002-1825-0097")["//surname | //ORCID"][0] == "Quill"
