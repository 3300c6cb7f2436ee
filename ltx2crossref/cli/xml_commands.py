"""The subcommands that read finished deposits: diff and validate."""

import json
from typing import Annotated

import typer

from ..checks.xsd import validate_file
from ..core.diagnostics import Failure, Report, UsageError, printable
from ..core.messages import render_one
from ..core.places import Place
from ..deposit.target import api_base
from ..diff.comparing import Change, Difference, compare
from ..diff.deposit_reader import read_deposit, read_deposits
from ..diff.facts import Records
from ..diff.moved_dois import MovedDoi, moved_dois, papers_in
from ..diff.recognition import Description, is_another_paper
from ..diff.wording import lines_about
from .console import StatusLine, say_problems, show
from .parameters import ApiUrl, Format, FormatOption

_ERROR_STATUS = 2


def diff(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="[OLD.xml]... NEW.xml",
            help="The earlier deposits, then the new one. Any program may have made them.",
        ),
    ],
    format: FormatOption = Format.TEXT,
    api_url: ApiUrl = None,
) -> None:
    """Show what a new deposit would change.

    NEW.xml is compared with OLD.xml. If you give no OLD.xml, it is compared with what Crossref has registered.

    The exit status is 0 if nothing differs, 1 if something differs, and 2 if there is an error.

    Example: ltx2crossref diff deposited.xml deposit.xml
    """
    if len(files) > 1 and api_url:
        raise UsageError("name the earlier deposits and the new one, or name one to compare it with what is registered")
    try:
        new, contact = read_deposit(files[-1])
        old = (
            read_deposits(files[:-1], by_timestamp=True)
            if len(files) > 1
            else _registered(new, api_base(api_url), contact)
        )
        is_online = len(files) == 1
        differences = compare({doi: old[doi] for doi in old if doi in new or not is_online}, new, is_online)
        moved = moved_dois(papers_in(old), papers_in(new))
        show(_as_json(moved, differences) if format is Format.JSON else _as_text(moved, differences, files[-1]))
    except Failure as failure:
        say_problems([failure.diagnostic])
        raise typer.Exit(_ERROR_STATUS) from None
    raise typer.Exit(int(any(difference.status != "unchanged" for difference in differences)))


def _registered(new: Records, base: str, contact: str) -> Records:
    from ..deposit.public_api import PublicApi  # httpx is slow to load

    found = {}
    with PublicApi(base, contact) as api, StatusLine(delay=0) as line:
        for number, (doi, record) in enumerate(new.items(), 1):
            line.update(f"Asking Crossref about DOI {number} of {len(new)}")
            if registered := api.registered(record.doi):
                found[doi] = registered
        for doi, paper in papers_in(new).items():
            if doi not in found or is_another_paper(paper, Description.of_record(found[doi])):
                found |= api.registered_with_title(paper, found)
    return found


def _as_text(moved: list[MovedDoi], differences: list[Difference], path: str) -> str:
    warnings = (str(render_one(one.warning(Place(path)))) for one in moved)
    return "\n".join([*warnings, *map(printable, lines_about(differences))])


def _as_json(moved: list[MovedDoi], differences: list[Difference]) -> str:
    records = [
        difference._asdict() | {"changes": [_as_object(change) for change in difference.changes]}
        for difference in differences
        if difference.status != "unchanged"
    ]
    first = {"moved": [one._asdict() for one in moved]} if moved else {}
    return json.dumps({**first, "records": records, "unchanged": len(differences) - len(records)}, indent=2)


def _as_object(change: Change) -> dict[str, str]:
    return {name: value for name, value in change._asdict().items() if value or name != "remedy"}


def validate(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE.xml...", help="The deposits to check. Any program may have made them.")
    ],
    schemas: Annotated[
        str | None,
        typer.Option(
            metavar="DIR",
            help="A folder with Crossref's schemas. The default is the folder in LTX2CROSSREF_SCHEMAS. "
            "If that is not set, the schemas are downloaded.",
        ),
    ] = None,
) -> None:
    """Check a deposit against Crossref's schema (XSD).

    Example: ltx2crossref validate deposit.xml
    """
    status = 0
    for path in files:
        report = Report()
        try:
            version = validate_file(path, schemas, report)
        except Failure as failure:
            report.add(failure.diagnostic)
        say_problems(report.diagnostics)
        if report.has_errors:
            status = 1
        else:
            show(printable(f"{path}: valid under schema {version}"))
    raise typer.Exit(status)
