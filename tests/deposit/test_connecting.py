import pytest

from ltx2crossref.checks.xsd_store import schema_folder
from ltx2crossref.core.diagnostics import Failure
from ltx2crossref.deposit.connecting import http_client
from tests.stand_in import crossref

# No request is made to these addresses: a client connects only when it is used.
ELSEWHERE = "https://crossref.invalid"


@pytest.mark.parametrize("scheme", ["socks", "socks4"])
def test_a_proxy_that_cannot_be_used(monkeypatch, tmp_path, scheme):
    monkeypatch.setenv("ALL_PROXY", f"{scheme}://me:s3cret@127.0.0.1:1")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("LTX2CROSSREF_SCHEMA_URL", ELSEWHERE)
    for attempt in (lambda: http_client(ELSEWHERE, 1), lambda: schema_folder("crossref5.4.0.xsd", None)):
        with pytest.raises(Failure, match=r"ALL_PROXY.*\[bad-proxy\]") as failure:
            attempt()
        assert "s3cret" not in str(failure.value)


def test_the_proxy_for_the_scheme_wins_and_loopback_needs_none(monkeypatch):
    monkeypatch.setenv("ALL_PROXY", "socks5://127.0.0.1:1")
    with crossref() as server:
        with http_client(server.url, 5) as client:
            client.get(f"{server.url}/direct")
        monkeypatch.setenv("HTTP_PROXY", server.url)
        with http_client("http://crossref.invalid", 5) as client:
            client.get("http://crossref.invalid/works")
    assert server.requests == ["/direct", "http://crossref.invalid/works"]
