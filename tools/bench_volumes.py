"""Show how a master scales, and what --pdf adds. Unix only.

usage: python tools/bench_volumes.py [FOLDER MASTER PDF]

It times the ltx2crossref that is installed beside this Python. --pdf is timed on an invented volume, or on the
one in FOLDER, which has a journal.py.
"""

import os
import runpy
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

PDFS = runpy.run_path(Path(__file__).resolve().parent.parent / "tests/pdfs.py")
CHECK = [Path(sysconfig.get_path("scripts"), "ltx2crossref"), "check", "-c", "journal.py", "--set", "year=2026"]
READ_TEXT = "import sys, pypdfium2; [p.get_textpage().get_text_range() for p in pypdfium2.PdfDocument(sys.argv[1])]"
SETTINGS = 'doi_template = "10.5555/{name}"\nurl_template = "https://example.org/{name}"\n'
ENTRY = "@article{{k{0}, author = {{Quill, Ida}}, title = {{Moths {0}}}, journal = {{Lamps}}, year = 2020}}\n"
PARAGRAPH = "\\section{{Lamps}} Moths come to \\emph{{light}}~\\cite{{k{0}}}, at a rate $r = n / t^2$.\n"
PARAGRAPH += "\\macroaa{{}} counted them all, night after night, and wrote them down in a book.\n" * 15 + "\n"
CITED = 25  # works in each paper


def measure(command, folder):
    """Seconds and peak megabytes of one run."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    said = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if "check" in command and b" 0 errors" not in said:
        sys.exit(f"the check failed in {folder}: {said}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def volume(folder, count):
    """Papers of 30 kB and ten pages, with a class of 676 macros and one database."""
    folder.mkdir()
    names = [first + second for first in "abcdefghijklmnopqrstuvwxyz" for second in "abcdefghijklmnopqrstuvwxyz"]
    (folder / "own.cls").write_text("".join(f"\\newcommand\\macro{name}{{We}}\n" for name in names))
    (folder / "all.bib").write_text("".join(map(ENTRY.format, range(count * CITED))))
    pages = []
    for number, name in enumerate(names[:count]):
        title = f"On the moths of the harbour {name}"
        text = "".join(map(PARAGRAPH.format, range(number * CITED, (number + 1) * CITED)))
        (folder / f"{name}.tex").write_text(f"\\title{{{title}}}\\author{{Ida Maria Quill}}\\maketitle\n{text}")
        later = PDFS["later_pages"](title, *range(10 * number + 2, 10 * number + 11))
        pages += (page + PDFS["TEXT"] * 2 for page in [PDFS["first_page"](title, "Ida Maria Quill"), *later])
    calls = "".join(f"\\input{{{name}}}\n" for name in names[:count])
    (folder / "main.tex").write_text(
        rf"\documentclass{{own}}\begin{{document}}{calls}\bibliography{{all}}\end{{document}}"
    )
    (folder / "main.pdf").write_bytes(PDFS["pdf"](pages))
    (folder / "journal.py").write_text(SETTINGS)
    return folder


def pdf_cost(folder, master, pdf):
    commands = [
        [*CHECK, master, "--pdf", pdf],
        [*CHECK, master],
        [sys.executable, "-c", READ_TEXT, pdf],
        [sys.executable, "-c", ""],
    ]
    runs = [[measure(command, folder)[0] for command in commands] for _ in range(11)]
    with_pdf, without, reading, idle = map(min, zip(*runs, strict=True))
    added, needed = with_pdf - without, reading - idle
    print(f"--pdf adds {added:.2f} s, {added / needed:.1f} times the {needed:.2f} s of pypdfium2 alone, aim 2")


if __name__ == "__main__":
    if sys.argv[1:]:
        sys.exit(pdf_cost(*sys.argv[1:]))
    with tempfile.TemporaryDirectory() as name:
        small, large = (volume(Path(name, str(count)), count) for count in (30, 300))
        pairs = [[measure([*CHECK, "main.tex"], folder) for folder in (small, large)] for _ in range(3)]
        ratio = statistics.median(many[0] / few[0] for few, many in pairs)
        seconds, memory = max(many for _, many in pairs)
        print(f"300 papers: {seconds:.1f} s, {ratio:.1f} times 30, aim 11; {memory:.0f} MB, aim 300", flush=True)
        pdf_cost(small, "main.tex", "main.pdf")
