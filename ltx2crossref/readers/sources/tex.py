"""The paper's own .tex, which is read only if the other sources leave a need for it."""

from typing import TYPE_CHECKING

from ...diagnostics import IN_MACROS, Failure, Place
from ..fields import Fields, merge, text_of
from .files import Paper

if TYPE_CHECKING:
    from ..front_matter.manuscript import Manuscript


def from_tex(paper: Paper, others: Fields) -> Fields:
    is_needed = paper.shared.settings.from_tex or not paper.record_path or not text_of(others, "title")
    if not is_needed or not paper.tex_path:
        return {}
    manuscript = paper.read_manuscript()
    if not text_of(others, "title") and not paper.record_path and not paper.master_path:
        _check_is_no_volume(paper, manuscript)
    lacking = [] if manuscript.has_stated_title or text_of(others, "title") else ["title"]
    is_guessed = not manuscript.has_stated_title and not text_of(others, "authors")
    lacking += ["authors"] if is_guessed or not text_of(merge([manuscript.fields, others]), "authors") else []
    if lacking:
        paper.shared.house_style.note_lack(lacking, manuscript)
    return manuscript.fields


def _check_is_no_volume(paper: Paper, manuscript: "Manuscript") -> None:
    """Papers in a house style that is not mapped show no titles, and their master would pass for one paper."""
    document, style = manuscript.document, paper.shared.house_style
    has_titled_parts = sum(bool(call.start) for call in document.calls) > 1
    if text_of(manuscript.fields, "abstract") and manuscript.has_stated_title and not has_titled_parts:
        return
    called = [manuscript.inputs.read(path) for path in dict.fromkeys(call.path for call in document.calls) if path]
    has_papers = len(called) > 1 and style.note_untitled(called, fewest=2)
    if has_papers or (not document.citations and style.note_bringing(document.files[0], manuscript.inputs)):
        fault = "this seems to be a master, but its papers are in a house style that is not known"
        if not manuscript.has_stated_title:
            raise Failure(Place(manuscript.path), "missing-paper", f"{fault}; state that style {IN_MACROS}")
        message = f"{fault}, so it was read as one paper; state that style {IN_MACROS}"
        paper.report.warning(Place(manuscript.path), "several-papers", message)
