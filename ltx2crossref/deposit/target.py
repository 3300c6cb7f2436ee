"""Which server a command talks to. There is no default."""

import ipaddress
from typing import NamedTuple
from urllib.parse import urlsplit

from ..diagnostics import UsageError

_PRODUCTION_HOST = "doi.crossref.org"
_TEST_HOST = "test.crossref.org"


class Target(NamedTuple):
    base: str
    is_production: bool = False
    is_loopback: bool = False


def choose_target(test: bool, production: bool, url: str | None) -> Target:
    if test + production + (url is not None) != 1:
        raise UsageError("name exactly one target: --test, --production or --url BASE")
    if url is None:
        return Target(f"https://{_PRODUCTION_HOST if production else _TEST_HOST}", production)
    # No message repeats the address, since a password may have been typed into it.
    try:
        parts = urlsplit(url)
        host, _ = (parts.hostname or "").rstrip("."), parts.port
    except ValueError:
        raise UsageError("--url is not an address; write it as https://host") from None
    if "@" in parts.netloc or parts.query or parts.fragment:
        raise UsageError("--url takes no credentials and no query; set CROSSREF_USER and CROSSREF_PASSWORD")
    if not host or parts.scheme not in ("http", "https") or not url.isprintable():
        raise UsageError("--url is not an address; write it as https://host")
    if parts.scheme == "http" and not _is_loopback(host):
        raise UsageError("plain http would expose the password, and is for loopback only; use https")
    return Target(url.rstrip("/").removesuffix("/servlet/deposit"), host == _PRODUCTION_HOST, _is_loopback(host))


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
