"""Removes what a biblatex paper does not print: entries that its lists filter out, and fields that it clears."""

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
_UNDECIDABLE_OPTIONS = ("category", "notcategory", "filter", "check")
_DEEPEST_BRANCH = 20  # no paper nests its tests so deeply


class Rule(NamedTuple):
    """A command of the paper that may hide entries or fields."""

    kind: str  # "list", "item", "map", "format" or "options"
    source: str
    place: Place


def without_hidden(parts: list[Part], rules: Sequence[Rule], report: Report) -> list[Part]:
    """Return the parts without the entries and fields that the rules hide."""
    if not any(rule.source for rule in rules):
        return parts
    entries = iter(_printed_entries([part for part in parts if isinstance(part, Entry)], rules, report))
    return [kept for part in parts if (kept := next(entries) if isinstance(part, Entry) else part)]


def _printed_entries(entries: Sequence[Entry], rules: Sequence[Rule], report: Report) -> list[Entry | None]:
    """Return each entry as it is printed, or None in place of one that is not printed."""
    filters = [_options(rule.source) for rule in rules if rule.kind == "list"]
    if {"category", "notcategory"} <= {key for pairs in filters for key, _ in pairs}:  # together they have all
        filters = [[pair for pair in pairs if "category" not in pair[0]] for pairs in filters]
    has_mapped_keywords = any(rule.kind == "map" and re.search("keywords|typetarget", rule.source) for rule in rules)
    result: list[Entry | None] = []
    for entry in entries:
        entry_filter = _EntryFilter(entry, report)
        for rule in sorted(rules, key=lambda rule: rule.kind != "map"):  # biber maps before TeX sees the entry
            entry_filter.apply(rule)
        outcomes = {entry_filter.is_listed(pairs, has_mapped_keywords) for pairs in filters} or {True}
        if None in outcomes and True not in outcomes:
            statement = "only TeX can tell which entries this list leaves out, so all were kept"
            place = next(rule.place for rule in rules if rule.kind == "list")
            report.warning(place, "doubtful-references", statement, "check them in the preview")
        is_printed = outcomes != {False} and not entry_filter.is_dropped
        result.append(entry._replace(fields=entry_filter.fields) if is_printed else None)
    return result


def _options(source: str) -> list[tuple[str, str]]:
    pairs = (part.partition("=") for part in split_outside_braces(source, ","))
    return [(key.strip(), value.strip(" {}")) for key, _, value in pairs]


def _commands(source: str) -> Iterator[tuple[str, list[str]]]:
    """Yield each command that is not inside an argument, with the content of its own arguments."""
    position = 0
    while found := re.compile(r"\\([A-Za-z@]+)\*?").search(source, position):
        typed = list(arguments(source, found.end()))
        position = typed[-1][1] if typed else found.end()
        yield found[1], [argument[1:-1].strip() for argument, _ in typed]


class _EntryFilter:
    """Applies a paper's rules to a copy of one entry's fields."""

    def __init__(self, entry: Entry, report: Report) -> None:
        self.fields = dict(entry.fields)
        self.is_dropped = False
        self._types = {entry.type, _TYPES.get(entry.type)}
        self._report = report
        self._place = entry.place

    def apply(self, rule: Rule) -> None:
        self._place = rule.place
        if rule.kind == "item":
            self._run_commands(rule.source, is_sure=True, depth=0)
        elif rule.kind == "map":
            for source in (typed[-1] for name, typed in _commands(rule.source) if name == "maps" and typed):
                for steps in (typed[-1] for name, typed in _commands(source) if name == "map" and typed):
                    self._apply_map(steps)
        elif rule.kind != "list":
            self._apply_to_types(rule)

    def _apply_to_types(self, rule: Rule) -> None:
        """Apply an empty field format or an entry option, which may be limited to some entry types."""
        types, _, rest = rule.source.partition(":")
        if types.strip() and self._types.isdisjoint(map(str.strip, types.split(","))):
            return
        self._clear(rest.strip() if rule.kind == "format" else "", is_sure=True)
        if rule.kind == "options" and re.search(r"(skipbib|dataonly)(?! *= *false)", rest):
            self.is_dropped = True

    def _present_fields(self, field: str) -> list[str]:
        """Return the names under which the entry has this field."""
        return [name for name in (field.lower(), *_ALIASES.get(field, [])) if name in self.fields]

    def _clear(self, field: str, is_sure: bool) -> None:
        if self._present_fields(field) and not is_sure:
            outcome = "left out of all" if field in _PRIVATE else "kept in all"
            statement = f"only TeX can tell which references print the field {field}, so it was {outcome}"
            self._report.warning(self._place, "doubtful-references", statement, "check them in the preview")
        for name in self._present_fields(field) if is_sure or field in _PRIVATE else ():
            del self.fields[name]

    def _has_keyword(self, keyword: str) -> bool:
        return "keywords" in self.fields and keyword in map(str.strip, self.fields["keywords"].text.split(","))

    def _evaluate(self, test: str, subject: str) -> bool | None:
        """Return the result of one of biblatex's tests, or None if only TeX can tell."""
        if test == "ifentrytype":
            return subject in self._types
        if test in ("iffieldundef", "iflistundef", "ifnameundef"):
            return not self._present_fields(subject)
        return self._has_keyword(subject) if test == "ifkeyword" else None

    def _run_commands(self, source: str, is_sure: bool, depth: int) -> None:
        for name, typed in _commands(source) if depth < _DEEPEST_BRANCH else ():
            if name in ("clearfield", "clearlist", "clearname") and typed:
                self._clear(typed[0] if name == _CLEARED_BY.get(typed[0], "clearfield") else "", is_sure)
            elif len(typed) == 3 and (is_true := self._evaluate(name, typed[0])) is not None:
                self._run_commands(typed[1 if is_true else 2], is_sure, depth + 1)
            else:
                is_sure &= bool(typed) or not name.startswith("if")  # one of TeX's own tests
                for branch in typed:
                    self._run_commands(branch, False, depth + 1)

    def _apply_map(self, source: str) -> None:
        commands = [(name, typed[0]) for name, typed in _commands(source) if typed]
        wanted, unwanted = ({typed for name, typed in commands if name == kind} for kind in ("pertype", "pernottype"))
        if (wanted and self._types.isdisjoint(wanted)) or not self._types.isdisjoint(unwanted):
            return
        is_sure = all(name != "perdatasource" for name, _ in commands)
        for step in (dict(_options(typed)) for name, typed in commands if name == "step"):
            present = self._present_fields(step.get("fieldsource", ""))
            fails = ("fieldsource" in step and not present) or self._present_fields(step.get("notfield", ""))
            if "final" in step and (fails or step.get("typesource") not in (None, *self._types)):
                return
            is_sure &= "final" not in step or not any("match" in key for key in step)
            self._apply_step(step, present, is_sure)

    def _apply_step(self, step: dict[str, str], present: list[str], is_sure: bool) -> None:
        """Apply one step of a source map. `present` has the entry's fields that the step reads."""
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
            statement = "only biber can tell which entries this map removes, so all were kept"
            self._report.warning(self._place, "doubtful-references", statement, "supply the .bbl")

    def is_listed(self, options: list[tuple[str, str]], has_mapped_keywords: bool) -> bool | None:
        """Return whether a list with these options has the entry, or None if only TeX can tell."""
        outcomes: set[bool | None] = set()
        for key, value in options:
            kind = key.removeprefix("not")
            if key in _UNDECIDABLE_OPTIONS or (has_mapped_keywords and kind in ("keyword", "type")):
                outcomes.add(None)
            elif kind in ("keyword", "type", "subtype"):
                is_negated = key != kind
                outcomes.add(self._has(kind, value) != is_negated)
        return False if False in outcomes else None if None in outcomes else True

    def _has(self, kind: str, value: str) -> bool:
        """Return whether the entry has that keyword, type or subtype."""
        if kind == "keyword":
            return self._has_keyword(value)
        if kind == "type":
            return value in self._types
        return any(self.fields[name].text == value for name in self._present_fields("entrysubtype"))
