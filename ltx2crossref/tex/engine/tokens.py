r"""Tokens. Each is a string, and its first character tells its kind.

    \name, \,      a control sequence
    { } $ & # ^ _  one special character
    LITERAL + text literal text: no ligatures, no special characters
    anything else  a run of plain text, which is split only where a macro looks into it

A tie (~) is text, and becomes a space on the page. Category codes are fixed,
with @ as a letter. `Engine.keep_in_sight` undoes that where it was wrong.
"""

import re
from collections.abc import Iterable
from itertools import groupby

from ...core.markup import LITERAL
from ...core.richtext import squeeze

NOT_TEXT = frozenset("\\{}$&#^_" + LITERAL)

# The space after a control word is no token. Runs are kept short, since splitting one copies it.
_TOKEN = re.compile(r"(\\[A-Za-z@]+|\\.|[{}$&#^_]|[^\\{}$&#^_]{1,200} ?)(?:(?:(?<=[A-Za-z])|(?<=[A-Za-z@]@)) )?")
_DELIMITED = r"""\\(verb(?=\*?[^A-Za-z\s@])|(?:url|path)(?=[|=+!"]))\*?(.)(.{0,2000}?)\2"""


def tokenize(line: str) -> list[str]:
    r"""Cut one line, already free of comments, into tokens.

    >>> tokenize(r"A \emph {b}\, c")
    ['A ', '\\emph', '{', 'b', '}', '\\,', ' c']
    """
    tokens: list[str] = []
    start = 0
    if "\\verb" in line or line.count("\\url") > line.count("\\url{") or "\\path" in line:
        for verbatim in re.finditer(_DELIMITED, line):
            tokens += _ordinary(line[start : verbatim.start()])
            tokens += ["\\" + verbatim[1], "{", LITERAL + verbatim[3], "}"]
            start = verbatim.end()
    # The added space completes a control space whose line end was trimmed.
    rest = line[start:] + " " if line.endswith("\\") else line[start:]
    return tokens + _ordinary(rest)


# All that `tokenize` does to a line with single spaces, no verbatim text and no address
cut_plain_line = _TOKEN.findall


def _ordinary(text: str) -> list[str]:
    if "://" in text and ("/~" in text or "--" in text):
        # An address that no \url protects, often because a hook removed it, must still lead somewhere.
        text = re.sub(r"://(?:[^\s{}\\]++|\\[_%#&])+", _protected, text)
    return _TOKEN.findall(squeeze(text))


def _protected(found: re.Match[str]) -> str:
    address = re.sub(r"/~(?=\w)", r"/\\textasciitilde{}", found[0]) if "/~" in found[0] else found[0]
    return re.sub("-(?=-)", "-{}", address) if "--" in address else address


def is_command(token: str) -> bool:
    """Return whether a token is a control sequence."""
    return token[:1] == "\\"


def characters(tokens: Iterable[str]) -> list[str]:
    """Return the tokens with runs of text split into single characters."""
    return [part for token in tokens for part in ([token] if token[0] in NOT_TEXT else token)]


def runs_of(tokens: Iterable[str]) -> list[str]:
    """Return the tokens with single characters joined into runs of text again."""
    groups = groupby(tokens, key=lambda token: token[0] not in NOT_TEXT)
    return [token for is_text, group in groups for token in (["".join(group)] if is_text else group)]


def spelling(tokens: Iterable[str]) -> str:
    """Return the tokens as they would be typed, for names, keys and addresses."""
    return "".join(tokens).replace(LITERAL, "")


def unbraced(tokens: list[str]) -> list[str]:
    """Return the tokens without a pair of braces that encloses them all."""
    is_one_group = tokens[:1] == ["{"] and tokens[-1:] == ["}"] and len(split_at(tokens, ",")) == 1
    return tokens[1:-1] if is_one_group else tokens


def group_end(tokens: list[str], start: int) -> int:
    """Return the index after the brace that closes the group at `start`."""
    depth = 0
    for index in range(start, len(tokens)):
        depth += {"{": 1, "}": -1}.get(tokens[index], 0)
        if depth <= 0:
            return index + 1
    return len(tokens)


def split_at(tokens: list[str], separator: str) -> list[list[str]]:
    """Split tokens at a separator, except inside braces."""
    parts: list[list[str]] = [[]]
    depth = 0
    for token in tokens:
        if token == separator and not depth:
            parts.append([])
            continue
        if token == "{":
            depth += 1
        elif token == "}":
            depth -= 1
        parts[-1].append(token)
    return parts


def key_values(tokens: list[str]) -> dict[str, list[str]]:
    """Return the values of a key=value list, by lower-case key."""
    pairs = {}
    for part in split_at(characters(tokens), ","):
        key, *rest = split_at(part, "=")
        if rest and re.fullmatch(r"[\w -]+", name := spelling(key).replace(r"\par", "").strip()):
            pairs[name.lower()] = part[len(key) + 1 :]
    return pairs


def plain_characters(line: str) -> str:
    r"""Replace \T1\ss and ^^df from \write, and \x{DF} and &#xDF; from hooks."""
    line = line.replace("\xa0", " ")  # LaTeX reads a no-break space as a tie
    if "\\x{" in line or "&#" in line:
        line = re.sub(r"(?<!def)\\x\{([0-9A-Fa-f]{2,6})\}|&#x([0-9A-Fa-f]{1,6});|&#([0-9]{1,7});", _code, line)
    if "^^" in line:
        line = re.sub(r"(?:\^\^[89a-f][0-9a-f])+", _bytes, line)
        line = re.sub(r"\^\^([2-7][0-9a-f]|[`-~IJM])", _ascii, line)
    if "1\\" in line or "TU\\" in line or "T2A\\" in line or "T5\\" in line:
        line = re.sub(r"\\(?:OT1|T1|TS1|LY1|T2A|T5|TU)(?=\\)", "", line)
    return line


def _code(match: re.Match[str]) -> str:
    code = int(match[3]) if match[3] else int(match[1] or match[2], 16)
    if 0xA0 <= code < 0x110000 and chr(code).isprintable():
        return chr(code)
    return " " if code in (9, 10, 13) else rf"{{\char{code} }}"


def _ascii(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16) if len(match[1]) == 2 else ord(match[1]) ^ 64)
    return character if character.isprintable() else " "


def _bytes(match: re.Match[str]) -> str:
    data = bytes.fromhex(match[0].replace("^", ""))
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    return "".join(c if c.isprintable() else rf"{{\char{ord(c)} }}" for c in text)
