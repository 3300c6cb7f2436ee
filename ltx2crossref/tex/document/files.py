r"""\input and its kin."""

from collections.abc import Callable

from ..meanings import Macro, Primitive
from ..statements import TexFile
from ..tokens import NOT_TEXT
from .engine import DocumentEngine


def file_commands(engine: DocumentEngine, after_input: Callable[[], None]) -> dict[str, Primitive]:
    def read(name: str, is_needed: bool = True) -> bool:
        if not name or "#" in name or not (file := engine.inputs.open(name, engine.place, is_needed)):
            return False
        engine.push_file(_without_preamble(file) if engine.stream.command == r"\subfile" else file)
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
        read(f"{folder}/{engine.expanded_name()}" if folder else engine.expanded_name())

    return {
        **dict.fromkeys(["input", "include", "subfile"], Primitive(lambda _: read(file_name(engine)))),
        **dict.fromkeys(["import", "subimport", "inputfrom", "includefrom"], Primitive(import_from)),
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
