"""One run, from files to a checked model. Every command that reads papers goes through here."""

import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from types import MappingProxyType
from typing import NamedTuple

from .checks.article import check_article
from .checks.batch import check_dois, check_issues, check_journal_is_named, check_size
from .checks.fitting import Fitter, fitted_to_volume
from .checks.journal import BATCH_ID_LENGTHS, check_settings
from .checks.policies import check_policies
from .checks.record import check_record
from .checks.volume import check_one_volume, check_volume
from .config import Config, load_settings
from .config.hooks import reporting_hook
from .config.settings import Settings
from .decoding import Files, clean_quietly
from .diagnostics import NOWHERE, Failure, Place, Problem, Report, UsageError, choices, has_errors, quoted
from .keys import KEYS, known_key
from .model import Article, Volume
from .numbering import with_issue_years
from .readers.drafts import finished
from .readers.finding import Search
from .readers.paper import read_paper
from .readers.references.siblings import with_cited_papers
from .readers.roll import Progress, each_paper
from .readers.sources.files import Paper, Shared
from .schemas import SCHEMAS, is_timestamp
from .tex import Journal
from .writers.crossref import write_deposit


class Options(NamedTuple):
    rpi_is_xml: bool = False
    schema: str | None = None
    markup: bool | None = None
    strict: bool = False
    fields: Mapping[str, str] = MappingProxyType({})
    timestamp: str | None = None
    batch_id: str | None = None
    from_tex: bool | None = None
    table: str | None = None
    pdf: Sequence[str] = ()  # files or patterns
    changed_since: Sequence[str] = ()  # earlier deposits
    with_pictures: bool = False  # of the printed first pages
    for_crossref: bool = True  # if not, nothing is left out for Crossref's sake


class Batch(NamedTuple):
    settings: Settings
    articles: list[Article]  # also those with errors
    volume: Volume | None  # None for a journal
    problems: tuple[Problem, ...]
    xml: bytes | None  # None if there are errors, and empty if nothing has changed
    read: list[str]  # the files that were opened
    inputs: list[str]  # those and the ones that were named, none of which the output may replace
    passed_over: Mapping[Place, str]  # documents that became no paper, each with the reason


def run(paths: Iterable[str], config: Config, options: Options, progress: Progress | None = None) -> Batch:
    paths = list(paths)
    options = _validated(options, paths)
    report = Report()
    files = Files(report)
    settings, volume = Settings(), None
    articles: list[Article] = []
    with ExitStack() as cleanup:
        try:
            settings = _settings(config, options, files, cleanup)
            check_settings(settings, report)
            shared = _shared(settings, options, files)
            found = each_paper(Search(paths, options.table, files, shared.masters), shared, progress)
            articles, volume = _contents(found, shared, options)
        except Failure as failure:
            report.add(failure.problem)
    xml = None
    if options.for_crossref and not has_errors(report.problems()):
        xml = write_deposit(articles, volume, settings)
        if options.changed_since:
            files.paths += options.changed_since
            try:
                settings, articles, xml = _only_changed(settings, articles, volume, xml, options, report)
            except Failure as failure:
                report.add(failure.problem)
        check_size(xml, NOWHERE, report)
    problems = report.problems(options.strict)
    xml = None if has_errors(problems) else xml
    return Batch(settings, articles, volume, problems, xml, files.paths, files.paths + paths, report.passed_over)


def _only_changed(
    settings: Settings, articles: list[Article], volume: Volume | None, xml: bytes, options: Options, report: Report
) -> tuple[Settings, list[Article], bytes]:
    from .records.redeposit import select_changed

    dois, timestamp = select_changed(xml, articles, options.changed_since, settings.timestamp, report)
    if dois and options.timestamp not in (None, timestamp):
        message = f"the timestamp {options.timestamp} is not above the earlier deposit's, so {timestamp} was used"
        report.warning(NOWHERE, "stale-timestamp", f"{message}; leave --timestamp out")
    settings = settings._replace(timestamp=timestamp)
    changed = [article for article in articles if article.doi.lower() in dois]
    return settings, changed, write_deposit(articles, volume, settings, dois) if dois else b""


@contextmanager
def papers(paths: Sequence[str], config: Config, report: Report) -> Iterator[Iterator[Paper]]:
    """The papers with their journal's settings, for a command that does not convert them."""
    options, files = _validated(Options(), list(paths)), Files(report)
    with ExitStack() as cleanup:
        shared = _shared(_settings(config, options, files, cleanup), options, files)
        yield each_paper(Search(paths, None, files, shared.masters), shared)
    shared.report_unknown_commands()


def _validated(options: Options, paths: list[str]) -> Options:
    if not paths and options.table is None:
        raise UsageError("no paper is named; give files or folders, such as paper.tex, or --table")
    if options.schema is not None and options.schema not in SCHEMAS:
        raise UsageError(f"there is no schema {quoted(options.schema)}; use one of {', '.join(SCHEMAS)}")
    if options.timestamp is not None and not is_timestamp(options.timestamp):
        raise UsageError(f"the timestamp cannot be {quoted(options.timestamp)}; give 1 to 19 digits")
    if options.batch_id is not None and not (
        len(options.batch_id) in BATCH_ID_LENGTHS and options.batch_id.isprintable()
    ):
        raise UsageError(f"the batch id cannot be {quoted(options.batch_id)}; give 4 to 100 printable characters")
    fields = {}
    for key, value in options.fields.items():
        if not (known := known_key(key)):
            raise UsageError(f"{quoted(key)} is not a .rpi key; {choices(key, KEYS)}")
        fields[known.name] = value
    return options._replace(fields=fields)


def _now() -> str:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if epoch and not (epoch.isascii() and epoch.isdigit() and len(epoch) < 12):
        message = f"SOURCE_DATE_EPOCH is {quoted(epoch)}; set it to seconds since 1970, or unset it"
        raise Failure(NOWHERE, "bad-timestamp", message)
    return time.strftime("%Y%m%d%H%M%S", time.gmtime(int(epoch) if epoch else None))


def _batch_id(timestamp: str, repeatable: bool) -> str:
    return f"ltx2crossref-{timestamp}-{0 if repeatable else os.getpid()}"


def _settings(config: Config, options: Options, files: Files, cleanup: ExitStack) -> Settings:
    """The configuration's settings under the command line's."""
    now = options.timestamp or _now()
    repeatable = bool(options.timestamp or os.environ.get("SOURCE_DATE_EPOCH"))
    settings = load_settings(config, files, cleanup, {"timestamp": now, "batchId": _batch_id(now, repeatable)})
    files.encoding = settings.encoding
    timestamp = options.timestamp or settings.timestamp or now
    return settings._replace(
        schema=options.schema or settings.schema,
        markup=settings.markup if options.markup is None else options.markup,
        from_tex=settings.from_tex if options.from_tex is None else options.from_tex,
        timestamp=timestamp,
        batch_id=options.batch_id or settings.batch_id or _batch_id(timestamp[:19], repeatable),
        omit=(*settings.omit, "keywords") if options.for_crossref else (),  # Crossref has no keywords
    )


def _shared(settings: Settings, options: Options, files: Files) -> Shared:
    report = files.report
    journal = Journal(report, settings.convert_hook and reporting_hook(settings.convert_hook, report), settings.is_perl)
    for path in settings.macro_files:
        journal.load(clean_quietly(files.uncleaned(path)), path)
    journal.define(settings.macros)
    return Shared(settings, journal, files, options.fields, options.rpi_is_xml)


def _contents(found: Iterable[Paper], shared: Shared, options: Options) -> tuple[list[Article], Volume | None]:
    settings, report = shared.settings, shared.files.report
    fitter = Fitter(SCHEMAS[settings.schema], settings.omit, report) if options.for_crossref else None
    read = finished(filter(None, map(read_paper, found)), shared, options.pdf, options.with_pictures)
    articles = with_issue_years(list(_checked(read, shared, fitter)))
    articles, volume = with_cited_papers(articles, settings.title, report), None
    if settings.is_volume:
        articles, volume = _in_volume(articles, shared, fitter)
    shared.report_unknown_commands()
    check_dois(articles, settings, report)
    check_issues(articles, report)
    if options.for_crossref and not volume:
        check_journal_is_named(articles, settings, report)
    return articles, volume


def _checked(articles: Iterable[Article], shared: Shared, fitter: Fitter | None) -> Iterator[Article]:
    """Without a fitter, the records are not for Crossref."""
    settings, report = shared.settings, shared.files.report
    for article in articles:
        if settings.require:
            check_policies(article, settings.require, report)
        fitted = fitter.fit(article) if fitter else article
        check_article(fitted, SCHEMAS[settings.schema], report)
        check_record(fitted, settings if fitter else None, report)
        yield fitted


def _in_volume(articles: list[Article], shared: Shared, fitter: Fitter | None) -> tuple[list[Article], Volume]:
    from .readers.volume import read_volume  # it brings the reader of tables, which most runs do without

    settings, report = shared.settings, shared.files.report
    check_one_volume(articles, report)
    articles = fitted_to_volume(articles, settings, report) if fitter else articles
    volume = read_volume(articles, settings, shared.journal)
    volume = volume._replace(editors=fitter.contributors(volume.editors)) if fitter else volume
    check_volume(volume, settings, report)
    return articles, volume
