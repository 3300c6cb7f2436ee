"""Count the false and the missed alarms about a reference's DOI, on real works in real styles.

usage: python tools/measure_alarms.py WORKS.jsonl

Each line of the file is a work as Crossref's API gives it. BibTeX prints them all in each style. Each
reference is then held against its own work, against the next, and against the next in its own journal.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from compare_styles import STYLES

from ltx2crossref.checks.similarity import cites_another_work
from ltx2crossref.deposit.works import read_work, texts_in
from ltx2crossref.pipeline import Options, run

TYPES = {"journal-article": "article", "book-chapter": "incollection", "proceedings-article": "inproceedings"}
FIELDS = {"title": "Works", "year": "2026", "doi": "10.5555/x", "paperUrl": "https://example.org/x"}


def bib_entry(key, item):
    def first(name):
        return next(iter(texts_in(item.get(name))), "")

    def people(role):
        names = (
            f"{p['family']}, {p.get('given', '')}" if "family" in p else p.get("name", "") for p in item.get(role, [])
        )
        return " and ".join(name.strip(", ") for name in list(names)[:20])

    kind = TYPES.get(item["type"], "misc")
    container = "journal" if kind == "article" else "booktitle" if kind != "misc" else "howpublished"
    fields = {
        "author": people("author"), "editor": people("editor"), "title": first("title"),
        container: first("short-container-title") or first("container-title"), "volume": first("volume"),
        "number": first("issue"), "pages": first("page").replace("-", "--"), "publisher": first("publisher"),
        "year": str(item["issued"]["date-parts"][0][0] or ""), "key": key,
    }  # fmt: skip
    typed = {name: re.sub(r"[&%#_$]", r"\\\g<0>", re.sub(r"[\\{}^~]", "", text)) for name, text in fields.items()}
    return f"@{kind}{{{key},\n" + "".join(f" {name} = {{{text}}},\n" for name, text in typed.items() if text) + "}\n"


def references(style, count, folder):
    """The text of each work that the style prints, by its number."""
    (folder / "made.aux").write_text(f"\\citation{{*}}\n\\bibstyle{{{style}}}\n\\bibdata{{works}}\n")
    subprocess.run(["bibtex", "made"], cwd=folder, capture_output=True, timeout=300)
    (folder / "made.bbl").replace(folder / "paper.bbl")
    [article] = run([str(folder / "paper")], None, Options(fields=FIELDS)).articles
    numbers = ((re.match(r"w(\d+)x", citation.key), citation.text) for citation in article.citations)
    return {int(number[1]): text for number, text in numbers if number and int(number[1]) < count}


def main(path):
    items = [json.loads(line) for line in Path(path).read_text("utf-8").splitlines()]
    works = list(map(read_work, items))
    tried, alarms = Counter(), Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "paper.rpi").write_text("")
        (folder / "works.bib").write_text("".join(bib_entry(f"w{n}x", item) for n, item in enumerate(items)), "utf-8")
        for style in [*STYLES, "plain", "apalike", "apsrev4-2"]:
            for number, text in references(style, len(works), folder).items():
                own, others = works[number], works[number + 1 :] + works[:number]
                neighbours = [work for work in others if work.containers[:1] == own.containers[:1] != []]
                for case, chosen in {"right": [own], "swapped": others, "swapped in one journal": neighbours}.items():
                    if chosen:
                        tried[case] += 1
                        alarms[case] += (is_alarm := cites_another_work(text, chosen[0]))
                        if is_alarm and case == "right":
                            print(f"{style}: false alarm for {own.doi}: {text[:150]}")
    for case, count in tried.items():
        print(f"{case}: {alarms[case]} alarms for {count} references ({alarms[case] / count:.1%})")


if __name__ == "__main__":
    main(*sys.argv[1:])
