"""Turns a field's source into text, whether the field is TeX or XML."""

import re
from collections.abc import Sequence

from ..diagnostics import Report
from ..richtext import Run, Text, plain, tidy
from ..tex.converter import Converter, Source
from ..tex.page import BRACED
from .printed_name import PrintedName, printed_name


class Texts:
    """Reads the fields of one file."""

    def __init__(self, converter: Converter, report: Report, is_xml: bool | None = None) -> None:
        """`is_xml` is None for a format that is always TeX."""
        self.converter = converter
        self.report = report
        self.is_xml = bool(is_xml)
        self.may_be_xml = is_xml is not None

    def prepare(self, sources: Sequence[Source]) -> None:
        if not self.is_xml:
            self.converter.prepare(sources)

    def fragment(self, source: Source) -> list[Run]:
        """The field as XML."""
        if "<" not in source.text and "&" not in source.text and "\\" not in source.text:
            return [Run(source.text)]
        from .xml_text import read_fragment

        return read_fragment(source, self.report)

    def plain(self, source: Source | None) -> str:
        if source is None or not source.text:
            return ""
        return plain(self.fragment(source)) if self.is_xml else self.converter.text(source)

    def title(self, source: Source, markup: bool) -> Text:
        if self.is_xml:
            return tidy(self.fragment(source))
        self.warn_of_xml(source)
        runs = self.converter.runs(source, mathml=markup)
        return tidy(runs if markup else [Run(plain(runs))])

    def warn_of_xml(self, source: Source) -> None:
        if not self.is_xml and (xml := re.search(r"</[a-z:]+>|(?<!\\)&[a-zA-Z]{2,8};", source.text)):
            option = "give --rpi-is-xml, or " if self.may_be_xml else ""
            message = f"{xml[0]} looks like XML, and would be deposited as text; {option}type it as TeX"
            self.report.warning(source.place, "xml-left", message)

    def name(self, source: Source) -> PrintedName:
        if not self.is_xml:
            return printed_name(self.converter.runs(source, mark_groups=True))
        runs = []
        for run in self.fragment(source):
            for index, part in enumerate(re.split(r"\{([^{}]*)\}", run.text) if "{" in run.text else [run.text]):
                runs.append(Run(part, (*run.faces, BRACED) if index % 2 else run.faces))
        return printed_name(runs)
