r"""\input and its kin."""

import posixpath
import re
from collections.abc import Callable

from ...tex.engine.meanings import Macro, Primitive
from ...tex.engine.tokens import NOT_TEXT, spelling
from .document_engine import DocumentEngine
from .statements import TexFile

_BEGINNING = r"(?m)^[^%\n]*?\\begin\s*\{document\}"
_IMPORTS = ("import", "subimport", "inputfrom", "includefrom", "subinputfrom", "subincludefrom")
Offer = Callable[[str, TexFile | None, str], bool]  # a name, its file and its folder; whether it is not to be read


def file_commands(
    engine: DocumentEngine, after_input: Callable[[], None], offer: Offer = lambda *_: False
) -> dict[str, Primitive]:
    """Return the commands that read a file or test for one."""

    def read(name: str, is_needed: bool = True, imported_to: str = "") -> bool:
        """In an imported file, a name is first looked for in the folder from which it was imported."""
        if not name or "#" in name:
            return False
        folder = engine.import_folders.get(engine.current_file(), "")
        nearby = engine.inputs.open(posixpath.join(folder, name), engine.place, False) if folder else None
        file = nearby or _on_input_path(engine, name) or engine.inputs.open(name, engine.place, is_needed)
        is_subfile = engine.stream.command.startswith(r"\subfile")
        own_folder = posixpath.dirname(name) if is_subfile else imported_to
        own_folder = posixpath.join(folder if nearby or not own_folder else "", own_folder)
        if (file or is_needed) and not offer(name, file, own_folder) and file:
            engine.import_folders[file.path] = own_folder
            engine.push_file(_without_preamble(file) if is_subfile or engine.has_begun else file)
            after_input()
        return file is not None

    def read_if_there(_: object) -> None:
        name, _then, otherwise = engine.expanded_name(), engine.stream.argument(), engine.stream.argument()
        if not read(name, is_needed=False):
            engine.stream.push(otherwise)

    def if_there(_: object) -> None:
        name, then, otherwise = engine.expanded_name(), engine.stream.argument(), engine.stream.argument()
        name = re.sub(r"\.pdf$", ".tex", name) if engine.has_begun else name  # a master may test for a paper's PDF
        engine.stream.push(then if engine.inputs.open(name, engine.place, False) else otherwise)

    def import_from(_: object) -> None:
        engine.stream.take("*")
        first = engine.expanded_name()
        if engine.stream.take("{"):
            engine.stream.unread("{")
            read(posixpath.join(first.rstrip("/"), engine.expanded_name()), imported_to=first.rstrip("/"))
        else:  # as the class combine has it
            read(first)

    return {
        **dict.fromkeys(
            ["input", "include", "subfile", "subfileinclude"], Primitive(lambda _: read(file_name(engine)))
        ),
        **dict.fromkeys(_IMPORTS, Primitive(import_from)),
        "InputIfFileExists": Primitive(read_if_there),
        "IfFileExists": Primitive(if_there),
        "endinput": Primitive(lambda _: engine.end_file()),
    }


def _on_input_path(engine: DocumentEngine, name: str) -> TexFile | None:
    r"""Return the file of that name in a folder of \input@path, unless TeX would find it without."""
    macro = engine.scope.meanings.get(r"\input@path")
    if not isinstance(macro, Macro):
        return None
    typed = spelling(engine.expanded([part for part in macro.body if isinstance(part, str)]))
    found = (
        engine.inputs.open(folder + name, engine.place, False) for folder in ["", *re.findall(r"\{(.*?)\}", typed)]
    )
    return next(filter(None, found), None)


def file_name(engine: DocumentEngine) -> str:
    """Read a file's name: in braces, or up to a space as in plain TeX."""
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


def beginning_of(text: str) -> int:
    r"""Return where a whole document's \begin{document} ends, or 0. One in a listing does not count."""
    found = re.search(_BEGINNING, text) if "{document}" in text else None
    is_shown = found and re.search(
        r"\\verb|\\begin\{(?!filecontents)\w*(?i:verbatim|listing|minted)", text[: found.end()]
    )
    return found.end() if found and not is_shown else 0


def _without_preamble(file: TexFile) -> TexFile:
    if not (start := beginning_of(file.text)):
        return file
    body = file.text[start:].partition(r"\end{document}")[0]
    return file._replace(text="%\n" * file.text.count("\n", 0, start) + body)
