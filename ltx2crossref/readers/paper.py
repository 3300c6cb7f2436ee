"""Gathers a paper's files, the command line's fields and the settings into one Article."""

import os
import re
from collections.abc import Mapping

from ..config.settings import Settings
from ..decoding import Files, clean
from ..diagnostics import Failure, Place, quoted
from ..identifiers import bare_doi, unescape
from ..model import Abstract, Article, Citation, Contributor, Funding, Person
from ..richtext import Text
from ..tex.converter import Converter, Journal, Source
from ..tex.source import split_outside_braces
from . import values
from .authors import read_authors
from .bbl import Item, read_bbl
from .bib_search import BibLibrary
from .keys import Fields, text_of
from .references import Part, read_bibliography, read_citations
from .rpi import Rpi, read_rpi
from .texts import Texts


def paper_stem(path: str) -> str:
    """A paper's path without its extension. In `paper.v2`, beside paper.v2.rpi, there is none to remove."""
    stem = os.path.splitext(path)[0]
    return path if not _has_metadata(stem) and _has_metadata(path) else stem


def _has_metadata(stem: str) -> bool:
    return os.access(stem + ".rpi", os.F_OK) or os.access(stem + ".meta", os.F_OK)


class PaperReader:
    """Reads the papers of one run."""

    def __init__(
        self,
        settings: Settings,
        journal: Journal,
        files: Files,
        overrides: Mapping[str, str],
        rpi_is_xml: bool,
    ) -> None:
        self.settings = settings
        self.journal = journal
        self.files = files
        self.rpi_is_xml = rpi_is_xml
        self.library = BibLibrary(files)
        self.overrides: Fields = {}
        for key, text in overrides.items():
            place = Place(f"--set {key}")
            self.overrides[key] = Source(clean(" ".join(text.split()), place, files.report), place)

    def read(self, stem: str) -> Article:
        """The article, as complete as its files allow. Their faults go to the report."""
        return _Paper(self, stem).article()


class _Paper:
    def __init__(self, reader: PaperReader, stem: str) -> None:
        self.reader, self.stem = reader, stem
        self.settings, self.report = reader.settings, reader.files.report
        self.tex = Texts(Converter(reader.journal), self.report)
        self.rpi_texts = Texts(self.tex.converter, self.report, reader.rpi_is_xml)
        self.rpi_text = self._optional_file(".rpi")
        self.rpi = read_rpi(self.rpi_text, stem + ".rpi", self.report) if self.rpi_text else Rpi({}, [])
        self.meta = None
        if (text := self._optional_file(".meta")) is not None:
            from .meta import read_meta

            self.meta = read_meta(text, stem + ".meta", self.report)
        elif self.rpi_text is None:
            name = os.path.basename(stem)
            message = f"there is no such file, and no {name}.meta; compile the paper, or write the .rpi by hand"
            raise Failure(Place(stem + ".rpi"), "missing-paper", message)
        self.fields = self._merged_fields()

    def _optional_file(self, extension: str) -> str | None:
        path = self.stem + extension
        # A broken symbolic link must be reported, not taken for a file that the paper does without.
        return self.reader.files.text(path) if os.path.lexists(path) else None

    def _merged_fields(self) -> Fields:
        """Later sources win. An empty line in a file says nothing, but an empty --set removes the field."""
        fields = {"license": Source(self.settings.license, self.settings.place_of("license"))}
        for source in (self.meta.fields if self.meta else {}, self._abstract_file(), self.rpi.fields):
            fields |= {key: value for key, value in source.items() if value.text}
        return {key: value for key, value in (fields | self.reader.overrides).items() if value.text}

    def _abstract_file(self) -> Fields:
        if (text := self._optional_file(".abstract")) is None:
            return {}
        from .abstracts import abstract_file

        return {"abstract": abstract_file(text, self.stem + ".abstract")}

    def _texts_for(self, source: Source) -> Texts:
        return self.tex if source.place.file in (self.stem + ".meta", self.stem + ".abstract") else self.rpi_texts

    def _is_wanted(self, part: str) -> bool:
        """What will be omitted is not converted, so that its faults draw no warnings."""
        return part not in self.settings.omit or part in self.settings.require

    def article(self) -> Article:
        fields, report = self.fields, self.report
        language = values.read_language(fields.get("language") or fields.get("articlelanguage"), report)
        self.tex.converter.use_language(language)
        article = Article(
            name=os.path.basename(self.stem),
            place=Place(self.stem + (".meta" if self.rpi_text is None else ".rpi")),
            places={key: value.place for key, value in (self.rpi.fields | fields).items()},
            title=self._title("title"),
            subtitle=self._title("subtitle") if self._is_wanted("subtitle") else (),
            contributors=tuple(self._contributors()),
            abstracts=self._abstracts(),
            year=text_of(fields, "year"),
            month=values.read_month(fields.get("month"), report),
            day=day.zfill(2) if (day := text_of(fields, "day")) else "",
            volume=text_of(fields, "volume"),
            issue=text_of(fields, "issue"),
            first_page=text_of(fields, "startpage"),
            last_page=text_of(fields, "endpage"),
            article_number=text_of(fields, "articleNumber"),
            doi=bare_doi(text_of(fields, "doi")),
            url=unescape(text_of(fields, "paperUrl")),
            publication_type=values.read_publication_type(fields.get("publicationType"), report),
            language=language,
            license=values.read_license(fields.get("license"), report),
            arxiv=values.read_arxiv(fields.get("arxiv"), report),
            keywords=self._keywords() if self._is_wanted("keywords") else (),
            funding=self._funding() if self._is_wanted("funding") else (),
            citations=self._citations() if self._is_wanted("references") else (),
        )
        if article.url:
            return article
        from .landing_page import landing_page

        return landing_page(article, fields, self.settings, report)

    def _title(self, key: str) -> Text:
        source = self.fields.get(key)
        return self._texts_for(source).title(source, self.settings.markup) if source else ()

    def _contributors(self) -> list[Contributor]:
        line = self.fields.get("authors")
        known: dict[str, Person] = {}
        helpers: list[Person] = []
        if "authors.information" in self.fields and "authors" not in self.reader.overrides:
            from .aomart import read_information

            known, helpers = read_information(self.fields["authors.information"], self.rpi_texts)
        if line:
            authors = read_authors(line, self.rpi_texts, known)
            for person in known.values():
                message = f"{quoted(person.name)} is not in %authors and was left out; spell the name alike in both"
                self.report.warning(person.place, "doubtful-name", message)
            return authors + helpers
        if self.meta and not known and "authors" not in self.reader.overrides:
            from .meta import read_people

            return list(read_people(self.meta, self.tex))
        return [*known.values(), *helpers]

    def _abstracts(self) -> tuple[Abstract, ...]:
        if "abstract" not in self.fields or not self._is_wanted("abstract"):
            return ()
        from .abstracts import read_abstracts

        return read_abstracts(self.fields["abstract"], self._texts_for(self.fields["abstract"]))

    def _keywords(self) -> tuple[str, ...]:
        if (line := self.fields.get("keywords")) is None:
            return ()
        # A comma inside a formula separates nothing.
        parts = split_outside_braces(re.sub(r"(?<!\\)\$[^$]*\$", r"{\g<0>}", line.text), "[,;]")
        return tuple(filter(None, (self.tex.plain(line._replace(text=part)) for part in parts)))

    def _funding(self) -> tuple[Funding, ...]:
        sponsors = self.rpi.sponsors
        if "sponsor" in self.reader.overrides:
            sponsors = [self.reader.overrides["sponsor"]]
        if sponsors:
            from .aomart import read_sponsor

            grants = [read_sponsor(line, self.tex) for line in sponsors if line.text]
        elif self.meta:
            from .meta import read_funding

            grants = [read_funding(block, self.tex) for block in self.meta.blocks["funding"]]
        else:
            return ()
        funders: dict[tuple[str, str, str], Funding] = {}
        for grant in grants:
            if not any(identity := (grant.name, grant.funder_id, grant.ror)):
                self.report.warning(grant.place, "missing-name", "this funder has no name and was left out; add it")
                continue
            first = funders.setdefault(identity, grant)
            funders[identity] = first._replace(awards=tuple(dict.fromkeys(first.awards + grant.awards)))
        return tuple(funders.values())

    def _citations(self) -> tuple[Citation, ...]:
        parts: list[Part] = []
        if self.rpi_text and (r"\bibitem" in self.rpi_text or r"\harvarditem" in self.rpi_text):
            parts += read_bbl(self.rpi_text, self.stem + ".rpi", self.report)
        if (text := self._optional_file(".bbl")) is not None:
            parts += read_bibliography(text, self.stem + ".bbl", self.report)
        if not parts:
            return ()
        has_items = any(isinstance(part, Item) for part in parts)
        database = self.reader.library.database(self.stem + ".aux") if has_items else None
        return tuple(read_citations(parts, database, self.tex, self.settings))
