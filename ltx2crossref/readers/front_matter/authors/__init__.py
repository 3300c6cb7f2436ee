"""A paper's authors, in steps that each take a Roster and return one:

lines → blocks → people and addresses (byline, statements) → ties → doubts
"""

from collections.abc import Sequence

from ....diagnostics import Place
from ....tex import Argument, Piece, Statement
from ...fields import Notation, Value
from ..classes import Class
from .byline import with_byline
from .doubts import in_the_style_of_initials, with_names_doubted
from .model import Roster
from .retyping import typed
from .statements import with_statement
from .ties import tied

__all__ = ["Roster", "from_title_page", "read_authors"]

_NOTATION = Notation(has_one_author=True, between_authors=r"run ltx2crossref extract and put \and between authors")


def from_title_page(roster: Roster, lines: Sequence[Piece], opening: Argument) -> Roster:
    message = r"there is no \author, so the lines under the title were read as the authors"
    return with_byline(roster, lines, opening).doubting(opening.place, message)


def read_authors(roster: Roster, statements: Sequence[Statement], classes: Sequence[Class], file: Place) -> list[Value]:
    for statement in statements:
        roster = with_statement(roster, statement, any(entry.pairs_addresses for entry in classes))
    roster = with_names_doubted(in_the_style_of_initials(roster))
    roster = tied(roster, any(entry.shares_addresses for entry in classes))
    if not roster.authors:
        roster = roster.doubting(file, "no author was found, so the record has none")
    first, *others = [Value(typed(a), a.place, _NOTATION) for a in roster.authors] or [Value("", file)]
    return [first._replace(problems=roster.problems), *others]
