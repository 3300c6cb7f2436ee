"""Writes what a .tex says as a .rpi, from which a conversion gives the same record."""

import os
import re
from collections.abc import Sequence

from ...diagnostics import Failure, Place, Report
from ...keys import KEYS
from ...model import Citation
from ...tex import Converter, escaped
from ..fields import Fields, merge, text_of
from ..references.bbl import Item
from ..references.citations import CitationReader
from ..sources.abstract_file import from_abstract_file
from ..sources.files import Paper
from ..sources.meta import from_meta
from .manuscript import Manuscript
from .texts import REMEDY

_REQUIRED = ("title", "authors", "year", "doi", "paperUrl")


def rpi_text(paper: Paper) -> str:
    if not paper.tex_path:
        raise Failure(Place(paper.stem + ".tex"), "missing-paper", "there is no such file; correct the name")
    manuscript = paper.read_manuscript()
    stated = merge([from_meta(paper), from_abstract_file(paper)])  # these win over the .tex, and must go on doing so
    fields = {key: values for key, values in manuscript.fields.items() if key not in stated}
    problems = [problem for values in fields.values() for value in values for problem in value.problems]
    for problem in (*problems, *manuscript.reference_problems):
        paper.report.add(problem)
    lines = [f"%% Read from {os.path.basename(paper.tex_path)!r}. Correct it here: this file now wins."]
    lines += ("%% To check: " + " ".join(problem.message.removesuffix(f"; {REMEDY}").split()) for problem in problems)
    for key in KEYS.values():
        texts = [value.text for value in fields.get(key.name, []) if value.text]
        if key.repeats:
            lines += (f"%{key.name}={text}" for text in texts)
        elif texts or (key.name in _REQUIRED and key.name not in stated):
            lines.append(f"%{key.name}=" + r" \and ".join(texts))
    return "\n".join([*lines, *_references(paper, manuscript, stated | fields)]) + "\n"


def _references(paper: Paper, manuscript: Manuscript, fields: Fields) -> list[str]:
    """A .bbl is left to speak for itself, unless the paper's macros change what it prints."""
    bibliography = manuscript.bibliography
    lines = [f"%bibFiles={','.join(name.text for name in bibliography.bib_files)}"] if bibliography.bib_files else []
    has_bbl = os.path.lexists(paper.stem + ".bbl")
    items = [part for part in bibliography.parts if isinstance(part, Item)]
    relies_on_bbl = manuscript.calls_for_bbl and not manuscript.has_own_list
    if relies_on_bbl and not items:
        return lines
    reader = CitationReader(paper.shared.files, paper.shared.settings)
    language = text_of(fields, "language")
    paper.converter.use_language(language)
    paper.converter.use_document_macros()
    citations = reader.read(bibliography, paper.stem, paper.converter)
    if relies_on_bbl and citations == _without_tex(paper, reader, language):
        return lines
    if has_bbl:
        lines.append("%useBbl=no")
    return lines + (_as_list(citations) if items else manuscript.amsrefs_source())


def _without_tex(paper: Paper, reader: CitationReader, language: str) -> tuple[Citation, ...]:
    """The references as they would be read beside a .rpi."""
    assert paper.manuscript
    converter = Converter(paper.shared.journal.quiet_copy(Report()), paper.read_preamble)
    converter.use_language(language)
    return reader.read(paper.manuscript.bibliography, paper.stem, converter)


def _as_list(citations: Sequence[Citation]) -> list[str]:
    items = [rf"\bibitem{{{re.sub('-?[0-9]+$', '', citation.key)}}} {_typed(citation)}" for citation in citations]
    return [r"\begin{thebibliography}{99}", *items, r"\end{thebibliography}"] if items else []


def _typed(citation: Citation) -> str:
    text = citation.text
    if "--" in citation.doi:  # where the page has a dash, only the source tells the DOI
        text = text.replace(citation.doi.replace("--", "–"), citation.doi.replace("--", "\0"))
    # An unknown macro keeps its backslash, and so stays unknown.
    typed = re.sub(r"(\\(?:[A-Za-z@]+|.))( (?!\w))?|[^\\]+", _piece, text)
    return typed.replace("\0", "--")


def _piece(match: re.Match[str]) -> str:
    if not match[1]:
        return escaped(match[0])
    return match[1] + (r"\ " if match[2] else "")
