"""A paper's front and back matter in JATS 1.3 Publishing."""

from ..config.settings import Settings
from ..model import Affiliation, Article, Contributor, Organization
from ..schemas import NAMESPACES
from .elements import (
    JATS_FACES,
    XLINK_HREF,
    XML_LANG,
    Element,
    add,
    add_abstract,
    add_if,
    add_rich,
    serialize,
)

_DOCTYPE = (
    '<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.3 20210610//EN" '
    '"https://jats.nlm.nih.gov/publishing/1.3/JATS-journalpublishing1-3.dtd">'
)
_PUBLICATION_TYPES = {
    "journal_article": "journal", "book_chapter": "book", "conference_paper": "confproc",
    "conference_proceedings": "confproc", "dissertation": "thesis", "web_resource": "webpage", "dataset": "data",
}  # fmt: skip


def write_jats(article: Article, settings: Settings) -> bytes:
    root = Element("article", {f"xmlns:{prefix}": NAMESPACES[prefix] for prefix in ("mml", "xlink")})
    if article.language:
        root.set(XML_LANG, article.language)
    front = add(root, "front")
    _add_journal(add(front, "journal-meta"), settings)
    meta = add(front, "article-meta")
    add(meta, "article-id", article.doi, **{"pub-id-type": "doi"})
    titles = add(meta, "title-group")
    add_rich(titles, "article-title", article.title, JATS_FACES)
    if article.subtitle:
        add_rich(titles, "subtitle", article.subtitle, JATS_FACES)
    _add_contributors(meta, article)
    _add_publication(meta, article)
    _add_content(meta, article)
    _add_funding(meta, article)
    _add_references(add(root, "back"), article)
    return serialize(root, _DOCTYPE)


def _add_journal(meta: Element, settings: Settings) -> None:
    add(meta, "journal-id", settings.issn or settings.eissn, **{"journal-id-type": "issn"})
    titles = add(meta, "journal-title-group")
    add(titles, "journal-title", settings.full_title)
    add_if(titles, "abbrev-journal-title", settings.abbrev_title)
    add_if(meta, "issn", settings.issn, **{"publication-format": "print"})
    add_if(meta, "issn", settings.eissn, **{"publication-format": "electronic"})


def _add_contributors(meta: Element, article: Article) -> None:
    if not article.contributors:
        return
    group = add(meta, "contrib-group")
    affiliations = dict.fromkeys(a for person in article.people for a in person.affiliations)
    ids = {affiliation: f"aff{number}" for number, affiliation in enumerate(affiliations, 1)}
    for contributor in article.contributors:
        _add_contributor(group, contributor, ids)
    for affiliation, name in ids.items():
        _fill_affiliation(add(group, "aff", id=name), affiliation)


def _add_contributor(group: Element, contributor: Contributor, ids: dict[Affiliation, str]) -> None:
    if isinstance(contributor, Organization):
        add(add(group, "contrib", **{"contrib-type": "author"}), "collab", contributor.name)
        return
    person = contributor
    element = add(group, "contrib", **{"contrib-type": "contributor" if person.role == "other" else person.role})
    add_if(element, "contrib-id", person.orcid, **{"contrib-id-type": "orcid"})
    name = add(element, "name")
    add(name, "surname", person.surname)
    add_if(name, "given-names", person.given_name)
    add_if(name, "suffix", person.suffix)
    for role in person.credit:
        term = {"vocab-term-identifier": f"https://credit.niso.org/contributor-roles/{role}/"}
        add(element, "role", role.replace("-", " ").capitalize(), vocab="credit", **term)
    for affiliation in person.affiliations:
        add(element, "xref", rid=ids[affiliation], **{"ref-type": "aff"})


def _fill_affiliation(element: Element, affiliation: Affiliation) -> None:
    add_if(element, "institution", affiliation.department, **{"content-type": "dept"})
    _add_institution(element, affiliation.name, {"ror": affiliation.ror})
    add_if(element, "addr-line", affiliation.street)
    add_if(element, "city", affiliation.city)
    add_if(element, "state", affiliation.state)
    add_if(element, "postal-code", affiliation.postcode)
    add_if(element, "country", affiliation.country or affiliation.country_code, country=affiliation.country_code)


def _add_institution(parent: Element, name: str, ids: dict[str, str]) -> None:
    wrap = add(parent, "institution-wrap")
    add_if(wrap, "institution", name)
    for kind, value in ids.items():
        add_if(wrap, "institution-id", value, **{"institution-id-type": kind})


def _add_publication(meta: Element, article: Article) -> None:
    date = add(meta, "pub-date", **{"date-type": "pub", "publication-format": "print"})
    add_if(date, "day", article.day)
    seasons = ["Spring", "Summer", "Autumn", "Winter"]
    month = int(article.month or 0)
    if month > 12:
        add(date, "season", seasons[month - 21] if month < 30 else f"Quarter {month - 30}")
    else:
        add_if(date, "month", article.month)
    add(date, "year", article.year)
    add_if(meta, "volume", article.volume)
    add_if(meta, "issue", article.issue)
    if article.first_page:
        add(meta, "fpage", article.first_page)
        add_if(meta, "lpage", article.last_page)
    else:  # JATS takes pages or a number, not both
        add_if(meta, "elocation-id", article.article_number)


def _add_content(meta: Element, article: Article) -> None:
    if article.license:
        add(
            add(add(meta, "permissions"), "license", **{XLINK_HREF: article.license}),
            "license-p",
            article.license,
        )
    add(meta, "self-uri", **{XLINK_HREF: article.url})
    if article.arxiv:
        link = {"related-article-type": "preprint", XLINK_HREF: f"https://arxiv.org/abs/{article.arxiv}"}
        add(meta, "related-article", **link)
    for abstract in article.abstracts:
        add_abstract(meta, "abstract", abstract)
    if article.keywords:
        group = add(meta, "kwd-group")
        for keyword in article.keywords:
            add(group, "kwd", keyword)


def _add_funding(meta: Element, article: Article) -> None:
    if not article.funding:
        return
    group = add(meta, "funding-group")
    for funder in article.funding:
        award = add(group, "award-group")
        _add_institution(add(award, "funding-source"), funder.name, {"doi": funder.funder_id, "ror": funder.ror})
        for number in funder.awards:
            add(award, "award-id", number)


def _add_references(back: Element, article: Article) -> None:
    if not article.citations:
        return
    references = add(back, "ref-list")
    for number, citation in enumerate(article.citations, 1):
        kind = {"publication-type": _PUBLICATION_TYPES.get(citation.type, citation.type)}
        element = add(add(references, "ref", id=f"ref{number}"), "mixed-citation", citation.text, **kind)
        if citation.doi:
            # The DOI is marked where the text prints it, and added where it does not.
            before, found, after = citation.text.rpartition(citation.doi)
            element.text = before if found else f"{citation.text} "
            add(element, "pub-id", citation.doi, **{"pub-id-type": "doi"}).tail = after if found else None
