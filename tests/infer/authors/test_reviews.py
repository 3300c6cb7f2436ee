"""A review is not credited to the book's author in silence."""

import pytest

TITLE = r"\title{Night Insects of the North}"
TEXT = "The book tells how the lamps were lit at dusk, and what came to them.\n\n" * 40


@pytest.mark.parametrize(
    ("front", "body"),
    [
        (r"\author{Olu Fenn}", "Reviewed by Ida Quill\n\n" + TEXT),
        (r"\author{Olu Fenn}", TEXT + r"\hfill Reviewed by \textsc{Ida Quill}"),
        (r"\author{Olu Fenn}", r"\begin{center}\emph{Rezensiert von} Ida Quill\end{center}" + TEXT),
        (r"\subtitle{Reseñado por Ida Quill}\author{Olu Fenn}", TEXT),
        (r"\author{Olu Fenn\\ Reviewed by Ida Quill}", TEXT),
        (r"\author{Olu Fenn}\date{Reviewed by Ida Quill}", TEXT),
        (r"\author{Olu Fenn}\reviewer{Ida Quill}", TEXT),
    ],
    ids=range(7),
)
def test_the_reviewer_is_credited_or_the_authors_are_doubted(desk, front, body):
    outcome = desk.tex(TITLE + front, body).read()
    assert outcome.authors == ["Ida/Quill"] or "doubtful-authors" in outcome.codes


@pytest.mark.parametrize("body", ["Reviewed by Ida Quill\n\n", "These counts were reviewed by Olu Fenn in May.\n\n"])
def test_no_doubt_where_the_author_is_right(desk, body):
    outcome = desk.tex(TITLE + r"\author{Ida Quill}", body + TEXT).read()
    assert (outcome.authors, outcome.said) == (["Ida/Quill"], "")
