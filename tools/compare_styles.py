"""Compare our text with the page that LuaLaTeX typesets, for real .bib files in many styles.

usage: python tools/compare_styles.py FOLDER [STYLE ...]

Needs TeX Live (with Debian's texlive-publishers and texlive-bibtex-extra) and pdftotext. Pages are
typeset once, in FOLDER. Prints each miss, and then the score of each style.
"""

import re
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from lxml import etree

import ltx2crossref
from ltx2crossref.core.markup import COMMENT
from ltx2crossref.tex import arguments, blank_comments

# Each style, with the class or the package that its documentation asks for.
STYLES = {
    **dict.fromkeys(["abbrv", "acm", "ieeetr", "IEEEtranS", "vancouver", "is-alpha", "naturemag"], ""),
    **dict.fromkeys(["abbrvnat", "aer", "elsarticle-num-names"], "natbib"),
    **dict.fromkeys(["agsm", "dcu"], "harvard"),
    "amsalpha": "amsart.cls",
    "aomalpha": "aomart.cls",
    "aipnum4-2": "revtex4-2.cls",
    "aasjournal": "aastex631.cls",
    "mnras": "mnras.cls",
    "chicago": "chicago",
    "plainurl": "hyperref",
    "econ": "natbib,hyperref",
    "apacite": "apacite",
    "rsc": "natbib,mciteplus",
    "babplain": "babel,babelbib",
}
# Each database, and the step at which its entries are taken.
DATABASES = {"xampl": 1, "IEEEexample": 2, "texbook3": 40, "font": 40, "typeset": 40, "epodd": 20}
SAME_MARKS = str.maketrans("‘’`“”–—−‐ˆ˜", "'''\"\"----^~")
ITEM = r"\\(?:bibitem|harvarditem)\b|\\end\{\w*thebibliography\}"


def run(*command, folder=None):
    done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=300)
    return done.stdout.decode(errors="replace")


def cited_keys():
    for name, step in DATABASES.items():
        text = Path(run("kpsewhich", f"{name}.bib").strip()).read_text(errors="replace")
        yield from re.findall(r"(?im)^@(?!string|preamble|comment|ieeetranbstctl)\w+\{([^,\s]+),", text)[::step]


def with_marks(bbl):
    """Print QQA after each item's label, and QQZ after its text."""
    first, *rest = re.split(rf"(?m)^(?=[ \t]*(?:{ITEM}))", blank_comments(bbl))
    for text in rest:
        groups = (end for argument, end in arguments(text, re.search(r"\\\w+", text).end()) if argument[0] == "{")
        start = list(islice(groups, 3 if "harvarditem" in text[:20] else 1))[-1]
        first += text if "thebibliography" in text[:40] else f"{text[:start]}QQA {text[start:]} QQZ\n\n"
    # path.sty would replace the \path that the styles rely on.
    return re.sub(r"\\input\s+path\.sty", "", first.replace(COMMENT, "%"))


def typeset(style, folder):
    """Leave paper.bbl and paper.txt in the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    citations = "".join(f"\\citation{{{key}}}\n" for key in cited_keys())
    (folder / "made.aux").write_text(f"{citations}\\bibstyle{{{style}}}\n\\bibdata{{IEEEabrv,{','.join(DATABASES)}}}\n")
    run("bibtex", "made", folder=folder)
    bbl = (folder / "made.bbl").read_text(errors="replace")
    (folder / "paper.bbl").write_text(bbl)
    (folder / "marked.bbl").write_text(with_marks(bbl))
    needs = STYLES[style]
    document_class = needs.removesuffix(".cls") if needs.endswith(".cls") else "article"
    options = "onecolumn" if style == "mnras" else "english"
    packages = "" if needs.endswith(".cls") else ",".join(filter(None, ["url", needs]))
    (folder / "page.tex").write_text(
        rf"\documentclass[{options}]{{{document_class}}}\usepackage{{{packages}}}"
        r"\usepackage{fontspec}\pagestyle{empty}\begin{document}\pagestyle{empty}"
        r"\global\pagewidth=500cm\global\pageheight=500cm\global\textheight=490cm\global\textwidth=490cm\onecolumn "
        r"\hsize=490cm\linewidth=490cm\columnwidth=490cm\input{marked.bbl}\end{document}"
    )
    for _ in range(2):
        run("lualatex", "-interaction=batchmode", "page", folder=folder)
    run("pdftotext", "-raw", "page.pdf", "paper.txt", folder=folder)


def folded(text):
    """Letter case, spaces, the shapes of quotes and dashes, and the marks of plain math do not count."""
    text = unicodedata.normalize("NFKC", text.translate(SAME_MARKS)).translate(SAME_MARKS).casefold()
    return re.sub(r"[\s_^]", "", text).replace("latex2ε", "latex2e").rstrip(".")


def reads_as(printed, ours):
    """The page may have a rule for the authors. We may add a link's target."""
    if "\\" in ours and "\\" not in printed:
        return False
    page = folded(printed.lstrip(" _—"))
    with_rule = re.match(r"\s*([,.(]|——|__)", printed)
    for text in (ours, re.sub(r" \(https?://\S+\)", "", ours)):
        for form in (folded(text), folded(re.sub(r"https?://(dx\.)?doi\.org/", "", text))):
            if form == page or (with_rule and form.endswith(page)):
                return True
    return False


def score(style, folder):
    if not (folder / "paper.txt").exists():
        typeset(style, folder)
    (folder / "paper.rpi").write_text("%title=T\n%year=2026\n%doi=10.5555/t\n%paperUrl=https://example.org/t\n")
    result = ltx2crossref.convert(folder / "paper")
    texts = {}
    for citation in etree.fromstring(result.xml or b"<none/>").iter("{*}citation"):
        texts[int(citation.get("key").rpartition("-")[2])] = citation.findtext("{*}unstructured_citation")
    if not (folder / "paper.txt").exists():
        print(f"{style}: LuaLaTeX made no page; see {folder}/page.log")
        return 0, []
    printed = re.findall("(?s)QQA(.*?)QQZ", (folder / "paper.txt").read_text())
    misses = [(page, texts.get(n, "")) for n, page in enumerate(printed, 1) if not reads_as(page, texts.get(n, ""))]
    return len(printed), misses


def main(root, *styles):
    styles = styles or list(STYLES)
    with ThreadPoolExecutor(2) as pool:
        scores = list(pool.map(lambda style: score(style, Path(root, style)), styles))
    for style, (_, misses) in zip(styles, scores, strict=True):
        for page, ours in misses:
            print(f"{style}\n  page {' '.join(page.split())}\n  ours {ours}")
    for style, (count, misses) in zip(styles, scores, strict=True):
        print(f"{style} {count - len(misses)}/{count}")
    print(f"all {sum(count - len(misses) for count, misses in scores)}/{sum(count for count, _ in scores)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
