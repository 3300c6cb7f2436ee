"""The deposit and status subcommands."""

import os
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from ..core.diagnostics import Failure, counted, printable
from ..core.places import NOWHERE
from ..deposit.deposit_file import DepositFile, read_deposit_file
from ..deposit.log import Log, wait_for_log
from ..deposit.target import Target, choose_target
from .console import StatusLine, say, show

if TYPE_CHECKING:
    from ..deposit.client import Client


_Test = Annotated[bool, typer.Option("--test", help="Use Crossref's test system. It registers nothing.")]
_Production = Annotated[
    bool, typer.Option("--production", help="Use Crossref's real system. A registered DOI can never be deleted.")
]
_Url = Annotated[str | None, typer.Option(metavar="BASE", help="Use the server at this URL in place of Crossref.")]
_TimeLimit = Annotated[float, typer.Option(min=0, metavar="SECONDS", help="How long to wait for the result, in total.")]
_Timeout = Annotated[
    float, typer.Option(min=0.1, metavar="SECONDS", help="How long to wait for each answer from the server.")
]


def deposit(
    file: Annotated[str, typer.Argument(metavar="FILE.xml", help="The deposit that convert wrote.")],
    test: _Test = False,
    production: _Production = False,
    url: _Url = None,
    wait: Annotated[bool, typer.Option("--wait", help="Wait, and print the result for each DOI.")] = False,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask for confirmation.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be sent, and send nothing.")] = False,
    time_limit: _TimeLimit = 1800,
    timeout: _Timeout = 120,
) -> None:
    """Upload a deposit to Crossref.

    Choose one of --test, --production and --url. Your login is read from the environment variables CROSSREF_USER and
    CROSSREF_PASSWORD. If they are not set, you are asked to type it.

    Example: ltx2crossref deposit deposit.xml --test --wait
    """
    target = choose_target(test, production, url)
    deposit_file = read_deposit_file(file)
    if dry_run or target.is_production:
        _describe(deposit_file, target)
    if dry_run:
        show("This was a dry run, and nothing was sent.")
        return
    if target.is_production and not yes and not _confirmed():
        raise Failure(NOWHERE, "not-confirmed", "nothing was sent", "answer yes, or give --yes in a script")
    with _client(target, timeout) as client:
        show(f"Uploading as {deposit_file.name}")
        client.upload(deposit_file)
        where = f"--url {target.base}" if url else "--production" if production else "--test"
        show(f"Queued, and not yet registered. For the result: ltx2crossref status {deposit_file.name} {where}")
        if wait:
            _wait_and_show(client, deposit_file.name, time_limit, just_sent=True)


def status(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The name that the deposit command printed.")],
    test: _Test = False,
    production: _Production = False,
    url: _Url = None,
    wait: Annotated[bool, typer.Option(help="Wait until the result is ready.")] = True,
    time_limit: _TimeLimit = 1800,
    timeout: _Timeout = 120,
) -> None:
    """Print the result of an upload for each DOI.

    Give the same --test, --production or --url as for the upload. The exit status is 1 if any DOI failed.

    Example: ltx2crossref status deposit-20261220093000-1a2b3c4d.xml --test
    """
    with _client(choose_target(test, production, url), timeout) as client:
        _wait_and_show(client, name, time_limit if wait else 0, just_sent=False)


def _describe(deposit_file: DepositFile, target: Target) -> None:
    show(f"To:    POST {target.base}/servlet/deposit (doMDUpload)")
    show(printable(f"File:  {deposit_file.name}, {len(deposit_file.data):,} bytes, batch {deposit_file.batch_id}"))
    show(f"{counted(len(deposit_file.registrations), 'DOI')}:")
    for doi, url, title in deposit_file.registrations:
        show(f"  {printable(doi)}  {printable(title)}\n    {printable(url)}")


def _confirmed() -> bool:
    try:
        return typer.confirm("A DOI can never be deleted. Register these?", default=False)
    except typer.Abort:
        say("")
        return False


def _client(target: Target, timeout: float) -> "Client":
    from ..deposit.client import Client  # httpx is slow to load, and most commands do not need it

    user = _credential("CROSSREF_USER", "Crossref login (role, or email/role)", hidden=False)
    return Client(target, user, _credential("CROSSREF_PASSWORD", "Password", hidden=True), timeout, say)


def _credential(variable: str, question: str, hidden: bool) -> str:
    value = os.environ.get(variable)
    if not value and sys.stdin and sys.stdin.isatty():
        value = typer.prompt(question, hide_input=hidden, err=True)
    if not value or not value.isprintable():
        fault = "holds a line end or a character that is not UTF-8" if value else "is not set"
        raise Failure(NOWHERE, "no-login", f"{variable} {fault}", "set it, or run this at a terminal to be asked")
    return value


def _wait_and_show(client: "Client", name: str, time_limit: float, just_sent: bool) -> None:
    with StatusLine(delay=0) as line:
        log = wait_for_log(client.log, name, time_limit, lambda text: line.update(printable(text)), just_sent)
    _show_log(log)
    raise typer.Exit(int(not log.succeeded))


def _show_log(log: Log) -> None:
    for record in log.records:
        show(printable(f"{record.doi or 'The whole file'}: {record.status}: {record.message}"))
        if record.explanation:
            show(f"  {record.explanation}")
        for key, reason in record.bad_references:
            show(printable(f"  Crossref could not use the reference {key}: {reason or 'it gave no reason'}"))
    show(log.summary)
