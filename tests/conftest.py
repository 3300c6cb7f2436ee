import functools
import os
import shutil
import socket
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from lxml import etree

from ltx2crossref.checks.xsd import compile_schema
from tests.support import SHARED, Desk

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Read now, since `isolated` hides the variable from the product.
NAMED_SCHEMAS = os.environ.get("LTX2CROSSREF_SCHEMAS")
SCHEMA_FOLDER = Path(NAMED_SCHEMAS).resolve() if NAMED_SCHEMAS else SHARED / "crossref-xsd"
FIXTURES_FROM_OUTSIDE = {"shared", "schemas", "browser"}


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that needs something outside the clone counts as slow, so that `make test` never needs it."""
    for item in items:
        if FIXTURES_FROM_OUTSIDE.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"must not be skipped: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def isolated(monkeypatch):
    """No setting comes from the developer's shell, and no connection leaves the machine."""
    for name in list(os.environ):
        if name.startswith(("LTX2CROSSREF_", "CROSSREF_", "BIBINPUTS", "SOURCE_DATE")) or "PROXY" in name.upper():
            monkeypatch.delenv(name)
    look_up = socket.getaddrinfo

    def loopback_only(host, *arguments, **keywords):
        assert host in ("127.0.0.1", "localhost"), f"a test tried to reach {host}"
        return look_up(host, *arguments, **keywords)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path)


@pytest.fixture
def perl():
    if not shutil.which("perl"):
        pytest.skip("perl is not installed")


@pytest.fixture
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not program:
        pytest.skip("Chromium is not installed")
    return program


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "corpus").is_dir():
        pytest.skip("needs the corpus in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def schemas():
    """The folder of Crossref's XSDs."""
    if not SCHEMA_FOLDER.is_dir():
        if NAMED_SCHEMAS:
            pytest.fail(f"LTX2CROSSREF_SCHEMAS names {SCHEMA_FOLDER}, which is not a folder")
        pytest.skip("needs Crossref's schemas; name a copy with LTX2CROSSREF_SCHEMAS")
    return SCHEMA_FOLDER


@pytest.fixture(scope="session")
def schema_errors(schemas):
    """What an XSD, named without its extension, says against a document."""

    @functools.cache
    def validator(name, with_mathml):
        return compile_schema(schemas / f"{name}.xsd", with_mathml)[0]

    def errors(xml, name=None):
        root = etree.fromstring(xml)
        schema = validator(name or f"crossref{root.get('version')}", b"<mml:math" in xml)
        schema.validate(root)
        return [entry.message for entry in schema.error_log]

    return errors
