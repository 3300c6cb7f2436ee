r"""PGF's \foreach, where it brings in files or states titles. In a picture it is skipped."""

import re
from collections.abc import Callable

from ...tex.engine.meanings import Macro
from ...tex.engine.tokens import characters, group_end, runs_of, spelling, split_at, unbraced
from .document_engine import DocumentEngine

_LONGEST_LOOP = 20_000  # tokens
_MOST_ITEMS = 2000
_HEAD = r"\s*(?P<names>(?:\\[A-Za-z@]+[\s/]*)+)(?:\[(?P<options>[^\]]*)\])?\s*in\s*(?P<macro>\\[A-Za-z@]+)?\s*"


def unroll_loop(engine: DocumentEngine, matters: Callable[[str], bool]) -> bool:
    """Put the loop's body into the stream once for each item, if a command in it `matters`. Return whether one does."""
    stream = engine.stream
    coming = stream.stack[:-_LONGEST_LOOP:-1]
    opening = coming.index("{") if "{" in coming[:20] else 0
    if not (head := re.fullmatch(_HEAD, " ".join(coming[:opening]))):
        return False
    if head["macro"]:
        macro = engine.scope.meanings.get(head["macro"])
        listed = [part for part in macro.body if isinstance(part, str)] if isinstance(macro, Macro) else []
    else:
        end = group_end(coming, opening)
        listed, opening = coming[opening + 1 : end - 1], end + (coming[end : end + 1] == [" "])
    end = group_end(coming, opening)
    body = coming[opening + 1 : end - 1]
    if not any(matters(token) for token in body if token[0] == "\\"):
        return False
    del stream.stack[-end:]
    names = re.findall(r"\\[A-Za-z@]+", head["names"])
    counter = re.search(r"count\s*=\s*(\\[A-Za-z@]+)", head["options"] or "")
    for number, item in reversed(list(enumerate(_items(listed), 1))):
        values = list(zip(names, split_at(item, "/") if names[1:] else [item], strict=False))
        values += [(counter[1], [str(number)])] if counter else []
        stream.push(body)
        for name, value in values:
            stream.push([r"\def", name, "{", *runs_of(unbraced(_trimmed(value))), "}"])
    return True


def _trimmed(tokens: list[str]) -> list[str]:
    filled = [index for index, token in enumerate(tokens) if token.strip()]
    return tokens[filled[0] : filled[-1] + 1] if filled else []


def _items(listed: list[str]) -> list[list[str]]:
    """Return the items of a list, with dots filled in."""
    typed = list(filter(None, map(_trimmed, split_at(characters(listed), ","))))
    items: list[list[str]] = []
    for index, item in enumerate(typed):
        if spelling(item) == "..." and items and typed[index + 1 :]:
            items += ([text] for text in between([spelling(one) for one in items[-2:]], spelling(typed[index + 1])))
        elif index < 2 or spelling(typed[index - 1]) != "...":
            items.append(item)
    return items[:_MOST_ITEMS]


def between(before: list[str], last: str) -> list[str]:
    """Return the numbers or letters that dots stand for, up to `last`. The one or two items `before` set the step.

    >>> between(["1"], "3"), between(["2", "4"], "9"), between(["c"], "a")
    (['2', '3'], ['6', '8'], ['b', 'a'])
    """
    are_numbers = all(re.fullmatch("[0-9]{1,6}", text) for text in (*before, last))
    if not are_numbers and any(len(text) != 1 for text in (*before, last)):
        return [last]
    *starts, end = (int(text) if are_numbers else ord(text) for text in (*before, last))
    step = starts[-1] - starts[0] or (1 if end >= starts[-1] else -1)
    values = range(starts[-1] + step, end + (1 if step > 0 else -1), step)[:_MOST_ITEMS]
    return [str(value) if are_numbers else chr(value) for value in values]
