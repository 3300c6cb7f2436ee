"""Finds the DOIs that a deposit would pass to another paper, and the papers that it would give a second DOI."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..core.diagnostics import Diagnostic, quoted
from ..core.places import Place
from .facts import KIND, Records
from .recognition import Description, have_other_authors, is_same_paper, titles_differ

_PAPERS = ("journal article", "conference paper", "chapter")
_HOW = "in the table's column doi or in its .rpi"

Papers = Mapping[str, Description]  # by DOI in lower case


class MovedDoi(NamedTuple):
    """A paper of the new deposit whose DOI is not the one that it should have."""

    doi: str
    title: str
    registered_doi: str = ""  # the one that this paper has already
    registered_title: str = ""  # of the other paper that has `doi`

    def warning(self, place: Place) -> Diagnostic:
        """Make the warning, which says how to keep the registered DOIs."""
        keep = f"to keep its DOI, give it {self.registered_doi} {_HOW}"
        if not self.registered_title:
            statement = f"{quoted(self.title)} is registered as {self.registered_doi}, and would also get {self.doi}"
            return Diagnostic("warning", "second-doi", place, statement, keep)
        statement = (
            f"{self.doi} is registered for another paper, {quoted(self.registered_title)}, "
            f"and would pass to {quoted(self.title)}"
        )
        if self.registered_doi:
            statement += f", which is registered as {self.registered_doi}"
        hint = keep if self.registered_doi else f"give this paper a DOI of its own {_HOW}"
        return Diagnostic("warning", "doi-taken", place, statement, hint)


def papers_in(records: Records) -> dict[str, Description]:
    """Describe the records that are papers, and not those of a journal, an issue or a volume."""
    return {doi: Description.of_record(record) for doi, record in records.items() if record.text(KIND) in _PAPERS}


def moved_dois(old: Papers, new: Papers) -> list[MovedDoi]:
    """Return the papers of `new` that would take another paper's DOI, or get a second one."""
    settled = {doi for doi in new if doi in old and (old[doi] == new[doi] or is_same_paper(old[doi], new[doi]))}
    others = [paper for doi, paper in old.items() if doi not in settled]
    unsettled = [paper for doi, paper in new.items() if doi not in settled]
    moved = []
    for paper in unsettled:
        registered_doi, owner = _other_doi(paper, others), old.get(paper.doi.lower())
        is_taken = owner and (registered_doi or _other_doi(owner, unsettled) or _is_no_correction(owner, paper))
        if is_taken or registered_doi:
            moved.append(MovedDoi(paper.doi, paper.title, registered_doi, owner.title if owner else ""))
    return moved


def _other_doi(paper: Description, among: Iterable[Description]) -> str:
    same = (other.doi for other in among if other.doi.lower() != paper.doi.lower() and is_same_paper(paper, other))
    return next(same, "")


def _is_no_correction(old: Description, new: Description) -> bool:
    """Return whether too much has changed. A correction may replace the title or the authors, but not both."""
    if have_other_authors(old, new):
        return new.is_a_column or old.url != new.url or titles_differ(old.titles, new.titles)
    return old.url != new.url and titles_differ(old.titles, new.titles)
