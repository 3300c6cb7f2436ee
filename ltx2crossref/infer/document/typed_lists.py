"""A list of references that stands in the source, as the text of a .bbl."""

import re
from itertools import pairwise, takewhile

from ...core.markup import LITERAL
from ...core.places import Place
from ...tex.engine.serialize import escaped
from ...tex.engine.tokens import NOT_TEXT, group_end, spelling
from .abstract_heading import HEADING_TYPE
from .document_engine import DocumentEngine
from .lexing import Placed, place_of
from .statements import ReferenceList

_ITEM = [r"\bibitem", "{", "}"]
_MARKS = frozenset(r"\bibitem \harvarditem \bib \item \reference \hypertarget".split())
_NUMBER = r"\s*(?:\[\d{1,4}\]|\(\d{1,4}\)|\d{1,3}[.)](?=[ ~]|$|[^\W\d]))[\s~]*"
_LABEL = r"\s*(?:\[\{?[\[(]?\d{1,4}[.)\]]?\}?\]|\{\[\d{1,4}\]\})"  # a number after \item, mostly as its option
_YEAR = r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)"


def under_heading(engine: DocumentEngine, tokens: list[str]) -> ReferenceList:
    """Return the references under a heading: the items of any list, or else the paragraphs if most have a year."""
    if r"\item" in tokens:
        start = tokens.index(r"\item")
        if not re.search(_YEAR, spelling(tokens[:start])):
            return as_list(engine, _without_environments(tokens[start : _end_of_list(tokens, start)]))
        tokens = tokens[:start]  # the references stand before that list
    if _pandoc_items(tokens) != tokens:
        return as_list(engine, _without_environments(tokens))
    tokens = _without_environments(tokens)
    paragraphs = list(takewhile(lambda paragraph: not _is_a_heading(paragraph), _typed_by_hand(tokens)))
    if 2 * sum(bool(re.search(_YEAR, spelling(paragraph))) for paragraph in paragraphs) <= len(paragraphs):
        paragraphs = []
    return as_list(engine, _as_items(paragraphs))._replace(is_marked=False)


def _end_of_list(tokens: list[str], start: int) -> int:
    r"""Return the index of the \end of the environment that is open at `start`."""
    depth = 1
    for index in range(start, len(tokens)):
        depth += (tokens[index] == r"\begin") - (tokens[index] == r"\end")
        if not depth:
            return index
    return len(tokens)


def _is_a_heading(paragraph: list[str]) -> bool:
    return not HEADING_TYPE.isdisjoint(paragraph[:3]) and not re.search(r"\d", spelling(paragraph))


def in_environment(engine: DocumentEngine, tokens: list[str]) -> ReferenceList:
    """Return the references in an environment, in which no command need mark the items."""
    if _MARKS.isdisjoint(tokens):
        return as_list(engine, _as_items(_typed_by_hand(_without_environments(tokens))) or tokens)
    return as_list(engine, _without_environments(tokens) if _MARKS & {*tokens} == {r"\item"} else tokens)


def with_no_end(engine: DocumentEngine, tokens: list[str]) -> ReferenceList:
    """Return the references after a heading that is mapped to an environment. Other text may follow them."""
    if _MARKS & {*tokens} <= {r"\item"} and (found := under_heading(engine, tokens)).text.strip():
        return found._replace(is_marked=True)
    return in_environment(engine, tokens)


def _as_items(paragraphs: list[list[str]]) -> list[str]:
    return [token for paragraph in paragraphs for token in (*_ITEM, *_without_number(paragraph))]


def _typed_by_hand(tokens: list[str]) -> list[list[str]]:
    """Split a list into items: at lines that start with 1, 2, 3, or else at paragraphs or forced lines."""
    starts: list[int] = []
    line, depth = None, 0
    for index, token in enumerate(tokens):
        depth += (token == "{") - (token == "}")
        if token in ("\\\\", r"\newline", r"\par"):
            line = None
        elif token[0] not in NOT_TEXT and token.strip():
            is_first, line = (place := place_of(token)) != line or line is None, place or line or Place()
            is_numbered = is_first and not depth and re.match(_NUMBER, token)
            if is_numbered and re.findall(r"\d+", token)[0] == str(len(starts) + 1):
                starts.append(index)
    paragraphs = _split(tokens, (r"\par",))
    if len(starts) > 1 and 2 * len(starts) >= len(paragraphs):
        # The last one ends with its paragraph.
        last = tokens.index(r"\par", starts[-1]) if r"\par" in tokens[starts[-1] :] else len(tokens)
        return [tokens[start:end] for start, end in pairwise([*starts, last])]
    return paragraphs if len(paragraphs) > 1 else _split(tokens, ("\\\\", r"\newline"))


def _split(tokens: list[str], separators: tuple[str, ...]) -> list[list[str]]:
    """A part without words only sets the layout, and is left out."""
    cuts = [-1, *(index for index, token in enumerate(tokens) if token in separators), len(tokens)]
    parts = (tokens[start + 1 : end] for start, end in pairwise(cuts))
    texts = ((part, " ".join(token for token in part if token[0] not in NOT_TEXT)) for part in parts)
    return [part for part, text in texts if re.search(_YEAR, text) or len(re.findall(r"[^\W\d]{3,}", text)) > 2]


def _without_number(tokens: list[str]) -> list[str]:
    first = next((index for index, token in enumerate(tokens) if token[0] not in NOT_TEXT and token.strip()), 0)
    if not (number := re.match(_NUMBER, tokens[first])):
        return tokens
    return [*tokens[:first], _cut(tokens[first], number.end()), *tokens[first + 1 :]]


def _without_environments(tokens: list[str]) -> list[str]:
    kept, index = [], 0
    while index < len(tokens):
        token, index = tokens[index], index + 1
        if token not in (r"\begin", r"\end"):
            kept.append(token)
            continue
        index = group_end(tokens, index)
        while token == r"\begin" and tokens[index : index + 1] == ["{"]:
            index = group_end(tokens, index)
    return kept


def _pandoc_items(tokens: list[str]) -> list[str]:
    r"""Before version 3.1.7, an item starts with \hypertarget{ref-KEY}{}, perhaps inside \vadjust pre{}."""
    items: list[str] = []
    index, has_item = 0, False
    while index < len(tokens):
        token, index = tokens[index], index + 1
        if token == r"\hypertarget" and spelling(tokens[index : index + 2]).startswith("{ref-"):
            key_end, is_raised = group_end(tokens, index), items[-3:] == [r"\vadjust", "pre", "{"]
            items[len(items) - 3 * is_raised :] = [r"\bibitem", *tokens[index:key_end]]
            index, has_item = group_end(tokens, key_end) + is_raised, True
        elif token == r"\hypertarget" and has_item:  # that of the next heading
            break
        else:
            items.append(token)
    return items


def as_list(engine: DocumentEngine, tokens: list[str]) -> ReferenceList:
    """Turn the tokens into source again, with a line for each line that they came from."""
    if r"\bibitem" not in tokens and r"\harvarditem" not in tokens and r"\bib" not in tokens:
        tokens = _as_bibitems(_pandoc_items(tokens))
    pieces: list[str] = []
    places: list[Place] = [engine.first_place(tokens)]
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if (place := place_of(token)) and place.line and place != places[-1]:
            places.append(place)
            pieces.append("\n" if pieces and pieces[-1].endswith(" ") else "%\n")
        if token == r"\par":
            pieces.append(" ")
        elif token[0] == LITERAL:
            pieces.append(escaped(token[1:]) if pieces[-2:-1] == [r"\texttt"] else spelling([token]))
        elif token == r"\verb":
            pieces.append(r"\texttt")
        else:
            needs_a_space = re.fullmatch(r"\\[A-Za-z@]+", token) and following[:1].isalpha()
            pieces.append(token + " " if needs_a_space else token)
    return ReferenceList("".join(pieces), places)


def _as_bibitems(tokens: list[str]) -> list[str]:
    items: list[str] = []
    index = 0
    while index < len(tokens):
        token, index = tokens[index], index + 1
        items += _ITEM if token == r"\item" else [r"\bibitem" if token == r"\reference" else token]
        if token == r"\item" and (number := re.match(_LABEL, "".join(tokens[index : index + 6]))):
            length = number.end()
            while index < len(tokens) and len(tokens[index]) <= length:
                length, index = length - len(tokens[index]), index + 1
            if length:
                items.append(_cut(tokens[index], length))
                index += 1
    return items


def _cut(token: str, length: int) -> str:
    rest = Placed(token[length:] or " ")
    rest.place = place_of(token) or Place()
    return rest
