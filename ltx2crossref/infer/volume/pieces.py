"""The titled pieces of a document, and which of them are papers.

A paper starts at its title. A piece that only restates, translates or supplements the one before it starts none.
"""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from ...core import languages
from ...core.places import Place
from ...names.matching import folded
from ..document.inputs import PaperInputs
from ..document.passages import states_a_title
from ..document.statements import Document, Include, Position, Statement
from ..frontmatter.language import recognized_language
from ..frontmatter.skimmed import VolumeDefaults
from ..frontmatter.titles import is_titled_as_a_supplement

_IN_LATIN = str.maketrans("абвгдежзиіклмнопрстуфхцчшщыэюя", "abvgdezziiklmnoprstufhccssyeua", "ьъ")
_LEAST_SIMILARITY = 0.7  # of a name and its transliteration
_RUNS_OF_A_TEXT = 30  # in braces; fewer are the arguments of commands


class Summary(NamedTuple):
    """What a document or a passage states of itself."""

    place: Place
    title: str = ""
    names: tuple[str, ...] = ()  # the words of its authors' names
    command: str = ""  # the journal's own, if one gave the title
    language: str = ""  # the one that is selected at its title
    marks: frozenset[str] = frozenset()
    has_text: bool = False
    has_abstract: bool = False
    cites: bool = False  # or has a list of references
    citation_count: int = 0

    @property
    def is_bare(self) -> bool:
        """Whether it is nothing but a title and authors."""
        return not (self.has_text or self.has_abstract or self.cites)


class Piece(NamedTuple):
    """A titled part of a document: one of its passages, or all or a part of a file that it includes."""

    summary: Summary
    inputs: PaperInputs  # of its file
    document: Document | None  # none for a file that has a .rpi or .meta, or a fault that its own reading will report
    include: Include | None = None  # that brings its file in
    is_whole_file: bool = False
    own_file: Include | None = None  # the PDF or the text that a passage brings in as its body
    entry: Include | None = None  # by which it comes into the document whose contents are being listed
    defaults: VolumeDefaults = VolumeDefaults()


Span = tuple[Position, Position]


class Contents(NamedTuple):
    """The papers of one document, in their order, and what else it has."""

    document: Document
    inputs: PaperInputs
    papers: list[Piece]
    spans: list[Span]  # where each stands in the document
    skipped: list[tuple[Place, str]]  # titled pieces that are no papers, each with the reason
    has_title_page: bool


def summary_of(document: Document) -> Summary:
    """Summarize a document or a passage."""
    titles = [statement for statement in document.statements if states_a_title(statement)]
    title = next((statement for statement in titles if statement.role != "tagged"), titles[0] if titles else None)
    authors = [s for s in document.statements if s.role == "author" or _sets(s, "authors")]
    marks = frozenset(document.marks)
    long_runs = sum(run.count(" ") > 3 for run in document.running_text)
    return Summary(
        title.place if title else Place(document.files[0].path),
        _text(title) if title else "",
        tuple(word for author in authors[:10] for word in folded(_text(author))[:20]),
        title.command if title else "",
        title.language if title else "",
        marks,
        bool(marks & {"text", "section"}) or long_runs > _RUNS_OF_A_TEXT,
        any(statement.role == "abstract" for statement in document.statements),
        bool(document.lists or document.headed_lists) or any(citation.is_sure for citation in document.citations),
        len(document.citations),
    )


def _sets(statement: Statement, key: str) -> bool:
    return statement.role == "rpi" and statement.arguments[0].source().strip() == key


def _text(statement: Statement) -> str:
    """Return roughly what a title or a list of names prints, without its notes."""
    argument = statement.arguments[1]
    return _without_commands(argument.source()) or _without_commands(argument.typed())


def _without_commands(source: str) -> str:
    text = re.split(r"\\(?:thanks|footnote|@@)", source)[0].replace("\\\\", ": ")
    return " ".join(re.sub(r"\\[A-Za-z]+|\\.|[{}]", "", text).split())


def continues(piece: Piece, before: Piece, is_among_papers: bool = False) -> str:
    """Return why a piece is a part of the paper before it, or "" if it starts a paper.

    `is_among_papers` says that its file holds several papers in any case.
    """
    ours, theirs = piece.summary, before.summary
    if not piece.document or not before.document or (piece.own_file and before.own_file):
        return ""
    has_its_authors = _are_the_same_people(ours.names, theirs.names)
    is_related = has_its_authors or not ours.names
    names_its_title = " ".join(folded(theirs.title)) in " ".join(folded(ours.title))
    if is_titled_as_a_supplement(ours.title) and (is_related or names_its_title):
        return "it is a supplement"
    is_in_its_file = piece.inputs is before.inputs
    is_front_matter = ours.is_bare or (theirs.has_abstract and not ours.has_text)
    if has_its_authors and _languages_differ(ours, theirs) and (is_in_its_file or is_front_matter):
        return "it is a translation"
    if is_among_papers and "maketitle" in ours.marks and ours.has_text and theirs.has_text:
        return ""
    # The journal's own command for a title always starts a paper.
    if is_in_its_file and not (ours.command or piece.own_file) and _is_more_front_matter(ours, theirs, is_related):
        return "it repeats the front matter"
    return ""


def _is_more_front_matter(ours: Summary, theirs: Summary, is_related: bool) -> bool:
    r"""Return whether a later \title in a paper's file is that of a summary, an appendix or an example."""
    follows_a_printed_paper = "maketitle" in theirs.marks and ("section" in theirs.marks or theirs.has_abstract)
    if "maketitle" not in ours.marks and (follows_a_printed_paper or not (ours.names or ours.has_abstract)):
        return True
    if theirs.has_text and not ours.has_text and _script(ours.title) != _script(theirs.title):
        return True
    is_restated = folded(ours.title) == folded(theirs.title) and not _is_a_column(ours.title)
    has_no_text_of_its_own = bool(theirs.names) and ours.has_text != theirs.has_text
    is_an_appendix = not ours.names and theirs.has_abstract and not ours.has_abstract
    return is_restated or (is_related and (has_no_text_of_its_own or is_an_appendix))


def _is_a_column(title: str) -> bool:
    return re.search(rf"(?i)\b(?:{languages.pattern('columns')})", title) is not None


def _script(text: str) -> str:
    letters = [character for character in text if character.isalpha()]
    middle = sorted(letters)[len(letters) // 2] if letters else ""
    return "Latin" if middle < "\u0370" else "Cyrillic" if "\u0400" <= middle < "\u0530" else "other"


def _languages_differ(ours: Summary, theirs: Summary) -> bool:
    recognized = {recognized_language(ours.title), recognized_language(theirs.title)}
    is_selected = ours.language != theirs.language
    return _script(ours.title) != _script(theirs.title) or is_selected or len(recognized - {""}) > 1


def _are_the_same_people(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """Return whether the first names are alike, perhaps in different scripts."""
    if not ours or not theirs:
        return False
    scripts = {_script("".join(ours)), _script("".join(theirs))}
    if "other" in scripts and len(scripts) > 1:  # we cannot compare them
        return True
    own, others = ([word.translate(_IN_LATIN) for word in side if len(word) > 2][:4] for side in (ours, theirs))
    least = _LEAST_SIMILARITY if len(scripts) > 1 else 1
    alike = sum(any(SequenceMatcher(None, a, b).ratio() >= least for b in others) for a in own)
    return 2 * alike > min(len(own), len(others))


def is_title_page(first: Piece, others: Sequence[Piece], volume_title: str) -> bool:
    """Return whether the first piece is the title page of a volume, of which the others are papers."""
    own = first.summary
    if not first.document or first.own_file:
        return False
    if folded(own.title) == folded(volume_title):
        return True
    if own.command and own.command == others[0].summary.command:
        return False
    if not first.is_whole_file and _is_in_preamble(first.document) and others[0].inputs is not first.inputs:
        return not (own.has_abstract and own.cites)
    if own.has_abstract or own.cites:
        return False
    are_all_bare = 2 * sum(piece.summary.is_bare for piece in others) > len(others)
    if "contents" in own.marks or (own.is_bare and not (are_all_bare and first.is_whole_file)):
        return True
    if first.is_whole_file:
        return bool(others[0].own_file) and not (own.names and "section" in own.marks)
    is_the_only_passage = len(others) > 1 and all(piece.inputs is not first.inputs for piece in others)
    return "chapter" in own.marks or is_the_only_passage or bool(others[0].own_file)


def _is_in_preamble(document: Document) -> bool:
    return any(statement.stage == "preamble" for statement in document.statements if states_a_title(statement))
