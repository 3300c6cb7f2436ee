"""The references that TeX would print for a document: its own lists, and the .bbl where it calls for one."""

import os

from ...decoding import Files, clean
from ...diagnostics import Place, Report
from ...tex import Document, ReferenceList, Source, Statement
from ..references.bbl import Item, read_bbl
from ..references.citations import Bibliography, Part, read_bibliography
from .inputs import PaperInputs


def bbl_call(document: Document) -> Statement | None:
    r"""biblatex takes \bibliography in the preamble as the name of a database."""
    calls = (statement for statement in document.statements if statement.role == "bbl")
    return next((call for call in calls if call.stage != "preamble" or "biblatex" not in document.packages), None)


def read_references(document: Document, stem: str, inputs: PaperInputs, files: Files, report: Report) -> Bibliography:
    call, path = bbl_call(document), stem + ".bbl"
    position = document.statements.index(call) if call else 0
    parts = [part for after, found in document.lists if after <= position for part in _list_parts(found, report)]
    if call and not os.path.lexists(path):
        message = f"{os.path.basename(path)} was never built, so its references are missing; run BibTeX or biber"
        if not document.lists:
            report.warning(call.place, "missing-bbl", message)
    elif call and (reason := inputs.refusal(path, (".bbl",))):
        inputs.refuse(path, reason, call.place)
    elif call:
        text = clean(files.undecided(path, encoding=inputs.encoding), Place(path, 1), report)
        parts += read_bibliography(text, path, report)
    elif not document.lists and os.path.exists(path):
        message = r"the paper has no \bibliography that calls for this file, so it was not read; add one, or a .rpi"
        report.warning(Place(path), "no-references", message)
    parts += [part for after, found in document.lists if after > position for part in _list_parts(found, report)]
    return Bibliography(parts, _bib_files(call, inputs) if call else ())


def _bib_files(call: Statement, inputs: PaperInputs) -> list[Source]:
    names = []
    for name in filter(None, (name.strip() for name in call.arguments[0].typed().split(","))):
        path = inputs.find(name.removesuffix(".bib") + ".bib")
        reason = inputs.refusal(path, (".bib",)) if path else ""
        if reason:
            inputs.refuse(name, reason, call.place)
        elif path or (not os.path.isabs(name) and os.pardir not in name.split("/")):
            names.append(Source(name, call.place))
    return names


def _list_parts(found: ReferenceList, report: Report) -> list[Part]:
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
