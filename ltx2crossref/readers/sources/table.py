"""The paper's row in the editor's table."""

from ..fields import Fields
from .files import Paper


def from_row(paper: Paper) -> Fields:
    if paper.row is None:
        return {}
    for problem in paper.row.problems:
        paper.report.add(problem)
    return paper.row.fields
