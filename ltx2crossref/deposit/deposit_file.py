"""Reads the file that is to be uploaded, and refuses one that must not be sent."""

import os
import re
import time
from typing import NamedTuple

from lxml import etree

from ..config.settings import PLACEHOLDERS
from ..core.decoding import LARGEST_BIB, parse_deposit
from ..core.diagnostics import Failure
from ..core.files import read_bytes
from ..core.places import Place
from ..core.schemas import size_fault

_SETTINGS_AS_ELEMENTS = ("depositor_name", "email_address", "registrant", "full_title", "issn")


class Registration(NamedTuple):
    """A DOI that the file registers, as it is shown before the upload."""

    doi: str
    url: str
    title: str


class DepositFile(NamedTuple):
    """A deposit that is ready to be uploaded."""

    name: str  # unique, since Crossref finds a log by it
    data: bytes
    batch_id: str
    registrations: list[Registration]


def read_deposit_file(path: str) -> DepositFile:
    """Read a deposit. Raise a Failure if it is too large, holds a placeholder, or registers no DOI."""
    data = read_bytes(path, LARGEST_BIB)
    if fault := size_fault(data):
        raise Failure(Place(path), "deposit-too-large", *fault)
    root = parse_deposit(data, path)
    _refuse_placeholders(root, path)
    registrations = [
        Registration(record.findtext("{*}doi", "").strip(), record.findtext("{*}resource", "").strip(), _title(record))
        for record in root.iter("{*}doi_data")
    ]
    if not registrations:
        raise Failure(Place(path), "not-a-deposit", "the file registers no DOI", "convert the papers again")
    return DepositFile(_unique_name(path), data, root.findtext("{*}head/{*}doi_batch_id", ""), registrations)


def _refuse_placeholders(root: etree._Element, path: str) -> None:
    series_titles = root.iterfind(".//{*}series_metadata/{*}titles/{*}title")
    for element in [*root.iter(*(f"{{*}}{name}" for name in _SETTINGS_AS_ELEMENTS)), *series_titles]:
        if (text := (element.text or "").strip()) in PLACEHOLDERS.values():
            statement = f"the file holds the placeholder {text}"
            hint = "convert the papers again with -c and a configuration"
            raise Failure(Place(path, element.sourceline or 0), "placeholder", statement, hint)


def _title(doi_data: etree._Element) -> str:
    paths = ("../{*}titles/{*}title", "../{*}proceedings_title", "../{*}full_title")
    titles = [title for path in paths for title in doi_data.iterfind(path)]
    return " ".join("".join(map(str, titles[0].itertext())).split()) if titles else ""


def _unique_name(path: str) -> str:
    stem = re.sub("[^A-Za-z0-9]+", "-", os.path.splitext(os.path.basename(path))[0]).strip("-")[:40]
    return f"{stem or 'deposit'}-{time.strftime('%Y%m%d%H%M%S', time.gmtime())}-{os.urandom(4).hex()}.xml"
