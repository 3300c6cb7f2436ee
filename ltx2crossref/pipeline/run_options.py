"""The options of a run, and the settings and the context that follow from them."""

import os
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from types import MappingProxyType
from typing import NamedTuple

from ..checks.configuration import BATCH_ID_LENGTHS
from ..config import Config, load_settings
from ..config.hooks import reporting_hook
from ..config.settings import Settings
from ..core.decoding import clean_quietly
from ..core.diagnostics import Failure, UsageError, choices, quoted
from ..core.files import FileView
from ..core.keys import KEYS, KEYS_PAGE, known_key
from ..core.places import NOWHERE
from ..core.schemas import SCHEMAS, is_timestamp
from ..readers.paper import RunContext
from ..references.bibliography import CitationReader
from ..tex import MacroEnvironment


class Options(NamedTuple):
    """What a command or a call of the API can choose."""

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


def validated(options: Options, paths: Sequence[str]) -> Options:
    """Return the options with their keys spelt exactly, or raise a UsageError."""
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
            raise UsageError(f"{quoted(key)} is not a .rpi key; {choices(key, KEYS, KEYS_PAGE)}")
        fields[known.name] = value
    return options._replace(fields=fields)


def read_settings(config: Config, options: Options, files: FileView, cleanup: ExitStack) -> Settings:
    """Read the configuration, and let the options win over it."""
    now = options.timestamp or _now()
    repeatable = bool(options.timestamp or os.environ.get("SOURCE_DATE_EPOCH"))
    settings = load_settings(config, files, cleanup, {"timestamp": now, "batchId": _batch_id(now, repeatable)})
    timestamp = options.timestamp or settings.timestamp or now
    return settings._replace(
        schema=options.schema or settings.schema,
        markup=settings.markup if options.markup is None else options.markup,
        from_tex=settings.from_tex if options.from_tex is None else options.from_tex,
        timestamp=timestamp,
        batch_id=options.batch_id or settings.batch_id or _batch_id(timestamp[:19], repeatable),
        omit=(*settings.omit, "keywords") if options.for_crossref else (),  # Crossref has no keywords
    )


def make_context(settings: Settings, options: Options, files: FileView) -> RunContext:
    """Load the journal's macros, and gather all that its papers share."""
    files, report = files._replace(encoding=settings.encoding), files.report
    hook = settings.convert_hook and reporting_hook(settings.convert_hook, report)
    environment = MacroEnvironment(report, hook, settings.is_perl)
    for path in settings.macro_files:
        environment.load(clean_quietly(files.uncleaned(path)), path)
    environment.define(settings.macros)
    return RunContext(settings, environment, files, CitationReader(settings), options.fields, options.rpi_is_xml)


def _now() -> str:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if epoch and not (epoch.isascii() and epoch.isdigit() and len(epoch) < 12):
        statement = f"SOURCE_DATE_EPOCH is {quoted(epoch)}"
        raise Failure(NOWHERE, "bad-timestamp", statement, "set it to seconds since 1970, or unset it")
    return time.strftime("%Y%m%d%H%M%S", time.gmtime(int(epoch) if epoch else None))


def _batch_id(timestamp: str, repeatable: bool) -> str:
    return f"ltx2crossref-{timestamp}-{0 if repeatable else os.getpid()}"
