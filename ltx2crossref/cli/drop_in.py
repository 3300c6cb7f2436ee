"""ltx2crossrefxml and ltx2crossrefxml.pl. They do without typer, which takes longer to load than
an article takes to convert."""

from collections.abc import Sequence

from .._version import __version__
from .console import run_command, show
from .getopt import CONVERT_OPTIONS, Arguments, field_values, parse

_HELP = """\
Usage: ltx2crossrefxml [OPTION]... FILE...

Write the XML that registers the papers' DOIs at Crossref. For each FILE, whose
extension is ignored, the .rpi or .meta, .bbl and .aux of the same name are read,
and the .tex if those give no title. A folder stands for the papers in it.

  -c, --config FILE   the journal's configuration, in Perl or (.py) Python
  -o, --output FILE   where to write; the default is standard output
  --rpi-is-xml        titles and names in .rpi files are XML, not TeX
  --schema VERSION    4.4.2, 5.3.1, 5.4.0 (the default) or 5.5.0
  --markup            keep emphasis and MathML in titles
  --from-tex          take what a .rpi or .meta lacks from the paper's .tex
  --table FILE        a .csv or .xlsx with a row for each paper, and .rpi keys as columns
  --changed-since OLD.xml
                      write only the papers that differ from that deposit; may be repeated
  --strict            make every warning an error
  --set KEY=VALUE     give a .rpi field to all papers; may be repeated
  --timestamp DIGITS  the deposit's timestamp; the default is the time in UTC
  --batch-id TEXT     the deposit's batch id
  --debug             list the files that were read
  -V, --version       print the version
  -?, --help          print this help

Options take one dash or two, may be abbreviated, and may follow the files.
To check, preview and upload, see: ltx2crossref --help

Example: ltx2crossrefxml -c journal.cfg -o deposit.xml paper1.tex paper2.tex"""


def _convert(words: Sequence[str]) -> int:
    arguments = parse(words, CONVERT_OPTIONS)
    values = dict(arguments.options)
    if "help" in values or "version" in values:
        show(_HELP if "help" in values else f"ltx2crossrefxml (ltx2crossref) {__version__}")
        return 0
    return convert_as_told(arguments)


def convert_as_told(arguments: Arguments) -> int:
    from ..pipeline import Options  # not for --help, and only once run_command has calmed the garbage collector
    from .papers import Request, convert

    options, files = arguments
    values = dict(options)
    switches = {name.removeprefix("no-"): not name.startswith("no-") for name, _ in options}
    chosen = Options(
        rpi_is_xml=switches.get("rpi-is-xml", False),
        schema=values.get("schema"),
        markup=switches.get("markup"),
        strict="strict" in values,
        fields=field_values([value for name, value in options if name == "set" and value]),
        timestamp=values.get("timestamp"),
        from_tex=switches.get("from-tex"),
        table=values.get("table"),
        changed_since=[value for name, value in options if name == "changed-since" and value],
        batch_id=values.get("batch-id"),
    )
    return convert(Request(files, values.get("config"), chosen, switches.get("debug", False)), values.get("output"))


def main() -> None:
    run_command(_convert)
