r"""The files that a document brings in after \begin{document}. Whoever has it read may set some aside as papers."""

import re
from collections.abc import Callable, Iterable

from ...tex.engine.meanings import Macro, Primitive
from ...tex.engine.source import blank_comments
from ...tex.engine.tokens import spelling, split_at, tokenize
from .document_engine import DocumentEngine
from .lookahead import group_end
from .statements import Include, InheritedState, SetsAside, TexFile

_INPUTS = "input include subfile subfileinclude import subimport inputfrom includefrom subinputfrom subincludefrom"
BRINGS_IN = frozenset("\\" + name for name in [*_INPUTS.split(), "includepdf", "InputIfFileExists"])
_TITLING = frozenset([r"\@@title", r"\@@tagged", r"\@@maketitle", r"\@@rpi"])
_ONLY_SHOWS = r"(?i)listing|verb|minted|example|code|label|ref$|only|external|frac|math|sqrt|binom|^\\\w\w?$"
_FILE_NAME = r"(?:\\[A-Za-z]+/)?\.{0,2}[\w/][\w./+ -]{0,150}"
_DEEPEST_LOOK = 3
_LONGEST_LOOP = 1000


class IncludeTracker:
    """Records each command in the document's body that includes another file."""

    def __init__(
        self,
        engine: DocumentEngine,
        describe: Callable[[], Include],
        start: Callable[[], InheritedState],
        sets_aside: SetsAside,
    ) -> None:
        """`describe` gives a call with only its surroundings filled in."""
        self._engine, self._describe, self._start, self._sets_aside = engine, describe, start, sets_aside
        self.includes: list[Include] = []
        self._guessed: set[str] = set()

    def commands(self) -> dict[str, Primitive]:
        return {"includepdf": Primitive(lambda _: self._join()), "foreach": Primitive(lambda _: self._loop())}

    def offer(self, name: str, file: TexFile | None, is_input: bool = True, folder: str = "") -> bool:
        """Return whether the file is set aside."""
        include = self._describe()._replace(name=name, path=file.path if file else "", is_input=is_input)
        if file and (self._engine.inputs.has_metadata_file(file.path) or self._may_be_titled(file, _DEEPEST_LOOK)):
            include = include._replace(start=self._start()._replace(import_folder=folder))
            include = include if self._sets_aside(include) else include._replace(start=None)
        self.includes.append(include)
        return include.start is not None

    def _join(self) -> None:
        self._engine.stream.optional()
        name = self._engine.expanded_name()
        self._engine.stream.command = r"\includepdf"
        self._guessed.discard(name)
        self._offer_beside(name)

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
        spelt = [part if isinstance(part, str) else "#" for part in macro.body]
        for start in (index for index, token in enumerate(spelt[:-1]) if token in BRINGS_IN):
            end = group_end(spelt, spelt.index("{", start)) if "{" in spelt[start:] else start
            end = group_end(spelt, end) if "import" in spelt[start] and spelt[end : end + 1] == ["{"] else end
            if "#" in spelt[start:end]:
                self._engine.scope.define(r"\@bring", macro._replace(body=macro.body[start:end]))
                self._engine.stream.unread(r"\@bring")
                return True
        return False

    def _loop(self) -> None:
        r"""\foreach \x in {a,b} or {1,...,9}, where it brings in files. In a picture it is passed over."""
        engine, stream = self._engine, self._engine.stream
        coming = stream.stack[:-_LONGEST_LOOP:-1]
        if coming[1:3] != ["in ", "{"]:
            return
        middle = group_end(coming, 2)
        opening = middle + (coming[middle : middle + 1] == [" "])
        body = coming[opening : (end := group_end(coming, opening))]
        macros = (engine.scope.meanings.get(token) for token in body)
        if all(BRINGS_IN.isdisjoint(part) for part in [body, *(m.body for m in macros if isinstance(m, Macro))]):
            return
        items = [spelling(item).strip() for item in split_at(list(spelling(coming[3 : middle - 1])), ",")]
        if len(items) > 2 and items[-2] == "..." and items[0].isdecimal() and items[-1].isdecimal():
            items = [str(number) for number in range(int(items[0][:4]), int(items[-1][:4]) + 1)]
        del stream.stack[-end:]
        for item in filter(None, reversed(items)):
            stream.push([r"\def", coming[0], "{", *tokenize(item), "}", *body[1:-1]])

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
