"""Finds the unknown commands at the start of a paper, guesses what they hold, and writes mappings for them."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...core import languages
from ...core.diagnostics import Report
from ...core.places import Lines, Place, Source
from ...tex import Converter, MacroEnvironment, arguments, blank_comments
from ..authors import words
from ..document.statements import TexFile
from ..frontmatter.common_commands import IN_TEXT, OUTSIDE
from ..frontmatter.publication import real_doi

# \begin{piece}, \def\articleDOI, \newcommand{\articleDOI}, a definition with parameters, or \writer*
_COMMAND = r"""(?x) \\begin \s* \{ (?P<environment>[^{}*]+) \*? \}
    | \\(?:[gex]?def|(?:re)?newcommand\*?) \s* \{? \\(?P<kept>[A-Za-z]+) \}? (?=\s*\{)
    | \\(?:[gex]?def|(?:re)?newcommand\*?) \s* \\[A-Za-z@]+ [^{\[]*
    | \\(?P<command>[A-Za-z@]+) (?P<star>\*?) | \\."""
_LAYOUT = r"""(?ix) font | (fancy|run|page|^[lcrio]|even|odd)head | foot | caption | set(up)?$ | style | path | colou?r
    | theorem | declare | graphic | library | package | class | bookmark | geometry | hook | environment | @ | format
    | running | short | ^(if|toc|addto|addcont|figure|table|tabular|lst|dedicat|epigraph|date|pdf(author|title|info))
    | ^(part|addpart|addchap|item|new(acronym|glossary.*|cites))$"""
_LONGEST_OPENING = 60_000  # characters
_LONGEST_TITLE = 250


class CommandUse(NamedTuple):
    """One use of an unknown command or environment, with its arguments."""

    name: str  # as the key of a mapping starts
    shown: str  # as it is typed
    shape: str  # such as *[]{}
    texts: tuple[str, ...]  # what each argument prints
    place: Place


def opening_uses(
    file: TexFile, environment: MacroEnvironment, with_chapter: bool = False, whole: bool = False
) -> list[CommandUse]:
    """Return the uses of unknown commands before the running text. With `whole`, do not stop there."""
    converter = Converter(environment.quiet_copy(Report()))
    uses = []
    for name, shown, star, typed, place in islice(_typed_uses(file, whole), 1000):
        is_known = name in OUTSIDE or name in IN_TEXT or environment.knows(name)
        is_redefined = name == "doi"  # or else its value would have been read
        is_wanted = not is_known or is_redefined or (with_chapter and name == "chapter" and not star)
        if not is_wanted or re.search(_LAYOUT, name) or re.fullmatch(r"\{\\[A-Za-z@]+\}", typed[0]):
            continue
        shape = star + "".join(argument[0] + argument[-1] for argument in typed)
        texts = tuple(converter.text(Source(re.sub(r"\\and\b", "and ", part[1:-1][:600]), place)) for part in typed)
        uses.append(CommandUse(name, shown, shape, texts, place))
    return uses


def _typed_uses(file: TexFile, whole: bool) -> Iterator[tuple[str, str, str, list[str], Place]]:
    text = blank_comments(file.text[:_LONGEST_OPENING])
    lines, position, command = Lines(text, file.path), 0, re.compile(_COMMAND)
    begin = text.find(r"\begin{document}")
    while found := command.search(text, position):
        is_running_text = position > begin and len(re.findall(r"[^\W\d]{2,}", text[position : found.start()])) > 12
        if not whole and (is_running_text or (found["command"] == "section" and position > begin)):
            return
        typed, position = [], found.end()
        for argument, end in islice(arguments(text, position), 9):
            if re.search(r"\n[ \t]*\n", text[position : end - len(argument)]):
                break
            typed.append(argument)
            position = end
        if found["kept"] and typed:
            yield rf"\def\{found['kept']}", rf"\def\{found['kept']}", "", typed[:1], lines.place(found.start())
        elif (
            (name := found["environment"] or found["command"]) and typed and not re.search(r"(?<!\\)#", "".join(typed))
        ):
            yield name, found[0].rstrip("*"), found["star"] or "", typed, lines.place(found.start())


def _is_names(text: str) -> bool:
    names = [name.strip() for name in re.split(rf"[,;&]| (?:{languages.pattern('ands')}) ", text) if name.strip()]
    return bool(names) and all(1 < len(name.split()) < 6 and words.could_be_a_person(name) for name in names)


def _is_a_title(text: str) -> bool:
    is_words = re.match(r"\W*[^\W\d_]", text) and not text.islower() and not re.search("[=@]|://", text)
    return bool(is_words) and 3 < len(text) <= _LONGEST_TITLE and not words.is_whole_institution(text)


def roles_of(uses: Sequence[CommandUse]) -> dict[str, int]:
    """Return the index of the argument that holds each field, as most uses of one command show it."""
    name, columns = uses[0].name.lower(), list(zip(*(use.texts for use in uses), strict=True))
    roles: dict[str, int] = {}

    def take(role: str, fits: Callable[[str], object]) -> None:
        counts = {
            n: sum(bool(fits(text)) for text in texts) for n, texts in enumerate(columns) if n not in roles.values()
        }
        if counts and 2 * counts[best := max(counts, key=counts.__getitem__)] >= len(uses):
            roles[role] = best

    take("doi", real_doi)
    is_for_a_title = re.search("tit[lerou]|tytu|head|chapter$", name) and len(columns) < 3
    is_for_names = re.search("aut(h?or|eur)|writer|^name|^by", name)
    if is_for_names or not (is_for_a_title or name.startswith("\\def")):
        take("authors", _is_names)
    if is_for_names and "authors" not in roles:
        take("authors", words.could_be_a_person)
    elif not is_for_names and not (name.startswith("\\def") and not is_for_a_title):
        take("title", _is_a_title)
    if "title" in roles:  # the first may be its short form, for the running head
        start = columns[roles["title"]][0][:8]
        alike = [n for n, texts in enumerate(columns) if texts[0].startswith(start) and _is_a_title(texts[0])]
        roles["title"] = max(alike or [roles["title"]], key=lambda n: sum(map(len, columns[n])))
    if "authors" in roles:
        take("affiliation", lambda text: len(text) <= _LONGEST_TITLE and words.names_an_institution(text))
    take("abstract", lambda text: len(text) > _LONGEST_TITLE)
    return roles


_TARGETS = {
    "title": r"\title{#}",
    "authors": r"\author{#}",
    "affiliation": r"\affiliation{#}",
    "abstract": r"\begin{abstract}#\end{abstract}",
    "doi": r"\rpi{doi}{#}",
}


def mapping_for(use: CommandUse, roles: dict[str, int]) -> tuple[str, str]:
    """Return the key and the text of a mapping. Unused arguments are kept, so that their citations count."""
    targets = "".join(_TARGETS[role].replace("#", f"#{roles[role] + 1}") for role in _TARGETS if role in roles)
    rest = "".join(f" #{number + 1}" for number in range(len(use.texts)) if number not in roles.values())
    return use.name + ("" if use.name.startswith("\\") else use.shape), targets + rest
