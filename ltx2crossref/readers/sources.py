"""Collects the sources that state a paper's fields exactly, in the order in which they win."""

from typing import NamedTuple

from ..core.decoding import clean
from ..core.fields import Fields, Value, merge, rpi_notation, text_of
from ..core.keys import KEYS
from ..core.places import Place
from .metacapture import from_abstract_file, from_meta
from .paper import Paper


class Sources(NamedTuple):
    """A paper's fields by their source. A later source wins, field by field."""

    settings: Fields
    tex: Fields  # inferred, and handed in by the pipeline
    files: Fields  # .meta, .abstract and .rpi
    row: Fields
    options: Fields  # --set

    @property
    def stated(self) -> Fields:
        """The fields that win over the .tex and the PDF."""
        return merge([self.files, self.row, self.options])


def read_sources(paper: Paper) -> Sources:
    """Read every source of a paper but its .tex."""
    paper.report.extend(paper.rpi.problems)
    of_files = merge([from_meta(paper), from_abstract_file(paper), paper.rpi.fields])
    paper.report.extend(paper.row.problems if paper.row else ())
    return Sources(_from_settings(paper), {}, of_files, paper.row.fields if paper.row else {}, _from_options(paper))


def needs_tex(paper: Paper, sources: Sources) -> bool:
    """Return whether the paper has a .tex, and its other sources leave a need for it."""
    is_needed = paper.context.settings.from_tex or not paper.metadata_path or not text_of(sources.stated, "title")
    return is_needed and paper.tex_path is not None


def _from_settings(paper: Paper) -> Fields:
    settings = paper.context.settings
    return {"license": [Value(settings.license, settings.place_of("license"))]} if settings.license else {}


def _from_options(paper: Paper) -> Fields:
    fields: Fields = {}
    for name, typed in paper.context.overrides.items():
        place = Place(f"--set {name}")
        text = clean(" ".join(typed.split()), place, paper.report)
        fields[name] = [Value(text, place, rpi_notation(KEYS[name], paper.context.rpi_is_xml))] if text else []
    if "authors" in fields:
        fields["authors.information"] = []  # it is about other people
    return fields
