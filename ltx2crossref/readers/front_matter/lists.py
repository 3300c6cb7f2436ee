"""The parts of a list of references that stands in the source."""

from ...decoding import clean
from ...diagnostics import Place, Report
from ...tex import ReferenceList, Source
from ..references.bbl import Item, read_bbl
from ..references.citations import Part, read_bibliography


def list_parts(found: ReferenceList, report: Report) -> list[Part]:
    """The list is read as a file of its own, and each place is then traced back."""

    def traced(line: int) -> Place:
        return found.places[min(max(line, 1), len(found.places)) - 1]

    own = Report()
    text = clean(found.text, Place("list", 1), own)
    parts: list[Part]
    if r"\bibitem" in text or r"\harvarditem" in text:
        parts = list(read_bbl(text + "\n" + r"\end{thebibliography}", "list", own))
    elif r"\bib" in text:
        parts = read_bibliography(r"\begin{biblist}" + text + r"\end{biblist}", "list", own)
    else:
        parts = []
        if len(text.split()) > 5:
            own.warning(Place(), "no-references", r"this list was not read; start each reference with \bibitem")
    for problem in own.problems():  # a fault in the list must not cost the record
        place = traced(problem.line)
        report.add(problem._replace(severity="warning", file=place.file, line=place.line))
    result: list[Part] = []
    for part in parts:
        if isinstance(part, Item):
            result.append(part._replace(source=part.source._replace(place=traced(part.source.place.line))))
        elif isinstance(part, Source):
            result.append(part._replace(place=traced(part.place.line)))
        else:
            place = traced(part.place.line)
            result.append(
                part._replace(place=place, fields={k: v._replace(place=place) for k, v in part.fields.items()})
            )
    return result
