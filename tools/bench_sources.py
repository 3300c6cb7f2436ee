"""Time the reading of real papers against pandoc, and show how it and a table scale.

usage: python tools/bench_sources.py OURS PAPERS

PAPERS holds front/NAME/expected.json for each paper, whose "main" names the .tex.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TIME_LIMIT = 20  # seconds; pandoc never ends on some papers
PUBLICATION = ["--set", "doi=10.5555/x", "--set", "year=2026", "--set", "paperUrl=https://example.org/x"]
SECTION = r"""\section{Lamps}\label{s}
Moths come to \emph{light}~\cite{a}, at a rate $r = \frac{n}{t^2}$. % and stay
\begin{equation} \sum_{i=1}^n x_i \end{equation} \me{} counted them all, night after night, and wrote them down.

"""


def seconds(command, folder):
    """The best of three runs, or None if the command fails."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        try:
            subprocess.run(command, cwd=folder, capture_output=True, timeout=TIME_LIMIT, check=True)
        except subprocess.SubprocessError:
            return None
        times.append(time.perf_counter() - start)
    return min(times)


def against_pandoc(ours, root):
    labels = sorted(root.glob("front/*/expected.json"))
    pairs = []
    for label in labels:
        main = label.parent / json.loads(label.read_text("utf-8")).get("main", "paper.tex")
        theirs = seconds(["pandoc", "-s", "-f", "latex", "-t", "json", main.name], main.parent)
        mine = theirs and seconds([ours, *PUBLICATION, main.name], main.parent)
        if mine:
            pairs.append((mine, theirs))
    if not pairs:
        sys.exit(f"{root} has no paper that both programs read")
    mine, theirs = (sum(side) for side in zip(*pairs, strict=True))
    print(f"{len(pairs)} of {len(labels)} papers: {mine:.1f}s, pandoc {theirs:.1f}s, ratio {mine / theirs:.2f}, aim 1")


def long_body(folder, scale):
    front = r"\documentclass{article}\def\me{We}\title{Lamps}\author{Ida Quill}\begin{document}\maketitle"
    (folder / f"{scale}.tex").write_text(front + SECTION * 2000 * scale + r"\end{document}")
    return [*PUBLICATION, f"{scale}.tex"]


def long_table(folder, scale):
    row = "Lamps & wicks {0},Ida Quill; Bo Marsh,10.5555/x{0},https://example.org/{0},{1},{0}-{0},2026-04-03\n"
    rows = "".join(row.format(number, number // 20 + 1) for number in range(1, 1000 * scale + 1))
    (folder / f"{scale}.csv").write_text("Title,Authors,DOI,URL,Issue,Pages,Online date\n" + rows)
    return ["--table", f"{scale}.csv", "-o", "out.xml"]


def tenfold(ours, title, make, aim):
    with tempfile.TemporaryDirectory() as folder:
        small, large = ([ours, *make(Path(folder), scale)] for scale in (1, 10))
        ratio = statistics.median(seconds(large, folder) / seconds(small, folder) for _ in range(3))
    print(f"{title}: {ratio:.1f} times as long, aim {aim}", flush=True)


if __name__ == "__main__":
    our_command, papers = map(os.path.abspath, sys.argv[1:])
    if shutil.which("pandoc") and Path(papers, "front").is_dir():
        against_pandoc(our_command, Path(papers))
    else:
        print(f"real papers: NOT MEASURED; install pandoc, and run ../shared/gather-wild CLONES {papers}")
    tenfold(our_command, "a body of 4 MB against 0.4 MB", long_body, 10)
    tenfold(our_command, "a table of 10,000 rows against 1,000", long_table, 11)
