"""Validation of any deposit against Crossref's own XSD."""

import re
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from ..core.decoding import LARGEST_BIB, parse_deposit
from ..core.diagnostics import Failure, Report, quoted
from ..core.files import read_bytes
from ..core.places import Place
from ..core.schemas import CONTRIBUTOR_ROLES, CREDIT_ROLES, NAMESPACES
from .batch import check_size
from .xsd_store import schema_folder

_XSD = "http://www.w3.org/2001/XMLSchema"
# MathML's schema is over 95% of the time that compiling takes, and a file with no formula needs only this.
_MATHML_STUB = f'<schema xmlns="{_XSD}" targetNamespace="{NAMESPACES["mml"]}"><element name="math"/></schema>'
_ROLES = {"crossref": CONTRIBUTOR_ROLES, "credit": CREDIT_ROLES}


class _LocalCopies(etree.Resolver):
    """Resolves the W3C schemas, which Crossref's import by address, to the copies in the folder."""

    def __init__(self, folder: Path, with_mathml: bool) -> None:
        super().__init__()
        self._folder = folder
        self._with_mathml = with_mathml

    def resolve(self, url: str, pubid: str, context: object, /) -> object:  # type: ignore[override]
        name = re.split(r"[/\\]", url)[-1]
        if name == "mathml3.xsd" and not self._with_mathml:
            return self.resolve_string(_MATHML_STUB, context)
        if re.match("(https?|ftp)://", url) and (copy := next(self._folder.rglob(name), None)):
            return self.resolve_filename(str(copy), context)
        return None


def validate_file(path: str, schemas: str | None, report: Report) -> str:
    """Report what the schema refuses, and return the schema's version."""
    data = read_bytes(path, LARGEST_BIB)
    root = parse_deposit(data, path)
    namespace = str(etree.QName(root).namespace)
    if not (named := re.search(r"/(schema|doi_resources_schema)/([0-9]+(?:\.[0-9]+){2})$", namespace)):
        statement = f"the namespace {quoted(namespace)} is not that of a Crossref deposit schema"
        raise Failure(Place(path, root.sourceline or 0), "not-a-deposit", statement, "convert the papers again")
    is_whole, version = named[1] == "schema", named[2]
    main = f"crossref{version}.xsd" if is_whole else f"doi_resources{version}.xsd"
    try:
        folder = schema_folder(main, schemas)
    except Failure as failure:
        if is_whole:
            raise
        statement = f"this is a resource-only deposit, and was not checked: {failure.diagnostic.statement}"
        raise Failure(Place(path), "no-schemas", statement, str(failure.diagnostic.hint)) from None
    for line, fault in _violations(root, folder / main):
        report.error(Place(path, line), "invalid", fault if len(fault) < 500 else f"{fault[:500]}...")
    check_size(data, Place(path), report)
    return version if is_whole else f"{version} for resource-only deposits"


def _violations(root: etree._Element, schema_path: Path) -> list[tuple[int, str]]:
    """Return the line and the text of each thing that the schema refuses."""
    has_mathml = next(root.iter(f"{{{NAMESPACES['mml']}}}*"), None) is not None
    schema, had_assertions = compile_schema(schema_path, has_mathml)
    schema.validate(root)
    faults = [(entry.line, re.sub(r"\{https?://[^}]*\}", "", entry.message)) for entry in schema.error_log]
    return faults + list(_broken_assertions(root) if had_assertions else ())


def compile_schema(path: Path, with_mathml: bool) -> tuple[etree.XMLSchema, bool]:
    """Return the validator, and whether the schema had XSD 1.1 assertions, which libxml2 cannot compile."""
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_LocalCopies(path.parent, with_mathml))
    try:
        document = etree.parse(str(path), parser)
        had_assertions = document.find(f".//{{{_XSD}}}assert") is not None
        etree.strip_elements(document, f"{{{_XSD}}}assert")
        return etree.XMLSchema(document), had_assertions
    except (etree.LxmlError, OSError) as error:
        statement = f"the schema cannot be loaded ({error})"
        raise Failure(
            Place(str(path)), "no-schemas", statement, "supply a complete copy of Crossref's schemas"
        ) from None


def _broken_assertions(root: etree._Element) -> Iterator[tuple[int, str]]:
    namespace = f"{{{etree.QName(root).namespace}}}"
    for role in root.iter(f"{namespace}role"):
        allowed = _ROLES.get(role.get("vocab", ""))
        if allowed and role.get("type") not in allowed:
            yield (role.sourceline or 0, f"a {role.get('vocab')} role's type must be one of {', '.join(allowed)}")
    for person in root.iter(f"{namespace}person_name"):
        if person.get("contributor_role") is None and person.find(f"{namespace}role") is None:
            yield person.sourceline or 0, "a person_name needs a contributor_role attribute or a role element"
