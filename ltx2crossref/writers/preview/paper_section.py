"""Writes one article's section of the preview page."""

from base64 import b64encode
from collections.abc import Sequence

from ...config.settings import Settings
from ...core.diagnostics import printable
from ...core.model import Article, Contributor, Organization, Person
from ...core.places import Place
from ...core.richtext import Run, plain
from ..elements import Element, add, append_text
from .html import (
    add_doi,
    add_fact,
    add_facts,
    add_link,
    add_linked_text,
    add_problems,
    add_styled,
    add_text,
    labelled_dates,
)
from .placement import SlotProblems

_NAME_COLUMNS = ("Given name", "Surname", "Suffix", "ORCID", "Affiliations and roles")


def add_article(element: Element, article: Article, settings: Settings, problems: SlotProblems) -> None:
    """Fill the section of one article, with its problems beside the parts that they are about."""
    if article.picture and article.printed_at:
        opening = add_styled(element, "div", "opening")
        _add_head(add(opening, "div"), article, settings, problems)
        _add_picture(add(opening, "figure"), article.picture, article.printed_at)
        _add_details(add(opening, "div"), article, problems)
    else:
        _add_head(element, article, settings, problems)
        _add_details(element, article, problems)
    _add_references(element, article, problems)


def _add_details(element: Element, article: Article, problems: SlotProblems) -> None:
    for abstract in article.abstracts:
        add(element, "h3", f"Abstract ({abstract.language})" if abstract.language else "Abstract")
        for paragraph in abstract.paragraphs:
            add_text(element, "p", paragraph, lang=abstract.language)
    add_problems(element, problems.get("abstract", []))
    _add_facts(add(element, "dl"), article)
    add_problems(element, problems.get("facts", []))
    _add_sources(element, article)


def _add_picture(figure: Element, picture: bytes, place: Place) -> None:
    add(figure, "img", src=f"data:image/png;base64,{b64encode(picture).decode()}", alt="The top of the first page")
    add_styled(figure, "figcaption", "quiet", printable(f"As printed: page {place.line} of {place.file}"))


def _add_head(element: Element, article: Article, settings: Settings, problems: SlotProblems) -> None:
    add_styled(element, "p", "kicker", _source_line(article, settings))
    add_problems(element, problems.get("top", []))
    add_text(
        element,
        "h2",
        article.title or (Run(f"[{printable(article.name or str(article.place))}: no title]"),),
        lang=article.language,
    )
    if article.subtitle:
        add_text(element, "p", article.subtitle, **{"class": "subtitle"})
    if article.translated_title:
        add_text(element, "p", article.translated_title, **{"class": "subtitle quiet"})
    if article.original_title:
        add_text(element, "p", article.original_title, lang=article.original_language, **{"class": "subtitle quiet"})
    add_problems(element, problems.get("title", []))
    if article.contributors:
        add_styled(element, "p", "byline", ", ".join(contributor.name for contributor in article.contributors))
        add_names(element, article.contributors)
    add_problems(element, problems.get("authors", []))


def _source_line(article: Article, settings: Settings) -> str:
    pages = "–".join(filter(None, [article.first_page, article.last_page])) if article.first_page else ""
    pages = ", ".join(filter(None, [pages, pages and article.other_pages]))
    labelled = {"vol.": article.volume, "no.": article.issue, "pp.": pages, "article": article.article_number}
    date = "-".join(filter(None, [article.year, article.month, article.day]))
    parts = [settings.abbrev_title or settings.title, *(f"{k} {v}" for k, v in labelled.items() if v), date]
    return " · ".join(filter(None, parts))


def add_names(parent: Element, contributors: Sequence[Contributor]) -> None:
    """Append a table that shows how each name was split, with ORCIDs and affiliations."""
    table = add_styled(parent, "table", "names")
    header = add(add(table, "thead"), "tr")
    for column in _NAME_COLUMNS:
        add(header, "th", column, scope="col")
    body = add(table, "tbody")
    for contributor in contributors:
        row = add(body, "tr")
        if isinstance(contributor, Organization):
            cell = add(row, "td", f"{contributor.name} ", colspan=str(len(_NAME_COLUMNS)))
            add_styled(cell, "span", "badge", "organization")
        else:
            _fill_person([add(row, "td", **{"data-label": column}) for column in _NAME_COLUMNS], contributor)


def _fill_person(cells: list[Element], person: Person) -> None:
    given, surname, suffix, orcid, more = cells
    given.text, suffix.text = person.given_name or None, person.suffix or None
    add(surname, "b", person.surname)
    if person.orcid:
        add_link(orcid, person.orcid, person.orcid.removeprefix("https://orcid.org/"))
    for affiliation in person.affiliations:
        line = add(more, "div", f"{affiliation.one_line} ")
        if affiliation.ror:
            add_link(line, affiliation.ror, "ROR")
    if roles := [role for role in (person.role, *person.credit) if role != "author"]:
        add_styled(more, "div", "quiet", ", ".join(roles))


def _add_facts(facts: Element, article: Article) -> None:
    if article.doi:
        add_doi(add_fact(facts, "DOI"), article.doi)
    values = {
        "Leads to": article.url,
        "Full text": article.pdf_url,
        **labelled_dates(article.published),
        "Accepted": str(article.accepted or ""),
        "Licence": article.license,
        "Language": article.language,
        "First language": article.original_language,
        "Issue": plain(article.issue_title),
        "Issue's date": str(article.issue_date or ""),
        "Issue's DOI": article.issue_doi,
        "Issue's page": article.issue_url,
    }
    add_facts(facts, values)
    for link in article.updates:
        add_doi(add_fact(facts, f"{link.kind.replace('_', ' ').capitalize()} of"), link.target)
    for link in article.relations:
        line = add_fact(facts, "Preprint" if link.kind == "hasPreprint" else link.kind)
        add_link(line, link.address)
        append_text(line, link.description and f" {link.description}")
    for funder in article.funding:
        line = add_fact(facts, "Funder")
        line.text = ", ".join(filter(None, [funder.name, *funder.awards]))
        for label, address in (("Funder Registry", funder.funder_id), ("ROR", funder.ror)):
            if address:
                append_text(line, " ")
                add_link(line, address, label)


def _add_sources(parent: Element, article: Article) -> None:
    keys_by_file: dict[str, dict[str, None]] = {}
    origins = [*article.places.items(), *(("references", citation.place) for citation in article.citations)]
    for key, place in origins:
        file = "--set" if place.file.startswith("--set ") else place.file
        keys_by_file.setdefault(file, {})[key] = None
    lines = (f"{', '.join(keys)} from {printable(file)}" for file, keys in keys_by_file.items())
    add_styled(parent, "p", "origins quiet", f"Read: {'; '.join(lines)}.")


def _add_references(parent: Element, article: Article, problems: SlotProblems) -> None:
    if not article.citations:
        return
    has_a_problem = any(problems.get(index) for index in range(len(article.citations)))
    fold = add(parent, "details", open="open" if has_a_problem else "")
    with_doi = sum(bool(citation.doi) for citation in article.citations)
    add(add(fold, "summary"), "h3", f"References ({len(article.citations)}, of which {with_doi} with a DOI)")
    references = add_styled(fold, "ol", "references")
    for index, citation in enumerate(article.citations):
        item = add(references, "li")
        add_linked_text(item, f"{citation.text} ")
        if citation.doi:
            add_doi(add_styled(item, "span", "badge fine", "DOI "), citation.doi)
        else:
            add_styled(item, "span", "badge no-doi", "no DOI")
        if citation.tags:
            add_styled(item, "div", "tags quiet", " · ".join(f"{name}: {text}" for name, text in citation.tags))
        add_problems(item, problems.get(index, []))
