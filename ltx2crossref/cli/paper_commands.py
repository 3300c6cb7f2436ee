"""The subcommands that read papers: convert, check, preview and jats."""

import json
import os
from typing import Annotated
from urllib.parse import quote

from ..core.diagnostics import Diagnostic, Failure, Report, UsageError, counted, printable
from ..core.messages import has_errors, render, rendered
from ..core.model import Article
from ..core.places import Place
from ..deposit.target import api_base
from ..pipeline import Batch
from ..writers.jats import write_jats
from ..writers.preview import write_preview
from ..writers.summary import summarize
from . import conversion
from .console import StatusLine, say, say_problems, show
from .conversion import Request, read_papers
from .options import ONLINE, OUTPUT
from .output import write_output
from .parameters import ApiUrl, Format, FormatOption, reads_papers, typer_option

_JATS_OUTPUT = OUTPUT._replace(help="Write to this file. For several papers, name a folder.", metavar="PATH")
_Output = Annotated[str | None, typer_option(OUTPUT)]


@reads_papers
def convert(request: Request, output: _Output = None) -> int:
    """Write the deposit for the papers.

    The deposit is the XML file that registers their DOIs. Nothing is sent to Crossref. This is the default command.

    Example: ltx2crossref -c config.py -o deposit.xml paper1.tex paper2.tex
    """
    return conversion.convert(request, output)


@reads_papers
def check(
    request: Request,
    format: FormatOption = Format.TEXT,
    online: Annotated[bool, typer_option(ONLINE)] = False,
    api_url: ApiUrl = None,
) -> int:
    """Check the papers and print a summary.

    No file is written. The exit status is 1 if there is any warning or error.

    Example: ltx2crossref check -c config.py *.rpi
    """
    if api_url and not online:
        raise UsageError("--api-url is for --online; add that")
    base = api_base(api_url)
    batch = read_papers(request)
    if online:
        diagnostics = batch.diagnostics + _online_diagnostics(batch, base)
        batch = batch._replace(diagnostics=diagnostics, problems=render(diagnostics, request.options.strict))
    show_result = _show_as_json if format is Format.JSON else _show_as_text
    show_result(batch, request.options.strict)
    return int(bool(batch.problems))


def _errors_and_warnings(batch: Batch) -> tuple[int, int]:
    errors = sum(problem.severity == "error" for problem in batch.problems)
    return errors, len(batch.problems) - errors


def _show_as_json(batch: Batch, strict: bool) -> None:
    errors, warnings = _errors_and_warnings(batch)
    result = {
        "problems": [
            problem._asdict() | ({"suggestion": diagnostic.setting} if diagnostic.setting else {})
            for problem, diagnostic in rendered(batch.diagnostics, strict)
        ],
        "summary": summarize(batch.articles)._asdict() | {"errors": errors, "warnings": warnings},
        "passed_over": [place._asdict() | {"reason": reason} for place, reason in batch.skipped.items()],
    }
    show(json.dumps(result, indent=2))


def _show_as_text(batch: Batch, strict: bool) -> None:
    for place, reason in batch.skipped.items():
        say(printable(f"{place}: note: passed over, since {reason}"))
    say_problems(batch.diagnostics, strict)
    summary = summarize(batch.articles)
    errors, warnings = _errors_and_warnings(batch)
    show(
        f"{counted(summary.articles, 'article')}; "
        f"{counted(summary.references, 'reference')}, {summary.references_with_doi} with a DOI; "
        f"{counted(summary.authors, 'author')}, {summary.authors_with_orcid} with an ORCID; "
        f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
    )


def _online_diagnostics(batch: Batch, base: str) -> tuple[Diagnostic, ...]:
    from ..checks.online import check_online  # httpx is slow to load

    report = Report()
    with StatusLine(delay=0) as line:
        check_online(batch.articles, batch.settings, base, report, line.update)
    return report.diagnostics


@reads_papers
def preview(request: Request, output: _Output = None) -> int:
    """Write a proof that you can read in a web browser.

    The proof shows what will be deposited. It is written even if there are errors.

    Example: ltx2crossref preview -c config.py -o proof.html *.rpi
    """
    batch = read_papers(request._replace(options=request.options._replace(with_pictures=True)))
    say_problems(batch.diagnostics, request.options.strict)
    page = write_preview(batch.articles, batch.volume, batch.settings, batch.problems, batch.skipped)
    write_output(page, output, batch.inputs)
    return int(has_errors(batch.problems))


@reads_papers
def jats(request: Request, output: Annotated[str | None, typer_option(_JATS_OUTPUT)] = None) -> int:
    """Write each paper's metadata and references as JATS XML.

    The format is JATS 1.3. The text of the paper is not included.

    Example: ltx2crossref jats -c config.py -o jats/ *.rpi
    """
    if request.options.changed_since:
        raise UsageError("--changed-since is for deposits; leave it out")
    markup = request.options.markup is not False
    batch = read_papers(request._replace(options=request.options._replace(for_crossref=False, markup=markup)))
    if batch.settings.record_type == "book":
        statement = "jats does not write chapters, since JATS is for articles and conference papers"
        raise Failure(batch.settings.place_of("record_type"), "no-chapters", statement, "nothing was written")
    say_problems(batch.diagnostics, request.options.strict)
    if has_errors(batch.problems):
        return 1
    paths: list[str | None] = [output]
    if len(batch.articles) > 1 or (output and (output.endswith(("/", os.sep)) or os.path.isdir(output))):
        paths = list(_files_in(output, _file_names(batch.articles)))
    for article, path in zip(batch.articles, paths, strict=True):
        write_output(write_jats(article, batch.volume, batch.settings), path, batch.inputs)
    return 0


def _file_names(articles: list[Article]) -> list[str]:
    """Return distinct names for the output: those of the papers, or else of their folders, or else their DOIs.

    Papers are often all called main.tex.
    """
    own = [article.name for article in articles]
    folders = [article.name and article.folder_name for article in articles]
    for names in (own, folders):
        if all(names) and len({name.lower() for name in names}) == len(names):
            return names
    return [quote(article.doi, safe="") for article in articles]


def _files_in(folder: str | None, names: list[str]) -> list[str]:
    if folder is None:
        raise UsageError("several papers need a folder for their files; add -o FOLDER")
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        statement = f"cannot make this folder ({error.strerror})"
        raise Failure(Place(folder), "cannot-write", statement, "name another after -o") from None
    return [os.path.join(folder, f"{name}.xml") for name in names]
