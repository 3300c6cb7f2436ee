r"""The files that a document brings in after \begin{document}. Whoever has it read may set some aside as papers."""

import re
from collections.abc import Callable, Iterable

from ...tex.engine.meanings import Macro
from ...tex.engine.source import blank_comments
from ...tex.engine.tokens import spelling, tokenize
from .document_engine import BRINGS_IN, DocumentEngine, part_that_includes
from .statements import Include, InheritedState, SetsAside, TexFile

_TITLING = frozenset([r"\@@title", r"\@@tagged", r"\@@maketitle", r"\@@rpi"])
_ONLY_SHOWS = r"(?i)listing|verb|minted|example|code|label|ref$|only|external|frac|math|sqrt|binom|^\\\w\w?$"
_FILE_NAME = r"(?:\\[A-Za-z]+/)?\.{0,2}[\w/][\w./+ -]{0,150}"
_DEEPEST_LOOK = 3


class IncludeTracker:
    """Records each command in the document's body that includes another file."""

    def __init__(
        self,
        engine: DocumentEngine,
        includes: list[Include],
        describe: Callable[[], Include],
        start: Callable[[], InheritedState],
        sets_aside: SetsAside | None,
    ) -> None:
        """`describe` gives an include with only its surroundings filled in. New ones are added to `includes`."""
        self._engine, self._describe, self._start, self._sets_aside = engine, describe, start, sets_aside
        self._includes = includes
        self._guessed: set[str] = set()

    def offer(self, name: str, file: TexFile | None, is_input: bool = True, folder: str = "") -> bool:
        """Record an include, and return whether its file is set aside."""
        engine = self._engine
        include = self._describe()._replace(name=name, path=file.path if file else "", is_input=is_input)
        if file and self._sets_aside:
            start = self._start()
            skips = include.command.startswith(r"\subfile") or (is_input and "docmute" in start.packages)
            include = include._replace(start=start._replace(import_folder=folder, skips_preamble=skips))
            if engine.inputs.has_metadata_file(file.path) or self._may_be_titled(file, _DEEPEST_LOOK):
                include = include._replace(is_set_aside=self._sets_aside(include))
        self._includes.append(include)
        return include.is_set_aside

    def join(self, names: Iterable[str]) -> None:
        """Record the PDFs that pdfpages joins."""
        for name in filter(None, names):
            self._engine.stream.command = r"\includepdf"
            self._guessed.add(name)
            self.offer(name, self._beside(name), is_input=False)

    def leads_to_a_paper(self, name: str) -> bool:
        """Return whether a command may bring in a file or state a title."""
        macro = self._engine.scope.meanings.get(name)
        brings_in = name in BRINGS_IN or (isinstance(macro, Macro) and not BRINGS_IN.isdisjoint(macro.body))
        return brings_in or self._states_a_title(name, _DEEPEST_LOOK)

    def guess(self, command: str, arguments: Iterable[str]) -> None:
        """A command that is not known may bring in the file that it names."""
        names = [name for name in arguments if name not in self._guessed and re.fullmatch(_FILE_NAME, name)]
        if names and not re.search(_ONLY_SHOWS, command):
            engine = self._engine
            names = [spelling(engine.expanded(tokenize(name))) if "\\" in name else name for name in names]
            engine.stream.command = command
            self._offer_beside(next(filter(self._beside, names), names[0]))

    def _offer_beside(self, name: str) -> None:
        if name not in self._guessed:
            self._guessed.add(name)
            self.offer(name, self._beside(name), is_input=False)

    def _beside(self, name: str) -> TexFile | None:
        stem = re.sub(r"(?i)\.(pdf|tex)$", "", name)
        return self._engine.inputs.open(f"{stem}.tex", self._engine.place, False)

    def follow(self, macro: Macro) -> bool:
        """Of a class's macro, which is mostly layout, carry out only the command that brings in its argument."""
        if bringing := part_that_includes(macro):
            self._engine.scope.define(r"\@bring", macro._replace(body=bringing))
            self._engine.stream.unread(r"\@bring")
        return bool(bringing)

    def _may_be_titled(self, file: TexFile, depth: int) -> bool:
        """A quick look, which spares a paper's sections a reading of their own."""
        text = file.text
        names = {*re.findall(r"\\[A-Za-z@]+", text), *("\\" + name for name in re.findall(r"\\begin\{(.*?)\}", text))}
        if any(self._states_a_title(name, _DEEPEST_LOOK) for name in names):
            return True
        if r"\document" in names or r"\def" in names or r"\newcommand" in names:
            kept = (name.partition(" ")[2] for name in self._engine.protected)
            if not names.isdisjoint(kept) or (r"\document" in names and "{standalone}" not in text):
                return True
        if not depth or names.isdisjoint(BRINGS_IN):
            return False
        inner = re.findall(r"\\(?:input|include|subfile)\s*\{([^{}]*)\}", blank_comments(text))
        folder = file.path.removeprefix(self._engine.inputs.folder).lstrip("/\\").replace("\\", "/").rpartition("/")[0]
        found = (self._beside(name) or self._beside(f"{folder}/{name}") for name in inner)
        return any(self._may_be_titled(other, depth - 1) for other in found if other)

    def _states_a_title(self, name: str, depth: int) -> bool:
        engine = self._engine
        macro = engine.scope.meanings.get(name) or engine.commands.get(name[1:])
        if not isinstance(macro, Macro):
            return False
        called = {part for part in macro.body[:200] if isinstance(part, str) and part[0] == "\\"}
        if name in engine.from_packages:
            return r"\title" in called
        return bool(called & _TITLING) or (depth > 0 and any(self._states_a_title(n, depth - 1) for n in called))
