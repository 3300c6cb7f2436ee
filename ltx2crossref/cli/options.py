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


PDF = Option("pdf", "The volume's or a paper's PDF, for pages and as a check. May be repeated.", "FILE", repeats=True)
READING = [
    Option("config", "The journal's configuration: .py, or else Perl.", "FILE", "c", shows_letter=True),
    Option("table", "A .csv or .xlsx with a row for each paper, and .rpi keys as columns.", "FILE"),
    PDF,
    Option("changed-since", "Only the papers that differ from that deposit. May be repeated.", "OLD.xml", repeats=True),
    Option(
        "rpi-is-xml",
        "Titles and names in .rpi files are XML, not TeX.",
        aliases=("input-is-xml",),
        negations=("no-", "no"),
    ),
    Option("schema", "4.4.2, 5.3.1, 5.4.0 (the default) or 5.5.0.", "VERSION"),
    Option("markup", "Keep emphasis and MathML in titles.", negations=("no-",)),
    Option("from-tex", "Take what a .rpi or .meta lacks from the paper's .tex.", negations=("no-",)),
    Option("strict", "Make every warning an error."),
    Option("set", "Give a .rpi field to all papers. May be repeated.", "KEY=VALUE", repeats=True),
    Option("timestamp", "The deposit's timestamp; the time in UTC by default.", "DIGITS", "t"),
    Option("batch-id", "The deposit's batch id.", "TEXT"),
    Option("debug", "List the files that were read.", negations=("no-", "no")),
]
OUTPUT = Option("output", "Where to write; standard output by default.", "FILE", "o", shows_letter=True)
VERSION = Option("version", "Print the version.", letter="V", shows_letter=True)
HELP = Option("help", "Print this help.", letter="?", shows_letter=True)
FORMAT = Option("format", "text, or json for scripts.", "FORMAT", "f")
ONLINE = Option("online", "Ask Crossref about the DOIs too. It needs no login.")
API_URL = Option("api-url", "Another server that follows Crossref's public API.", "BASE")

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
