"""What a paper's .tex says, as the values of a .rpi."""

import os
import re
from collections.abc import Sequence
from functools import partial

from ...core.diagnostics import Failure, Report, quoted
from ...core.fields import Fields, Value, text_of
from ...core.files import FileView
from ...references.bibliography import CitationReader, labels_of
from ..authors import from_title_page, read_authors
from ..authors.author_list import AuthorList
from ..document.statements import Statement
from ..frontmatter.abstracts import read_abstracts
from ..frontmatter.argument_text import TextReader
from ..frontmatter.classes import entries_for
from ..frontmatter.language import declared_language, paper_language
from ..frontmatter.publication import funders, publication_data, stated_keys
from ..frontmatter.reference_list import ReferenceFinder
from ..frontmatter.skimmed import SkimmedPaper
from ..frontmatter.titles import doubt_of_title, read_titles, title_and_rest

_BEFORE_THE_TEXT = ("preamble", "front")


class Manuscript:
    """The fields and the references that one paper's .tex states."""

    def __init__(self, skimmed: SkimmedPaper, reader: CitationReader) -> None:
        document, inputs, common, own_stem = skimmed
        self.path, self.document, self.inputs, files = inputs.path, document, inputs, inputs.files
        stem = os.path.splitext(self.path)[0]
        bbl_stem = os.path.join(inputs.folder, os.path.basename(own_stem)) if own_stem else stem
        self._classes = [entry for name in document.packages for entry in entries_for(name)]
        self.references = ReferenceFinder(document, bbl_stem, inputs, reader, common.works).references()
        self._texts = TextReader(_numbers(stem + ".aux", files))
        declared = own if (own := declared_language(document)).text else common.language
        self.declared_language = declared.text  # TeX follows its shorthands, whatever language the text is in
        language = paper_language(document, declared, reader.settings.language_code)
        document.prepare(declared.text, labels_of(self.references.bibliography.parts), document.meanings[-1])
        self.has_stated_title = True
        self.fields = {**common.fields, **self._read_fields(language.text, reader)}
        self.fields |= {"language": [language]} if language.text or language.problems else {}
        self.fields |= {"citedPapers": list(self.references.cited_papers)} if self.references.cited_papers else {}
        self.fields |= stated_keys(document.statements, self._texts)
        self.unknown_macros = self._texts.unknown  # where each was typed
        self._report_inputs(files.report, is_whole_file=not own_stem)

    def amsrefs_source(self) -> list[str]:
        """Return the paper's amsrefs lists as lines for a .rpi."""
        texts = [found.text for _, found in self.document.lists if re.search(r"\\bib\b", found.text)]
        return [r"\begin{biblist}", *texts, r"\end{biblist}"] if texts else []

    def _report_inputs(self, report: Report, is_whole_file: bool) -> None:
        report.extend(self.inputs.problems)
        own = {include.name for include in self.document.includes}
        missing = [(name, place) for name, place in self.inputs.missing if is_whole_file or name in own]
        if not (text_of(self.fields, "title") and text_of(self.fields, "authors")):
            missing += self.inputs.missing_in_class
        # Once all that a record needs has been found, a missing section is no one's concern.
        is_whole = all(text_of(self.fields, key) for key in ("title", "authors", "abstract"))
        has_a_list = self.document.lists or any(s.role in ("bbl", "bibfiles") for s in self.document.statements)
        for name, place in missing[:3] if not (is_whole and has_a_list) else ():
            report.warning(place, "missing-input", f"{name} was not found, so its text was not read", "supply it")

    def _of_role(self, role: str) -> list[Statement]:
        """Return the statements of one role.

        Those before the title is printed win, and then those before the first section.
        """
        given = [statement for statement in self.document.statements if statement.role == role]
        early = [statement for statement in given if statement.stage in _BEFORE_THE_TEXT]
        titled = [statement for statement in given if statement.stage == "titled"]
        return early or titled or [statement for statement in given if statement.command] or given[:1]

    def _read_fields(self, language: str, reader: CitationReader) -> Fields:
        template = {key: text for entry in self._classes for key, text in entry.template.items()}
        fields = {key: [value] for key, value in publication_data(self.document.statements, template).items()}
        titles = [statement for role in ("title", "subtitle", "tagged") for statement in self._of_role(role)]
        fields |= read_titles(titles, language, self._texts)
        of_names = language or next(
            filter(None, (entry.language for entry in self._classes)), reader.settings.language_code
        )
        author_list = AuthorList(
            language=of_names, note_count=sum(statement.role == "footnote" for statement in self._texts.nested)
        )
        if "title" not in fields and "title" not in stated_keys(self.document.statements, TextReader({})):
            self.has_stated_title, opening = False, self.document.opening
            title, rest = title_and_rest(opening.layout())
            if text := self._texts.title(opening, title):
                doubt = rf"there is no \title, so {quoted(text)} was taken as the title because of its large type"
                fields["title"] = [Value(text, opening.place, problems=(doubt_of_title(opening.place, doubt),))]
                author_list = author_list if self._of_role("author") else from_title_page(author_list, rest, opening)
        names_in_bib = partial(reader.names_in, self.references.bibliography.databases)
        fields["authors"] = read_authors(author_list, self._about_authors(), self.document, self._classes, names_in_bib)
        fields |= read_abstracts(self.document, self._of_role("keywords"), language, self._texts)
        if sponsors := funders(self.document.statements):
            fields["sponsor"] = sponsors
        return fields

    def _about_authors(self) -> list[Statement]:
        authors = self._of_role("author")
        chosen = set(map(id, authors))
        statements = [s for s in self.document.statements if s.role != "author" or id(s) in chosen]
        has_addresses = any(statement.role == "address" for statement in statements)
        is_extended = has_addresses or any(author.command or author.arguments[0].typed() for author in authors)
        name = next(iter(self.document.packages), "")
        if not is_extended and any(entry.has_one_author_command for entry in entries_for(name)):
            is_replaced = not any(entry.shares_addresses for entry in self._classes)
            statements = [s for s in statements if s.role != "author" or s is authors[-1] or not is_replaced]
        return _without_late_ones(statements)


def _without_late_ones(statements: Sequence[Statement]) -> list[Statement]:
    """Remove what is stated after the first section, but for authors, and addresses if there were none before."""
    has_early = any(statement.role == "address" and statement.stage != "body" for statement in statements)
    late_roles = ("author",) if has_early else ("author", "address")
    return [s for s in statements if s.stage != "body" or s.role in late_roles or s.command]


def _numbers(aux_path: str, files: FileView) -> dict[str, str]:
    try:
        text = files.quietly(aux_path) if files.is_file(aux_path) else ""
    except Failure:
        return {}
    return dict(re.findall(r"\\newlabel\{([^{}]*)\}\{\{+([\w.]+)\}", text))
