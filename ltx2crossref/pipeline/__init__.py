"""One run, stage by stage. Every command that converts papers goes through `run`.

discover → read and merge → pages → templates → check → write
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from ..checks.batch import check_deposit, check_size
from ..checks.configuration import check_settings
from ..checks.papers import check_papers
from ..checks.schema_filter import SchemaFilter, filtered_for_volume, without_false_default_language
from ..checks.volumes import check_one_volume, check_volume
from ..config import Config
from ..config.settings import Settings
from ..core.diagnostics import Diagnostic, Failure, Report
from ..core.files import FileView
from ..core.messages import Problem, has_errors, render
from ..core.model import Article, Volume
from ..core.numbering import with_issue_years
from ..core.places import NOWHERE, Place
from ..core.schemas import SCHEMAS
from ..discovery.inference import Inference
from ..discovery.paper_iterator import Progress, each_paper
from ..discovery.search import Search
from ..readers.paper import RunContext
from ..readers.templates import apply_templates
from ..references.cited_papers import with_cited_papers
from ..writers.crossref import write_deposit
from .reading import open_pdfs, read_papers
from .run_options import Options, make_context, read_settings, validated

__all__ = ["Batch", "Options", "run"]


class Batch(NamedTuple):
    """The result of a run."""

    settings: Settings
    articles: list[Article]  # also those with errors
    volume: Volume | None  # None for a journal
    diagnostics: tuple[Diagnostic, ...]
    problems: tuple[Problem, ...]  # the same, as messages
    xml: bytes | None  # None if there are errors, and empty if nothing has changed
    read: list[str]  # the files that were opened
    inputs: list[str]  # those and the ones that were named, none of which the output may replace
    skipped: Mapping[Place, str]  # documents that became no paper, each with the reason


def run(paths: Iterable[str], config: Config, options: Options, progress: Progress | None = None) -> Batch:
    """Convert the papers that the paths and the options name."""
    paths = list(paths)
    options = validated(options, paths)
    report = Report()
    files = FileView.of_disk(report)
    settings, volume, xml = Settings(), None, None
    articles: list[Article] = []
    try:
        with ExitStack() as cleanup:
            settings = read_settings(config, options, files, cleanup)
            check_settings(settings, report)
            articles, volume = _records(paths, options, make_context(settings, options, files), progress)
        settings = without_false_default_language(settings, articles)
        if options.for_crossref and not report.has_errors:
            xml = write_deposit(articles, volume, settings)
            if options.changed_since:
                files.log.extend(options.changed_since)
                settings, articles, xml = _only_changed(settings, articles, volume, xml, options, report)
            check_size(xml, NOWHERE, report)
    except Failure as failure:
        report.add(failure.diagnostic)
    problems = render(report.diagnostics, options.strict)
    xml = None if has_errors(problems) else xml
    return Batch(
        settings, articles, volume, report.diagnostics, problems, xml, files.log, files.log + paths, report.skipped
    )


def _records(
    paths: Sequence[str], options: Options, context: RunContext, progress: Progress | None
) -> tuple[list[Article], Volume | None]:
    """Run the stages from discovery to the checks."""
    settings, report, inference = context.settings, context.report, Inference(context)
    # Discover, read and merge
    search = Search(paths, options.table, context, inference)
    drafts = read_papers(each_paper(search, context, inference, progress), inference)
    # Pages
    if pdfs := open_pdfs(options.pdf, context):
        drafts = pdfs.add_pages(drafts, options.with_pictures)
    # Templates
    articles = apply_templates(drafts, settings, report)
    # Check each paper
    if pdfs:
        pdfs.cross_check(articles, settings)
    schema_filter = SchemaFilter(SCHEMAS[settings.schema], settings.omit, report) if options.for_crossref else None
    articles = check_papers(articles, settings, schema_filter, report)
    # Check them together
    articles, volume = with_cited_papers(with_issue_years(articles), settings.title, report), None
    if settings.is_volume:
        articles, volume = _in_volume(articles, context, schema_filter)
    inference.report_unknown_commands(articles)
    check_deposit(articles, settings, options.for_crossref, report)
    return articles, volume


def _in_volume(
    articles: list[Article], context: RunContext, schema_filter: SchemaFilter | None
) -> tuple[list[Article], Volume]:
    """Make and check the record of proceedings or a book, and keep of its papers what that record can hold."""
    from ..readers.volume_settings import read_volume  # it brings the reader of tables, which most runs do without

    settings, report = context.settings, context.report
    check_one_volume(articles, report)
    articles = filtered_for_volume(articles, settings, report) if schema_filter else articles
    volume = read_volume(articles, settings, context.environment)
    volume = volume._replace(editors=schema_filter.contributors(volume.editors)) if schema_filter else volume
    check_volume(volume, settings, report)
    return articles, volume


def _only_changed(
    settings: Settings, articles: list[Article], volume: Volume | None, xml: bytes, options: Options, report: Report
) -> tuple[Settings, list[Article], bytes]:
    """Keep the papers that differ from the earlier deposits, and write their XML with a later timestamp."""
    from ..diff.changed_since import select_changed

    dois, timestamp = select_changed(xml, articles, options.changed_since, settings.timestamp, report)
    if dois and options.timestamp not in (None, timestamp):
        statement = (
            f"the timestamp {options.timestamp} is not larger than the earlier deposit's, so {timestamp} was used"
        )
        report.warning(NOWHERE, "stale-timestamp", statement, "leave --timestamp out")
    settings = settings._replace(timestamp=timestamp)
    changed = [article for article in articles if article.doi.lower() in dois]
    return settings, changed, write_deposit(articles, volume, settings, dois) if dois else b""
