"""What a biblatex paper keeps off its page: entries that its lists filter out, and fields that it clears."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core.diagnostics import Report
from ..core.places import Place
from ..tex import arguments, split_outside_braces
from .entry import Entry, Part

_PRIVATE = ("note", "addendum")  # these are left out even where only TeX could tell
_TYPES = {
    "conference": "inproceedings", "electronic": "online", "www": "online", "mastersthesis": "thesis",
    "phdthesis": "thesis", "techreport": "report",
}  # fmt: skip
_ALIASES = {"journaltitle": ["journal"], "location": ["address"], "institution": ["school"], "urlyear": ["urldate"]}
# Each kind of field has its own command, and the others do nothing to it.
_CLEARED_BY = {
    **dict.fromkeys("institution language location organization publisher".split(), "clearlist"),
    **dict.fromkeys("author bookauthor editor editora editorb editorc holder translator".split(), "clearname"),
    **dict.fromkeys(["address", "school"], ""),
}
_ONLY_TEX_KNOWS = ("category", "notcategory", "filter", "check")


class Rule(NamedTuple):
    kind: str  # "list", "item", "map", "format" or "options"
    source: str
    place: Place


def without_hidden(parts: list[Part], rules: Sequence[Rule], report: Report) -> list[Part]:
    if not any(rule.source for rule in rules):
        return parts
    entries = iter(_shown([part for part in parts if isinstance(part, Entry)], rules, report))
    return [kept for part in parts if (kept := next(entries) if isinstance(part, Entry) else part)]


def _shown(entries: Sequence[Entry], rules: Sequence[Rule], report: Report) -> list[Entry | None]:
    """Each entry as it is printed, or None if it is not."""
    filters = [_options(rule.source) for rule in rules if rule.kind == "list"]
    if {"category", "notcategory"} <= {key for pairs in filters for key, _ in pairs}:  # together they have all
        filters = [[pair for pair in pairs if "category" not in pair[0]] for pairs in filters]
    has_mapped_keywords = any(rule.kind == "map" and re.search("keywords|typetarget", rule.source) for rule in rules)
    result: list[Entry | None] = []
    for entry in entries:
        hider = _Hider(entry, report)
        for rule in sorted(rules, key=lambda rule: rule.kind != "map"):  # biber maps before TeX sees the entry
            hider.apply(rule)
        verdicts = {hider.passes(pairs, has_mapped_keywords) for pairs in filters} or {True}
        if None in verdicts and True not in verdicts:
            message = (
                "only TeX can tell which entries this list leaves out, so all were kept; check them in the preview"
            )
            report.warning(next(rule.place for rule in rules if rule.kind == "list"), "doubtful-references", message)
        result.append(entry._replace(fields=hider.fields) if verdicts != {False} and not hider.is_dropped else None)
    return result


def _options(source: str) -> list[tuple[str, str]]:
    pairs = (part.partition("=") for part in split_outside_braces(source, ","))
    return [(key.strip(), value.strip(" {}")) for key, _, value in pairs]


def _commands(source: str) -> Iterator[tuple[str, list[str]]]:
    """Those that are in no argument, each with what stands inside its own."""
    position = 0
    while found := re.compile(r"\\([A-Za-z@]+)\*?").search(source, position):
        typed = list(arguments(source, found.end()))
        position = typed[-1][1] if typed else found.end()
        yield found[1], [argument[1:-1].strip() for argument, _ in typed]


class _Hider:
    def __init__(self, entry: Entry, report: Report) -> None:
        self._types, self.fields, self._report = {entry.type, _TYPES.get(entry.type)}, dict(entry.fields), report
        self.is_dropped = False
        self._place = entry.place

    def apply(self, rule: Rule) -> None:
        self._place = rule.place
        if rule.kind == "item":
            self._run(rule.source, is_sure=True, depth=0)
        elif rule.kind == "map":
            for source in (typed[-1] for name, typed in _commands(rule.source) if name == "maps" and typed):
                for steps in (typed[-1] for name, typed in _commands(source) if name == "map" and typed):
                    self._map(steps)
        elif rule.kind != "list":
            types, _, rest = rule.source.partition(":")
            if not types.strip() or not self._types.isdisjoint(map(str.strip, types.split(","))):
                self._clear(rest.strip() if rule.kind == "format" else "", is_sure=True)
                self.is_dropped |= (
                    rule.kind == "options" and re.search(r"(skipbib|dataonly)(?! *= *false)", rest) is not None
                )

    def _names(self, field: str) -> list[str]:
        return [name for name in (field.lower(), *_ALIASES.get(field, [])) if name in self.fields]

    def _clear(self, field: str, is_sure: bool) -> None:
        if self._names(field) and not is_sure:
            outcome = "left out of all" if field in _PRIVATE else "kept in all"
            message = f"only TeX can tell which references print the field {field}, so it was {outcome}"
            self._report.warning(self._place, "doubtful-references", f"{message}; check them in the preview")
        for name in self._names(field) if is_sure or field in _PRIVATE else ():
            del self.fields[name]

    def _has_keyword(self, keyword: str) -> bool:
        return (
            keyword in map(str.strip, self.fields["keywords"].text.split(",")) if "keywords" in self.fields else False
        )

    def _holds(self, test: str, subject: str) -> bool | None:
        if test == "ifentrytype":
            return subject in self._types
        if test in ("iffieldundef", "iflistundef", "ifnameundef"):
            return not self._names(subject)
        return self._has_keyword(subject) if test == "ifkeyword" else None

    def _run(self, source: str, is_sure: bool, depth: int) -> None:
        for name, typed in _commands(source) if depth < 20 else ():
            if name in ("clearfield", "clearlist", "clearname") and typed:
                self._clear(typed[0] if name == _CLEARED_BY.get(typed[0], "clearfield") else "", is_sure)
            elif len(typed) == 3 and (holds := self._holds(name, typed[0])) is not None:
                self._run(typed[1 if holds else 2], is_sure, depth + 1)
            else:
                is_sure &= bool(typed) or not name.startswith("if")  # one of TeX's own tests
                for branch in typed:
                    self._run(branch, False, depth + 1)

    def _map(self, source: str) -> None:
        commands = [(name, typed[0]) for name, typed in _commands(source) if typed]
        wanted, unwanted = ({typed for name, typed in commands if name == kind} for kind in ("pertype", "pernottype"))
        if (wanted and self._types.isdisjoint(wanted)) or not self._types.isdisjoint(unwanted):
            return
        is_sure = all(name != "perdatasource" for name, _ in commands)
        for step in (dict(_options(typed)) for name, typed in commands if name == "step"):
            present = self._names(step.get("fieldsource", ""))
            fails = ("fieldsource" in step and not present) or self._names(step.get("notfield", ""))
            if "final" in step and (fails or step.get("typesource") not in (None, *self._types)):
                return
            is_sure &= "final" not in step or not any("match" in key for key in step)
            if "null" in step:
                self._clear(step.get("fieldset", ""), is_sure)
            elif "fieldtarget" in step and present and is_sure:
                self.fields.setdefault(step["fieldtarget"], self.fields.pop(present[0]))
            elif "replace" in step or step.get("fieldvalue") == "":
                field = step.get("fieldset") or step.get("fieldsource", "")
                self._clear(field if field in _PRIVATE else "", is_sure=False)
            elif "entrynull" in step and is_sure:
                self.is_dropped = True
            elif "entrynull" in step:
                message = "only biber can tell which entries this map removes, so all were kept; supply the .bbl"
                self._report.warning(self._place, "doubtful-references", message)

    def passes(self, options: list[tuple[str, str]], has_mapped_keywords: bool) -> bool | None:
        """Whether a list with these options has the entry, or None if only TeX can tell."""
        verdicts: set[bool | None] = set()
        for key, value in options:
            kind = key.removeprefix("not")
            if key in _ONLY_TEX_KNOWS or (has_mapped_keywords and kind in ("keyword", "type")):
                verdicts.add(None)
            elif kind in ("keyword", "type", "subtype"):
                subtypes = [self.fields[name].text for name in self._names("entrysubtype")]
                holds = (
                    self._has_keyword(value)
                    if kind == "keyword"
                    else value in (self._types if kind == "type" else subtypes)
                )
                verdicts.add(holds == (key == kind))
        return False if False in verdicts else None if None in verdicts else True
