"""Chooses the server that a command talks to. An upload has no default."""

import ipaddress
from typing import NamedTuple
from urllib.parse import urlsplit

from ..core.diagnostics import UsageError

PUBLIC_API = "https://api.crossref.org"
_PRODUCTION_HOST = "doi.crossref.org"
_TEST_HOST = "test.crossref.org"


class Target(NamedTuple):
    """The server for an upload, and whether its registrations are permanent."""

    base: str
    is_production: bool = False


def choose_target(test: bool, production: bool, url: str | None) -> Target:
    """Return the server that --test, --production or --url names. Exactly one must be given."""
    if test + production + (url is not None) != 1:
        raise UsageError("name exactly one target: --test, --production or --url BASE")
    if url is None:
        return Target(f"https://{_PRODUCTION_HOST if production else _TEST_HOST}", production)
    host = _host_of(url, "--url", "set CROSSREF_USER and CROSSREF_PASSWORD")
    if url.lower().startswith("http:") and not is_loopback(host):
        raise UsageError("plain http would expose the password, and is for loopback only; use https")
    return Target(url.rstrip("/").removesuffix("/servlet/deposit"), host == _PRODUCTION_HOST)


def api_base(url: str | None) -> str:
    """Return the address of the public API: that of --api-url, or else Crossref's."""
    if url is None:
        return PUBLIC_API
    _host_of(url, "--api-url", "the public API needs neither")
    return url.rstrip("/")


def _host_of(url: str, option: str, about_logins: str) -> str:
    """Check an address, and return its host. No message repeats the address, since it may hold a password."""
    try:
        parts = urlsplit(url)
        host, _ = (parts.hostname or "").rstrip("."), parts.port
    except ValueError:
        raise UsageError(f"{option} is not an address; write it as https://host") from None
    if "@" in parts.netloc or parts.query or parts.fragment:
        raise UsageError(f"{option} takes no credentials and no query; {about_logins}")
    if not host or parts.scheme not in ("http", "https") or not url.isprintable():
        raise UsageError(f"{option} is not an address; write it as https://host")
    return host


def is_loopback(host: str) -> bool:
    """Return whether the host is the user's own computer."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
