"""Parses XML that came from outside: a deposit on disk, a schema, or Crossref's log."""

import re

from lxml import etree

from .diagnostics import Failure, Place


def parse_xml(data: bytes, name: str) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        reason = re.sub(r", line \d+, column \d+", "", error.msg or "it is empty")
        message = f"this is not well-formed XML ({reason}); correct it, or convert the papers again"
        raise Failure(Place(name, error.lineno or 0), "bad-xml", message) from None


def parse_deposit(data: bytes, name: str) -> etree._Element:
    root = parse_xml(data, name)
    is_batch = re.fullmatch(r"\{http://www\.crossref\.org/.*\}doi_batch", str(root.tag))
    if not is_batch or root.getroottree().docinfo.doctype:
        message = "this is not a Crossref deposit, which is a doi_batch with no DOCTYPE; name the converted file"
        raise Failure(Place(name, root.sourceline or 0), "not-a-deposit", message)
    return root
