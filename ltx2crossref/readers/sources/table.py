"""The paper's row in the editor's table."""

import re

from ...diagnostics import IN_MACROS, Place, Problem, Report
from ...identifiers import BARE_ORCID
from ...model import Article
from ..fields import Fields, Row
from ..names.authors import read_contributors
from ..names.keeping import with_details_kept
from ..texts import Texts
from .files import Paper

_COLUMNS = {"doubtful-title": "title", "doubtful-abstract": "abstract"} | dict.fromkeys(
    ["doubtful-authors", "doubtful-affiliation", "doubtful-name"], "authors"
)


def from_row(paper: Paper) -> Fields:
    if paper.row is None:
        return {}
    paper.report.extend(paper.row.problems)
    return paper.row.fields


def with_details_of(earlier: Fields, article: Article, cell: Place, texts: Texts, report: Report) -> Article:
    """`earlier` is what the paper's files say. `texts` reads it quietly, since the cell settles its names."""
    values = earlier.get("authors", [])
    read = read_contributors(
        [value for value in values if not value.is_empty], earlier.get("authors.information", []), texts
    )
    kept, lost = with_details_kept(article.contributors, read)
    if lost:
        message = (
            f"no name in this cell plainly has {', '.join(lost[:5])}, which went unused; "
            "if that is wrong, add |orcid= or |affiliation= after the name"
        )
        report.warning(cell, "dropped-details", message)
    has_own_affiliations = any(person.affiliations for person in article.people)
    article = article._replace(contributors=tuple(kept))
    for problem in (problem for value in values for problem in value.problems):
        orcid = re.search(BARE_ORCID, problem.message)
        is_open = orcid and not any(person.orcid.endswith(orcid[0]) for person in article.people)
        if is_open or (problem.code == "doubtful-affiliation" and not has_own_affiliations):
            report.add(problem)
    return article


def advised_for(row: Row, problem: Problem) -> Problem | None:
    """A doubt about the paper's files, with the cell in which to settle it; or None, if the row has done so."""
    if problem.code == "doubtful-branch" and row.fields.get("title") and row.fields.get("authors"):
        return None
    if problem.code not in _COLUMNS or problem.file == row.place.file or problem.message.endswith(IN_MACROS):
        return problem
    column = "orcids" if "whose ORCID" in problem.message else _COLUMNS[problem.code]
    doubt = problem.message.rpartition("; ")[0] or problem.message
    remedy = f"if that is wrong, fill in the column {column} in row {row.place.line} of {row.place.file}"
    return problem._replace(message=f"{doubt}; {remedy}")
