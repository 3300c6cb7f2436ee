r"""Puts the previous item's authors where a style prints a rule (\bysame, or a 3-em dash)."""

import re
from collections.abc import Sequence

from ..core import languages
from ..core.diagnostics import Report, quoted
from ..core.places import Place
from ..core.richtext import Run, plain
from ..tex import BLOCK, RULE

_PRINTED_RULE = "———"
_LETTER = r"[^\W\d]"
_DASHES = "[—―⸺](?: ?[—―⸺–-])+"
_OPENING_DASH = "^[—―⸺]|^–(?=[.,])"
_RULE = f"{RULE}+|{_DASHES}|_{{3,}}|{_OPENING_DASH}"
_BETWEEN_RULES = f",? ?(?:and|&)? ?(?={_RULE})"
_LEADING_RULES = f"(?:(?:{_RULE})(?:{_BETWEEN_RULES})?)+"
_YEAR = r"\(?\b(1[5-9]|20)\d\d[a-z]?\b|\(n\.d\."
_END_OF_AUTHORS = f"[“‘„«:]|{_YEAR}"
_SEPARATOR = rf"[,;] |(?<={_LETTER}{{4}})\. "  # the stop after a word, and not after an initial
_SUFFIX_OR_INITIALS = rf"(Jr|Sr|I+|({_LETTER}\.?[ -]?)+)\.?"
_ABBREVIATION_AT_END = rf"\b({_LETTER}|Jr|Sr|al)$"
_LINKING_WORDS = {*languages.words("ands"), "al", "al.", "others", "&", "y", "e"}
_SMALL_WORDS = _LINKING_WORDS | languages.words("particles")
_EDITORS = r"(?i),? \(?(eds?|editors?|hrsg|éds?)\.?\)?$"


class SameAuthors:
    """Replaces the rules in one bibliography. It must be given the items in order."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._previous: Sequence[Run] = ()
        self._repeated_authors: str | None = None  # the authors of the previous item, if that had the rule too

    def text(self, runs: Sequence[Run], place: Place) -> str:
        """Return the item's plain text, with the previous authors in place of a rule at its start."""
        text = plain(runs)
        if text[:1] not in ("—", "―", "⸺", "_", "–") and RULE not in text:
            self._previous, self._repeated_authors = runs, None
            return text
        rules = list(re.finditer(_RULE, text))
        if not rules or rules[0].start() > 0:
            # Later in an item, a rule stands for that item's own authors: "In: ———."
            self._previous, self._repeated_authors = runs, None
            return text.replace(RULE, _PRINTED_RULE)
        authors, is_certain = (self._repeated_authors, True) if self._repeated_authors else _authors_of(self._previous)
        if not authors:
            statement = "a long dash means the authors of the previous reference, which were not found"
            self._report.warning(place, "same-authors", statement, "type the names here")
            return text.replace(RULE, _PRINTED_RULE)
        if not is_certain:
            statement = f"the long dash was read as {quoted(authors)}"
            self._report.warning(place, "same-authors", statement, "if that is wrong, type the names here")
        return self._with_authors(text, authors)

    def _with_authors(self, text: str, authors: str) -> str:
        """Replace the rules at the start of the text, and remember the result for the next item."""
        leading = re.match(_LEADING_RULES, text)
        assert leading
        count, rest = len(re.findall(_RULE, leading[0])), text[leading.end() :].replace(RULE, _PRINTED_RULE)
        if more := re.match(r",? (and|&) ", rest):
            authors = _first_names(authors, count)  # each rule stands for one author, and others follow
        text = _joined(authors, rest)
        self._previous, self._repeated_authors = [Run(text)], None if more else authors
        return text


def _joined(authors: str, rest: str) -> str:
    rest = re.sub(r"^ +(?=[.,:;])", "", rest)
    if authors.endswith(".") and rest.startswith("."):
        rest = rest[1:]
    needs_a_space = rest[:1].isalnum() or rest.startswith("(")
    return f"{authors} {rest}" if needs_a_space else authors + rest


def _first_names(authors: str, count: int) -> str:
    names = re.split(r",? (?:and|&) |, |; ", authors)
    if len(names) > 1 and " " not in names[0]:  # the first author is written surname first
        names[:2] = [f"{names[0]}, {names[1]}"]
    return authors if count >= len(names) else ", ".join(names[:count])


def _authors_of(runs: Sequence[Run]) -> tuple[str, bool]:
    """Return the authors at the start of an item, and whether its typography showed where they end."""
    head = plain(_before_title(runs))
    has_clear_end = head != plain(runs)
    if end := re.search(_END_OF_AUTHORS, head):
        head, has_clear_end = head[: end.start()], True
    head = re.sub(_EDITORS, "", head.strip(" ,;:(–—").removesuffix(".")) if has_clear_end else head
    names = _leading_names(head)
    if has_clear_end and (not names or (names != head and not re.search("[,.]", head))):
        names = head  # an organization
    # A full stop that ended the list may also have ended an initial.
    keeps_its_stop = re.search(_ABBREVIATION_AT_END, names) and f"{names}." in plain(runs)
    return f"{names}." if keeps_its_stop else names, has_clear_end and names == head


def _before_title(runs: Sequence[Run]) -> list[Run]:
    """Return the runs up to the first block or change of font that is not within the list of names."""
    printed = [run for run in runs if run.text.strip()]
    font = {"i", "b", "scp"}.intersection(printed[0].faces) if printed else set()
    head: list[Run] = []
    for run in runs:
        if run == BLOCK and plain(head):
            break
        if {"i", "b", "scp"}.intersection(run.faces) != font and run.text.strip():
            words = set(re.findall(r"[\w&]+", run.text))
            # Small capitals may be kept for the surnames, and given names set in roman between them.
            if not (words <= _LINKING_WORDS or ("scp" in (*font, *run.faces) and _are_names(run.text))):
                break
        head.append(run)
    in_capitals = [index for index, run in enumerate(head) if "scp" in run.faces]
    # After a whole name in small capitals comes the title. After a surname alone come its given names.
    if in_capitals and (in_capitals[0] > 0 or re.search("[ .]", head[in_capitals[-1]].text.strip())):
        return head[: in_capitals[-1] + 1]
    return head


def _are_names(text: str) -> bool:
    words = re.findall(r"[^\s,;]+", text)
    return all(not word[0].islower() or word in _SMALL_WORDS or "’" in word for word in words)


def _leading_names(text: str) -> str:
    """Return the longest start of `text` that reads as a list of names."""
    names = ""
    is_last = False
    for separator, part in re.findall(f"(^|{_SEPARATOR})(.*?)(?={_SEPARATOR}|$)", text):
        completes_a_name = re.fullmatch(_SUFFIX_OR_INITIALS, part) and not part[1:].islower()
        inverted = " " not in names.partition(",")[0] and is_last and len(part.split()) <= 3
        if separator == ". " or not _are_names(part) or (is_last and not completes_a_name and not inverted):
            break
        names += separator + part
        is_last = is_last or bool(re.search(r"(^| )(and|&|et) ", part))
    return names
