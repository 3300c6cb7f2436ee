"""The init subcommand, which writes a configuration from options, answers and an older configuration."""

import os
from contextlib import ExitStack
from typing import Annotated, Any

import typer

from ..checks.configuration import check_settings, unset_placeholders
from ..checks.volumes import check_volume, missing_settings
from ..config import load_settings
from ..config.assignments import Assignment, build_settings
from ..config.example import config_text
from ..config.perl import plain_assignments
from ..config.settings import ABOUT, PLACEHOLDERS, RECORD_TYPES, Settings
from ..core.diagnostics import Diagnostic, Failure, Report, UsageError, choices, printable, quoted
from ..core.files import FileView
from ..core.languages.codes import language_code
from ..core.messages import render
from ..core.places import Place
from ..readers.volume_settings import read_volume
from ..tex import MacroEnvironment
from .console import say, say_problems, show
from .editing_commands import start_table
from .options import field_values
from .output import write_output
from .parameters import Pdfs

_QUESTIONS = {
    "volume_title": "The volume's title",
    "publisher": "Its publisher",
    "conference_name": "The name of the conference",
    "full_title": "The journal's title, as Crossref has it",
    "issn": "Its ISSN",
    "depositor_name": "Who uploads the deposits",
    "depositor_email": "The e-mail address for Crossref's reports",
    "registrant": "The organization that is responsible for the records",
}


def _setting_option(setting: str) -> object:
    return typer.Option(metavar="ISSN" if "issn" in setting else "TEXT", help=ABOUT[setting].comment)


def init(
    context: typer.Context,
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[PAPER]...", help="Only with --table: a master, or the papers' files or folders."),
    ] = None,
    table: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write this table (.csv, .tsv or .xlsx), not a configuration.")
    ] = None,
    config: Annotated[
        str | None,
        typer.Option(
            "--config",
            "-c",
            metavar="FILE",
            help="Only with --table: read this configuration, for its house style and DOI template.",
        ),
    ] = None,
    pdf: Pdfs = None,
    fields: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Only with --table: give all papers this value, as in master=yes."
        ),
    ] = None,
    full_title: Annotated[str | None, _setting_option("full_title")] = None,
    issn: Annotated[str | None, _setting_option("issn")] = None,
    eissn: Annotated[str | None, _setting_option("eissn")] = None,
    depositor_name: Annotated[str | None, _setting_option("depositor_name")] = None,
    depositor_email: Annotated[str | None, _setting_option("depositor_email")] = None,
    registrant: Annotated[str | None, _setting_option("registrant")] = None,
    abbrev_title: Annotated[str | None, _setting_option("abbrev_title")] = None,
    coden: Annotated[str | None, _setting_option("coden")] = None,
    language: Annotated[str | None, _setting_option("language")] = None,
    record_type: Annotated[str | None, _setting_option("record_type")] = None,
    volume_title: Annotated[str | None, _setting_option("volume_title")] = None,
    volume_subtitle: Annotated[str | None, _setting_option("volume_subtitle")] = None,
    volume_edition: Annotated[str | None, _setting_option("volume_edition")] = None,
    publisher: Annotated[str | None, _setting_option("publisher")] = None,
    editors: Annotated[str | None, _setting_option("editors")] = None,
    isbn: Annotated[str | None, _setting_option("isbn")] = None,
    eisbn: Annotated[str | None, _setting_option("eisbn")] = None,
    volume_doi: Annotated[str | None, _setting_option("volume_doi")] = None,
    volume_url: Annotated[str | None, _setting_option("volume_url")] = None,
    conference_name: Annotated[str | None, _setting_option("conference_name")] = None,
    conference_acronym: Annotated[str | None, _setting_option("conference_acronym")] = None,
    conference_location: Annotated[str | None, _setting_option("conference_location")] = None,
    conference_start: Annotated[str | None, _setting_option("conference_start")] = None,
    conference_end: Annotated[str | None, _setting_option("conference_end")] = None,
    old: Annotated[
        str | None, typer.Option("--from", metavar="FILE", help="Copy the values from this Perl configuration.")
    ] = None,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="Write the configuration to this file.")
    ] = "config.py",
) -> None:
    """Write a new configuration, or a new table.

    You are asked for each required value that you do not give as an option.

    For proceedings, add --record-type conference.

    For an edited book, add --record-type book.

    With --table, a table is written instead. It has one row for each paper, for you to fill in.

    Example: ltx2crossref init --from journal.cfg
    """
    if table is not None:
        return start_table(table, files or [], config, pdf or [], field_values(fields or []))
    if files or pdf:
        raise UsageError("papers can be named only when a table is made; add --table issue.csv")
    if not output.lower().endswith(".py"):
        raise UsageError("the file's name must end in .py, or -c would read it as Perl")
    _refuse_to_overwrite(output)
    settings = _settings_from_old_config(old, output) if old else Settings()
    if record_type is not None:
        settings = _with_record_type(settings, record_type)
    settings = _with_options(settings, context.params)
    if problems := _problems(settings):
        say_problems(problems, strict=True)
        raise typer.Exit(1)
    settings = _with_answers(settings)
    _refuse_to_overwrite(output)  # the questions may have taken a while
    write_output(config_text(settings).encode(), output)
    show(printable(f"Wrote {output}. Next: ltx2crossref check -c {output} FILE..."))
    return None


def _with_options(settings: Settings, given: dict[str, Any]) -> Settings:
    """Return the settings with the values that were given as options."""
    for name in (name for name in ABOUT if name != "record_type" and given.get(name) is not None):
        if settings.record_type not in ABOUT[name].used_by:
            raise UsageError(f"{_flag(name)} is not for a {settings.record_type}; see --record-type")
        settings = _with_setting(settings, name, given[name], Place(_flag(name)))
    return settings


def _with_answers(settings: Settings) -> Settings:
    """Ask for each setting that is needed and still has no value."""
    open_questions = [name for name in _QUESTIONS if name in _unanswered(settings)]
    for name in open_questions:
        settings = _ask(settings, name)
    if "issn" in open_questions and _is_electronic(settings.issn):
        settings = settings._replace(issn="", eissn=settings.issn)
    return _with_language(settings) if open_questions and not settings.language else settings


def _optional_answer(question: str, default: str) -> str:
    """Ask one of the last questions. They may go unanswered, so that scripts which type the other answers work."""
    try:
        return str(typer.prompt(question, default=default)).strip()
    except typer.Abort:
        show("")
        return default


def _with_language(settings: Settings) -> Settings:
    """Ask for the language. The default is not written, so that it can give way to the papers' language."""
    while (answer := _optional_answer("Its main language, as a code such as en, de or pt", "en")) != "en":
        if code := language_code(answer):
            return settings._replace(language=code)
        say("type the language's two-letter code, or its English name")
    return settings


def _is_electronic(issn: str) -> bool:
    """Ask whether the ISSN is that of the online journal."""
    while True:
        answer = _optional_answer(f"Is {issn} the ISSN of the print or of the online journal", "print")
        if (letter := answer.lower()[:1]) in ("p", "o", "e"):
            return letter != "p"
        say("type print or online")


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _refuse_to_overwrite(path: str) -> None:
    if os.path.lexists(path):
        raise Failure(Place(path), "file-exists", "this file exists, and was not changed", "name another with -o")


def _settings_from_old_config(old: str, output: str) -> Settings:
    report = Report()
    with ExitStack() as cleanup:
        try:
            settings = load_settings(old, FileView.of_disk(report), cleanup, {})
        except Failure as failure:
            if failure.diagnostic.code != "no-perl":
                raise
            settings = _settings_without_perl(old, report)
    if settings.convert_hook:
        statement = "the Perl hook was not translated to Python"
        hint = f"see the end of {output}, or keep using this file with -c"
        report.warning(settings.place_of("convert_hook"), "not-carried-over", statement, hint)
    for name in (name for name in ("timestamp", "batch_id") if getattr(settings, name)):
        statement = f"the {name} was not copied, since each deposit needs a new one"
        report.warning(settings.place_of(name), "not-carried-over", statement, f"to set it, use {_flag(name)}")
    say_problems(report.diagnostics)
    if report.has_errors:
        raise typer.Exit(1)
    folder = os.path.dirname(os.path.abspath(output))
    return settings._replace(macro_files=tuple(os.path.relpath(path, folder) for path in settings.macro_files))


def _settings_without_perl(path: str, report: Report) -> Settings:
    """Read only the lines of a Perl configuration that are plain assignments."""
    text = FileView.of_disk(report).text(path)
    lines = enumerate(text.split("\n"), 1)
    found = [a._replace(place=Place(path, n)) for n, line in lines for a in plain_assignments(line, path) or []]
    if "LaTeX_ToUnicode_convert_hook" in text:
        found.append(Assignment("convert_hook", str, Place(path)))
    statement = "perl was not found, so only simple assignments were copied"
    report.warning(Place(path), "not-carried-over", statement, "compare the two files")
    return build_settings(found, Place(path), os.path.dirname(path), report)


def _with_record_type(settings: Settings, record_type: str) -> Settings:
    if record_type not in RECORD_TYPES:
        raise UsageError(f"--record-type cannot be {quoted(record_type)}; {choices(record_type, RECORD_TYPES)}")
    unused = {name: "" for name, about in ABOUT.items() if record_type not in about.used_by}
    in_no_series = {"issn": ""} if record_type != "journal" and settings.issn == PLACEHOLDERS["issn"] else {}
    changes: dict[str, Any] = unused | in_no_series
    return settings._replace(record_type=record_type, **changes)


def _unanswered(settings: Settings) -> list[str]:
    return unset_placeholders(settings) + missing_settings(settings)


def _with_setting(settings: Settings, name: str, value: str, place: Place) -> Settings:
    assignments = [Assignment("record_type", settings.record_type, place), Assignment(name, value, place)]
    new = build_settings(assignments, place, "", Report())
    if name == "eissn" and settings.issn == PLACEHOLDERS["issn"]:
        settings = settings._replace(issn=new.issn)
    return settings._replace(**{name: getattr(new, name)}, places={**settings.places, name: place})


def _problems(settings: Settings) -> list[Diagnostic]:
    report = Report()
    check_settings(settings, report)
    if settings.is_volume:
        check_volume(read_volume([], settings, MacroEnvironment(report)), settings, report)
    asked_for_or_optional = ("placeholder", "missing-setting", "book-without-doi", "doubtful-name")
    return [problem for problem in report.diagnostics if problem.code not in asked_for_or_optional]


def _ask(settings: Settings, name: str) -> Settings:
    default = settings.depositor_name if name == "registrant" else None
    while True:
        try:
            answer = typer.prompt(_QUESTIONS[name], default=default)
        except typer.Abort:
            say("")
            raise UsageError(f"{name} was not given; answer the question, or use {_flag(name)}") from None
        answered = _with_setting(settings, name, answer, Place(name))
        problems = [printable(problem.message) for problem in render(_problems(answered))]
        if not problems and name not in _unanswered(answered):
            return answered
        say("\n".join(problems) or "that is a placeholder; type the journal's own")
