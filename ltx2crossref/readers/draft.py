"""Makes the draft of a paper's record from its sources, and finds its references in a .rpi or a .bbl."""

import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..core.diagnostics import Failure, Report
from ..core.fields import Fields, merge, text_of
from ..core.model import Article
from ..core.places import Place, Source
from ..names.matching import merge_details
from ..references.bbl import read_bbl
from ..references.bibliography import Bibliography, read_bibliography
from ..references.entry import Databases, Part
from ..tex import Converter
from .authors import read_contributors
from .build_article import build_article
from .field_text import FieldText
from .paper import Paper
from .sources import Sources

if TYPE_CHECKING:
    from ..references.hiding import Rule


class Draft(NamedTuple):
    """An article before the PDF and the templates have added to it."""

    article: Article
    fields: Fields
    stated: Fields  # by the sources that win over the PDF


def make_draft(paper: Paper, sources: Sources, converter: Converter) -> Draft:
    """Merge a paper's sources, and convert their values. The draft has no references yet."""
    settings, fields, place = paper.context.settings, merge(sources), _main_file(paper)
    folder = os.path.basename(os.path.dirname(os.path.abspath(paper.stem or place.file)))
    blank = Article(paper.name, place, {}, origin=paper.origin, folder_name=folder, stem=paper.stem)
    blank = blank._replace(position=paper.entry.position if paper.entry else 0)
    article = build_article(blank, fields, FieldText(converter, settings.markup, settings.language_code), settings)
    if sources.row.get("authors") and "authors" not in sources.options and paper.stem:
        # The cell gives the names, so faults in the paper's own spelling of them no longer matter.
        texts = FieldText(converter.quiet_copy(Report()), markup=False, language=article.language)
        article = _with_details_from_files(article, sources, texts, paper.report)
    return Draft(article, fields, sources.stated)


def _main_file(paper: Paper) -> Place:
    if paper.entry and not paper.metadata_path:
        return paper.entry.place if paper.entry.tex_path or not paper.row else paper.row.place
    if path := paper.metadata_path or paper.tex_path:
        return Place(path)
    if paper.row and not paper.stem:
        return paper.row.place
    name = os.path.basename(paper.stem)
    statement = f"there is no such file, no {name}.meta and no {name}.tex"
    raise Failure(Place(paper.stem + ".rpi"), "missing-paper", statement, "correct the name, or write the .rpi by hand")


def _with_details_from_files(article: Article, sources: Sources, texts: FieldText, report: Report) -> Article:
    """Copy ORCIDs and affiliations from the paper's files to the authors that its row names."""
    earlier = merge([sources.tex, sources.files])
    values = earlier.get("authors", [])
    filled = [value for value in values if not value.is_empty]
    read = read_contributors(filled, earlier.get("authors.information", []), texts)
    contributors, lost = merge_details(article.contributors, read)
    if lost:
        statement = f"no name in this cell clearly belongs with {', '.join(lost[:5])}, so it was left out"
        hint = "if that is wrong, add |orcid= or |affiliation= after the name"
        report.warning(sources.row["authors"][0].place, "dropped-details", statement, hint)
    has_own_affiliations = any(person.affiliations for person in article.people)
    article = article._replace(contributors=tuple(contributors))
    for problem in (problem for value in values for problem in value.problems):
        is_unassigned = problem.field == "orcids" and not any(p.orcid.endswith(problem.subject) for p in article.people)
        if is_unassigned or (problem.code == "doubtful-affiliation" and not has_own_affiliations):
            report.add(problem)
    return article


def list_in_rpi(paper: Paper) -> list[Part]:
    """Return the list of references that stands in the paper's .rpi, if any."""
    path, text = paper.rpi.path, paper.rpi.text
    if r"\bibitem" in text or r"\harvarditem" in text:
        return list(read_bbl(text, path, paper.report))
    return read_bibliography(text, path, paper.report) if r"\begin{biblist}" in text else []


def stated_bibliography(
    paper: Paper, fields: Fields, parts: list[Part], hiding_rules: Callable[[], Sequence["Rule"]]
) -> Bibliography:
    """Add the paper's .bbl to the `parts` from its .rpi, and name its databases.

    biber's .bbl also holds what the paper keeps off the page. `hiding_rules` reads the .tex to see what that is.
    """
    uses_bbl = text_of(fields, "useBbl").lower() not in ("no", "false", "0")
    if (bbl := paper.text(".bbl") if uses_bbl else None) is not None:
        parts = parts + read_bibliography(bbl, paper.path(".bbl"), paper.report)
        if r"\endentry" in bbl and paper.tex_path:
            from ..references.hiding import without_hidden

            parts = without_hidden(parts, hiding_rules(), paper.report)
    names = ((name.strip(), value.place) for value in fields.get("bibFiles", []) for name in value.text.split(","))
    named = [Source(name, place) for name, place in names if name]
    databases = Databases(paper.files, paper.source_stem, named, text_of(fields, "bibStyle"))
    return Bibliography(parts, databases._replace(follows_bibtex=bbl is not None, are_optional=bool(named)))
