"""A document that has been read, with what it takes from its master."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ...core.fields import Value
from ...core.places import Place
from ..document.inputs import PaperInputs
from ..document.statements import Document
from .databases import SharedBibliography


class VolumeDefaults(NamedTuple):
    """The language, fields and bibliography that a paper takes from its master."""

    language: Value = Value("", Place())
    fields: Mapping[str, list[Value]] = MappingProxyType({})
    works: SharedBibliography | None = None


class SkimmedPaper(NamedTuple):
    """A paper whose commands are recorded, but whose fields have not been read from them yet."""

    document: Document
    inputs: PaperInputs
    common: VolumeDefaults = VolumeDefaults()
    stem: str = ""  # of a paper that shares its file, and so has no .bbl of that file's name
