import pytest

META = r"""license: CC-by-nc
affiliation:
  name: Bo{\u g}az Institute
  department: Optics
  city: Gie\T1\ss en
  countrycode: DE
title: A title: with \protect \LaTeX
author:
  name: Zhang Wei
  surname: Zhang
  affil: 2, 1
  email: private@example.org
  footnote: A private note
subtitle: Not indented
affiliation:
  name: Second
  ror: 0zzzzz095
funding:
  name: Fund
  fundref: 501100000000
  grantid: A\_1
funding:
  name: Fund
  fundref: 501100000000
  grantid: B-2
version: final
"""


@pytest.fixture
def meta_desk(desk):
    return desk.rpi(authors=None, title=None).write("paper.meta", META)


def test_a_meta_in_any_order_and_either_dialect(meta_desk):
    outcome = meta_desk.convert()
    assert not outcome.problems
    assert outcome["//titles/*"] == ["A title: with LaTeX", "Not indented"]
    assert outcome["//given_name | //surname"] == ["Wei", "Zhang"]
    assert outcome["//institution/*"] == [
        "Second",
        "https://ror.org/0zzzzz095",
        "Boğaz Institute",
        "Gießen, DE",
        "Optics",
    ]
    assert outcome["//assertion[@name='fundgroup'][1]/*[@name='award_number']"] == ["A_1", "B-2"]
    assert outcome["//*[@name='funder_name']/*"] == ["https://doi.org/10.13039/501100000000"]
    assert outcome["//license_ref"] == ["https://creativecommons.org/licenses/by-nc/4.0/"]
    assert b"private" not in outcome.xml


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("affil: 2, 1", "affil: 2, 1, 3", "11: error unknown-affiliation"),
        ("affil: 2, 1", "affil: 2", "2: warning unused-affiliation"),
        ("surname: Zhang", "surname: Chang", "10: warning doubtful-name"),
        ("version: final", "citation:\n  title: Another work", "26: warning unknown-key"),
        ("version: final", "stray text", "26: warning ignored-line"),
        ("version: final", "author:", "26: error bad-name"),
        ("version: final", "funding:\n  grantid: 7", "26: warning missing-name"),
        ("fundref: 501100000000\n  grantid: B", "fundref: x\n  grantid: B", "24: warning bad-funder-id"),
    ],
)
def test_faults_in_a_meta(meta_desk, old, new, problem):
    assert meta_desk.write("paper.meta", META.replace(old, new)).convert().places == [f"paper.meta:{problem}"]


def test_set_wins_over_the_rpi_and_that_over_the_meta_and_that_over_the_settings(meta_desk):
    def licence(**options):
        return meta_desk.convert(settings={"license": "CC0-1.0"}, **options)["//license_ref"][0].split("/")[4]

    assert licence() == "by-nc"
    meta_desk.rpi(license="CC-BY-ND-4.0")
    assert (licence(), licence(fields={"LICENSE": "CC-BY-4.0"})) == ("by-nd", "by")
    meta_desk.rpi().write("paper.meta", "title: T")
    assert licence() == "zero"


def test_a_meta_alone_says_how_to_give_the_publishers_fields(meta_desk):
    (meta_desk.folder / "paper.rpi").unlink()
    outcome = meta_desk.convert()
    assert outcome.places == ["paper.meta:0: error missing-field"] * 3
    assert all(way in outcome.said for way in ("%doi=", "--set year=", "url_template"))


def test_the_url_template(desk):
    settings = {"url_template": "https://example.org/{volume}/{name}"}
    desk.rpi("é 1", paperUrl=None, volume="7")
    assert desk.convert("é 1.tex", settings=settings)["//resource"] == ["https://example.org/7/%C3%A9%201"]
    assert desk.rpi(paperUrl=None).convert(settings=settings).codes == ["missing-field"]
    assert desk.convert(settings={"url_template": "https://example.org/{nme}"}).codes == ["bad-setting"]


def test_an_abstract_file(desk):
    desk.write("paper.abstract", "% a comment\nUp 50% in \\emph{all}\n$x$.\n\nMore.\n")
    outcome = desk.convert()
    assert outcome["//abstract/p"] == ["Up 50% in all x.", "More."]
    assert outcome["//p/italic | //p/inline-formula/math"] == ["all", "x"]


def test_aomart(desk):
    information = (
        r"{author=Ida Le Roy;givenname=Ida;surname=Le Roy;fulladdress=Lab; Wing B\\ Oslo;email=a@b.org;"
        r"\and author=Bo Marsh;orcid=0000-0002-1825-0097;\and contributor=Cy Fenn;role=with an appendix by;"
        r"\and contributor=Cy Fenn;role=with a preface by;\and contributor=Di Roe;role=translated by;}"
    )
    abstract = r"<begin abstract french> Un. <end abstract french><begin abstract english>A\par B<end abstract english>"
    fields = {"authors.information": information, "sponsor": "Fund, Inc., grantid=7\n%sponsor=Trust, grantid="}
    desk.rpi(
        authors=r"Ida Le Roy\and Bo Marsh", abstract=abstract, articlelanguage="french", arxiv="2613.00001", **fields
    )
    outcome = desk.convert(schema="5.5.0")
    assert not outcome.problems
    assert outcome["//surname"] == ["Le Roy", "Marsh", "Fenn", "Roe"]
    assert outcome["//@contributor_role"] == ["author", "author", "other", "translator"]
    assert outcome["//institution_name"] == ["Lab; Wing B, Oslo"]
    assert outcome["//abstract/@xml:lang"] + outcome["//abstract/p"] == ["fr", "en", "Un.", "A", "B"]
    assert outcome["//*[@name='fundgroup']/*"] == ["Fund, Inc.", "7", "Trust"]
    assert outcome["//intra_work_relation[@relationship-type='hasPreprint']"] == ["2613.00001"]


def test_a_paper_is_found_by_any_extension_and_read_once(desk):
    desk.rpi("v1.2", doi="10.5555/two")
    assert len(desk.convert("paper.tex", "./paper.bbl", "paper", "v1.2", "v1.2.pdf")["//journal_article"]) == 2
    assert desk.convert("absent.tex").places == ["absent.rpi:0: error missing-paper"]
