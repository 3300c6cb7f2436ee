"""What a document brings in that states no title: which of it could be papers, and what that says of the document."""

import os
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...core.diagnostics import Failure
from ...core.places import Place
from ..document.statements import Argument, Document, Include
from .pieces import Contents, Piece, Summary, summary_of
from .scanner import stands_alone

# A file is no paper if its name has only such words.
_OTHER_PAGES = r"""(?ix) (?: (?:front|back|inner|inside|half)? (?:covers?|title|matter|pages?) | front | back
    | toc | table | of | contents | (?:author|subject)? index | impressum | imprint | colophon | copyright | logo
    | blank | empty | preface | foreword | committees? | organi[sz]ation | sponsors | program(?:me)? | [\W\d_] )+"""
_MANY_PDFS = 4  # a paper appends fewer


class Untitled(NamedTuple):
    """A file that could be a paper."""

    include: Include
    summary: Summary | None  # of its .tex, if that is the paper
    contents_line: Argument | None

    @property
    def place(self) -> Place:
        """Its .tex, or else the command that brings it in."""
        return Place(self.include.path) if self.summary else self.include.place


def untitled_files(contents: Contents, read: Callable[[Include], Document]) -> tuple[list[Untitled], list[Include]]:
    """Return the included files that gave no paper: those that could be one, and the others."""
    document, papers = contents.document, contents.papers
    own = [one for piece in papers if (one := piece.entry or piece.own_file)]
    texts = [span for piece, span in zip(papers, contents.spans, strict=True) if _has_its_own_text(piece)]
    wrappers = {one.place.file for one in document.includes if one.is_set_aside or one.is_pdf}
    seen = {one.path or one.name for one in own}
    possible, others = [], []
    for index, include in enumerate(document.includes):
        is_in_a_paper = len(papers) > 1 and any(start.includes <= index < end.includes for start, end in texts)
        if include.is_set_aside or is_in_a_paper or include.path in wrappers or (include.path or include.name) in seen:
            continue
        if not _is_a_file(include, contents, own):
            continue
        seen.add(include.path or include.name)
        summary = _summary(include, read)
        if _could_be_a_paper(include, summary, own, contents):
            possible.append(Untitled(include, summary, _contents_line(document, index)))
        else:
            others.append(include)
    return possible, others


def _has_its_own_text(piece: Piece) -> bool:
    """Return whether a passage has text, so that the files in it are its tables and figures."""
    return not piece.entry and not piece.own_file and piece.summary.has_text


def _is_a_file(include: Include, contents: Contents, own: Sequence[Include]) -> bool:
    """Return whether an include names a file. An unknown command does if it is like those of the papers."""
    if include.is_input:
        return bool(include.path)
    if include.is_pdf:
        return True
    uses = sum(one.command == include.command for one in contents.document.includes)
    is_like_the_papers = 2 * sum(one.command == include.command for one in own) >= uses
    return is_like_the_papers or (bool(include.path) and not own and stands_alone(include, contents.inputs))


def _summary(include: Include, read: Callable[[Include], Document]) -> Summary | None:
    try:
        return summary_of(read(include)) if include.path else None
    except Failure:
        return None


def _could_be_a_paper(include: Include, summary: Summary | None, own: Sequence[Include], contents: Contents) -> bool:
    name = re.sub(r"(?i)\.(pdf|tex)$", "", os.path.basename(include.name))
    if re.fullmatch(_OTHER_PAGES, name) and re.search("[A-Za-z]", name):
        return False
    is_among_them = bool(own) and own[0].call < include.call < own[-1].call
    callers = {one.caller for one in own}
    if not summary:
        return is_among_them or not own or include.caller in callers
    if not contents.inputs.read(include.path).text.strip():  # as after a copy that failed
        return True
    if "part" in summary.marks or "standalone" in contents.inputs.read(include.path).text:
        return False
    has_the_papers_command = include.caller in callers - {r"\input", r"\include"}
    is_in_their_place = is_among_them or has_the_papers_command or not own
    return _is_like_a_paper(summary) or (summary.has_text and is_in_their_place)


def _is_like_a_paper(summary: Summary) -> bool:
    return bool(summary.names) or summary.has_abstract or (summary.citation_count > 2 and summary.has_text)


def _contents_line(document: Document, index: int) -> Argument | None:
    """Return the heading or the line in the contents that belongs to an include. Lines mostly stand before it."""
    lines = dict(document.contents)
    pdfs = [number for number, include in enumerate(document.includes) if include.is_pdf]
    come_after = index in pdfs and pdfs[-1] + 1 in lines and pdfs[0] not in lines
    return lines.get(index + come_after)


def seems_a_master(contents: Contents, own: Summary, untitled: Sequence[Untitled]) -> bool:
    """Return whether a document with fewer than two titles is a volume all the same.

    It is if it is made of PDFs, or of files that each have what a paper has once. `own` is the summary of all of it.
    """
    document = contents.document
    appendix = document.marks.index("appendix") if "appendix" in document.marks else len(document.marks)
    files = [one for one in untitled if one.include.position.marks <= appendix]
    titled = [piece for piece in contents.papers if piece.entry and not piece.summary.is_bare]
    pdfs = [one for one in files if not one.summary or one.include.is_pdf]
    if len(pdfs) + len(titled) > 1 and not own.has_abstract:
        # A volume has a preface or two, and perhaps a heading for each paper. A manual with samples has more.
        has_few_sections = document.marks.count("section") <= 2 + 2 * sum(bool(one.contents_line) for one in pdfs)
        has_no_body = not own.title or not own.has_text or ("contents" in own.marks and has_few_sections)
        return (has_no_body and not own.cites) or (len(pdfs) >= _MANY_PDFS and has_few_sections)
    summaries = [one.summary for one in files if one.summary] + [piece.summary for piece in titled]
    if sum(bool(one.names) and one.has_text for one in summaries) > 1:
        return True
    if sum(one.has_abstract and one.has_text for one in summaries) > 2:  # a paper may have two, in two languages
        return True
    has_lists = sum("references" in one.marks and one.has_text for one in summaries) > max(1, len(summaries) / 2)
    return has_lists and not (own.title and own.names and "contents" not in own.marks) and not own.has_abstract
