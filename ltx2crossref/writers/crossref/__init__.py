"""The deposit. Each module writes one part of the record, in the order that the schema sets."""

from collections.abc import Sequence, Set

from lxml import etree

from ...config.settings import Settings
from ...model import Article
from ...numbering import by_issue
from ...schemas import NAMESPACES, SCHEMAS
from ..elements import Element, add, qualified, serialize
from .article import add_article
from .journal import add_issue, add_journal_metadata


def write_deposit(articles: Sequence[Article], settings: Settings, only: Set[str] | None = None) -> bytes:
    """`only` has the DOIs to write, in lower case. The other papers still have their say about an issue."""
    schema = SCHEMAS[settings.schema]
    prefixes: dict[str | None, str] = dict([(None, schema.namespace), *NAMESPACES.items()])
    root = etree.Element(f"{{{schema.namespace}}}doi_batch", nsmap=prefixes)
    root.set("version", schema.version)
    location = f"{schema.namespace} https://www.crossref.org/schemas/crossref{schema.version}.xsd"
    root.set(qualified("xsi:schemaLocation"), location)
    _add_head(root, settings)
    body = add(root, "body")
    # The schema allows one issue in a journal element.
    for issue in by_issue(articles):
        wanted = [article for article in issue if only is None or article.doi.lower() in only]
        if not wanted and not any(article.issue_doi.lower() in (only or ()) for article in issue):
            continue
        journal = add(body, "journal")
        add_journal_metadata(journal, settings, with_doi=len(body) == 1)  # Crossref refuses a DOI's second mention
        add_issue(journal, issue, settings.medium)
        for article in wanted:
            add_article(journal, article, schema, settings)
    if not len(body):
        add_journal_metadata(add(body, "journal"), settings, with_doi=True)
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
