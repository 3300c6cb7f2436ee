"""Time whole runs of our command and of a peer, in turn, on each workload folder.

usage: python tools/bench.py OURS PEER WORKLOADS

PEER is the Perl tool, or an earlier release of ours. Prints the median of the paired ratios, and our peak memory.
If PEER is not installed, we are timed alone.
Then it shows how we scale: on the archive ten times over, and on three citations from a .bib of 40 MB. Unix only.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

WORKLOADS = {"article": 151, "issue": 21, "archive": 7, "big-bib": 11}  # with the number of pairs


def measure(command, folder):
    """Seconds and peak megabytes of one run."""
    papers = sorted(path.name for path in folder.glob("*.rpi"))
    arguments = [command, "-c", "journal.cfg", "--rpi-is-xml", "-o", "out.xml", *papers]
    start = time.perf_counter()
    process = subprocess.Popen(arguments, cwd=folder, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} failed in {folder} with status {process.returncode}")
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def compare(ours, peer, root):
    print(f"{'workload':10}{'ours':>9}{'peer':>9}{'ratio':>7}{'memory':>9}")
    for name, pairs in WORKLOADS.items():
        runs = [(measure(ours, root / name), measure(peer, root / name)) for _ in range(pairs + 1)][1:]
        our_time, peer_time = (statistics.median(run[side][0] for run in runs) for side in (0, 1))
        ratio = statistics.median(mine[0] / theirs[0] for mine, theirs in runs)
        memory = max(mine[1] for mine, _ in runs)
        print(f"{name:10}{our_time:8.3f}s{peer_time:8.3f}s{ratio:7.2f}{memory:6.0f} MB", flush=True)


def time_alone(ours, root):
    print(f"{'workload':10}{'ours':>9}{'memory':>9}")
    for name, count in WORKLOADS.items():
        times, memory = zip(*[measure(ours, root / name) for _ in range(count + 1)][1:], strict=True)
        print(f"{name:10}{statistics.median(times):8.3f}s{max(memory):6.0f} MB", flush=True)


def tenfold_archive(source, target):
    shutil.copyfile(source / "journal.cfg", target / "journal.cfg")
    for path in [*source.glob("*.rpi"), *source.glob("*.bbl")]:
        for copy in range(10):
            data = re.sub(rb"(%doi=[^/]*/)", rb"\g<1>%d." % copy, path.read_bytes())
            (target / f"{copy}{path.name}").write_bytes(data)


def huge_bib(source, target):
    for name in ("journal.cfg", "p0.rpi", "p0.aux"):
        shutil.copyfile(source / name, target / name)
    bib = (source / "big.bib").read_text()
    with open(target / "big.bib", "w") as file:  # written in parts, so that this process stays small
        for copy in range(40_000_000 // len(bib) + 1):
            file.write(bib.replace("{key", f"{{copy{copy}key"))
    items = "".join(f"\\bibitem{{copy{copy}key7}} Text.\n" for copy in (0, 5, 10))
    (target / "p0.bbl").write_text(f"\\begin{{thebibliography}}{{9}}\n{items}\\end{{thebibliography}}\n")


def scale(ours, root):
    for title, base, make in [("10 archives", "archive", tenfold_archive), ("40 MB .bib", "big-bib", huge_bib)]:
        with tempfile.TemporaryDirectory() as folder:
            make(root / base, Path(folder))
            runs = [(measure(ours, Path(folder)), measure(ours, root / base)) for _ in range(5)]
        ratio = statistics.median(large[0] / small[0] for large, small in runs)
        print(f"{title}: {ratio:.1f} times {base}, {max(large[1] for large, _ in runs):.0f} MB", flush=True)


if __name__ == "__main__":
    our_command, peer_command, workloads = map(os.path.abspath, sys.argv[1:])
    if os.path.exists(peer_command):
        compare(our_command, peer_command, Path(workloads))
    else:
        print(f"{peer_command}: NOT MEASURED; install Debian's texlive-bibtex-extra, or give PEER=path")
        time_alone(our_command, Path(workloads))
    scale(our_command, Path(workloads))
