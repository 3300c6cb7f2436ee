"""A paper's authors, in steps that each take a Roster and return one:

lines → blocks → people and addresses (byline, statements) → ties → doubts → what is left over
"""

from collections.abc import Callable, Sequence

from ....diagnostics import Place
from ....tex import Argument, Document, Piece, Statement
from ...fields import Notation, Value
from ..classes import Class
from ..texts import plain_text
from .byline import with_byline
from .doubts import in_the_style_of_initials, with_names_doubted
from .heads import mentions, with_surnames_settled
from .left_over import with_left_overs_doubted
from .model import Roster
from .orcids import with_orcids_beside_names
from .retyping import typed
from .statements import with_statement
from .ties import tied

__all__ = ["Roster", "from_title_page", "read_authors"]

_NOTATION = Notation(has_one_author=True, between_authors=r"run ltx2crossref extract and put \and between authors")


def from_title_page(roster: Roster, lines: Sequence[Piece], opening: Argument) -> Roster:
    message = r"there is no \author, so the lines under the title were read as the authors"
    return with_byline(roster, lines, opening).doubting(opening.place, message)


def read_authors(
    roster: Roster,
    statements: Sequence[Statement],
    document: Document,
    classes: Sequence[Class],
    names_in_bib: Callable[[], str],
) -> list[Value]:
    file = Place(document.files[0].path)
    heads = mentions((plain_text(s.arguments[0]), s.place) for s in document.statements if s.role == "running")
    for statement in statements:
        roster = with_statement(roster, statement, any(entry.pairs_addresses for entry in classes))
    roster = with_names_doubted(in_the_style_of_initials(with_surnames_settled(roster, heads, names_in_bib)))
    roster = tied(roster, any(entry.shares_addresses for entry in classes))
    roster = with_left_overs_doubted(with_orcids_beside_names(roster, document), document, heads)
    if not roster.authors:
        roster = roster.doubting(file, "no author was found, so the record has none")
    first, *others = [Value(typed(a), a.place, _NOTATION) for a in roster.authors] or [Value("", file)]
    return [first._replace(problems=roster.problems), *others]
