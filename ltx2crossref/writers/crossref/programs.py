"""Writes crossmark, fr:program, ai:program and rel:program.

An empty one deletes what Crossref holds, so none is written.
"""

from collections.abc import Sequence

from ...core.identifiers import is_doi
from ...core.model import Article, Funding, Link
from ...core.schemas import INTRA_WORK_RELATIONS
from ..elements import Element, add, add_if


def add_funding(article: Element, funding: Sequence[Funding]) -> None:
    """Append the funders and their awards, if there are any."""
    if not funding:
        return
    program = add(article, "fr:program", name="fundref")
    for funder in funding:
        group = add(program, "assertion", name="fundgroup")
        # Outside funder_name, the identifier would count as a second funder.
        named = add(group, "assertion", funder.name, name="funder_name") if funder.name else group
        add_if(named, "assertion", funder.funder_id, name="funder_identifier")
        add_if(group, "assertion", funder.ror, name="ror")
        for award in funder.awards:
            add(group, "assertion", award, name="grant_doi" if is_doi(award) else "award_number")


def add_license(article: Element, url: str) -> None:
    """Append the licence of the published version, if there is one."""
    if url:
        add(add(article, "ai:program", name="AccessIndicators"), "license_ref", url, applies_to="vor")


def add_crossmark(element: Element, article: Article, policy: str) -> None:
    """Append the Crossmark policy, with the paper's updates, funding and licence inside it."""
    crossmark = add(element, "crossmark")
    add(crossmark, "crossmark_policy", policy)
    if article.updates:
        updates = add(crossmark, "updates")
        for link in article.updates:
            add(updates, "update", link.target, type=link.kind, date=str(article.notice_date))
    if article.funding or article.license:
        inside = add(crossmark, "custom_metadata")
        add_funding(inside, article.funding)
        add_license(inside, article.license)


def add_relations(article: Element, links: Sequence[Link]) -> None:
    """Append the links to related works, if there are any."""
    if not links:
        return
    program = add(article, "rel:program", name="relations")
    for link in links:
        item = add(program, "related_item")
        add_if(item, "description", link.description)
        name = "intra_work_relation" if link.kind in INTRA_WORK_RELATIONS else "inter_work_relation"
        add(item, name, link.target, **{"relationship-type": link.kind, "identifier-type": link.target_type})
