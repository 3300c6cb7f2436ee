"""Invent the inputs of tools/bench.py, each in a folder of its own with a journal.cfg.

usage: python tools/make_workloads.py FOLDER

  article   one article with its references
  issue     one issue
  archive   50 issues
  big-bib   30 papers whose references come from one .bib of nearly 4 MB

The titles and names in the .rpi files are XML, as --rpi-is-xml expects. Every run writes the same files.
"""

import random
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

CONFIG = Path(__file__).resolve().parent.parent / "samples/journal.cfg"
PAPERS_IN_AN_ISSUE, ISSUES_IN_A_VOLUME, ISSUES_IN_THE_ARCHIVE = 28, 2, 50
PAGES_IN_A_PAPER = 6
LIST_LENGTHS = [12, 0, 0, 4]  # of the references of an issue's papers, in turn; news and reviews cite nothing
BIB_ENTRIES, BIB_PAPERS, BIB_CITATIONS = 5000, 30, 20
WORDS = """lamp moth harbour tide salt wing night wick lantern shore fog signal net count flight scale ember
    current beacon marsh dusk orbit glass shadow season drift pollen meadow""".split()
GIVEN_NAMES = ["Ida", "Bo", "Olu", "Wei", "Adèle", "Tomáš", "Joris", "Ilse"]
SURNAMES = ["Quill", "Marsh", "Fenn", "Tarn", "van der Weyl", "Quillon", "Brevik", "Nkemelu"]
TEX_NAMES = ["Ida Quill", r"Ad{\`e}le Quillon", r"Tom{\'a}{\v{s}} Brevik", r"Bo M{\"o}ller", "Joris van der Weyl"]
TEX_ENDINGS = ["", "", r" in {CO}$_2$", r" with {\LaTeX}", r" \& their \emph{kin}", r" for $n \leq 2^k$"]


class Work(NamedTuple):
    """A cited article. Its texts are TeX."""

    key: str
    author: str
    title: str
    volume: int
    pages: str
    year: int
    doi: str


def phrase(chance, length):
    return " ".join(chance.choices(WORDS, k=length)).capitalize()


def invent_work(chance, number):
    page = chance.randrange(1, 400)
    return Work(
        key=f"key{number}",
        author=" and ".join(chance.sample(TEX_NAMES, chance.randint(1, 3))),
        title=phrase(chance, 6) + chance.choice(TEX_ENDINGS),
        volume=chance.randint(1, 60),
        pages=f"{page}--{page + chance.randint(1, 30)}",
        year=chance.randint(1960, 2000),
        doi=f"10.5555/cited.{chance.randrange(10**9)}" if number % 3 == 0 else "",
    )


def bbl_text(works):
    lines = [r"\begin{thebibliography}{99}", r"\providecommand{\doi}[1]{doi: #1}"]
    for work in works:
        lines += ["", rf"\bibitem{{{work.key}}}", f"{work.author}.", rf"\newblock {work.title}."]
        lines.append(rf"\newblock \emph{{Invented Letters}}, {work.volume}:\penalty0 {work.pages}, {work.year}.")
        if work.doi:
            lines.append(rf"\newblock \doi{{{work.doi}}}.")
    return "\n".join([*lines, "", r"\end{thebibliography}", ""])


def bib_entry(chance, work):
    fields = work._asdict() | {"journal": "Invented Letters", "abstract": phrase(chance, 85)}
    lines = (f"  {name} = {{{value}}},\n" for name, value in fields.items() if value and name != "key")
    return f"@article{{{work.key},\n{''.join(lines)}}}\n\n"


def rpi_text(chance, number, papers_in_an_issue):
    """Describe the paper that has this number, counted from 0 through all issues."""
    issues_before, position = divmod(number, papers_in_an_issue)
    volumes_before, issue = divmod(issues_before, ISSUES_IN_A_VOLUME)
    names = (f"{chance.choice(GIVEN_NAMES)} {surname}" for surname in chance.sample(SURNAMES, chance.randint(1, 3)))
    fields = {
        "authors": r" \and ".join(names),
        "title": f"{phrase(chance, 4)} &amp; <i>{phrase(chance, 2)}</i>",
        "year": 2001 + volumes_before,
        "volume": volumes_before + 1,
        "issue": issue + 1,
        "startpage": position * PAGES_IN_A_PAPER + 1,
        "endpage": (position + 1) * PAGES_IN_A_PAPER,
        "doi": f"10.5555/p{number}",
        "paperUrl": f"https://lantern.example.org/p{number}",
    }
    return "".join(f"%{key}={value}\n" for key, value in fields.items())


def journal_files(chance, paper_count):
    """Yield the name and the text of each file."""
    for number in range(paper_count):
        yield f"p{number}.rpi", rpi_text(chance, number, PAPERS_IN_AN_ISSUE)
        if length := LIST_LENGTHS[number % len(LIST_LENGTHS)]:
            yield f"p{number}.bbl", bbl_text(invent_work(chance, item) for item in range(length))


def big_bib_files(chance):
    """Yield the name and the text of each file. bench.py relies on the names big.bib, p0 and key7."""
    works = [invent_work(chance, number) for number in range(BIB_ENTRIES)]
    yield "big.bib", "".join(bib_entry(chance, work) for work in works)
    for number in range(BIB_PAPERS):
        cited = chance.sample(works, BIB_CITATIONS)
        citations = "".join(f"\\citation{{{work.key}}}\n" for work in cited)
        yield f"p{number}.rpi", rpi_text(chance, number, BIB_PAPERS)
        yield f"p{number}.aux", citations + "\\bibstyle{plain}\n\\bibdata{big}\n"
        yield f"p{number}.bbl", bbl_text(cited)


def main(root):
    chance = random.Random(0)
    workloads = {
        "article": journal_files(chance, 1),
        "issue": journal_files(chance, PAPERS_IN_AN_ISSUE),
        "archive": journal_files(chance, PAPERS_IN_AN_ISSUE * ISSUES_IN_THE_ARCHIVE),
        "big-bib": big_bib_files(chance),
    }
    for workload, files in workloads.items():
        folder = Path(root, workload)
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(CONFIG, folder / "journal.cfg")
        for name, text in files:
            (folder / name).write_text(text, "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
