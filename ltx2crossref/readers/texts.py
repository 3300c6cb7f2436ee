"""Turns a field's source into text, whether the field is TeX or XML."""

import re
from collections.abc import Sequence

from ..diagnostics import Report
from ..richtext import Run, Text, plain, tidy
from ..tex.converter import Converter, Source
from ..tex.page import GROUP
from .names import marked


class Texts:
    """Reads the fields of one file."""

    def __init__(self, converter: Converter, report: Report, is_xml: bool = False) -> None:
        self.converter = converter
        self.report = report
        self.is_xml = is_xml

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
        runs = self.converter.runs(source, mathml=markup)
        return tidy(runs if markup else [Run(plain(runs))])

    def name(self, source: Source) -> str:
        """The name's text, marked for `split_name`."""
        if not self.is_xml:
            return marked(self.converter.runs(source, mark_groups=True))
        text = self.plain(source)
        parts = re.split(r"\{([^{}]*)\}", text) if "{" in text else [text]
        return marked(Run(part, (GROUP,) * (index % 2)) for index, part in enumerate(parts))
