"""Reads a paper: its sources in order, and then its references."""

import os

from ..diagnostics import Failure, Place
from ..model import Article
from ..tex import Source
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
from .sources.table import from_row, warn_of_dropped_details
from .sources.tex import from_tex
from .templates import apply_templates
from .texts import Texts


def read_paper(paper: Paper) -> Article | None:
    """The article, as complete as its files allow. Their faults go to the report."""
    try:
        return None if paper.has_failed else _article(paper)
    except Failure as failure:
        paper.report.add(failure.problem)
        return None


def _article(paper: Paper) -> Article:
    settings, fields, place = paper.shared.settings, fields_of(paper), _main_file(paper)
    folder = os.path.basename(os.path.dirname(os.path.abspath(paper.stem or place.file)))
    row = paper.row and paper.row.place
    blank = Article(os.path.basename(paper.stem), place, {}, row=row, folder_name=folder, stem=paper.stem)
    article = build_article(blank, fields, Texts(paper.converter, settings.markup, settings.language_code), settings)
    if paper.stem and is_wanted("references", settings):
        article = article._replace(
            citations=paper.shared.citations.read(bibliography_of(paper, fields), paper.converter)
        )
    article = apply_templates(article, fields, settings, paper.report)
    if paper.manuscript and not text_of(fields, "doi"):
        paper.shared.house_style.note_other_doi(article.doi, paper.manuscript)
    return article


def fields_of(paper: Paper) -> Fields:
    """A later source wins, field by field."""
    record = from_rpi(paper)
    if (archive := text_of(record, "sourceArchive")) and not paper.archive:
        paper.package = os.path.join(os.path.dirname(paper.stem), os.path.basename(archive))
    of_files, row = merge([from_meta(paper), from_abstract_file(paper), record]), from_row(paper)
    stated = merge([of_files, row, of_options := from_set(paper)])
    paper.use_master(stated)
    of_tex = from_tex(paper, stated)
    fields = merge([from_settings(paper), of_tex, stated])
    if row.get("authors") and "authors" not in of_options:
        warn_of_dropped_details(row, merge([of_tex, of_files]), fields, paper.report)
    return fields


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
    named = (
        Source(name.strip(), value.place) for value in fields.get("bibFiles", []) for name in value.text.split(",")
    )
    databases = Databases(
        paper.source_stem, [name for name in named if name.text], text_of(fields, "bibStyle"), bbl is not None
    )
    return Bibliography(parts, databases)


def _main_file(paper: Paper) -> Place:
    if path := paper.record_path or paper.tex_path:
        return Place(path)
    if paper.row and not paper.stem:
        return paper.row.place
    name = os.path.basename(paper.stem)
    message = f"there is no such file, no {name}.meta and no {name}.tex; correct the name, or write the .rpi by hand"
    raise Failure(Place(paper.stem + ".rpi"), "missing-paper", message)
