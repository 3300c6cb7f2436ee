"""fr:program, ai:program and rel:program. An empty one deletes what Crossref holds, so none is written."""

from collections.abc import Sequence

from ...model import Funding
from ..elements import Element, add, add_if


def add_funding(article: Element, funding: Sequence[Funding]) -> None:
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
            add(group, "assertion", award, name="award_number")


def add_license(article: Element, url: str) -> None:
    if url:
        add(add(article, "ai:program", name="AccessIndicators"), "license_ref", url, applies_to="vor")


def add_preprint(article: Element, arxiv: str) -> None:
    if arxiv:
        item = add(add(article, "rel:program", name="relations"), "related_item")
        add(
            item,
            "intra_work_relation",
            arxiv,
            **{"relationship-type": "hasPreprint", "identifier-type": "arxiv"},
        )
