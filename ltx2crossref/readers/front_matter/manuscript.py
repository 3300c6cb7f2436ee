"""What a paper's .tex says, as the values of a .rpi."""

import os
import re
from collections.abc import Sequence
from functools import partial

from ...decoding import Files
from ...diagnostics import Failure, Place, Report, quoted
from ...tex import Converter, Journal, Statement
from ...vocabularies import is_language_name, language_code
from ..fields import Fields, Value, text_of
from ..references.citations import CitationReader, labels_of
from .abstracts import read_abstracts
from .authors import Roster, from_title_page, read_authors
from .bibliography import ReferenceFinder, bbl_call
from .classes import VOCABULARY, entries_for
from .inputs import PaperInputs
from .publication import funders, publication_data
from .texts import TextReader
from .title_page import title_and_rest
from .titles import doubt_of_title, missing_title, read_titles

_BEFORE_THE_TEXT = ("preamble", "front")


def read_preamble(path: str, package: str, files: Files, converter: Converter) -> None:
    """Only for its macros, so that no fault in it matters."""
    try:
        converter.read_document(PaperInputs(path, package, files), VOCABULARY, only_preamble=True)
    except Failure:
        return


class Manuscript:
    def __init__(self, path: str, package: str, reader: CitationReader, converter: Converter) -> None:
        self.path, files = path, reader.files
        stem, inputs = os.path.splitext(path)[0], PaperInputs(path, package, files)
        self._document = document = converter.read_document(inputs, VOCABULARY)
        self._classes = [entry for name in document.packages for entry in entries_for(name)]
        files.report.extend(document.problems)
        self.references = ReferenceFinder(document, stem, inputs, reader).references()
        self._texts = TextReader(_numbers(stem + ".aux", files))
        language = self._language()
        converter.prepare_document(language.text, labels_of(self.references.bibliography.parts))
        self.fields = self._read_fields(language.text, reader, converter.journal) | (
            {"language": [language]} if language.text else {}
        )
        converter.use_places(self._texts.unknown)
        self._report_inputs(inputs, files.report)

    def amsrefs_source(self) -> list[str]:
        """The lists that hold fields, as lines for a .rpi."""
        texts = [found.text for _, found in self._document.lists if re.search(r"\\bib\b", found.text)]
        return [r"\begin{biblist}", *texts, r"\end{biblist}"] if texts else []

    def _report_inputs(self, inputs: PaperInputs, report: Report) -> None:
        report.extend(inputs.problems)
        # Once all that a record needs has been found, a missing section is no one's concern.
        is_whole = all(text_of(self.fields, key) for key in ("title", "authors", "abstract"))
        if not (is_whole and (self._document.lists or bbl_call(self._document))):
            for name, place in inputs.missing[:3]:
                report.warning(place, "missing-input", f"{name} was not found, so its text was not read; supply it")

    def _of_role(self, role: str) -> list[Statement]:
        """Those before the title is printed, or else those before the first section, or else any."""
        given = [statement for statement in self._document.statements if statement.role == role]
        early = [statement for statement in given if statement.stage in _BEFORE_THE_TEXT]
        return early or [statement for statement in given if statement.stage == "titled"] or given[:1]

    def _language(self) -> Value:
        packages = self._document.packages
        options = [*next(iter(packages.values()), []), *packages.get("babel", [])]
        named = [option.removeprefix("main=") for option in sorted(options, key=lambda text: text.startswith("main="))]
        values = [Value(name, Place(self.path)) for name in named]
        # What is selected for each of several abstracts is not the paper's language. What holds after them is.
        has_several = (
            len({s.language for s in self._document.statements if s.role == "abstract" and s.stage != "body"}) > 1
        )
        for statement in self._document.statements:
            is_early = statement.stage in _BEFORE_THE_TEXT or (has_several and statement.stage == "titled")
            if statement.role == "language" and is_early and not statement.depth:
                values.append(Value(statement.arguments[0].typed(), statement.place))
            elif statement.role == "abstract" and statement.stage != "preamble" and not has_several:
                break
        stated = [value for value in values if is_language_name(value.text.lower().partition(".")[0])]
        return stated[-1].with_text(language_code(stated[-1].text) or "") if stated else Value("", Place())

    def _read_fields(self, language: str, reader: CitationReader, journal: Journal) -> Fields:
        template = {key: text for entry in self._classes for key, text in entry.template.items()}
        fields = {key: [value] for key, value in publication_data(self._document.statements, template).items()}
        titles = [statement for role in ("title", "subtitle", "tagged") for statement in self._of_role(role)]
        fields |= read_titles(titles, language, self._texts)
        of_names = language or next(
            filter(None, (entry.language for entry in self._classes)), reader.settings.language_code
        )
        roster = Roster(
            language=of_names, note_count=sum(statement.role == "footnote" for statement in self._texts.nested)
        )
        if "title" not in fields:
            opening = self._document.opening
            title, rest = title_and_rest(opening.layout())
            if text := self._texts.title(opening, title):
                doubt = rf"there is no \title, so {quoted(text)} was taken for its type size"
                fields["title"] = [Value(text, opening.place, problems=(doubt_of_title(opening.place, doubt),))]
                roster = roster if self._of_role("author") else from_title_page(roster, rest, opening)
            else:
                fields |= missing_title(self._document.unknown, journal, Place(self.path))
        databases = partial(reader.database_texts, self.references.bibliography.databases)
        fields["authors"] = read_authors(roster, self._about_authors(), self._document, self._classes, databases)
        fields |= read_abstracts(self._document, self._of_role("keywords"), language, self._texts)
        if sponsors := funders(self._document.statements):
            fields["sponsor"] = sponsors
        return fields

    def _about_authors(self) -> list[Statement]:
        authors = self._of_role("author")
        statements = [
            statement
            for statement in self._document.statements
            if statement.role != "author" or any(statement is author for author in authors)
        ]
        has_addresses = any(statement.role == "address" for statement in statements)
        is_extended = has_addresses or any(author.arguments[0].typed() for author in authors)
        name = next(iter(self._document.packages), "")
        if not is_extended and any(entry.has_one_author_command for entry in entries_for(name)):
            is_replaced = not any(entry.shares_addresses for entry in self._classes)
            statements = [s for s in statements if s.role != "author" or s is authors[-1] or not is_replaced]
        return _without_late_ones(statements)


def _without_late_ones(statements: Sequence[Statement]) -> list[Statement]:
    """After the first section, only addresses still count, and only if there were none before."""
    has_early = any(statement.role == "address" and statement.stage != "body" for statement in statements)
    late_roles = ("author",) if has_early else ("author", "address")
    return [statement for statement in statements if statement.stage != "body" or statement.role in late_roles]


def _numbers(aux_path: str, files: Files) -> dict[str, str]:
    try:
        text = files.quietly(aux_path) if files.is_file(aux_path) else ""
    except Failure:
        return {}
    return dict(re.findall(r"\\newlabel\{([^{}]*)\}\{\{+([\w.]+)\}", text))
