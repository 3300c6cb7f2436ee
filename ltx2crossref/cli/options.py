"""The options of the commands that read papers. Their spellings, their help and typer's parameters follow from it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..core.diagnostics import UsageError


class Option(NamedTuple):
    """One command-line option, with its spellings and its help."""

    name: str
    help: str
    metavar: str = ""  # none for a switch
    letter: str = ""  # scripts may abbreviate to it, so no later option may make it ambiguous
    shows_letter: bool = False
    aliases: tuple[str, ...] = ()
    negations: tuple[str, ...] = ()  # the prefixes that turn a switch off
    repeats: bool = False

    @property
    def parameter(self) -> str:
        """The option's name as a Python identifier."""
        return self.name.replace("-", "_")


PDF = Option(
    "pdf",
    "Take page numbers from this PDF, and check titles and authors against it. Can be repeated.",
    "FILE",
    repeats=True,
)
READING = [
    Option(
        "config",
        "Read this configuration: Python if its name ends in .py, otherwise Perl.",
        "FILE",
        "c",
        shows_letter=True,
    ),
    Option("table", "Read this table (.csv or .xlsx), which has one row for each paper.", "FILE"),
    PDF,
    Option(
        "changed-since",
        "Use only the papers that are new or changed since this deposit. Can be repeated.",
        "OLD.xml",
        repeats=True,
    ),
    Option(
        "rpi-is-xml",
        "Read titles and names in .rpi files as XML, not as TeX.",
        aliases=("input-is-xml",),
        negations=("no-", "no"),
    ),
    Option("schema", "Crossref's schema: 4.4.2, 5.3.1, 5.4.0 (the default) or 5.5.0.", "VERSION"),
    Option("markup", "In titles, keep emphasis and write formulas as MathML.", negations=("no-",)),
    Option("from-tex", "If a field is missing from the .rpi or .meta, read it from the .tex.", negations=("no-",)),
    Option("strict", "Treat every warning as an error."),
    Option("set", "Give all papers this value, as in --set year=2026. Can be repeated.", "KEY=VALUE", repeats=True),
    Option("timestamp", "Use this timestamp. The default is the current time in UTC.", "DIGITS", "t"),
    Option("batch-id", "Use this batch ID. By default, each run makes a new one.", "TEXT"),
    Option("debug", "List the files that were read.", negations=("no-", "no")),
]
OUTPUT = Option("output", "Write to this file. The default is standard output.", "FILE", "o", shows_letter=True)
VERSION = Option("version", "Print the version.", letter="V", shows_letter=True)
HELP = Option("help", "Print this help.", letter="?", shows_letter=True)
FORMAT = Option("format", "Print the result as text, or as json for scripts.", "FORMAT", "f")
ONLINE = Option("online", "Also compare with what Crossref has registered. You need no login.")
API_URL = Option("api-url", "Use the server at this URL in place of Crossref's public API.", "BASE")

FOR_CONVERT = [*READING, OUTPUT, VERSION, HELP]
FOR_CHECK = [*FOR_CONVERT, FORMAT, ONLINE, API_URL]

Values = Mapping[str, Any]  # by `Option.parameter`: a text, a list of texts, a switch's state, or None


def field_values(assignments: Sequence[str]) -> dict[str, str]:
    """Return the KEY=VALUE pairs of --set as a mapping."""
    pairs = [assignment.partition("=") for assignment in assignments]
    for key, equals, _ in pairs:
        if not equals:
            raise UsageError(f"--set needs KEY=VALUE; write --set {key}=...")
    return {key.strip().removeprefix("%"): value for key, _, value in pairs}
