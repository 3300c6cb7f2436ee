"""Turns a value into text, by its notation."""

import re
from collections.abc import Sequence

from ..richtext import Run, Text, plain, tidy
from ..tex import BRACED, Converter
from .fields import Value
from .xml_text import read_fragment

_XML = r"(?i)</[a-z:]+>|<br ?/?>|(?<!\\)&[a-z]{2,8};"


class Texts:
    def __init__(self, converter: Converter, markup: bool, language: str = "") -> None:
        self.language = language  # the paper's, or else the journal's
        self.converter = converter
        self.report = converter.report
        self._markup = markup

    def prepare(self, values: Sequence[Value]) -> None:
        self.converter.prepare([value.source for value in values if not value.notation.is_xml])

    def plain(self, value: Value) -> str:
        if not value.text:
            return ""
        if value.notation.is_xml:
            return plain(read_fragment(value.source, self.report))
        return self.converter.text(value.source)

    def title(self, value: Value) -> Text:
        if value.notation.is_xml:
            return tidy(read_fragment(value.source, self.report))
        self.warn_of_xml(value)
        runs = self.converter.runs(value.source, mathml=self._markup)
        return tidy(runs if self._markup else [Run(plain(runs))])

    def name(self, value: Value) -> list[Run]:
        """The runs of a name, with its braces marked."""
        if not value.notation.is_xml:
            return self.converter.runs(value.source, mark_groups=True)
        runs = []
        for run in read_fragment(value.source, self.report):
            for index, part in enumerate(re.split(r"\{([^{}]*)\}", run.text) if "{" in run.text else [run.text]):
                runs.append(Run(part, (*run.faces, BRACED) if index % 2 else run.faces))
        return runs

    def warn_of_xml(self, value: Value) -> None:
        if not value.notation.is_xml and (xml := re.search(_XML, value.text)):
            option = "give --rpi-is-xml, or " if value.notation.has_xml_option else ""
            message = f"{xml[0]} looks like XML, and would be deposited as text; {option}type it as TeX"
            self.report.warning(value.place, "xml-left", message)
