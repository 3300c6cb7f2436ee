"""Reads a paper: its sources in order, and then its references."""

import os
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ..diagnostics import Failure, Place, Report
from ..model import Article
from ..tex import Converter, Source
from .article import build_article, is_wanted
from .fields import Fields, merge, text_of
from .references.bbl import read_bbl
from .references.citations import Bibliography, Part, read_bibliography
from .references.entry import Databases
from .sources.abstract_file import from_abstract_file
from .sources.files import Paper
from .sources.meta import from_meta
from .sources.options import from_set, from_settings
from .sources.rpi import from_rpi
from .sources.table import advised_for, from_row, with_details_of
from .sources.tex import from_tex
from .texts import Texts

if TYPE_CHECKING:
    from .front_matter.openings import Use


class Draft(NamedTuple):
    """An article before the PDF and the templates have had their say."""

    article: Article
    fields: Fields
    stated: Fields  # by the sources that win over the PDF
    doi_uses: Sequence["Use"] = ()  # commands that are not known and hold a DOI, if no source gives one
    is_a_sketch: bool = False  # it is not for a deposit, and has no references


def read_paper(paper: Paper) -> Draft | None:
    """As complete as its files allow. Their faults go to the report."""
    if paper.has_failed:
        return None
    try:
        with paper.report.revising(partial(advised_for, paper.row) if paper.row else None):
            draft = _draft(paper, paper.converter)
            if paper.stem and is_wanted("references", paper.shared.settings):
                citations = paper.shared.citations.read(bibliography_of(paper, draft.fields), paper.converter)
                draft = draft._replace(article=draft.article._replace(citations=citations))
    except Failure as failure:
        paper.report.add(failure.problem)
        return None
    if paper.manuscript and not text_of(draft.fields, "doi"):
        return draft._replace(doi_uses=paper.shared.house_style.doi_uses(paper.manuscript))
    return draft


def sketch_of(paper: Paper, report: Report) -> Draft:
    """For a command that converts nothing. The faults of its values go to `report`."""
    converter = Converter(paper.shared.journal.quiet_copy(report), paper.read_preamble)
    return _draft(paper, converter)._replace(is_a_sketch=True)


def _draft(paper: Paper, converter: Converter) -> Draft:
    """A later source wins, field by field."""
    settings, record = paper.shared.settings, from_rpi(paper)
    if (archive := text_of(record, "sourceArchive")) and not paper.archive:
        paper.package = os.path.join(os.path.dirname(paper.stem), os.path.basename(archive))
    of_files, row = merge([from_meta(paper), from_abstract_file(paper), record]), from_row(paper)
    stated = merge([of_files, row, of_options := from_set(paper)])
    paper.use_master(stated)
    of_tex = from_tex(paper, stated)
    fields, place = merge([from_settings(paper), of_tex, stated]), _main_file(paper)
    folder = os.path.basename(os.path.dirname(os.path.abspath(paper.stem or place.file)))
    blank = Article(
        os.path.basename(paper.stem), place, {}, row=paper.row and paper.row.place, folder_name=folder, stem=paper.stem
    )
    article = build_article(blank, fields, Texts(converter, settings.markup, settings.language_code), settings)
    if row.get("authors") and "authors" not in of_options and paper.stem:
        quiet = Converter(paper.shared.journal.quiet_copy(Report()), paper.read_preamble)
        texts = Texts(quiet, markup=False, language=article.language)
        article = with_details_of(merge([of_tex, of_files]), article, row["authors"][0].place, texts, paper.report)
    return Draft(article, fields, stated)


def bibliography_of(paper: Paper, fields: Fields) -> Bibliography:
    parts: list[Part] = []
    if r"\bibitem" in (text := paper.text(".rpi") or "") or r"\harvarditem" in text:
        parts += read_bbl(text, paper.stem + ".rpi", paper.report)
    elif r"\begin{biblist}" in text:
        parts += read_bibliography(text, paper.stem + ".rpi", paper.report)
    if paper.manuscript and all(isinstance(part, Source) for part in parts):
        paper.report.extend(paper.manuscript.references.problems)
        paper.converter.use_document_macros()
        return paper.manuscript.references.bibliography
    uses_bbl = text_of(fields, "useBbl").lower() not in ("no", "false", "0")
    if (bbl := paper.text(".bbl") if uses_bbl else None) is not None:
        parts += read_bibliography(bbl, paper.path(".bbl"), paper.report)
        parts = _as_printed(parts, paper) if r"\endentry" in bbl and paper.tex_path else parts
    named = (
        Source(name.strip(), value.place) for value in fields.get("bibFiles", []) for name in value.text.split(",")
    )
    databases = Databases(
        paper.source_stem, [name for name in named if name.text], text_of(fields, "bibStyle"), bbl is not None
    )
    return Bibliography(parts, databases._replace(are_optional=bool(databases.named)))


def _as_printed(parts: list[Part], paper: Paper) -> list[Part]:
    """biber's .bbl also holds what the paper keeps off the page, and only the .tex says what that is."""
    from .front_matter.databases import hiding_rules, without_hidden

    try:
        document = paper.skim(Converter(paper.shared.journal)).document
    except Failure as failure:
        paper.report.add(failure.problem._replace(severity="warning"))
        return parts
    return without_hidden(parts, hiding_rules(document), paper.report)


def _main_file(paper: Paper) -> Place:
    if path := paper.record_path or paper.tex_path:
        return Place(path)
    if paper.row and not paper.stem:
        return paper.row.place
    name = os.path.basename(paper.stem)
    message = f"there is no such file, no {name}.meta and no {name}.tex; correct the name, or write the .rpi by hand"
    raise Failure(Place(paper.stem + ".rpi"), "missing-paper", message)
