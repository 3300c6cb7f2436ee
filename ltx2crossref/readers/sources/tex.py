"""The paper's own .tex, which is read only if the other sources leave a need for it."""

from ..fields import Fields, text_of
from .files import Paper


def from_tex(paper: Paper, others: Fields) -> Fields:
    is_needed = paper.shared.settings.from_tex or not paper.record_path or not text_of(others, "title")
    return paper.read_manuscript().fields if is_needed and paper.tex_path else {}
