"""Compare our reading of odd .bib files with BibTeX's own, or with biber's.

usage: python tools/compare_bibtex.py [COUNT [biber]]

Needs that program. Makes COUNT seeded databases from odd pieces. Where we give an entry's fields, they must
be the program's. Where it reports no error, we must give every entry that it prints. BibTeX gets faulty
pieces too. biber, which stops at those, gets comments, repeated fields, dates and chains of parents.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from ltx2crossref.core.diagnostics import Report
from ltx2crossref.core.files import FileView
from ltx2crossref.core.places import Place, Source
from ltx2crossref.references.bib_search import BibLibrary
from ltx2crossref.references.biblatex import read_biblatex
from ltx2crossref.references.entry import Databases

STYLE = """ENTRY {title year} {} {} MACRO {own} {"Own"}
FUNCTION {show} { duplicate$ empty$ { pop$ "" } 'skip$ if$ write$ }
FUNCTION {one} { "<<" cite$ * "|" * write$ title show "|" write$ year show ">>" write$ newline$ }
READ ITERATE {one}
"""
KEYS = ["a", "B", "c:1/2", "d(x)", "e=f", "g@h", "i%j", "k{l", "2001", 'm"n', "o#p", "é"]
TYPES = ["article", "ARTICLE", "my-type", "a.b", " misc ", "\nbook\n", "comments"]
VALUES = [
    "{T}", '"T"', r"{C:\dir\}", '"a {"} b"', '{a " b}', "{x\n@misc{a, title = {Inner}}\n}", '"x\n@y"', "own", "OWN",
    's # { t} # 12', "{50% off}", "{a {b {c {d}}}}", "{}", '{a} # "b"', "{a,\n b = c)}", "1999", r'"M{\"u}ller"',
]  # fmt: skip
FAULTS = [r'"M\"uller"', "{open", "{a} {b}", '"a } b"', "", "{a},\n% note = {b}"]
BETWEEN = [
    "\n", " ", "\n% ", "\n@comment{\n", "\n@Comment ", "\ntext ida@example.org text\n", "\n}\n", "\n@preamble{{p}}",
    '\n@string{s = "S"}', "\n@STRING(s={Other})", "\n@string{s = s # {x}}", '\n@string{t = "@misc{B, title = {No}}"}',
]  # fmt: skip
PAPER = r"""\documentclass{article}\usepackage{biblatex}\addbibresource{own.bib}
\begin{document}Text\nocite{*}\printbibliography\end{document}"""
FAMILIES = [
    "inbook book mvbook", "inbook mvbook", "incollection collection mvcollection", "article periodical",
    "inproceedings proceedings mvproceedings", "inreference reference", "book mvbook", "misc misc misc",
]  # fmt: skip
BIBER_FIELDS = "title subtitle author publisher year date note volume booktitle series".split()
COMPARED = [
    *BIBER_FIELDS[:5],
    *BIBER_FIELDS[6:],
    *"booksubtitle maintitle mainsubtitle journaltitle bookauthor".split(),
]


def database(chance):
    text = '@string{s = "First"}\n'
    for _ in range(chance.randint(1, 6)):
        opener, closer = chance.choice(["{}", "{}", "()"])
        title = chance.choice(FAULTS if chance.random() < 0.05 else VALUES)
        fields = [f"{chance.choice(['title', 'TITLE'])} = {title}", f"year={chance.randint(1900, 1999)}"]
        chance.shuffle(fields)
        body = f"{chance.choice(KEYS)},\n" + ",\n".join(fields) + chance.choice(["", ",", "\n"])
        text += f"{chance.choice(BETWEEN)}@{chance.choice(TYPES)}{opener}{body}{closer}"
    return text + "\n\n"


def our_database(folder, **how):
    """Read the .bib of the paper in the folder, as a run would."""
    report = Report()
    return BibLibrary().database(Databases(FileView.of_disk(report), str(folder / "paper"), **how), report)


def differences(folder, text):
    (folder / "own.bib").write_text(text)
    done = subprocess.run(["bibtex", "paper"], cwd=folder, capture_output=True, timeout=60)
    printed = re.findall(r"<<(.*?)\|(.*?)\|(.*?)>>", " ".join((folder / "paper.bbl").read_text().split()))
    theirs = {key: (title, year) for key, title, year in printed}
    entries = our_database(folder, follows_bibtex=True).entries(KEYS)
    ours = {
        key: tuple(entry.fields[name].text if name in entry.fields else "" for name in ("title", "year"))
        for key, entry in entries.items()
    }
    keys = ours.keys() | (theirs.keys() if done.returncode < 2 else set())
    return len(keys), [(key, theirs.get(key), ours.get(key)) for key in keys if theirs.get(key) != ours.get(key)]


def biber_database(chance):
    """A family whose members inherit from each other, among comments that hold older copies."""
    kinds, text = (
        chance.choice(FAMILIES).split(),
        "@xdata{x, note = {Shared}, xdata = {y}}\n@xdata{y, series = {Deep}}\n",
    )
    for number, kind in enumerate(kinds):
        names = ["title", *chance.choices(BIBER_FIELDS, k=chance.randint(1, 6))]
        fields = [
            f"{name} = {{{1900 + chance.randrange(99) if name in ('year', 'date') else f'V{chance.randrange(99)}'}}}"
            for name in names
        ]
        fields += [f"crossref = {{k{number + 1}}}"] * (number + 1 < len(kinds)) + ["xdata = {x}"] * (
            chance.random() < 0.2
        )
        old = f"@{kind}{{k{number}, title = {{Old}}}}"
        text += chance.choice(["", f"% {old}\n", f"%{old}\n", f"@comment{{\n{old}\n}}\n", f"@Comment{{{old}}}\n"])
        text += f"@{kind}{{k{number},\n" + chance.choice([",\n", ",\n% note = {Hidden},\n"]).join(fields) + "}\n"
        text += chance.choice(["", "", f"{old}\n"])
    return text


def biber_differences(folder, text):
    (folder / "own.bib").write_text(text)
    subprocess.run(["biber", "paper"], cwd=folder, capture_output=True, timeout=120, check=True)
    database = our_database(folder, named=[Source("own", Place())], for_biber=True)
    theirs = {entry.key: compared(entry) for entry in read_biblatex((folder / "paper.bbl").read_text(), "", Report())}
    ours = {key: compared(entry) for key in database.keys() if (entry := database.entry(key)).type != "xdata"}  # noqa: SIM118
    keys = ours.keys() | theirs.keys()
    return len(keys), [(key, theirs.get(key), ours.get(key)) for key in keys if theirs.get(key) != ours.get(key)]


def compared(entry):
    texts = {name: field.text.strip("{}") for name, field in entry.fields.items()}
    texts["year"] = texts.get("year") or texts.get("date")
    return {name: texts[name] for name in COMPARED if texts.get(name)}


def main(count="2000", program="bibtex"):
    make, compare = (biber_database, biber_differences) if program == "biber" else (database, differences)
    total = wrong = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "dump.bst").write_text(STYLE)
        (folder / "paper.aux").write_text("\\citation{*}\n\\bibstyle{dump}\n\\bibdata{own}\n")
        if program == "biber":  # biblatex tells it the rules of inheritance, in paper.bcf
            (folder / "paper.tex").write_text(PAPER)
            subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], cwd=folder, capture_output=True, check=True)
        for seed in range(int(count)):
            entries, misses = compare(folder, text := make(random.Random(seed)))
            total, wrong = total + entries, wrong + len(misses)
            if misses:
                print(f"{text}(key, {program}, ours): {misses}\n")
    print(f"{total - wrong} of {total} entries agree")


if __name__ == "__main__":
    main(*sys.argv[1:])
