"""Writes what a .tex says as a .rpi, from which a conversion gives the same record."""

import os
import re
from collections.abc import Sequence

from ...core.diagnostics import Diagnostic, Remedy, Report
from ...core.fields import Fields, merge, text_of
from ...core.keys import KEYS
from ...core.markup import DOUBLE_HYPHEN
from ...core.messages import render_one
from ...core.model import Article, Citation
from ...readers.metacapture import from_abstract_file, from_meta
from ...readers.paper import Paper
from ...references.bbl import Item
from ...tex import Converter, escaped
from . import Manuscript

_REQUIRED = ("title", "authors", "year", "doi", "paperUrl")


def rpi_text(paper: Paper, manuscript: Manuscript, converter: Converter) -> str:
    """Return the text of a .rpi for the paper. `converter` is one that has not yet seen the manuscript."""
    stated = merge([from_meta(paper), from_abstract_file(paper)])  # these win over the .tex, and must go on doing so
    fields = {key: values for key, values in manuscript.fields.items() if key not in stated}
    problems = [problem for values in fields.values() for value in values for problem in value.problems]
    problems = [problem.as_warning() for problem in problems]  # the .rpi is where to mend them
    paper.report.extend([*problems, *manuscript.references.problems])
    lines = [f"%% Read from {os.path.basename(manuscript.path)!r}. Correct it here: this file is now used instead."]
    lines += ("%% To check: " + " ".join(_note(problem).split()) for problem in problems)
    lines += [f"%sourceArchive={os.path.basename(paper.archive)}"] if paper.archive else []
    lines += [f"%master={master}"] if (master := paper.master_from(os.path.dirname(paper.stem))) else []
    for key in KEYS.values():
        texts = [value.text for value in fields.get(key.name, []) if value.text]
        if key.repeats:
            lines += (f"%{key.name}={text}" for text in texts)
        elif texts or (key.name in _REQUIRED and key.name not in stated):
            lines.append(f"%{key.name}=" + r" \and ".join(texts))
    return "\n".join([*lines, *_references(paper, manuscript, converter, stated | fields)]) + "\n"


def _note(diagnostic: Diagnostic) -> str:
    """Word a warning for a comment in the .rpi, where the advice to run extract would be out of place."""
    return render_one(diagnostic._replace(hint="") if isinstance(diagnostic.hint, Remedy) else diagnostic).message


def with_pages(text: str, article: Article) -> str:
    """Return the text of a .rpi with the pages from the PDF in place of those from the .tex."""
    if not article.printed_at or article.places.get("startpage") != article.printed_at:
        return text
    heading, _, rest = re.sub(r"(?m)^%(?:start|end)page=.*\n", "", text).partition("\n")
    pages = {"startpage": article.first_page, "endpage": article.last_page}
    return "\n".join([heading, *(f"%{key}={page}" for key, page in pages.items() if page), rest])


def _references(paper: Paper, manuscript: Manuscript, converter: Converter, fields: Fields) -> list[str]:
    """Return the lines that state the references.

    A .bbl is not copied, unless the paper's macros change what it prints.
    """
    bibliography, is_bbl_alone = manuscript.references.bibliography, manuscript.references.is_bbl_alone
    parts, databases = bibliography
    lines = [f"%bibFiles={','.join(name.text for name in databases.named)}"] if databases.named else []
    lines += [f"%bibStyle={databases.style}"] if databases.named and databases.style else []
    if is_bbl_alone and not any(isinstance(part, Item) for part in parts):
        return lines
    language = text_of(fields, "language")
    beside_a_rpi = converter.quiet_copy(Report())  # it knows only the macros of the preamble
    beside_a_rpi.use_language(language)
    converter.use_document(manuscript.document.definitions, manuscript.unknown_macros)
    converter.use_language(manuscript.declared_language)
    converter.prefer_document_macros()
    citations = paper.context.citations.read(bibliography, converter)
    if is_bbl_alone and citations == paper.context.citations.read(bibliography, beside_a_rpi):
        return lines
    if paper.files.exists(paper.path(".bbl")):
        lines.append("%useBbl=no")
    return lines + (manuscript.amsrefs_source() or _as_list(citations))


def _as_list(citations: Sequence[Citation]) -> list[str]:
    items = [rf"\bibitem{{{re.sub('-?[0-9]+$', '', citation.key)}}} {_typed(citation)}" for citation in citations]
    return [r"\begin{thebibliography}{99}", *items, r"\end{thebibliography}"] if items else []


def _typed(citation: Citation) -> str:
    text = citation.text
    if "--" in citation.doi:  # where the page has a dash, only the source tells the DOI
        text = text.replace(citation.doi.replace("--", "–"), citation.doi.replace("--", DOUBLE_HYPHEN))
    # An unknown macro keeps its backslash, and so stays unknown.
    typed = re.sub(r"(\\(?:[A-Za-z@]+|.))( (?!\w))?|[^\\]+", _piece, text)
    return typed.replace(DOUBLE_HYPHEN, "--")


def _piece(match: re.Match[str]) -> str:
    if not match[1]:
        return escaped(match[0])
    return match[1] + (r"\ " if match[2] else "")
