"""The shorter runs that start files for the editor to correct: a table, or a .rpi for each paper."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from ..config import Config
from ..core.diagnostics import Failure, Report
from ..core.files import FileView
from ..core.places import Place
from ..discovery.inference import Inference
from ..discovery.paper_iterator import OpenPaper, each_paper
from ..discovery.search import Search
from ..infer.manuscript.extraction import rpi_text, with_pages
from ..readers.draft import Draft
from ..readers.paper import RunContext
from ..readers.templates import with_sure_dois
from ..writers.new_table import Cells, draft_cells, file_cell, final_cells, untitled_cells
from .reading import PaperReader, open_pdfs
from .run_options import Options, make_context, read_settings, validated


class _Run(NamedTuple):
    """A run whose papers are found, and not yet read."""

    context: RunContext
    inference: Inference
    papers: Iterator[OpenPaper]


@contextmanager
def _run(
    paths: Sequence[str], config: Config, report: Report, options: Options, lists_all: bool = False
) -> Iterator[_Run]:
    options, files = validated(options, paths), FileView.of_disk(report)
    with ExitStack() as cleanup:
        context = make_context(read_settings(config, options, files, cleanup), options, files)
        inference = Inference(context)
        search = Search(paths, None, context, inference)
        yield _Run(context, inference, each_paper(search, context, inference, lists_all=lists_all))
    inference.report_unknown_commands([])


def _with_printed_pages(drafts: list[Draft], patterns: Sequence[str], context: RunContext) -> list[Draft]:
    if pdfs := open_pdfs(patterns, context):
        drafts = pdfs.add_pages(drafts, with_pictures=False)
        pdfs.cross_check([draft.article for draft in drafts], context.settings)
    return drafts


def table_rows(
    paths: Sequence[str], config: Config, pdfs: Sequence[str], folder: str, report: Report, fields: Mapping[str, str]
) -> list[Cells]:
    """Make the rows of a new table in that folder. A paper that cannot be read is reported, and has a row too."""
    rows, read_rows, drafts = [], [], []
    with _run(paths, config, report, Options(fields=fields), lists_all=True) as run:
        for opened in run.papers:
            paper = opened.paper
            if not (
                file := paper.archive or paper.metadata_path or (paper.entry.file if paper.entry else paper.tex_path)
            ):
                report.error(
                    Place(paper.stem), "missing-paper", "there is no .rpi, .meta or .tex of this name", "correct it"
                )
                continue
            rows.append(row := file_cell(file, folder))
            if opened.has_failed:
                continue
            try:
                draft = PaperReader(opened, run.inference).read_front_matter(doubts := Report())
            except Failure as failure:
                report.add(failure.diagnostic)
                continue
            row |= draft_cells(draft, doubts.diagnostics, paper.master_from(folder))
            if paper.entry and paper.entry.is_untitled and not paper.metadata_path:
                row |= untitled_cells(paper.entry.contents_line)
            read_rows.append(row)
            drafts.append(draft)
        articles = with_sure_dois(_with_printed_pages(drafts, pdfs, run.context), run.context.settings)
        for row, article in zip(read_rows, articles, strict=True):
            row |= final_cells(article)
    return rows


def rpi_texts(paths: Sequence[str], config: Config, pdfs: Sequence[str], report: Report) -> dict[str, str]:
    """Make the text of each paper's .rpi, by its path.

    All are made before any is written, since a paper's last page depends on where the next one starts.
    """
    texts, drafts = {}, []
    with _run(paths, config, report, Options()) as run:
        for opened in run.papers if not report.has_errors else ():
            if opened.has_failed:
                continue
            reader = PaperReader(opened, run.inference)
            try:
                texts[opened.paper.stem + ".rpi"] = _rpi_text(opened, reader)
                drafts += [reader.read_front_matter(Report())] if pdfs else []
            except Failure as failure:
                report.add(failure.diagnostic)
        for article, *_ in _with_printed_pages(drafts, pdfs, run.context):
            texts[article.stem + ".rpi"] = with_pages(texts[article.stem + ".rpi"], article)
    return texts


def _rpi_text(opened: OpenPaper, reader: PaperReader) -> str:
    paper = opened.paper
    if paper.rpi.path:
        hint = "to read the .tex again, move it away"
        raise Failure(Place(paper.rpi.path), "file-exists", "this file exists, and was not changed", hint)
    if not paper.tex_path:
        raise Failure(Place(paper.stem + ".tex"), "missing-paper", "there is no such file", "correct the name")
    return rpi_text(paper, reader.manuscript(), reader.new_converter())
