"""Suggests lines for the setting macros, for commands of the journal that seem to hold what papers lack."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import product
from typing import NamedTuple

from ...core.diagnostics import MACROS, Diagnostic, Report, counted, quoted
from ...core.model import Article
from ...tex import MacroEnvironment
from ..document.inputs import PaperInputs
from ..document.statements import TexFile
from .openings import CommandUse, mapping_for, opening_uses, roles_of

_MOST_COMMANDS = 12
_USUAL = {"title": r"(?m)^[^%\n]*\\title\b", "authors": r"(?m)^[^%\n]*\\author\b"}
_WANTED = {"title": "the title", "authors": "the authors", "doi": "the DOI"}


class _MissingFields(NamedTuple):
    """The fields that one paper lacks, and the unknown commands that may hold them."""

    keys: set[str]
    uses: list[CommandUse]
    stem: str = ""  # of a paper whose template may yet give the DOI that it lacks


class MappingAdvisor:
    """Collects what the papers of a run lack, and then suggests one mapping for each command."""

    def __init__(self, environment: MacroEnvironment) -> None:
        self._environment = environment
        self._missing: list[_MissingFields] = []
        self._including: dict[str, tuple[CommandUse, str, int]] = {}  # by name: first use, mapping and count

    def note_lack(self, keys: Collection[str], files: Sequence[TexFile]) -> None:
        """Note that a paper lacks these fields, with the unknown commands at the start of its files."""
        uses = [use for file in files[:4] for use in opening_uses(file, self._environment)]
        self._missing.append(_MissingFields(set(keys), uses))

    def note_no_doi(self, stem: str, files: Sequence[TexFile]) -> None:
        """Note the unknown commands that hold a DOI, in a paper for which no source gives one."""
        files = [file for file in files[:4] if re.search(r"\{\S*10\.\d{4,9}/", file.text[:20_000])]
        if uses := [use for file in files for use in opening_uses(file, self._environment) if "doi" in roles_of([use])]:
            self._missing.append(_MissingFields({"doi"}, uses, stem))

    def note_untitled(self, files: Sequence[TexFile], fewest: int) -> list[str]:
        """Note and return the included files that seem to be papers in an unknown house style.

        If there are fewer than `fewest`, none is noted or returned.
        """
        opened = {file.path: opening_uses(file, self._environment, with_chapter=True)[:6] for file in files}
        roles = {path: {role for use in uses for role in roles_of([use])} for path, uses in opened.items()}
        lacking = {file.path: {key for key in _USUAL if not re.search(_USUAL[key], file.text)} for file in files}
        papers = [path for path in opened if lacking[path] and lacking[path] <= roles[path]]
        if len(papers) < fewest:
            return []
        self._missing += (_MissingFields(lacking[path], opened[path]) for path in papers)
        return papers

    def note_bringing(self, file: TexFile, inputs: PaperInputs) -> bool:
        """Note the unknown commands that seem to include several files, and return whether there are any.

        Such a command's arguments name a .tex if they are joined, or put after a folder's name.
        """
        for use in opening_uses(file, self._environment, whole=True):
            ways = {f"#{n + 1}/#{n + 2}": "/".join(use.texts[n : n + 2]) for n in range(len(use.texts) - 1)}
            for number, text in enumerate(use.texts, 1):
                for start, end in product(["", *(f"{name}/" for name in inputs.subfolders)], ["", "/main", "/paper"]):
                    ways |= {f"{start}#{number}{end}": f"{start}{text}{end}"} if start or end else {}
            if way := next((way for way, name in ways.items() if inputs.find(f"{name}.tex")), ""):
                first, _, count = self._including.get(use.name, (use, way, 0))
                self._including[use.name] = first, way, count + 1
        self._including = {name: found for name, found in self._including.items() if found[2] > 1}
        return bool(self._including)

    def advise(self, articles: Sequence[Article], report: Report) -> None:
        """Suggest a mapping for each command that seems to hold what papers lack."""
        dois = {article.stem: article.doi.lower() for article in articles if article.stem}
        self._missing = [need for need in self._missing if not _holds_doi(need.uses, dois.get(need.stem, ""))]
        for use, way, count in self._including.values():
            line = self._environment.setting_line(use.name + use.shape, rf"\input{{{way}}}")
            self._suggest(use, f"is not known, and seems to bring in {counted(count, 'file')}", line, report)
        for _ in range(_MOST_COMMANDS):
            if not (best := self._most_useful_command()):
                return
            uses, roles = best
            needs = [need for need in self._missing if any(use.name == uses[0].name for use in need.uses)]
            wanted = [_WANTED[key] for key in _WANTED if key in roles and any(key in need.keys for need in needs)]
            for need in needs:
                need.keys.difference_update(roles)
            line = self._environment.setting_line(*mapping_for(uses[0], roles))
            papers = f" of {len(needs)} papers" if len(needs) > 1 else ""
            self._suggest(uses[0], f"is not known, and may hold {' and '.join(wanted)}{papers}", line, report)

    def _most_useful_command(self) -> tuple[list[CommandUse], dict[str, int]] | None:
        """Return the uses and roles of the command that would help most papers, or None.

        A command that says the same in every paper ranks low, since it holds the journal's name.
        """
        by_name: dict[str, list[CommandUse]] = {}
        lacking: dict[str, set[str]] = {}
        for need in (need for need in self._missing if need.keys):
            for use in need.uses:
                by_name.setdefault(use.name, []).append(use)
                lacking.setdefault(use.name, set()).update(need.keys)
        ranked = []
        for name, all_uses in by_name.items():
            shapes = Counter(use.shape for use in all_uses)
            shape = max(
                shapes, key=lambda one: (sum(shapes[other] for other in shapes if _covers(one, other)), shapes[one])
            )
            uses = [use for use in all_uses if use.shape == shape]
            if gained := lacking[name] & (roles := roles_of(uses)).keys():
                variety = min(len({use.texts for use in all_uses}), len({use.place.file for use in all_uses}))
                is_named_so = re.search("(?i)tit[lerou]|tytu|aut(h?or|eur)|doi", name) is not None
                ranked.append(((variety, len(gained), is_named_so), uses, roles))
        return max(ranked, key=lambda entry: entry[0])[1:] if ranked else None

    def _suggest(self, use: CommandUse, finding: str, line: str, report: Report) -> None:
        texts = ", ".join(
            f"#{n} {quoted(text if len(text) < 60 else text[:50] + '...')}" for n, text in enumerate(use.texts, 1)
        )
        statement = f"{use.shown} {finding} (here {texts})"
        hint = "check the numbers, and add to the end of the configuration"
        report.add(Diagnostic("warning", "house-style", use.place, statement, hint, MACROS, use.shown, line))


def _holds_doi(uses: Sequence[CommandUse], doi: str) -> bool:
    return bool(doi) and any(doi in text.lower() for use in uses for text in use.texts)


def _covers(shape: str, other: str) -> bool:
    """Return whether `other` is the same shape of arguments, perhaps without the star or the options."""
    return other in (shape, shape.lstrip("*"), shape.replace("[]", ""), shape.lstrip("*").replace("[]", ""))
