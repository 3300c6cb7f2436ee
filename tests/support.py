"""What the tests share: a folder with a valid paper, and ways to look at a result."""

import os
import subprocess
import sysconfig
from pathlib import Path

from lxml import etree

import ltx2crossref
from ltx2crossref.core.diagnostics import Report
from ltx2crossref.core.markup import BACKSLASH
from ltx2crossref.core.messages import render
from ltx2crossref.core.places import Place, Source
from ltx2crossref.core.richtext import plain
from ltx2crossref.tex import Converter, MacroEnvironment

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SAMPLES = ROOT / "samples"
SCRIPTS = Path(sysconfig.get_path("scripts"))
SETTINGS = {
    "depositor_name": "Lantern Press",
    "depositor_email": "doi@example.org",
    "registrant": "Lantern Press",
    "full_title": "Invented Results",
    "issn": "2049-3630",
}
PYTHON_CONFIG = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
PERL_CONFIG = "".join(f"${name} = '{value}';\n" for name, value in SETTINGS.items())
BOOK = {
    "record_type": "book",
    "volume_title": "Night Insects",
    "publisher": "Lantern Press",
    "editors": "Olu Fenn|orcid=0000-0002-1825-0097|affiliation=Lumen University; |organization|Moth Club",
    "isbn": "979-10-90636-07-1",
    "volume_doi": "10.5555/night",
    "volume_url": "https://example.org/night",
}
CONFERENCE = BOOK | {
    "record_type": "conference",
    "conference_name": "Workshop on Night Insects",
    "conference_acronym": "WONI",
    "conference_location": "Tromsø",
    "conference_start": "14 September 2026",
    "conference_end": "2026-09-16",
}
FIELDS = {
    "authors": "Ida Quill",
    "title": "Lamps",
    "year": "2026",
    "doi": "10.5555/lamps",
    "paperUrl": "https://example.org/lamps",
}
TEMPLATES = {"doi_template": "10.5555/{folder}.{name}", "url_template": "https://example.org/{doi}"}
BIB = """@book{fenn, author = {Ada Fenn}, title = {Salt}, year = 2001}
@article{marsh, author = {Bo Marsh}, title = {Night flight}, journal = {Invented Letters}, year = 1999}
@misc{tarn, author = {Cy Tarn}, title = {Wicks}, year = 2003}
"""
FULL_RECORD = {
    "originalTitle": "Lampen",
    "originalLanguage": "german",
    "onlineDate": "3 April 2026",
    "acceptedDate": "2025-12-01",
    "startpage": "1",
    "otherPages": "9",
    "pdfUrl": "https://example.org/lamps.pdf",
    "updates": "correction 10.5555/old",
    "related": r"isSupplementedBy https://doi.org/10.5555/data Counts \& weights",
    "issueDoi": "10.5555/issue",
    "issueUrl": "https://example.org/issue",
    "issueTitle": "On Light",
}


def bibliography(*items):
    """A .bbl whose items have the keys a, b, c and start on lines 2, 3, 4."""
    lines = (f"\\bibitem{{{chr(97 + index)}}} {item}\n" for index, item in enumerate(items))
    return f"\\begin{{thebibliography}}{{9}}\n{''.join(lines)}\\end{{thebibliography}}\n"


def fragment(title, author="Ida Quill", body="Text."):
    return f"\\title{{{title}}}\n\\author{{{author}}}\n\\maketitle\n{body}\n"


def document(body, preamble="", kind="article"):
    return f"\\documentclass{{{kind}}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def values(xml, xpath):
    """The texts that an XPath without namespaces finds."""
    root = etree.fromstring(xml)
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
    return [node if isinstance(node, str) else "".join(node.itertext()) for node in root.xpath(xpath)]


class Outcome:
    def __init__(self, result):
        self.xml, self.problems = result
        self.codes = [problem.code for problem in self.problems]
        self.places = [f"{p.file}:{p.line}: {p.severity} {p.code}" for p in self.problems]
        self.said = "\n".join(map(str, self.problems))

    def __getitem__(self, xpath):
        assert self.xml, self.said
        return values(self.xml, xpath)

    @property
    def authors(self):
        """Each as "given/surname (affiliation; affiliation)", and a group as "[name]"."""
        described = []
        for number, name in enumerate(self["//contributors/*"], 1):
            own = f"(//contributors/*)[{number}]"
            places = "; ".join(self[f"{own}//institution_name"])
            person = "/".join(self[f"{own}/given_name | {own}/surname | {own}/suffix"])
            described.append((person or f"[{name}]") + (f" ({places})" if places else ""))
        return described

    @property
    def titles(self):
        return self["//journal_article/titles[1]/title"]

    @property
    def keys(self):
        """Those of each article's references."""
        articles = range(1, len(self.titles) + 1)
        return [[key.rpartition("-")[0] for key in self[f"(//journal_article)[{n}]//citation/@key"]] for n in articles]

    @property
    def references(self):
        return self["//unstructured_citation"]


class Desk:
    """The current folder of a test. It starts with paper.rpi and config.py."""

    def __init__(self, folder):
        self.folder = folder
        self.rpi()
        self.write("config.py", PYTHON_CONFIG)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return self

    def rpi(self, name="paper", **changes):
        """A new key goes on line 6, and None removes one."""
        lines = (f"%{key}={value}\n" for key, value in (FIELDS | changes).items() if value is not None)
        return self.write(f"{name}.rpi", "".join(lines))

    def tex(self, front, body="", preamble="", kind="article", name="paper"):
        """Make the paper a .tex alone. Its front matter starts on line 3."""
        (self.folder / f"{name}.rpi").unlink(missing_ok=True)
        opening = f"\\documentclass{{{kind}}}{preamble}\n\\begin{{document}}\n"
        return self.write(f"{name}.tex", f"{opening}{front}\n\\maketitle\n{body}\n\\end{{document}}\n")

    def read(self, *papers, **options):
        """Convert, with what an editor would add to a .tex."""
        return self.convert(*papers, fields={key: FIELDS[key] for key in ("year", "doi", "paperUrl")}, **options)

    def files(self, texts):
        for name, text in texts.items():
            self.write(name, text)
        return self

    def volume(self, *papers, macros=None, **options):
        """Convert, with templates for what each of several papers needs."""
        settings = TEMPLATES | {"macros": macros or {}}
        return self.convert(*papers, settings=settings, fields={"year": "2026"} | options.pop("fields", {}), **options)

    def configure(self, *lines):
        """Give config.py those templates, for the command."""
        settings = "".join(f"{name} = {value!r}\n" for name, value in TEMPLATES.items())
        return self.write("config.py", PYTHON_CONFIG + settings + "".join(f"{line}\n" for line in lines))

    def bbl(self, *items):
        return self.write("paper.bbl", bibliography(*items))

    def convert(self, *papers, config=None, settings=None, **options):
        papers = papers or ([] if "table" in options else ["paper"])
        return Outcome(ltx2crossref.convert(papers, config or SETTINGS | (settings or {}), **options))

    def run(self, *arguments, command="ltx2crossref", env=None, stdin="", **options):
        return subprocess.run(
            [SCRIPTS / command, *map(str, arguments)],
            cwd=self.folder,
            env=os.environ | (env or {}),
            input=stdin,
            encoding="utf-8",
            timeout=120,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options,
        )


def convert_tex(source, mathml=False):
    """The runs that TeX source prints, and the problems."""
    report = Report()
    environment = MacroEnvironment(report)
    runs = Converter(environment).runs(Source(source, Place("text", 1)), mathml=mathml)
    environment.report_unknown()
    return runs, render(report.diagnostics)


def printed(source):
    """The plain text of source that must convert without a problem."""
    runs, problems = convert_tex(source)
    assert not problems
    return plain(runs).replace(BACKSLASH, "\\")


def table(text):
    """Rows of `source => expected`, one on a line."""
    return [tuple(side.strip() for side in line.split(" => ")) for line in text.strip().splitlines()]
