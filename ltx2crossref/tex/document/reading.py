"""Sets up the reading of a document."""

from collections.abc import Mapping
from typing import NamedTuple

from ..builtins import Builtins, compile_macro
from ..meanings import Meaning, Primitive, Scope
from ..statements import Document, Inputs, SetsAside, Start, Vocabulary
from .engine import DocumentEngine
from .packages import EncodingChangedError
from .reader import DocumentReader
from .rendering import Renderer


class Reading(NamedTuple):
    document: Document
    renderer: Renderer
    definitions: Mapping[str, Meaning | None]  # the paper's own, as they are at its references


def read(
    inputs: Inputs,
    vocabulary: Vocabulary,
    journal: Scope,
    own_macros: set[str],
    start: Start | None,
    sets_aside: SetsAside | None,
    only_preamble: bool,
) -> Reading:
    """`own_macros` are the names that the journal's `macros` setting defines. They win over all else."""
    tables = vocabulary.outside | vocabulary.in_text | vocabulary.in_layout
    # A class among the macro files defines \title too.
    inherited = {key: value for key, value in journal.meanings.items() if key in own_macros or key[1:] not in tables}
    while True:
        engine = DocumentEngine(Scope(inherited, journal.values), Builtins(), vocabulary, inputs)
        engine.protected, engine.from_packages = own_macros, inherited.keys() - own_macros
        reader = DocumentReader(engine, sets_aside)
        try:
            document = reader.read(inputs.main(), start, only_preamble)
        except EncodingChangedError:
            continue
        ours = {meaning for commands in engine.all_commands for meaning in commands.primitives}
        meanings = (reader.list_meanings or {}).items()
        definitions = {key: value for key, value in meanings if not _is_among(value, ours)}
        definitions = _class_macros(reader, vocabulary, engine) | definitions
        return Reading(document, reader.renderer, definitions)


def _class_macros(reader: DocumentReader, vocabulary: Vocabulary, engine: DocumentEngine) -> dict[str, Meaning | None]:
    """Those that only print, and so serve in a reference too."""
    table = dict(vocabulary.in_text)
    for name in reader.packages.all_options:
        table |= vocabulary.of_class(name)
    return {
        "\\" + name: compile_macro(definition)
        for name, definition in table.items()
        if "@@" not in str(definition) and engine.builtins.meaning("\\" + name, rare=False) is None
    }


def _is_among(meaning: Meaning | None, primitives: set[Primitive]) -> bool:
    r"""After \let, a name may stand for a command that only this reader can carry out."""
    return meaning is None or (isinstance(meaning, Primitive) and meaning in primitives)
