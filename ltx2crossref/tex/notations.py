"""Ways of writing a character that are not TeX macros, undone before a line is tokenized."""

import re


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
