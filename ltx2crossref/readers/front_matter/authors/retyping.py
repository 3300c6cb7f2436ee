"""An author as a .rpi has one."""

import re

from ....tex import escaped
from ...names.lists import split_at_short_ands
from ...names.split import Name, split_name
from ...names.written import as_written, is_undivided, without_repetition
from .model import Author


def typed(author: Author) -> str:
    if author.name is None:
        return f"|organization|{escaped(author.group)}"
    directives = [("orcid", author.orcid), ("email", author.email)]
    for parts in {tuple(address.parts.items()): address.parts for address in author.addresses}.values():
        directives.append(("affiliation", escaped(parts.get("name", ""))))
        directives += [(key, escaped(text)) for key, text in parts.items() if key != "name"]
    return _typed_name(author.name) + "".join(f"|{key}={text}" for key, text in directives if text)


def _typed_name(name: Name) -> str:
    """With braces only where the name would be split otherwise, or doubted again."""
    surname, given, suffix = (escaped(part).replace("=", "{=}") for part in name)
    natural = " ".join(filter(None, [name.given_name, name.surname, name.suffix]))
    if not name.given_name and is_undivided(natural):
        return f"{{{surname}}}"
    is_plain = (
        all(as_written(natural, language) in (None, name) for language in ("", "vi"))
        and without_repetition(natural) == natural
        and len(split_at_short_ands(natural, "")[0]) == 1
    )
    if is_plain and split_name(natural) == name and re.fullmatch(r"[^\d,;/&=()]*", natural) and " and " not in natural:
        return " ".join(filter(None, [given, surname, suffix]))
    if not suffix and re.fullmatch(r"([^\W\d_a-z][^\s,;/&]* )*", given + " " if given else ""):
        return f"{given} {{{surname}}}".strip()
    return ", ".join(f"{{{part}}}" for part in (surname, suffix, given) if part)
