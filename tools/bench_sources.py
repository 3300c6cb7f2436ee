"""Time the reading of real papers against pandoc, and show how it and a table scale.

usage: python tools/bench_sources.py OURS VOLUME

VOLUME has a folder for each paper, with its paper.tex and its .bib.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PAIRS = 7
TIME_LIMIT = 60  # seconds; pandoc never ends on some papers
PUBLICATION = ["--set", "doi=10.5555/x", "--set", "year=2026", "--set", "paperUrl=https://example.org/x"]
FRONT = r"\documentclass{article}\def\me{We}\title{Lamps}\author{Ida Quill}\begin{document}\maketitle "
SECTION = r"""\section{Lamps}\label{s}
Moths come to \emph{light}~\cite{a}, at a rate $r = \frac{n}{t^2}$. % and stay
\begin{equation} \sum_{i=1}^n x_i \end{equation} \me{} counted them all, night after night, and wrote them down.

"""


def seconds(command, folder):
    """Of one run, or None if the command fails."""
    start = time.perf_counter()
    try:
        subprocess.run(command, cwd=folder, capture_output=True, timeout=TIME_LIMIT, check=True)
    except subprocess.SubprocessError:
        return None
    return time.perf_counter() - start


def against_pandoc(ours, root):
    """One run of ours over all papers, and one of pandoc for each that it can read, in turn."""
    papers = sorted(root.glob("*/paper.tex"))
    pandoc = ["pandoc", "-s", "-f", "latex", "--citeproc", "-t", "json", "paper.tex"]
    command = [ours, "--set", "paperUrl=https://example.org/x", "--set", "year=2026", *papers]
    readable = [paper.parent for paper in papers if seconds(pandoc, paper.parent)]
    if not readable or not seconds(command, root):
        sys.exit(f"one of the programs cannot read the papers in {root}")
    pairs = [(seconds(command, root), sum(seconds(pandoc, folder) for folder in readable)) for _ in range(PAIRS)]
    mine, theirs = map(statistics.median, zip(*pairs, strict=True))
    ratios = sorted(one / other for one, other in pairs)
    print(f"{len(papers)} papers: {mine:.1f}s; pandoc {theirs:.1f}s for the {len(readable)} that it reads; ", end="")
    print(f"ratio {statistics.median(ratios):.3f} ({ratios[0]:.3f} to {ratios[-1]:.3f}), aim 0.15", flush=True)


def many_citations(folder, scale):
    numbers = range(1000 * scale)
    entry = "@article{{k{0}, author = {{Quill, Ida}}, title = {{Moths {0}}}, journal = {{Lamps}}, year = 2020}}\n"
    (folder / f"{scale}.bib").write_text("".join(map(entry.format, numbers)))
    body = "".join(f"Moths fly~\\cite{{k{number}}}.\n" for number in numbers)
    (folder / f"{scale}.tex").write_text(rf"{FRONT}{body}\bibliography{{{scale}}}\end{{document}}")
    return [*PUBLICATION, f"{scale}.tex"]


def long_body(folder, scale):
    (folder / f"{scale}.tex").write_text(FRONT + SECTION * 2000 * scale + r"\end{document}")
    return [*PUBLICATION, f"{scale}.tex"]


def long_table(folder, scale):
    row = "Lamps & wicks {0},Ida Quill; Bo Marsh,10.5555/x{0},https://example.org/{0},{1},{0}-{0},2026-04-03\n"
    rows = "".join(row.format(number, number // 20 + 1) for number in range(1, 1000 * scale + 1))
    (folder / f"{scale}.csv").write_text("Title,Authors,DOI,URL,Issue,Pages,Online date\n" + rows)
    return ["--table", f"{scale}.csv", "-o", "out.xml"]


def tenfold(ours, title, make, aim):
    with tempfile.TemporaryDirectory() as folder:
        small, large = ([ours, *make(Path(folder), scale)] for scale in (1, 10))
        ratio = statistics.median(seconds(large, folder) / seconds(small, folder) for _ in range(PAIRS))
    print(f"{title}: {ratio:.1f} times as long, aim {aim}", flush=True)


if __name__ == "__main__":
    our_command, papers = map(os.path.abspath, sys.argv[1:])
    if shutil.which("pandoc") and os.path.isdir(papers):
        against_pandoc(our_command, Path(papers))
    else:
        print("real papers: NOT MEASURED; install pandoc, and give VOLUME=path")
    tenfold(our_command, "a body of 4 MB against 0.4 MB", long_body, 10)
    tenfold(our_command, "10,000 citations against 1,000", many_citations, 10)
    tenfold(our_command, "a table of 10,000 rows against 1,000", long_table, 11)
