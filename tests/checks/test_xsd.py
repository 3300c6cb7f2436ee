import functools
from http.server import SimpleHTTPRequestHandler

import pytest

from ltx2crossref.checks import xsd
from ltx2crossref.core.diagnostics import Failure, Report
from ltx2crossref.core.messages import render
from tests.stand_in import serving


def problems(desk, xml, schemas):
    report = Report()
    xsd.validate_file(str(desk.write("deposit.xml", xml).folder / "deposit.xml"), schemas and str(schemas), report)
    return render(report.diagnostics)


def line_of(xml, text):
    return xml[: xml.index(text)].count(b"\n") + 1


def test_an_invalid_value_is_reported_with_its_line(desk, schemas):
    xml = desk.convert().xml
    assert not problems(desk, xml, schemas)
    [problem] = problems(desk, xml.replace(b"<year>2026", b"<year>26"), schemas)
    assert (problem.line, "'year'" in problem.message) == (line_of(xml, b"<year>"), True)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'type="software"', b'type="editor"'),
        (b'vocab="credit"', b'vocab="crossref"'),
        (b'"additional" contributor_role="author"', b'"additional"'),
    ],
)
def test_the_assertions_of_5_5_0(desk, schemas, old, new):
    xml = desk.rpi(authors=r"Ida Quill|credit=software \and Bo Marsh").convert(schema="5.5.0").xml
    assert not problems(desk, xml, schemas)
    assert [p.line for p in problems(desk, xml.replace(old, new), schemas)] == [line_of(xml, old)]


def test_mathml_is_compiled_only_for_a_file_that_holds_it(desk, schemas, monkeypatch):
    asked, compile_schema = [], xsd.compile_schema
    monkeypatch.setattr(xsd, "compile_schema", lambda path, full: asked.append(full) or compile_schema(path, full))
    assert not problems(desk, desk.convert().xml, schemas)
    xml = desk.rpi(title="$x$").convert(markup=True).xml
    assert problems(desk, xml.replace(b"mml:mi", b"mml:nonsense"), schemas)
    assert asked == [False, True]


@pytest.mark.parametrize(
    ("xml", "code"),
    [
        (b"<a>\n<b></a>", "bad-xml"),
        (b"<html/>", "not-a-deposit"),
        (b'<!DOCTYPE a [<!ENTITY e SYSTEM "config.py">]>'
         b'<doi_batch xmlns="http://www.crossref.org/schema/5.4.0">&e;</doi_batch>', "not-a-deposit"),
    ],
)  # fmt: skip
def test_what_is_no_deposit(desk, xml, code):
    with pytest.raises(Failure) as failure:
        problems(desk, xml, desk.folder)
    assert failure.value.diagnostic.code == code


@pytest.mark.parametrize("version", ["4.4.2", "5.5.0"])
def test_the_schemas_are_downloaded_once(desk, schemas, version):
    desk.write("deposit.xml", desk.convert(schema=version).xml)
    with serving(functools.partial(SimpleHTTPRequestHandler, directory=schemas)) as server:
        env = {"XDG_CACHE_HOME": str(desk.folder / "cache"), "LTX2CROSSREF_SCHEMA_URL": server.url}
        assert desk.run("validate", "deposit.xml", env=env).stdout == f"deposit.xml: valid under schema {version}\n"
    assert desk.run("validate", "deposit.xml", env=env).returncode == 0


def test_a_failed_download_says_how_to_supply_the_schemas_and_leaves_nothing(desk):
    desk.write("deposit.xml", desk.convert().xml)
    desk.write(
        "half/crossref5.4.0.xsd",
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="b.xsd"/></schema>',
    )
    with serving(functools.partial(SimpleHTTPRequestHandler, directory=desk.folder / "half")) as server:
        env = {"XDG_CACHE_HOME": str(desk.folder / "cache"), "LTX2CROSSREF_SCHEMA_URL": server.url}
        half = desk.run("validate", "deposit.xml", env=env)
    for done in (half, desk.run("validate", "deposit.xml", env=env)):
        assert (done.returncode, "--schemas DIR" in done.stderr) == (1, True)
    assert not list((desk.folder / "cache").rglob("*.xsd"))


def test_the_variable_names_the_schemas(desk, schemas):
    desk.write("deposit.xml", desk.convert().xml)
    assert desk.run("validate", "deposit.xml", env={"LTX2CROSSREF_SCHEMAS": str(schemas)}).returncode == 0


def test_a_resource_only_deposit_gets_its_own_schema(desk):
    namespace = "http://www.crossref.org/doi_resources_schema/4.4.2"
    xml = f'<doi_batch xmlns="{namespace}"><head/></doi_batch>'.encode()
    desk.write("schemas/crossref4.4.2.xsd", "")
    with pytest.raises(Failure, match=r"resource-only deposit, and was not checked.*doi_resources4\.4\.2\.xsd"):
        problems(desk, xml, "schemas")
    schema = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}">%s</schema>'
    desk.write("schemas/doi_resources4.4.2.xsd", schema % '<element name="doi_batch"/>')
    assert not problems(desk, xml, "schemas")
