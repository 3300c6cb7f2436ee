"""The paper's own .tex, which is read only if the other sources leave a need for it."""

from ..fields import Fields, text_of
from .files import Paper


def from_tex(paper: Paper, others: Fields) -> Fields:
    has_a_record = paper.text(".rpi") is not None or paper.text(".meta") is not None
    is_needed = paper.shared.settings.from_tex or not has_a_record or not text_of(others, "title")
    return paper.read_manuscript().fields if is_needed and paper.tex_path else {}
