r"""\input and its kin."""

import posixpath
from collections.abc import Callable

from ..meanings import Macro, Primitive
from ..statements import TexFile
from ..tokens import NOT_TEXT
from .engine import DocumentEngine


def file_commands(engine: DocumentEngine, after_input: Callable[[], None]) -> dict[str, Primitive]:
    def read(name: str, is_needed: bool = True, imported_to: str = "") -> bool:
        """In an imported file, a name is first looked for in the folder from which it was imported."""
        if not name or "#" in name:
            return False
        folder = engine.import_folders.get(engine.place.file, "")
        nearby = engine.inputs.open(posixpath.join(folder, name), engine.place, False) if folder else None
        if not (file := nearby or engine.inputs.open(name, engine.place, is_needed)):
            return False
        is_subfile = engine.stream.command == r"\subfile"
        own_folder = posixpath.dirname(name) if is_subfile else imported_to
        engine.import_folders[file.path] = posixpath.join(folder if nearby or not own_folder else "", own_folder)
        engine.push_file(_without_preamble(file) if is_subfile else file)
        after_input()
        return True

    def read_if_there(_: object) -> None:
        name, _then, otherwise = engine.expanded_name(), engine.stream.argument(), engine.stream.argument()
        if not read(name, is_needed=False):
            engine.stream.push(otherwise)

    def if_there(_: object) -> None:
        name, then, otherwise = engine.expanded_name(), engine.stream.argument(), engine.stream.argument()
        engine.stream.push(then if engine.inputs.open(name, engine.place, False) else otherwise)

    def import_from(_: object) -> None:
        engine.stream.take("*")
        folder = engine.expanded_name().rstrip("/")
        read(posixpath.join(folder, engine.expanded_name()), imported_to=folder)

    return {
        **dict.fromkeys(["input", "include", "subfile"], Primitive(lambda _: read(file_name(engine)))),
        **dict.fromkeys(
            ["import", "subimport", "inputfrom", "includefrom", "subinputfrom", "subincludefrom"],
            Primitive(import_from),
        ),
        "InputIfFileExists": Primitive(read_if_there),
        "IfFileExists": Primitive(if_there),
        "endinput": Primitive(lambda _: engine.end_file()),
    }


def file_name(engine: DocumentEngine) -> str:
    """A name in braces, or as plain TeX takes it: up to a space."""
    stream, command = engine.stream, engine.stream.command
    stream.skip_spaces()
    name = ""
    if stream.peek() == "{":
        name = engine.expanded_name()
    else:
        while isinstance(engine.scope.meanings.get(stream.peek()), Macro):
            engine.expand(stream.next())
        while (token := stream.peek()) not in ("", " ") and (token[0] not in NOT_TEXT or token == "_"):
            name += stream.next()
    stream.command = command
    return name.strip('"').replace(r"\_", "_")


def _without_preamble(file: TexFile) -> TexFile:
    preamble, begin, rest = file.text.partition(r"\begin{document}")
    if not begin:
        return file
    return file._replace(text="%\n" * preamble.count("\n") + rest.partition(r"\end{document}")[0])
