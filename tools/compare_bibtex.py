"""Compare our reading of odd .bib files with BibTeX's own.

usage: python tools/compare_bibtex.py [COUNT]

Needs bibtex. Makes COUNT seeded databases from odd pieces, some of them faulty. Where we give an entry's
fields, they must be BibTeX's. Where BibTeX reports no error, we must give every entry that it prints.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from ltx2crossref.decoding import Files
from ltx2crossref.diagnostics import Report
from ltx2crossref.readers.references.entry import Databases
from ltx2crossref.readers.references.fielded import BibLibrary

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


def differences(folder, text):
    (folder / "own.bib").write_text(text)
    done = subprocess.run(["bibtex", "paper"], cwd=folder, capture_output=True, timeout=60)
    printed = re.findall(r"<<(.*?)\|(.*?)\|(.*?)>>", " ".join((folder / "paper.bbl").read_text().split()))
    theirs = {key: (title, year) for key, title, year in printed}
    entries = (
        BibLibrary(Files(Report()))
        .database(Databases(str(folder / "paper"), follows_bibtex=True), Report())
        .entries(KEYS)
    )
    ours = {
        key: tuple(entry.fields[name].text if name in entry.fields else "" for name in ("title", "year"))
        for key, entry in entries.items()
    }
    keys = ours.keys() | (theirs.keys() if done.returncode < 2 else set())
    return len(keys), [(key, theirs.get(key), ours.get(key)) for key in keys if theirs.get(key) != ours.get(key)]


def main(count="2000"):
    compared = wrong = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "dump.bst").write_text(STYLE)
        (folder / "paper.aux").write_text("\\citation{*}\n\\bibstyle{dump}\n\\bibdata{own}\n")
        for seed in range(int(count)):
            entries, misses = differences(folder, text := database(random.Random(seed)))
            compared, wrong = compared + entries, wrong + len(misses)
            if misses:
                print(f"{text}(key, BibTeX, ours): {misses}\n")
    print(f"{compared - wrong} of {compared} entries agree")


if __name__ == "__main__":
    main(*sys.argv[1:])
