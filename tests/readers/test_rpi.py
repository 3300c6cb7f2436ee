import pytest

from tests.support import FIELDS

REST = "".join(f"%{key}={value}\n" for key, value in FIELDS.items() if key != "title")


@pytest.mark.parametrize(
    ("lines", "title", "codes"),
    [
        (" % Title = 50% more ", "50% more", []),
        ("% title=Old\n%title=New\n%TITLE=Older", "New", []),
        ("%title=Old\n%title=New", "New", ["repeated-key"]),
        ("%title=New\n%volme=3", "New", ["unknown-key"]),
        ("\\relax\nany text\n%% note\n%colour=red\n%title=New", "New", []),
        ("%title=Cut\nshort", "Cut", ["ignored-line"]),
    ],
)
def test_keys_as_people_type_them(desk, lines, title, codes):
    outcome = desk.write("paper.rpi", f"{REST}{lines}").convert()
    assert (outcome["//title"], outcome.codes) == ([title], codes)


def test_optional_fields_leave_no_empty_element(desk):
    outcome = desk.rpi(authors="", volume="", startpage="").convert()
    assert not outcome["//*[not(node())]"] + outcome["//journal_issue | //pages | //contributors"]


def test_hand_made_fields(desk):
    fields = {"issue": "1--2", "month": "Sept.", "day": "3", "articleNumber": "e7", "language": "ngerman"}
    outcome = desk.rpi(doi=r"https://doi.org/10.5555/a\_b", license="cc by-sa 4.0", **fields).convert()
    assert outcome["//issue"] == ["1--2"]
    assert outcome["//journal_article/publication_date/*"] == ["09", "03", "2026"]
    assert outcome["//item_number"] + outcome["//journal_article/@language"] == ["e7", "de"]
    assert outcome["//doi"] == ["10.5555/a_b"]
    assert outcome["//license_ref"] == ["https://creativecommons.org/licenses/by-sa/4.0/"]


@pytest.mark.parametrize("key", ["language", "license", "arxiv"])
def test_an_unknown_code_is_left_out(desk, key):
    outcome = desk.rpi(**{key: "whatever"}).convert()
    assert outcome.places == [f"paper.rpi:6: warning bad-{key}"]
    assert b"whatever" not in outcome.xml


@pytest.mark.parametrize(
    ("value", "expected"), [(None, ["full_text"]), ("abstract_only", ["abstract_only"]), ("omit", [])]
)
def test_publication_type(desk, value, expected):
    assert desk.rpi(publicationType=value).convert()["//@publication_type"] == expected


def test_res_philosophica_needs_no_url(desk):
    [url] = desk.rpi(doi="10.11612/resphil.B7", paperUrl=None).convert()["//resource"]
    assert url.startswith("http://www.pdcnet.org/")
    assert "&rft.DOI=10.11612/resphil.B7&" in url


def test_xml_titles_keep_faces_and_mathml(desk, schema_errors):
    title = "<i>A <b>b</b></i> &amp; <mml:math><mml:mi>x</mml:mi></mml:math> --"
    outcome = desk.rpi(title=title).convert(rpi_is_xml=True)
    assert f"<title>{title}</title>".encode() in outcome.xml
    assert not outcome.problems
    assert not schema_errors(outcome.xml)


@pytest.mark.parametrize(
    ("title", "problem"),
    [
        ("<i>Open", "error bad-xml"),
        ("Salt & pepper", "error bad-xml"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "config.py">]>&e;', "error bad-xml"),
        ("<span>x</span>", "warning unknown-tag"),
        (r"\emph{x}", "warning tex-left"),
        ("<mml:math><mml:msup/></mml:math>", "warning unchecked-mathml"),
    ],
)
def test_faults_in_xml_titles(desk, title, problem):
    assert desk.rpi(title=title).convert(rpi_is_xml=True).places == [f"paper.rpi:2: {problem}"]


@pytest.mark.parametrize(
    ("fields", "codes"),
    [
        ({"title": "H<sub>2</sub>O"}, ["xml-left"]),
        ({"title": "Salt &amp; tea"}, ["xml-left"]),
        ({"title": r"$a<b$, $c>d$, R\&D; more"}, []),
        ({"orcid": "0000-0002-1825-0097"}, ["unknown-key"]),
        ({"startpage": "3--9"}, ["page-range"]),
        ({"startpage": "3-9"}, ["page-range"]),
        ({"startpage": "12-1", "endpage": "12-9"}, []),
        ({"arxiv": "arXiv:2001.01234v2 [math.AG]", "language": "albanian"}, []),
        ({"arxiv": "https://arxiv.org/pdf/2001.01234.pdf"}, []),
    ],
)
def test_slips_of_the_hand(desk, fields, codes):
    assert desk.rpi(**fields).convert().codes == codes
