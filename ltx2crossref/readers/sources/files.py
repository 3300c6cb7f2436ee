"""A paper, as its sources get it."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from ...config.settings import Settings
from ...decoding import Files
from ...tex import Converter, Journal


class Shared(NamedTuple):
    """What the papers of one run share."""

    settings: Settings
    journal: Journal
    files: Files
    overrides: Mapping[str, str]  # --set
    rpi_is_xml: bool


class Paper:
    def __init__(self, stem: str, shared: Shared) -> None:
        self.stem, self.shared = stem, shared
        self.report = shared.files.report
        self.converter = Converter(shared.journal)
        self._texts: dict[str, str | None] = {}

    def text(self, extension: str) -> str | None:
        """The paper's file of that kind, or None if it has none."""
        if extension not in self._texts:
            path = self.stem + extension
            # A broken symbolic link must be reported, not taken for a file that the paper does without.
            self._texts[extension] = self.shared.files.text(path) if os.path.lexists(path) else None
        return self._texts[extension]
