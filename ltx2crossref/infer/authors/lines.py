"""Turns a block of names or addresses into lines of text. One character, a tag, stands for each mark or note."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ...core import languages
from ...core.identifiers import BARE_ORCID
from ...core.markup import FIRST_TAG, GROUP_END, GROUP_START, MOST_TAGS, SURNAME_END, SURNAME_START, TAG
from ...core.richtext import PARAGRAPH_BREAK, Run, compose
from ...core.superscripts import flat_script
from ...names.additions import NOTE_SYMBOLS
from ...tex import GROUP
from ..document.statements import Piece, Statement
from . import words

GAP = "\t"
GROUP_MARKS = GROUP_START + GROUP_END
BRACKETS = GROUP_MARKS + SURNAME_START + SURNAME_END
_DEEPEST = 5  # unknown macros inside each other
_MOST_WORDS_OF_A_NAME = 6
_SYMBOLS = NOTE_SYMBOLS.translate(dict.fromkeys(map(ord, "⁰¹²³⁴⁵⁶⁷⁸⁹")))
_PLAIN_MARKS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹∗⋆★", "0123456789***")
_ORCID = rf"(?:https?://)?(?:orcid\.org/)?({BARE_ORCID})"
_EMAIL = r"(?:[{(\[][^{}()\[\]@]*[})\]]\ ?|[\w.+%’-]+)\ ?(?:@|[(\[]at[)\]])\ ?[\w-]+(?:\.[\w-]+)+"
_CONTACT = rf"""(?ix) (?:\b(?:e-?mails?|electronic\ (?:address|mail))(?:\ address(?:es)?)?\ ?:?\ *)? (?P<email>{_EMAIL})
    | \b(?:e-?mails?(?:\ address(?:es)?)?|url|web(?:site|page)?|home\ ?page|orcid(?:\ id)?)\ ?:
    | \b(?:tel|phone|telephone|fax)\b[.:\ ]*[+(0-9][-+()/.0-9\ –]* | (?:https?://|www\.)\S+ | [^\s;,]*@[^\s;,]*"""


class Mark(NamedTuple):
    """A raised mark, such as "1,2" or "†", that links an author to addresses or notes."""

    labels: tuple[str, ...]


class Contact(NamedTuple):
    """An email address or an ORCID."""

    kind: str  # "email" or "orcid"
    text: str


Attachment = Mark | Contact | Statement


class Line:
    """One printed line, or one cell of a table."""

    def __init__(self, text: str = "", kind: str = "", column: int = 0, starts: str = "line") -> None:
        self.text, self.column = text, column
        self.kind = kind  # "names" or "addr", where the class's own command says so
        self.starts = starts  # the role of what came before it: line, cell, and, frame, at or endaddr
        self.style: frozenset[str] | None = None  # of its first letter


def sections(lines: list[Line], starts: tuple[str, ...]) -> list[list[Line]]:
    """Split the lines into lists. A new list starts at each line that follows one of the roles in `starts`."""
    found: list[list[Line]] = [[]]
    for line in lines:
        if line.starts in starts:
            found.append([])
        found[-1].append(line)
    return found


def labels_in(text: str) -> tuple[str, ...]:
    """Return the separate labels in the text of a mark.

    >>> labels_in("1-3, a*†)")
    ('1', '2', '3', 'a', '*', '†')
    """
    labels: list[str] = []
    for word in re.split(r"[,;\s()\[\]]+", text.translate(_PLAIN_MARKS)):
        if span := re.fullmatch("([0-9]{1,2})[-–]([0-9]{1,2})", word):
            labels += map(str, range(int(span[1]), int(span[2]) + 1))
        else:
            labels += (match[0] for match in re.finditer(rf"([{_SYMBOLS}])\1*|[^{_SYMBOLS}]+", word))
    return tuple(labels)


def orcid_in(text: str) -> str:
    """Return the first ORCID in the text, or ""."""
    found = re.search(BARE_ORCID, text.replace("–", "-").upper())
    return found[0] if found else ""


def is_real_orcid(orcid: str) -> bool:
    """Return whether the ORCID is not one of the placeholders that templates use."""
    return not re.fullmatch("[0-]+.?|1234-5678.*|0000-0001-2345-6789", orcid)


def bare(text: str) -> str:
    """Return a line's text without tags and without the markers of braces and surnames."""
    return " ".join(re.sub(f"{TAG}|[{BRACKETS}]", "", text).split())


def _with_capitals(name: str) -> str:
    small = languages.words("particles") | languages.words("ands") | languages.words("short_ands")
    return re.sub(r"[^\W\d_]+", lambda word: word[0] if word[0] in small else word[0].capitalize(), name)


class Layout:
    """Makes lines, and remembers what each of their tags stands for."""

    def __init__(self, language: str = "") -> None:
        self.language = language  # of the names
        self.capitalized: list[str] = []  # names that were typed without capitals
        self._attachments: list[Attachment] = []

    def tag(self, attachment: Attachment) -> str:
        """Store an attachment, and return the character that stands for it."""
        self._attachments.append(attachment)
        return chr(FIRST_TAG + min(len(self._attachments) - 1, MOST_TAGS))

    def attached(self, text: str) -> list[Attachment]:
        """Return what the tags in the text stand for."""
        return [self._attachments[ord(tag) - FIRST_TAG] for tag in re.findall(TAG, text)]

    def is_mark(self, tag: str) -> bool:
        """Return whether any tag in the text stands for a mark."""
        return any(isinstance(attachment, Mark) for attachment in self.attached(tag))

    def lines(self, pieces: Sequence[Piece]) -> list[Line]:
        """Break the pieces into lines, with a tag in place of each mark, contact and note."""
        lines = [Line()]
        for is_run, group in groupby(self._without_unknown(pieces), key=lambda piece: isinstance(piece, Run)):
            members = list(group)
            if is_run:
                self._add_runs(lines[-1], [run for run in members if isinstance(run, Run)])
            for statement in (member for member in members if isinstance(member, Statement)):
                self._add_statement(lines, statement)
        for line in lines:
            line.text = self._finished(line.text)
        return lines

    def _without_unknown(self, pieces: Sequence[Piece], depth: int = 0) -> list[Piece]:
        """Guess from its argument what a macro of an unknown class is for."""
        result: list[Piece] = []
        for piece in pieces:
            if isinstance(piece, Statement) and piece.role == "tie" and depth < _DEEPEST:
                result += self._mark_or_address(piece, depth)
                continue
            if not isinstance(piece, Statement) or piece.role != "unknown":
                result.append(piece)
                continue
            typed = " ".join(argument.typed() for argument in piece.arguments)
            if orcid := orcid_in(typed):
                result.append(Run(orcid))
            elif "@" in typed and " " not in typed:
                result.append(Run(f" {typed} "))
            elif re.fullmatch(r"(\d{1,2}|[a-z]|[*†‡])(, ?(\d{1,2}|[a-z]|[*†‡]))*", typed):
                result += [piece, Run(f"{typed},", ("sup",))]
            else:
                result.append(piece)
                for argument in piece.arguments if depth < _DEEPEST else ():
                    result += [*self._without_unknown(argument.layout(), depth + 1), Run(" ")]
        return result

    def _mark_or_address(self, statement: Statement, depth: int) -> list[Piece]:
        r"""Read a command as a mark, as in \affil{1}, or as an address, as in \affil{Oslo University}."""
        pieces = self._without_unknown(statement.arguments[0].layout(), depth + 1)
        text = "".join(piece.text for piece in pieces if isinstance(piece, Run))
        if re.search(r"\w\w +\w{3}|\w\w, +[A-Z][a-z]{2}", text) or words.names_an_institution(text):
            return [Statement("addr", statement.place), *pieces, Statement("names", statement.place)]
        return [Run(f"{text},", ("sup",))]

    def _add_statement(self, lines: list[Line], statement: Statement) -> None:
        line, role = lines[-1], statement.role
        if role in ("line", "cell"):
            column = line.column + 1 if role == "cell" else 0
            lines.append(Line(kind="addr" if line.kind == "addr" else "", column=column, starts=role))
        elif role in ("and", "frame", "at", "endaddr"):
            lines.append(Line(starts=role))
        elif role in ("names", "addr") and bare(line.text) and line.kind != role:
            lines.append(Line(kind=role))
        elif role in ("names", "addr"):
            line.kind = role
        elif role in ("gap", "hold", "release"):
            line.text += {"gap": GAP, "hold": SURNAME_START, "release": SURNAME_END}[role]
        elif role == "email":
            line.text += self.tag(Contact("email", statement.arguments[0].typed()))
        elif role == "orcid":
            line.text += self.tag(Contact("orcid", statement.arguments[1].typed()))
        else:
            line.text += self.tag(statement)

    def _add_runs(self, line: Line, runs: list[Run]) -> None:
        for index, run in enumerate(runs):
            if "b" in run.faces and re.fullmatch("[0-9]{1,2}", run.text) and not bare(line.text):  # a bold number
                runs[index] = run._replace(faces=("sup",))
            if run.text.strip():
                break
        for (is_raised, is_grouped), group in groupby(runs, key=lambda run: ("sup" in run.faces, GROUP in run.faces)):
            members = list(group)
            text = "".join(self._text_of(run) for run in members).replace(PARAGRAPH_BREAK, " ")
            if is_raised:
                line.text += self._raised(text, bare(line.text))
                continue
            line.text += GROUP_START + text + GROUP_END if is_grouped and text.strip() else text
            if line.style is None and (first := next((run for run in members if re.search(r"\w", run.text)), None)):
                line.style = frozenset(face for face in first.faces if face in ("b", "i", "scp") or "size:" in face)

    def _text_of(self, run: Run) -> str:
        if orcid := orcid_in(run.link):
            return self.tag(Contact("orcid", orcid))
        if run.link.startswith("mailto:") or "@" in run.link:
            return self.tag(Contact("email", run.link.removeprefix("mailto:")))
        if "scp" in run.faces and run.text.islower() and 1 < len(run.text.split()) <= _MOST_WORDS_OF_A_NAME:
            self.capitalized.append(_with_capitals(run.text))  # small capitals print no difference
            return self.capitalized[-1]
        return "" if run.link else run.text

    def _raised(self, text: str, before: str) -> str:
        if text.isalpha() and flat_script("sup", text, before) == text and before[-1:].isalnum():
            return text
        if orcid := orcid_in(text):
            return self.tag(Contact("orcid", orcid))
        labels = labels_in(re.sub(TAG, "", text))
        return "".join(re.findall(TAG, text)) + (self.tag(Mark(labels)) if labels else "")

    def _finished(self, text: str) -> str:
        text = compose(text.replace(GROUP_END + GROUP_START, ""))
        text = re.sub(_ORCID, lambda match: self.tag(Contact("orcid", match[1])), text)
        if re.search(r"[@:]|\bat[)\]]|www|(?i:tel|fax|phone)", text):
            text = re.sub(_CONTACT, self._contact, re.sub(f"[{GROUP_MARKS}](?=[^ ]*@)|(?<=@)[{GROUP_MARKS}]", "", text))
        text = re.sub(f"[{NOTE_SYMBOLS}]+", lambda match: self.tag(Mark(labels_in(match[0]))), text)
        return re.sub(rf"[(\[<]((?:[\s,;.{GROUP_MARKS}]|{TAG})*)[)\]>]", r"\1", text)

    def _contact(self, match: re.Match[str]) -> str:
        kept = "".join(re.findall(TAG, match[0]))
        return kept + self.tag(Contact("email", match["email"] or ""))
