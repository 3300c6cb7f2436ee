"""Runs the pipeline for a command. Both command lines share the conversion here."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from ..core.diagnostics import counted, printable
from ..pipeline import Batch, Options, run
from .console import StatusLine, say, say_problems
from .options import Values, field_values
from .output import write_output


class Request(NamedTuple):
    """What a command line asks for: the papers, the configuration and the options."""

    files: Sequence[str]
    config: str | None
    options: Options
    debug: bool = False


def request_from(files: Sequence[str], values: Values) -> Request:
    """Make a request from the files and the option values of a command line."""
    chosen = {name: value for name, value in values.items() if name in Options._fields and value is not None}
    options = Options(**chosen, fields=field_values(values.get("set") or []))
    return Request(files, values.get("config"), options, bool(values.get("debug")))


def read_papers(request: Request) -> Batch:
    """Run the pipeline, and show its progress. With --debug, also list what was read."""
    with StatusLine() as status:
        batch = run(
            request.files,
            request.config,
            request.options,
            lambda done, total: status.update(f"Reading paper {done + 1} of {total}"),
        )
    if request.debug:
        for path in batch.read:
            say(printable(f"debug: read {path}"))
        for article in batch.articles:
            counts = f"{len(article.contributors)} contributors, {len(article.citations)} references"
            say(printable(f"debug: {article.place}: {article.doi}, {counts}"))
    return batch


def convert(request: Request, output: str | None) -> int:
    """Convert the papers, print the problems and write the deposit. Return the exit status."""
    batch = read_papers(request)
    say_problems(batch.diagnostics, request.options.strict)
    if batch.xml is None:
        return 1
    if not batch.xml:
        left = f", and {output} was not changed" if output and os.path.isfile(output) else ""
        say(printable(f"Nothing has changed, so nothing was written{left}."))
        return 0
    write_output(batch.xml, output, batch.inputs)
    if request.options.changed_since:
        say(f"{counted(len(batch.articles), 'paper')} new or changed, with the timestamp {batch.settings.timestamp}.")
    return 0
