"""Writes one self-contained page on which an editor proofreads what will be deposited."""

from collections.abc import Mapping, Sequence
from importlib.resources import files

from lxml import etree

from ...config.settings import Settings
from ...core.diagnostics import counted, printable
from ...core.messages import Problem, has_errors
from ...core.model import Article, Volume
from ...core.numbering import by_issue, by_page
from ...core.places import Place
from ...core.richtext import plain
from ..elements import Element, add, append_text, with_backslashes
from ..summary import Summary, summarize
from .html import add_facts, add_problems, add_styled, labelled_dates
from .paper_section import add_article, add_names
from .placement import Placement

# Even text that slipped past the escaping could then neither run nor fetch anything.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def write_preview(
    articles: Sequence[Article],
    volume: Volume | None,
    settings: Settings,
    problems: Sequence[Problem],
    skipped: Mapping[Place, str],
) -> bytes:
    """Return the HTML page, with each problem beside the part that it is about."""
    ordered = by_page(articles) if volume else [article for issue in by_issue(articles) for article in issue]
    placement = Placement(ordered, problems, set(settings.places.values()))
    root = etree.Element("html", lang="en")
    _add_head(add(root, "head"), settings)
    body = add_styled(root, "body", "with-pages" if any(article.picture for article in articles) else "")
    _add_header(add(body, "header"), ordered, settings, problems)
    add_problems(body, placement.elsewhere)
    if volume:
        _add_volume(add(body, "section", id="volume"), volume, settings)
    _add_contents(add(body, "nav"), ordered, placement)
    if skipped:
        _add_skipped(add(body, "section", id="passed-over"), skipped)
    main = add(body, "main")
    for index, article in enumerate(ordered):
        add_article(add(main, "article", id=f"paper-{index + 1}"), article, settings, placement.by_article[index])
    return with_backslashes(etree.tostring(root, method="html", encoding="UTF-8", doctype="<!DOCTYPE html>") + b"\n")


def _add_head(head: Element, settings: Settings) -> None:
    add(head, "meta", charset="utf-8")
    add(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    add(head, "meta", content=_POLICY, **{"http-equiv": "Content-Security-Policy"})
    add(head, "title", f"Proof: {settings.title}")
    add(head, "style", files(__name__).joinpath("style.css").read_text("utf-8"))


def _add_skipped(section: Element, reasons: Mapping[Place, str]) -> None:
    add(section, "h2", "Passed over")
    items = add_styled(section, "ul", "quiet")
    for place, reason in reasons.items():
        add(items, "li", printable(f"{place}, since {reason}"))


def _problem_counts(problems: Sequence[Problem]) -> str:
    errors = sum(problem.severity == "error" for problem in problems)
    counts = [(errors, "error"), (len(problems) - errors, "warning")]
    return " and ".join(counted(number, noun) for number, noun in counts if number)


def _add_header(header: Element, articles: list[Article], settings: Settings, problems: Sequence[Problem]) -> None:
    add_styled(header, "p", "kicker", "Proof of a Crossref deposit")
    add(header, "h1", settings.title)
    issns = ", ".join(filter(None, [settings.issn, settings.eissn]))
    facts = [
        issns and f"ISSN {issns}",
        settings.journal_doi and f"DOI {settings.journal_doi}, leading to {settings.journal_url}",
        settings.language and settings.language_code and f"language {settings.language_code}",
        settings.crossmark_policy and f"Crossmark policy {settings.crossmark_policy}",
        settings.depositor_name,
        f"schema {settings.schema}",
    ]
    add_styled(header, "p", "quiet", " · ".join(filter(None, facts)))
    _add_verdict(header, problems)
    _add_figures(header, summarize(articles))


def _add_verdict(header: Element, problems: Sequence[Problem]) -> None:
    if has_errors(problems):
        kind, text = "error", f"{_problem_counts(problems)}. Nothing can be deposited until the errors are corrected."
    elif problems:
        kind, text = "warning", f"{_problem_counts(problems)} to look at before the deposit."
    else:
        kind, text = "fine", "No problems were found. Please read the names and titles anyway."
    add_styled(header, "p", f"verdict {kind}", text)


def _add_figures(header: Element, summary: Summary) -> None:
    figures = add_styled(header, "ul", "figures")
    for part, whole, what in [
        (summary.authors_with_orcid, summary.authors, "authors have an ORCID"),
        (summary.authors_with_affiliation, summary.authors, "authors have an affiliation"),
        (summary.articles_with_abstract, summary.articles, "articles have an abstract"),
        (summary.articles_with_license, summary.articles, "articles have a licence"),
        (summary.references_with_doi, summary.references, "references have a DOI"),
        (summary.references_tagged, summary.references, "references are tagged"),
    ]:
        figure = add(figures, "li")
        add(figure, "b", f"{part} of {whole}").tail = f" {what}"
        add(figure, "meter", value=str(part), max=str(whole or 1), **{"aria-hidden": "true"})


def _add_contents(nav: Element, articles: list[Article], placement: Placement) -> None:
    add(nav, "h2", "Contents")
    contents = add(nav, "ol")
    for index, article in enumerate(articles):
        entry = add(contents, "li")
        add(
            entry,
            "a",
            plain(article.title) or printable(article.name or str(article.place)),
            href=f"#paper-{index + 1}",
        )
        if problems := [problem for group in placement.by_article[index].values() for problem in group]:
            append_text(entry, " ")
            add_styled(
                entry, "span", f"badge {min(problem.severity for problem in problems)}", _problem_counts(problems)
            )


def _add_volume(element: Element, volume: Volume, settings: Settings) -> None:
    add(element, "h2", "The edited book" if settings.record_type == "book" else "The proceedings")
    if volume.editors:
        add_names(element, volume.editors)
    values = {
        "Subtitle": settings.volume_subtitle,
        "Edition": settings.volume_edition,
        "Conference": settings.conference_name,
        "Acronym": settings.conference_acronym,
        "Held in": settings.conference_location,
        "First day": str(volume.start or ""),
        "Last day": str(volume.end or ""),
        "Series": settings.full_title if settings.has_issn else "",
        "Volume": volume.number,
        "Publisher": settings.publisher,
        **labelled_dates(volume.published),
        "Print ISBN": settings.isbn,
        "Electronic ISBN": settings.eisbn,
        "Licence": volume.license,
        "DOI": settings.volume_doi,
        "Leads to": settings.volume_url,
    }
    add_facts(add(element, "dl"), values)
