"""Classes and packages. One that lies beside the paper gives its definitions, and nothing else."""

from ..macro_files import take_definitions
from ..meanings import Primitive
from ..stream import MOST_STEPS, STEPS_PER_CHARACTER, LimitError
from ..tokens import spelling
from .engine import DEEPEST_INPUT, DocumentEngine
from .files import file_name

_WITH_SHORT_VERB = ("ltxdoc", "ltxguide", "l3doc", "ltugboat-doc")


class EncodingChangedError(Exception):
    """The document must be read again."""


class Packages:
    def __init__(self, engine: DocumentEngine) -> None:
        self._engine = engine
        self.options: dict[str, list[str]] = {}  # by name, in the order of loading
        self._loading: list[list[str]] = []  # the options of each file that is being read

    def commands(self) -> dict[str, Primitive]:
        return {
            **dict.fromkeys(["documentclass", "documentstyle", "LoadClass"], Primitive(lambda _: self._use(".cls"))),
            **dict.fromkeys(["usepackage", "RequirePackage"], Primitive(lambda _: self._use(".sty"))),
            **dict.fromkeys(["@ifpackageloaded", "@ifclassloaded"], Primitive(lambda _: self._if_loaded())),
            "LoadClassWithOptions": Primitive(lambda _: self._use(".cls")),
            "DeclareOption": Primitive(lambda _: self._declare_option()),
        }

    def _use(self, extension: str) -> None:
        engine = self._engine
        is_class = engine.stream.command.startswith(r"\document")
        options = [option.strip() for option in spelling(engine.stream.optional() or []).split(",") if option.strip()]
        for name in (name.strip() for name in engine.expanded_name().split(",")):
            short_name = name.rpartition("/")[2]
            if not short_name or short_name in self.options:
                continue
            self.options = {short_name: options} | self.options if is_class else self.options | {short_name: options}
            if name in ("inputenc", "inputenx") and options and engine.inputs.use_encoding(options[-1]):
                raise EncodingChangedError
            engine.has_short_verb |= name in _WITH_SHORT_VERB
            for commands in engine.all_commands:
                commands.add(engine.vocabulary.of_class(short_name))
            self._load(name + extension, options)

    def _load(self, name: str, options: list[str]) -> None:
        engine, stream = self._engine, self._engine.stream
        if len(self._loading) >= DEEPEST_INPUT or not (file := engine.inputs.open(name, engine.place, False)):
            return
        outer = stream.stack, stream.steps_left, engine.in_package, engine.conditions, engine.place
        stream.stack, engine.in_package, engine.conditions = engine.tokens_of(file, has_places=False), True, []
        stream.steps_left = MOST_STEPS + STEPS_PER_CHARACTER * len(file.text)
        meanings = engine.scope.meanings
        self._loading.append(options)
        try:
            take_definitions(engine, self._follow)
        except (LimitError, RecursionError):
            engine.scope.meanings = meanings  # what it fails to define is reported where it is used
        finally:
            self._loading.pop()
            stream.stack, stream.steps_left, engine.in_package, engine.conditions, engine.place = outer

    def _follow(self, token: str) -> bool:
        """Carry out a package's command that leads to more definitions."""
        if token == r"\input":
            self._load(file_name(self._engine), [])
        elif token in (
            r"\RequirePackage",
            r"\usepackage",
            r"\LoadClass",
            r"\LoadClassWithOptions",
            r"\DeclareOption",
            r"\addbibresource",
        ):
            self._engine.execute(token)
        else:
            return False
        return True

    def _declare_option(self) -> None:
        stream = self._engine.stream
        name = "" if stream.take("*") else stream.name()
        code = stream.argument()
        if self._loading and name in self._loading[-1] + next(iter(self.options.values())):
            stream.push(code)

    def _if_loaded(self) -> None:
        stream = self._engine.stream
        name, then, otherwise = stream.name(), stream.argument(), stream.argument()
        stream.push(then if name in self.options else otherwise)
