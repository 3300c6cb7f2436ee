"""Writes the deposit. Each module writes one part of the record, in the order that the schema sets."""

from collections.abc import Sequence, Set

from lxml import etree

from ...config.settings import Settings
from ...core.model import Article, Volume
from ...core.schemas import NAMESPACES, SCHEMAS
from ..elements import Element, add, qualified, serialize
from .journal import add_journals
from .volume import add_volume


def write_deposit(
    articles: Sequence[Article], volume: Volume | None, settings: Settings, only: Set[str] | None = None
) -> bytes:
    """Return the XML of the deposit.

    `only` has the DOIs to write, in lower case. The other papers still supply the details of their issue.
    """
    schema = SCHEMAS[settings.schema]
    prefixes: dict[str | None, str] = dict([(None, schema.namespace), *NAMESPACES.items()])
    root = etree.Element(f"{{{schema.namespace}}}doi_batch", nsmap=prefixes)
    root.set("version", schema.version)
    location = f"{schema.namespace} https://www.crossref.org/schemas/crossref{schema.version}.xsd"
    root.set(qualified("xsi:schemaLocation"), location)
    _add_head(root, settings)
    body = add(root, "body")
    if volume:
        add_volume(body, volume, [paper for paper in articles if only is None or paper.doi.lower() in only], settings)
    else:
        add_journals(body, articles, settings, only)
    etree.cleanup_namespaces(root)
    return serialize(root)


def _add_head(root: Element, settings: Settings) -> None:
    head = add(root, "head")
    add(head, "doi_batch_id", settings.batch_id)
    add(head, "timestamp", settings.timestamp)
    depositor = add(head, "depositor")
    add(depositor, "depositor_name", settings.depositor_name)
    add(depositor, "email_address", settings.depositor_email)
    add(head, "registrant", settings.registrant)
