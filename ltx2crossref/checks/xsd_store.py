"""Finds or downloads Crossref's schemas. They have no licence that lets this package carry a copy."""

import os
import posixpath
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from ..core.decoding import parse_xml
from ..core.diagnostics import Failure
from ..core.places import NOWHERE, Place

_SOURCE = "https://www.crossref.org/schemas/"
_MOST_FILES = 100
_HOW_TO_SUPPLY = (
    "copy the schemas folder of https://gitlab.com/crossref/schema to this machine, "
    "and name it with --schemas DIR or LTX2CROSSREF_SCHEMAS"
)
# Crossref keeps its own copies of the W3C schemas that it imports by address.
_W3C_COPIES = {
    "mathml3.xsd": "standard-modules/mathml3/mathml3.xsd",
    "xml.xsd": "standard-modules/xml.xsd",
    "xlink.xsd": "standard-modules/xlink.xsd",
}


def schema_folder(main: str, named: str | None) -> Path:
    """Return a folder that holds the schema `main` and all that it imports.

    This is the folder that the user names, or else a download in the cache.
    """
    if named := named or os.environ.get("LTX2CROSSREF_SCHEMAS"):
        if not Path(named, main).is_file():
            raise Failure(Place(named), "no-schemas", f"there is no {main} here", _HOW_TO_SUPPLY)
        return Path(named)
    folder = _cache() / main.removeprefix("crossref").removesuffix(".xsd")
    if not (folder / main).is_file():
        _download(main, folder)
    return folder


def _cache() -> Path:
    defaults = {"win32": os.environ.get("LOCALAPPDATA"), "darwin": "~/Library/Caches"}
    base = os.environ.get("XDG_CACHE_HOME") or defaults.get(sys.platform) or "~/.cache"
    return Path(os.path.expanduser(base), "ltx2crossref", "schemas")


def _download(main: str, folder: Path) -> None:
    import httpx  # slow to load

    from ..deposit.connecting import http_client

    source = os.environ.get("LTX2CROSSREF_SCHEMA_URL", _SOURCE).rstrip("/")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        # The folder appears only when it is whole, so that a broken download is simply tried again.
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch, http_client(source, timeout=30) as client:
            _fetch_with_imports(
                main,
                Path(scratch, "schemas"),
                lambda name: client.get(f"{source}/{name}", follow_redirects=True).raise_for_status().content,
            )
            if not folder.exists():
                Path(scratch, "schemas").rename(folder)
    except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError, Failure) as error:
        if isinstance(error, Failure) and error.diagnostic.code == "bad-proxy":
            raise
        reason = "the answer is not a schema" if isinstance(error, Failure) else str(error).partition("\n")[0]
        statement = f"the schemas could not be fetched from {source} ({reason})"
        raise Failure(NOWHERE, "no-schemas", statement, _HOW_TO_SUPPLY) from None


def _fetch_with_imports(main: str, folder: Path, fetch: Callable[[str], bytes]) -> None:
    names = [main]
    for name in names:
        if len(names) > _MOST_FILES or not re.fullmatch(r"(\w[\w.-]*/)*\w[\w.-]*\.xsd", name):
            raise ValueError(f"an unexpected import, {name}")
        data = fetch(name)
        root = parse_xml(data, name)
        if root.tag != "{http://www.w3.org/2001/XMLSchema}schema":
            raise ValueError(f"{name} is not a schema")
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
        for location in filter(None, (child.get("schemaLocation") for child in root.iterfind("*"))):
            last = location.rpartition("/")[2]
            relative = posixpath.normpath(posixpath.join(posixpath.dirname(name), location))
            if (wanted := _W3C_COPIES.get(last, last) if "://" in location else relative) not in names:
                names.append(wanted)
