"""An HTTP client that goes through the user's proxy, where there is one, and how long to wait for a busy server."""

import re
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx

from .._version import __version__
from ..core.diagnostics import Failure
from ..core.places import NOWHERE
from .target import is_loopback

LONGEST_PAUSE = 60  # seconds


def http_client(address: str, timeout: float) -> httpx.Client:
    """Return a client for the address, which uses the proxy that applies and follows no redirect.

    Left to itself, httpx would fail on a proxy that it does not even need.
    """
    parts = urlsplit(address)
    proxies = {} if is_loopback(parts.hostname or "") or proxy_bypass(parts.netloc) else getproxies()
    kind = parts.scheme if parts.scheme in proxies else "all"
    proxy = proxies.get(kind)
    try:
        transport = httpx.HTTPTransport(proxy=proxy if not proxy or "://" in proxy else f"http://{proxy}")
    except (ImportError, ValueError, httpx.InvalidURL):
        # The address is not repeated, since it may hold a password.
        statement = f"the proxy in {kind.upper()}_PROXY cannot be used"
        hint = 'name an HTTP proxy in HTTPS_PROXY, or for socks5:// run: pip install "httpx[socks]"'
        raise Failure(NOWHERE, "bad-proxy", statement, hint) from None
    return httpx.Client(transport=transport, timeout=timeout, headers={"User-Agent": f"ltx2crossref/{__version__}"})


def pause_after(response: httpx.Response, usual: int) -> int:
    """Return the seconds to wait before the next try: what the server asks for, up to a limit."""
    asked = response.headers.get("Retry-After", "")
    return min(int(asked), LONGEST_PAUSE) if re.fullmatch("[0-9]{1,9}", asked) else usual
