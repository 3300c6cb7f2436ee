"""A paper, as its sources get it."""

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...config.settings import Settings
from ...decoding import Files
from ...tex import Converter, Journal
from ..finding import SOURCES, Found

if TYPE_CHECKING:
    from ..front_matter.manuscript import Manuscript


class Shared(NamedTuple):
    """What the papers of one run share."""

    settings: Settings
    journal: Journal
    files: Files
    overrides: Mapping[str, str]  # --set
    rpi_is_xml: bool


class Paper:
    def __init__(self, found: Found, shared: Shared) -> None:
        self.stem, self.row = found
        self.shared = shared
        self.report = shared.files.report
        self.converter = Converter(shared.journal, self.read_preamble)
        self.manuscript: Manuscript | None = None
        self._texts: dict[str, str | None] = {}

    def text(self, extension: str) -> str | None:
        """The paper's file of that kind, or None if it has none."""
        if extension not in self._texts:
            path = self.stem + extension
            # A broken symbolic link must be reported, not taken for a file that the paper does without.
            self._texts[extension] = self.shared.files.text(path) if self.stem and os.path.lexists(path) else None
        return self._texts[extension]

    @property
    def record_path(self) -> str | None:
        """That of its .rpi, or else of its .meta."""
        paths = (self.stem + extension for extension in (".rpi", ".meta") if self.text(extension) is not None)
        return next(paths, None)

    @cached_property
    def tex_path(self) -> str | None:
        paths = [self.stem + extension for extension in SOURCES if self.stem]
        return next(filter(os.path.isfile, paths), None)

    def read_manuscript(self) -> "Manuscript":
        from ..front_matter.manuscript import Manuscript

        assert self.tex_path
        self.manuscript = Manuscript(self.tex_path, self.shared.files, self.converter)
        return self.manuscript

    def read_preamble(self, converter: Converter) -> None:
        if self.tex_path:
            from ..front_matter.manuscript import read_preamble

            read_preamble(self.tex_path, self.shared.files, converter)
