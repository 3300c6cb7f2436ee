"""Fuzz one of our parsers with atheris. Any exception is a fault: bad input must end in a problem.

usage: python tools/fuzz.py TARGET [libFuzzer's options]     (five minutes unless they say otherwise)
"""

import contextlib
import gzip
import io
import os
import runpy
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ltx2crossref"]):
    import importlib
    import pkgutil

    import ltx2crossref

    for module in pkgutil.walk_packages(ltx2crossref.__path__, "ltx2crossref."):
        importlib.import_module(module.name)

from lxml import etree

from ltx2crossref.config.perl import plain_assignments
from ltx2crossref.core.decoding import clean_quietly, parse_xml
from ltx2crossref.core.diagnostics import Failure
from ltx2crossref.diff.comparing import compare
from ltx2crossref.diff.deposit_reader import records_in
from ltx2crossref.diff.wording import lines_about
from ltx2crossref.pipeline import Options, run
from ltx2crossref.tex import builtins
from ltx2crossref.writers.jats import write_jats
from ltx2crossref.writers.preview import write_preview

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
pdf = runpy.run_path(SAMPLES.parent / "tests/pdfs.py")["pdf"]
# For each target: the paper, the file that is replaced by the fuzzer's input, and the samples to start from.
TARGETS = {
    "tex": ("editorial", "editorial.abstract", "*.abstract"),
    "document": ("manuscript", "manuscript.tex", "issue/*/main.tex"),
    "master": ("master/main", "master/main.tex", "master/main.tex"),
    "chapter": ("master/main", "master/papers/wicks.tex", "master/papers/*.tex"),
    "mapping": ("master/main", "", "master/journal.py"),
    "pdf": ("master/main", "", "master/papers/*.tex"),
    "archive": ("own.zip", "own.zip", "issue/*/main.tex"),
    "biber": ("biber", "references.bib", "*.bib"),
    "hiding": ("biber", "hiding.tex", "master/journal.py"),
    "table": ("", "issue/issue.csv", "issue/issue.csv"),
    "deposit": ("", "", "expected.xml"),
    "macro-file": ("editorial", "journal.sty", "*.bbl"),
    "rpi": ("editorial", "editorial.rpi", "*.rpi"),
    "rpi-xml": ("editorial", "editorial.rpi", "*.rpi"),
    "bbl": ("editorial", "editorial.bbl", "[mp]*.bbl"),
    "biblatex": ("editorial", "editorial.bbl", "tides.bbl"),
    "amsrefs": ("editorial", "editorial.bbl", "primes.bbl"),
    "bib": ("primes", "references.bib", "*.bib"),
    "aux": ("primes", "primes.aux", "*.aux"),
    "meta": ("tides", "tides.meta", "*.meta"),
    "perl": ("", "", "*.cfg"),
}
FIELDS = {"year": "2026", "doi": "10.5555/x", "paperUrl": "https://example.org/x"}
HOUSE = {"doi_template": "10.5555/{name}", "url_template": "https://example.org/"}
MACROS = {"paper{}{}{}": r"\author{#1}\title{#2}\affiliation{#3}", r"\def\theyear": r"\rpi{year}{#1}"}
BIBER = r"""\documentclass{article}\usepackage{biblatex}\addbibresource{references.bib}\input{hiding}
\title{Lamps}\author{Ida Quill}\begin{document}\nocite{*}\printbibliography[notkeyword=x]\end{document}"""
WORDS = r"""\begin{ \end{ \bibitem{ \harvarditem \bib{a}{book}{ author={ \frac \sqrt[ \left( \right) \over \text{ \not
    \begin{pmatrix} \end{pmatrix} #1 $$ ^^ \x{ &#x <i> </i> <mml:math> </mml:math> <mml:mi> </mml:mi> &amp; |orcid=
    |credit= |organization| @string{ @preamble{ crossref={ \@input{ \inset{ \list{ \true{ 10.5555/ ://
    \title{ \author{ \address[ \thanks{ \and \inst{ \maketitle \input{ {document} {abstract} {verbatim} University
    related updates onlineDate pages date authors title \cite{ \cites( \section{References} \item \bibliography{
    \includepdf{ \import{ \foreach papers/salt \rpi{ {references} \AtEveryBibitem{ \clearfield{ \ifentrytype{ \newcites{
    \DeclareSourcemap{\maps{\map{\step[ fieldset= fieldsource= null final @comment{ xdata={ arXiv:
    References Contents"""


def convert(target, data):
    paper, file, _ = TARGETS[target]
    if target == "perl":  # only the reader of plain assignments: anything else would be run
        plain_assignments(clean_quietly(data.decode(errors="replace")), "journal.cfg")
        return
    if target == "deposit":
        with contextlib.suppress(Failure):
            old, new = (records_in(parse_xml(xml, "")) for xml in (Path("expected.xml").read_bytes(), data))
            list(lines_about(compare(old, new)))
        return
    settings = {"macro_files": [file]} if target == "macro-file" else {}
    settings |= HOUSE | {"macros": MACROS} if paper == "master/main" else {}
    fields = FIELDS if target in ("document", "archive", "biber", "hiding") else {}
    options = Options(rpi_is_xml=target == "rpi-xml", markup=True, fields=fields)
    if target == "mapping":  # a key and its text on each line
        settings["macros"] = dict(line.partition(":")[::2] for line in data.decode(errors="replace").split("\n"))
    elif target == "pdf":
        Path("own.pdf").write_bytes(as_pdf(data))
        options = options._replace(pdf=["own.pdf"])
    else:
        Path(file).write_bytes(rb"\begin{biblist}" + data if target == "amsrefs" else data)
    batch = run([paper], settings, options) if paper else run([], settings, options._replace(table=file))
    write_preview(batch.articles, batch.volume, batch.settings, batch.problems, batch.skipped)
    if batch.xml:
        etree.fromstring(batch.xml)
        etree.fromstring(write_jats(batch.articles[0], batch.volume, batch.settings))


def as_pdf(data):
    """The fuzzer chooses the text, since the file's syntax is pdfium's to read. A ! makes a line large."""
    pages = [page.split("\n") for page in data.decode("ascii", "ignore").split("~")]
    return pdf([[(17, line[1:]) if line.startswith("!") else line for line in page] for page in pages])


def seeds(target):
    texts = [sample.read_bytes().replace(rb"\filler{", b"{") for sample in SAMPLES.glob(TARGETS[target][2])]
    if target == "pdf":
        text = "Some running text of the paper.\n" * 4
        return [f"!A note on salt and wings\nOlu Fenn\n{text}7~8 Olu Fenn\n{text}~~!Index\n{text}".encode()]
    if target == "archive":
        return [
            gzip.compress(texts[0]),
            *(zipped(texts[0], method) for method in (zipfile.ZIP_STORED, zipfile.ZIP_LZMA)),
        ]
    return texts


def zipped(text, method):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        archive.writestr("a/main.tex", text)
    return file.getvalue()


def main(target, *options):
    folder = Path(tempfile.gettempdir(), f"ltx2crossref-fuzz-{target}")
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    os.chdir(folder)
    os.environ["PATH"] = ""  # no kpsewhich: it is slow, and its names would come from the fuzzer
    Path("corpus").mkdir(exist_ok=True)
    Path("biber.tex").write_text(BIBER)
    for path in Path("master/papers").iterdir():  # its filler only takes time
        path.write_text(path.read_text().replace(r"\filler", ""))
    for number, seed in enumerate(seeds(target)):
        Path(f"corpus/{number}").write_bytes(seed)
    names = [*builtins._STANDARD_COMMANDS, *builtins._PACKAGE_COMMANDS, *builtins._STANDARD_TABLES]
    words = [*WORDS.split(), *(f"\\{name} " for name in names)]
    Path("words").write_text("".join('"' + "".join(f"\\x{ord(c):02x}" for c in word) + '"\n' for word in words))
    longest = 20_000 if target == "deposit" else 2000
    flags = ["-max_total_time=300", "-timeout=20", f"-max_len={longest}", "-dict=words", *options]
    print(f"Crashing inputs are saved in {folder}")
    atheris.Setup([sys.argv[0], "corpus", *flags], lambda data: convert(target, data))
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        sys.exit(f"{__doc__}\nTARGET is one of {', '.join(TARGETS)}")
    main(*sys.argv[1:])
