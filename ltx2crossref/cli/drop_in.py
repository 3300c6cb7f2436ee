"""The commands ltx2crossrefxml and ltx2crossrefxml.pl.

They do without typer, which takes longer to load than an article takes to convert.
"""

from collections.abc import Sequence
from typing import Any

from .._version import __version__
from .console import run_command, show
from .conversion import convert, request_from
from .getopt import parse
from .options import FOR_CONVERT, Option

_HELP = """\
Usage: ltx2crossrefxml [OPTION]... FILE...

Write the XML that registers the papers' DOIs at Crossref.

For each FILE, the .rpi, .meta, .bbl and .aux files with the same name are read.
If they give no title, the .tex is read. The extension of FILE does not matter.
You can also name a folder of papers, or the master .tex of a whole issue.

{}

Options may have one dash or two, may be abbreviated, and may follow the files.
To check, preview and upload, see: ltx2crossref --help

Example: ltx2crossrefxml -c journal.cfg -o deposit.xml paper1.tex paper2.tex"""


def _help_line(option: Option) -> str:
    flags = f"{f'-{option.letter}, ' if option.shows_letter else ''}--{option.name} {option.metavar}"
    return f"  {flags:<25}{option.help}"


def _convert(words: Sequence[str]) -> int:
    given, files = parse(words, FOR_CONVERT)
    values: dict[str, Any] = {}
    for option, value in given:
        values[option.parameter] = [*values.get(option.parameter, []), value] if option.repeats else value
    if "help" in values:
        show(_HELP.format("\n".join(map(_help_line, FOR_CONVERT))))
    elif "version" in values:
        show(f"ltx2crossrefxml (ltx2crossref) {__version__}")
    else:
        return convert(request_from(files, values), values.get("output"))
    return 0


def main() -> None:
    """Run ltx2crossrefxml, and exit."""
    run_command(_convert)
