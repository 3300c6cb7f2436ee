"""Classes and packages. One that lies beside the paper gives its definitions, and the front matter that it inputs."""

import re
from collections.abc import Callable, Mapping

from ...core.languages.codes import is_language_name
from ...tex.engine.meanings import Macro, Primitive
from ...tex.engine.stream import MOST_STEPS, STEPS_PER_CHARACTER, LimitError
from ...tex.engine.tokens import key_values, spelling, tokenize
from ...tex.macro_files import take_definitions
from .document_engine import DEEPEST_INPUT, DocumentEngine
from .input_commands import file_name
from .statements import TexFile

_WITH_SHORT_VERB = ("ltxdoc", "ltxguide", "l3doc", "ltugboat-doc")
_PROCESS_OPTIONS = ("ProcessOptions", "ProcessOptionsX", "ProcessKeyvalOptions", "ProcessLocalKeyvalOptions")
_FOLLOWED = frozenset("\\" + name for name in _PROCESS_OPTIONS).union(
    r"""\RequirePackage \RequirePackageWithOptions \usepackage \LoadClass \LoadClassWithOptions \PassOptionsToPackage
    \DeclareOption \DeclareVoidOption \DeclareBoolOption \DeclareStringOption \SetupKeyvalOptions \ExecuteOptions
    \addbibresource \addglobalbib \bibliography \AtEveryBibitem \DeclareSourcemap \title \author \subtitle
    \setmainlanguage \setdefaultlanguage
    \DefineVerbatimEnvironment \lstnewenvironment \newtcblisting \NewTCBListing \newminted""".split()
)
_ABOUT_THE_PAPER = frozenset([r"\title", r"\author", r"\subtitle"])
_RUN_LATER = (r"\AtEndOfPackage", r"\AtEndOfClass")


class _Loading:
    """A class or package that is being read."""

    def __init__(self, name: str, options: list[str]) -> None:
        self.options = dict(option.replace(" ", "").partition("=")[::2] for option in options)
        self.prefix = f"{name}@"  # of the macros that kvoptions defines
        self.defaults: dict[str, list[str]] = {}  # the code of the options that were not given
        self.chosen: list[str] = []  # that of the others, which runs when the options are processed


class EncodingChangedError(Exception):
    """The document must be read again."""


class Packages:
    """Follows the classes and packages that a document loads, and keeps their options."""

    def __init__(self, engine: DocumentEngine, after_input: Callable[[], None]) -> None:
        self._engine, self._after_input = engine, after_input
        self.options: dict[str, list[str]] = {}  # by name, in the order of loading
        self.loaded: set[str] = set()  # paths
        self._inherited: dict[str, list[str]] = {}
        self._loading: list[_Loading] = []
        self._passed: dict[str, list[str]] = {}  # options for packages that are loaded later
        self._waiting: list[TexFile] = []  # what a package inputs of the paper's own

    @property
    def all_options(self) -> dict[str, list[str]]:
        """Return the options of each class and package, with those of the document's master."""
        return self.options | {name: options for name, options in self._inherited.items() if name not in self.options}

    def inherit(self, options: Mapping[str, list[str]], loaded: frozenset[str]) -> None:
        """Take over the classes and packages that the master has loaded."""
        self._inherited, self.loaded = dict(options), set(loaded)
        for name in options:
            self._add_commands(name, options[name])

    def _add_commands(self, name: str, options: list[str]) -> None:
        """Add what is known of a class or package. Some of it depends on an option, its own or the class's."""
        given = [*options, *next(iter(self.all_options.values()))]
        for table in filter(None, map(self._engine.vocabulary.of_class, [name, *(f"{name}:{o}" for o in given)])):
            for commands in self._engine.all_commands:
                commands.add(table)

    def commands(self) -> dict[str, Primitive]:
        """Return the commands that load a class or a package, or ask about one."""
        return {
            **dict.fromkeys(["documentclass", "documentstyle", "LoadClass"], Primitive(lambda _: self._use(".cls"))),
            **dict.fromkeys(["usepackage", "RequirePackage"], Primitive(lambda _: self._use(".sty"))),
            "RequirePackageWithOptions": Primitive(lambda _: self._use(".sty")),
            **dict.fromkeys(["@ifpackageloaded", "@ifclassloaded"], Primitive(lambda _: self._if_loaded())),
            "LoadClassWithOptions": Primitive(lambda _: self._use(".cls")),
            **dict.fromkeys(["DeclareOption", "DeclareVoidOption"], Primitive(lambda _: self._declare_option())),
            "DeclareBoolOption": Primitive(lambda _: self._declare_switch()),
            "DeclareStringOption": Primitive(lambda _: self._declare_text()),
            "SetupKeyvalOptions": Primitive(lambda _: self._set_prefix()),
            "ExecuteOptions": Primitive(lambda _: self._execute_options()),
            **dict.fromkeys(_PROCESS_OPTIONS, Primitive(lambda _: self._process_options())),
            "PassOptionsToPackage": Primitive(lambda _: self._pass_options()),
        }

    def _use(self, extension: str) -> None:
        engine = self._engine
        is_class = engine.stream.command.startswith(r"\document")
        given = _listed(spelling(engine.expanded(engine.stream.optional() or [])))
        for name in (name.strip() for name in engine.expanded_name().split(",")):
            short_name = name.rpartition("/")[2]
            options = [*self._passed.get(short_name, []), *given]
            if not short_name or short_name in self.options or (name == "subfiles" and self._inherited):
                continue
            self.options = {short_name: options} | self.options if is_class else self.options | {short_name: options}
            if name in ("inputenc", "inputenx") and options and engine.inputs.use_encoding(options[-1]):
                raise EncodingChangedError
            engine.has_short_verb |= name in _WITH_SHORT_VERB
            self._add_commands(short_name, options)
            file = engine.inputs.open(name + extension, engine.place, False)
            if file and file.path not in self.loaded:
                self.loaded.add(file.path)
                self._load(file, _Loading(short_name, [*next(iter(self.all_options.values())), *options]))
        while self._waiting and not self._loading:
            engine.push_file(self._waiting.pop())
            self._after_input()

    def _load(self, file: TexFile, loading: _Loading) -> None:
        engine, stream = self._engine, self._engine.stream
        if len(self._loading) >= DEEPEST_INPUT:
            return
        outer = stream.stack, stream.steps_left, engine.in_package, engine.conditions, engine.place
        stream.stack, engine.in_package, engine.conditions = engine.tokens_of(file, has_places=False), True, []
        stream.steps_left = MOST_STEPS + STEPS_PER_CHARACTER * len(file.text)
        meanings = engine.scope.meanings
        self._loading.append(loading)
        try:
            take_definitions(engine, self._follow)
        except (LimitError, RecursionError):
            engine.scope.meanings = meanings  # what it fails to define is reported where it is used
        finally:
            self._loading.pop()
            stream.stack, stream.steps_left, engine.in_package, engine.conditions, engine.place = outer

    def _follow(self, token: str) -> bool:
        """Carry out a package's command that leads to more definitions."""
        engine = self._engine
        if token in (r"\input", r"\InputIfFileExists"):
            file = engine.inputs.open(name := file_name(engine), engine.place, False)
            if not file and token == r"\input" and (name.endswith(".tex") or "." not in name):
                engine.inputs.missing_in_class.append((name, engine.place))
            elif file and self._is_front_matter(file):
                self._waiting.append(file)
            elif file:
                self._load(file, self._loading[-1])
        elif token == r"\AtEndDocument":
            code = engine.stream.argument()
            engine.stream.push(code[code.index(r"\bibliography") :] if r"\bibliography" in code else [])
        elif token in _RUN_LATER:
            engine.stream.push(engine.stream.argument())
        elif self._wraps_a_followed_command(token):
            engine.execute(token)
        elif token in _FOLLOWED and self._is_for_the_paper(token):
            engine.execute(token)
            while (stack := engine.stream.stack) and stack[-1].startswith(r"\@@"):  # the command that records it
                engine.execute(stack.pop())
        else:
            return False
        return True

    def _is_for_the_paper(self, token: str) -> bool:
        r"""Return whether a class's command states something of the paper.

        Its \title{\articleTitle} does, and its \title{Untitled} or \author{} does not.
        """
        if token not in _ABOUT_THE_PAPER:
            return True
        coming = self._engine.stream.stack[:-4:-1]
        return bool(self._waiting) and coming[::2] == ["{", "}"] and any(coming[1] in f.text for f in self._waiting)

    def _is_front_matter(self, file: TexFile) -> bool:
        """Return whether a file that a package inputs holds the paper's front matter, and not more code."""
        states = re.search(
            r"(?mi)^\s*\\(?:def\s*\\|(?:re)?newcommand\*?\{?\\)?\w*(?:title|author)s?\}?\s*[\[{]", file.text
        )
        is_mapped = any(name.rpartition(" ")[2] in file.text for name in self._engine.protected)
        is_code = len(re.findall(r"\\[A-Za-z]*@", file.text)) > 5
        return file.path.lower().endswith(".tex") and bool(states or is_mapped) and not is_code

    def _wraps_a_followed_command(self, token: str) -> bool:
        """Return whether a macro of the package loads another, or names a database or a language."""
        macro = self._engine.scope.meanings.get(token)
        return isinstance(macro, Macro) and not (_FOLLOWED - _ABOUT_THE_PAPER).isdisjoint(macro.body)

    @property
    def _current(self) -> _Loading:
        return self._loading[-1] if self._loading else _Loading("", [])

    def _declare_option(self) -> None:
        stream = self._engine.stream
        name = "" if stream.take("*") else stream.name()
        code = stream.argument()
        if name in self._current.options:
            self._current.chosen += code
        else:
            self._current.defaults[name] = code

    def _process_options(self) -> None:
        current = self._current
        self._engine.stream.push(current.chosen)
        current.chosen = []

    def _execute_options(self) -> None:
        """Run the option for the default language, unless the document has chosen one."""
        names, current = _listed(self._engine.expanded_name()), self._current
        if not any(is_language_name(option) for option in current.options):
            for name in reversed(names):
                code = current.defaults.get(name, [])
                self._engine.stream.push(code if is_language_name(name) else [])

    def _declare_switch(self) -> None:
        stream, current = self._engine.stream, self._current
        default, name = spelling(stream.optional() or ["false"]), stream.name()
        is_on = current.options.get(name, default) in ("", "true")
        stream.push([r"\newif", rf"\if{current.prefix}{name}", rf"\{current.prefix}{name}{str(is_on).lower()}"])

    def _declare_text(self) -> None:
        stream, current = self._engine.stream, self._current
        initial, name, without_value = stream.optional() or [], stream.name(), stream.optional() or []
        value = (tokenize(current.options[name]) or without_value) if name in current.options else initial
        stream.push([r"\def", rf"\{current.prefix}{name}", "{", *value, "}"])

    def _set_prefix(self) -> None:
        if prefix := key_values(self._engine.stream.argument()).get("prefix"):
            self._current.prefix = spelling(prefix).strip()

    def _pass_options(self) -> None:
        options, names = _listed(self._engine.expanded_name()), _listed(self._engine.expanded_name())
        for name in names:
            self._passed.setdefault(name, []).extend(options)

    def _if_loaded(self) -> None:
        stream = self._engine.stream
        name, then, otherwise = stream.name(), stream.argument(), stream.argument()
        stream.push(then if name in self.all_options else otherwise)


def _listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]
