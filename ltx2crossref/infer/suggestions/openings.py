"""Finds the unknown commands at the start of a paper, with what their arguments print."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...core.diagnostics import Report, quoted
from ...core.places import Lines, Place, Source
from ...tex import Converter, MacroEnvironment, argument_end, arguments, blank_comments
from ..authors import words
from ..document.statements import TexFile
from ..frontmatter.common_commands import IN_TEXT, OUTSIDE

# \begin{piece}, \def\articleDOI, \newcommand{\articleDOI}, a definition with parameters, or \writer*
_COMMAND = r"""(?x) \\begin \s* \{ (?P<environment>[^{}*]+) \*? \}
    | \\(?:[gex]?def|(?:re)?newcommand\*?) \s* \{? \\(?P<kept>[A-Za-z]+) \}? (?=\s*\{)
    | \\(?:[gex]?def|(?:re)?newcommand\*?) \s* \\[A-Za-z@]+ [^{\[]*
    | \\(?P<command>[A-Za-z@]+) (?P<star>\*?) | \\."""
_LAYOUT = r"""(?ix) font | (fancy|run|page|^[lcrio]|even|odd)head | foot | caption | set(up)?$ | style | path | colou?r
    | theorem | declare | graphic | library | package | class | bookmark | geometry | hook | environment | @ | format
    | running | short | ^(if|toc|addto|addcont|figure|table|tabular|lst|dedicat|epigraph|date|pdf(author|title|info))
    | mark(both|right)$ | ^includepdf | ^(part|addpart|addchap|item|new(acronym|glossary.*|cites))$"""
_TABLES_AND_FIGURES = r"(?i)\w*(?:table|tabular|figure|picture)\w*"
_LONGEST_OPENING = 60_000  # characters


class CommandUse(NamedTuple):
    """One use of an unknown command or environment, with its arguments."""

    name: str  # as the key of a mapping starts
    shown: str  # as it is typed
    shape: str  # such as *[]{}
    texts: tuple[str, ...]  # what each argument prints, without notes
    place: Place
    notes: tuple[str, ...] = ()  # the unknown commands that hold those notes
    is_repeated: bool = False  # its file has it again with the same arguments, as with a banner

    @property
    def key(self) -> str:
        """The key of a mapping for it."""
        return self.name + ("" if self.name.startswith("\\") else self.shape)

    @property
    def numbered(self) -> str:
        """The command with its numbered arguments, for a message."""
        texts = (quoted(text if len(text) < 45 else text[:40] + "...") for text in self.texts)
        return f"{self.shown} ({', '.join(f'#{number} {text}' for number, text in enumerate(texts, 1))})"


def opening_uses(file: TexFile, environment: MacroEnvironment, whole: bool = False) -> list[CommandUse]:
    r"""Return the uses of unknown commands and of \chapter before the running text, or in the `whole` file."""
    converter = Converter(environment.quiet_copy(Report()))
    uses = []
    for name, shown, star, typed, place in islice(_typed_uses(file, whole), 1000):
        is_known = name in OUTSIDE or name in IN_TEXT or environment.knows(name)
        is_mapped = "\\" + name in environment.own_macros
        is_wanted = not is_known or (name in ("doi", "chapter") and not is_mapped)  # this \doi was redefined
        if not is_wanted or re.search(_LAYOUT, name) or re.fullmatch(r"\{\\[A-Za-z@]+\}", typed[0]):
            continue
        shape = star + "".join(argument[0] + argument[-1] for argument in typed)
        parts = [_without_notes(part[1:-1], environment) for part in typed]
        texts = tuple(converter.text(Source(re.sub(r"\\and\b", "and ", text[:600]), place)) for text, _ in parts)
        notes = tuple(note for _, own in parts for note in own)
        uses.append(CommandUse(name, shown, shape, texts, place, notes, file.text.count(shown + "".join(typed)) > 1))
    return uses


def _without_notes(typed: str, environment: MacroEnvironment) -> tuple[str, list[str]]:
    """Remove the footnotes from an argument. Also return the unknown commands that seem to be such notes."""
    unknown = []
    for found in reversed(list(re.finditer(r"(?<=.)\\([A-Za-z]+)\s*(?:\[[^\]]*\])?(?=\{)", typed, re.S))):
        end = argument_end(typed, found.end()) or found.end()
        text = typed[found.end() : end]
        is_known = found[1] in IN_TEXT or environment.knows(found[1])
        is_like_a_note = "@" in text or words.names_an_institution(text) or re.search(words.NOTE, text)
        if found[1] in ("footnote", "thanks") or (not is_known and is_like_a_note):
            typed = typed[: found.start()] + typed[end:]
            unknown += [] if is_known else [found[1]]
    return typed, unknown


def _typed_uses(file: TexFile, whole: bool) -> Iterator[tuple[str, str, str, list[str], Place]]:
    text = blank_comments(file.text[:_LONGEST_OPENING])
    lines, position, command = Lines(text, file.path), 0, re.compile(_COMMAND)
    begin = text.find(r"\begin{document}")
    while found := command.search(text, position):
        is_running_text = position > begin and len(re.findall(r"[^\W\d]{2,}", text[position : found.start()])) > 12
        if not whole and (is_running_text or (found["command"] == "section" and position > begin)):
            return
        typed, position = [], found.end()
        if re.fullmatch(_TABLES_AND_FIGURES, found["environment"] or ""):
            position = max(position, text.find(rf"\end{{{found['environment']}", position))
            continue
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
