"""Writes citation_list."""

from collections.abc import Sequence

from ...core.model import Citation
from ...core.schemas import Schema
from ..elements import Element, add, add_if


def add_citations(article: Element, citations: Sequence[Citation], schema: Schema) -> None:
    """Append the reference list, if there are references."""
    if not citations:  # an empty list would delete the references that Crossref holds
        return
    citation_list = add(article, "citation_list")
    for citation in citations:
        kind = citation.type if schema.citation_types else ""
        element = add(citation_list, "citation", key=citation.key, type=kind)
        # Scripts take the line after <citation as the reference's text.
        add(element, "unstructured_citation", citation.text)
        for name, text in citation.tags:
            add(element, name, text)
        add_if(element, "doi", citation.doi)
