"""Writes a paper's front and back matter in JATS 1.3 Publishing."""

import re
from collections.abc import Sequence

from lxml import etree

from ..config.settings import Settings
from ..core.identifiers import bare_doi
from ..core.model import Affiliation, Article, Citation, Contributor, Date, Organization, Person, Volume
from ..core.richtext import plain
from ..core.schemas import NAMESPACES
from .elements import (
    JATS_FACES,
    XLINK_HREF,
    XML_LANG,
    Element,
    add,
    add_abstract,
    add_if,
    add_rich,
    append_text,
    qualified,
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
# For each of Crossref's kinds of update, the type of the notice and of what it is about
_CORRECTION = ("correction", "corrected-article")
_UPDATES = {
    **dict.fromkeys(["retraction", "withdrawal", "removal"], ("retraction", "retracted-article")),
    **dict.fromkeys(["new_edition", "new_version"], ("research-article", "updated-article")),
    "partial_retraction": ("partial-retraction", "retracted-article"),
    "expression_of_concern": ("expression-of-concern", "object-of-concern"),
    "addendum": ("addendum", "addended-article"),
}
_RELATED_ARTICLES = {"hasPreprint": "preprint", "isCommentOn": "commentary-article", "hasComment": "commentary"}
_CREDIT = "https://credit.niso.org/"
_CREDIT_TERMS = {
    "writing-original-draft": "Writing – original draft",
    "writing-review-editing": "Writing – review & editing",
}
_FUNDER_REGISTRY = {"vocab": "open-funder-registry", "vocab-identifier": "10.13039/open_funder_registry"}


def write_jats(article: Article, volume: Volume | None, settings: Settings) -> bytes:
    """Return the JATS document of one paper."""
    root = etree.Element("article", nsmap={prefix: NAMESPACES[prefix] for prefix in ("ali", "mml", "xlink")})
    root.set("dtd-version", "1.3")
    if article.updates:
        root.set("article-type", _UPDATES.get(article.updates[0].kind, _CORRECTION)[0])
    if article.language:
        root.set(XML_LANG, article.language)
    front = add(root, "front")
    _add_journal(add(front, "journal-meta"), volume.editors if volume else (), settings)
    meta = add(front, "article-meta")
    add(meta, "article-id", article.doi, **{"pub-id-type": "doi"})
    _add_titles(meta, article)
    _add_contributors(meta, article.contributors, "aff")
    _add_publication(meta, article, settings)
    _add_links(meta, article)
    _add_content(meta, article)
    _add_funding(meta, article)
    if volume:
        _add_conference(add(meta, "conference"), volume, settings)
    _add_references(add(root, "back"), article)
    return serialize(root, _DOCTYPE)


def _add_titles(meta: Element, article: Article) -> None:
    titles = add(meta, "title-group")
    add_rich(titles, "article-title", article.title, JATS_FACES)
    if article.subtitle:
        add_rich(titles, "subtitle", article.subtitle, JATS_FACES)
    if article.translated_title:
        add_rich(add(titles, "trans-title-group"), "trans-title", article.translated_title, JATS_FACES)
    if article.original_title:
        original = add(titles, "trans-title-group", **{"content-type": "original", XML_LANG: article.original_language})
        add_rich(original, "trans-title", article.original_title, JATS_FACES)


def _add_journal(meta: Element, editors: Sequence[Contributor], settings: Settings) -> None:
    """Fill in journal-meta. Proceedings that are in no series take the journal's place."""
    title = settings.full_title if settings.has_issn else settings.title
    doi = settings.series_doi or settings.volume_doi if settings.is_volume else settings.journal_doi
    ids = {"issn": settings.issn or settings.eissn, "doi": doi}
    for kind, identifier in (ids if any(ids.values()) else {"publisher-id": title}).items():
        add_if(meta, "journal-id", identifier, **{"journal-id-type": kind})
    titles = add(meta, "journal-title-group")
    add(titles, "journal-title", title, **{XML_LANG: settings.language and settings.language_code})
    add_if(titles, "abbrev-journal-title", settings.abbrev_title)
    _add_contributors(meta, editors, "editor-aff")
    add_if(meta, "issn", settings.issn, **{"publication-format": "print"})
    add_if(meta, "issn", settings.eissn, **{"publication-format": "electronic"})
    if not settings.has_issn:
        add(meta, "issn")  # JATS requires the element
    add_if(meta, "isbn", settings.isbn, **{"publication-format": "print"})
    add_if(meta, "isbn", settings.eisbn, **{"publication-format": "electronic"})
    if settings.publisher:
        add(add(meta, "publisher"), "publisher-name", settings.publisher)
    if url := settings.journal_url or settings.volume_url:
        _add_link(meta, "self-uri", url, settings.title)


def _add_conference(element: Element, volume: Volume, settings: Settings) -> None:
    dates = [str(date) for date in dict.fromkeys([volume.start, volume.end]) if date]
    add(element, "conf-date", "/".join(dates))  # JATS requires the element, even if it is empty
    add(element, "conf-name", settings.conference_name)
    add_if(element, "conf-acronym", settings.conference_acronym)
    add_if(element, "conf-loc", settings.conference_location)


def _add_contributors(meta: Element, contributors: Sequence[Contributor], id_prefix: str) -> None:
    if not contributors:
        return
    group = add(meta, "contrib-group")
    affiliations = dict.fromkeys(a for c in contributors if isinstance(c, Person) for a in c.affiliations)
    ids = {affiliation: f"{id_prefix}{number}" for number, affiliation in enumerate(affiliations, 1)}
    for contributor in contributors:
        _add_contributor(group, contributor, ids)
    for affiliation, name in ids.items():
        _fill_affiliation(add(group, "aff", id=name), affiliation)


def _add_contributor(group: Element, contributor: Contributor, ids: dict[Affiliation, str]) -> None:
    if isinstance(contributor, Organization):
        add(add(group, "contrib", **{"contrib-type": contributor.role}), "collab", contributor.name)
        return
    person = contributor
    element = add(group, "contrib", **{"contrib-type": "contributor" if person.role == "other" else person.role})
    add_if(element, "contrib-id", person.orcid, **{"contrib-id-type": "orcid"})
    name = add(element, "name")
    add(name, "surname", person.surname)
    add_if(name, "given-names", person.given_name)
    add_if(name, "suffix", person.suffix)
    for role in person.credit:
        term = _CREDIT_TERMS.get(role) or role.replace("-", " ").capitalize()
        identifiers = {"vocab-identifier": _CREDIT, "vocab-term-identifier": f"{_CREDIT}contributor-roles/{role}/"}
        add(element, "role", term, vocab="credit", **{"vocab-term": term}, **identifiers)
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
        vocabulary = _FUNDER_REGISTRY if kind == "doi" else {}
        add_if(wrap, "institution-id", value, **{"institution-id-type": kind}, **vocabulary)


def _add_publication(meta: Element, article: Article, settings: Settings) -> None:
    for medium, date in article.published:
        kind = {"date-type": "pub", "publication-format": "electronic" if medium == "online" else medium}
        _fill_date(add(meta, "pub-date", **kind), date)
    add_if(meta, "volume", article.volume)
    add_if(meta, "issue", article.issue)
    add_if(meta, "issue-id", article.issue_doi, **{"pub-id-type": "doi", XLINK_HREF: article.issue_url})
    add_if(meta, "issue-title", plain(article.issue_title) or (settings.volume_title if settings.has_issn else ""))
    if article.first_page:
        add(meta, "fpage", article.first_page)
        add_if(meta, "lpage", article.last_page)
        if article.other_pages:
            first_range = "-".join(filter(None, [article.first_page, article.last_page]))
            add(meta, "page-range", f"{first_range}, {article.other_pages}")
    else:  # JATS takes pages or a number, not both
        add_if(meta, "elocation-id", article.article_number)
    if article.accepted:
        _fill_date(add(add(meta, "history"), "date", **{"date-type": "accepted"}), article.accepted)


def _fill_date(element: Element, date: Date) -> None:
    add_if(element, "day", date.day)
    seasons = ["Spring", "Summer", "Autumn", "Winter"]
    month = int(date.month or 0)
    if month > 12:
        add(element, "season", seasons[month - 21] if month < 30 else f"Quarter {month - 30}")
    else:
        add_if(element, "month", date.month)
    add(element, "year", date.year)


def _add_link(parent: Element, name: str, address: str, title: str, **attributes: str) -> None:
    """Append an empty link with a title, which screen readers need."""
    add(parent, name, **attributes, **{XLINK_HREF: address, qualified("xlink:title"): title})


def _add_links(meta: Element, article: Article) -> None:
    permissions = add(meta, "permissions")  # JATS4R wants it even where no terms are known
    if article.license:
        terms = add(permissions, "license", **{XLINK_HREF: article.license})
        add(terms, "ali:license_ref", article.license)
        add(terms, "license-p", article.license)
    _add_link(meta, "self-uri", article.url, "The article's page")
    if article.pdf_url:
        _add_link(meta, "self-uri", article.pdf_url, "The full text", **{"content-type": "pdf"})
    for link in article.updates:
        kind = _UPDATES.get(link.kind, _CORRECTION)[1]
        attributes = {"related-article-type": kind, "ext-link-type": "doi"}
        _add_link(meta, "related-article", link.target, kind.replace("-", " ").capitalize(), **attributes)
    for link in article.relations:
        if kind := _RELATED_ARTICLES.get(link.kind, ""):
            _add_link(meta, "related-article", link.address, link.description or kind, **{"related-article-type": kind})
        else:
            _add_link(meta, "related-object", link.address, link.description or link.kind, **{"link-type": link.kind})


def _add_content(meta: Element, article: Article) -> None:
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
        ids = {"doi": bare_doi(funder.funder_id), "ror": funder.ror}
        _add_institution(add(award, "funding-source"), funder.name, ids)
        for number in funder.awards:
            add(award, "award-id", number)


def _add_references(back: Element, article: Article) -> None:
    if not article.citations:
        return
    references = add(back, "ref-list")
    for number, citation in enumerate(article.citations, 1):
        _fill_citation(add(add(references, "ref", id=f"ref{number}"), "mixed-citation", citation.text), citation)


def _fill_citation(element: Element, citation: Citation) -> None:
    """Give a citation its type, and mark its DOI. For data, JATS4R also wants the title marked."""
    kind, tags = _PUBLICATION_TYPES.get(citation.type, citation.type), dict(citation.tags)
    title = (tags.get("article_title") or tags.get("volume_title") or "") if kind == "data" else ""
    element.set("publication-type", "other" if not kind or (kind == "data" and not title) else kind)
    if citation.doi:
        _mark(element, "pub-id", citation.doi).set("pub-id-type", "doi")
    if title:
        _mark(element, "data-title", title)


def _mark(citation: Element, name: str, words: str) -> Element:
    """Wrap the words in an element where the citation's leading text has them, or else append them."""
    text = citation.text or ""
    if printed := list(re.finditer(re.escape(words), text, re.IGNORECASE)):
        element = add(citation, name, printed[-1][0])
        citation.text, element.tail = text[: printed[-1].start()], text[printed[-1].end() :]
        citation.insert(0, element)
        return element
    append_text(citation, " ")
    return add(citation, name, words)
