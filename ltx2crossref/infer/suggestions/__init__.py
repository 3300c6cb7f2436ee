"""Suggests lines for the setting macros. A line is offered only if it works on the run's own papers."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.diagnostics import MACROS, Diagnostic, counted, quoted
from ...core.fields import Fields, merge, text_of
from ...core.model import Article
from ...readers.paper import RunContext
from ..frontmatter.skimmed import SkimmedPaper
from ..manuscript import Manuscript
from ..volume.pieces import Contents, summary_of
from .mappings import Candidate, candidates_for, including_candidate, is_a_title
from .openings import CommandUse, opening_uses
from .other_fields import StatedField, stated_fields
from .trial import Need, Reading, Trial

_MOST_TRIALS = 12
_MOST_PAPERS = 30  # that are no master's, and on which a line is tried
_FEW_PAPERS = 3
_MOST_SHOWN = 2  # commands
_TO_PASTE = "add to the end of the configuration"
_FIELD_NAMES = {"doi": "DOI", "articleNumber": "article number"}


class _Advice(NamedTuple):
    """The best mappings that were found for some documents."""

    trial: Trial
    accepted: list[Candidate]
    openings: list[CommandUse]  # one use of each command with which the papers open


class MappingAdvisor:
    """Collects what the papers of a run lack, and then suggests mappings for the journal's commands."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self._masters: dict[str, Contents] = {}
        self._papers: list[SkimmedPaper] = []
        self._advice: dict[str, _Advice] = {}  # by the master's path
        self._stated: list[tuple[str, StatedField]] = []  # each with its paper's stem
        self._uses: dict[tuple[str, bool], list[CommandUse]] = {}

    def note_master(self, contents: Contents) -> None:
        """Note a master in which a paper lacks its title or authors."""
        self._masters.setdefault(contents.inputs.path, contents)

    def note_paper(self, stem: str, manuscript: Manuscript, stated: Fields, master: Contents | None) -> None:
        """Note what a paper lacks in both its .tex and the sources that are `stated`."""
        fields = merge([manuscript.fields, stated])
        has_title = manuscript.has_stated_title or text_of(stated, "title")
        has_authors = text_of(fields if manuscript.has_stated_title else stated, "authors")
        if not (has_title and has_authors):
            if master:
                self.note_master(master)
            elif len(self._papers) < _MOST_PAPERS:
                self._papers.append(SkimmedPaper(manuscript.document, manuscript.inputs))
        self._stated += ((stem, one) for one in stated_fields(manuscript.document) if not text_of(fields, one.field))

    def finds_papers(self, contents: Contents) -> bool:
        """Return whether mappings would show several papers with authors in a document that seems to be one."""
        document, inputs = contents.document, contents.inputs
        own = summary_of(document)
        files = [inputs.read(path) for path in dict.fromkeys(one.path for one in document.includes if one.path)]
        needs = [Need(frozenset(["title", "authors"]), [file]) for file in files] if len(files) > 1 else []
        if not (own.cites or (own.title and "section" in own.marks)):
            needs.append(Need(frozenset(["title", "authors"]), document.files[:1], inputs))
        # In a paper, many a command holds a few words. So the authors must be there too, or else no title at all.
        gives = {key for candidate in self._candidates(needs) for key in candidate.gives}
        has_authors = "authors" in gives or sum(s.role == "author" for s in document.statements) > 1
        if "files" not in gives and not ("title" in gives and (has_authors or (files and not own.title))):
            return False
        trial = self._advice.setdefault(inputs.path, self._search([contents])).trial
        has_a_title_in_each_file = not own.title and 1 < len(files) <= 2 * trial.titles <= 2 * len(files)
        return (trial.with_authors > 1 and trial.titles < 2 * trial.with_authors) or has_a_title_in_each_file

    def advise(self, articles: Sequence[Article]) -> None:
        """Report the mappings that work, or else the commands that the editor could map."""
        for path, contents in self._masters.items():
            self._report(self._advice.get(path) or self._search([contents]))
        if self._papers:
            self._report(self._search(self._papers))
        dois = {article.stem: article.doi.lower() for article in articles}
        unread = [one for stem, one in self._stated if one.field != "doi" or not _holds(one.text, dois.get(stem, ""))]
        for one in {one.field: one for one in reversed(unread)}.values():
            statement = f"{one.name} seems to state the {_FIELD_NAMES.get(one.field, one.field)} {quoted(one.text)}"
            line = self._context.environment.setting_line(one.key, one.mapping)
            hint = f"to read it, {_TO_PASTE}"
            self._context.report.add(Diagnostic("warning", "house-style", one.place, statement, hint, MACROS, "", line))

    def _search(self, readings: Sequence[Reading]) -> _Advice:
        """Try the likeliest mapping for what is still lacking, and keep it if the papers are then better."""
        first = best = Trial(readings, self._context, {})
        accepted: list[Candidate] = []
        tried: list[dict[str, str]] = []
        while len(tried) < _MOST_TRIALS:
            fresh = (one for one in self._candidates(best.needs) if one.macros not in tried)
            # Beside papers that have a command for their title, a chapter with no number is a preface.
            fresh = (one for one in fresh if best.titles <= 1 or not one.use.key.startswith("chapter*"))
            if not (candidate := next((one for one in fresh if one.use.name not in _names(accepted)), None)):
                break
            tried.append(candidate.macros)
            trial = best.with_macros(candidate.macros)
            if trial.is_better_than(best) or ("files" in candidate.gives and len(trial.needs) > len(best.needs)):
                best, accepted = trial, [*accepted, candidate]
        masters = {reading.inputs.path for reading in readings if isinstance(reading, Contents)}
        for heading in [one for one in accepted if _may_be_any_heading(one, masters)]:
            others = [one for one in accepted if one is not heading]
            without = first.with_macros({key: text for one in others for key, text in one.macros.items()})
            if not _starts_papers(heading, best, without):
                best, accepted = without, others
        if not best.is_better_than(first):
            best, accepted = first, []
        return _Advice(best, accepted, self._openings(first.needs))

    def _uses_by_name(self, needs: Sequence[Need]) -> dict[str, list[tuple[Need, CommandUse]]]:
        by_name: dict[str, list[tuple[Need, CommandUse]]] = {}
        for need, file in [(one, file) for one in needs for file in one.files]:
            if (key := (file.path, bool(need.master))) not in self._uses:
                self._uses[key] = opening_uses(file, self._context.environment, whole=bool(need.master))
            for use in self._uses[key]:
                by_name.setdefault(use.name, []).append((need, use))
        # In a master's own text, a command that states papers comes more than once.
        return {name: pairs for name, pairs in by_name.items() if len(pairs) > 1 or not pairs[0][0].master}

    def _candidates(self, needs: Sequence[Need]) -> list[Candidate]:
        found = []
        for pairs in self._uses_by_name(needs).values():
            uses, lacking = [use for _, use in pairs], {key for need, _ in pairs for key in need.keys}
            # A command that only one of many papers has may hold anything, unless it has both title and authors.
            is_rare = len(uses) == 1 and len(needs) > _FEW_PAPERS
            found += [
                one for one in candidates_for(uses) if one.gives & lacking and (len(one.gives) > 1 or not is_rare)
            ]
            if (master := pairs[0][0].master) and (including := including_candidate(uses, master)):
                found.append(including)
        return sorted(found, key=lambda one: one.rank, reverse=True)

    def _openings(self, needs: Sequence[Need]) -> list[CommandUse]:
        """Return a use of each command that opens papers without a title, the commonest first."""
        untitled = [need for need in needs if "title" in need.keys]
        by_count = sorted(self._uses_by_name(untitled).values(), key=len, reverse=True)
        common = (pairs[0][1] for pairs in by_count if 2 * len(pairs) >= len(untitled) - 1)
        worded = [use for use in common if any(len(text.split()) > 1 and is_a_title(text) for text in use.texts)]
        return worded[: 2 * _MOST_SHOWN]

    def _report(self, advice: _Advice) -> None:
        trial, accepted, openings = advice
        environment, report = self._context.environment, self._context.report
        if accepted:
            title, authors = trial.example()
            statement = (
                f"the papers seem to start with {' and '.join(one.use.numbered for one in accepted[:_MOST_SHOWN])}. "
                f"With the setting below there would be {counted(trial.titles, 'paper')}, "
                f"such as {quoted(title)} by {quoted('; '.join(authors)) if authors else 'no author'}"
            )
            lines = "\n".join(environment.setting_line(key, text) for key, text in trial.macros.items())
            hint = f"if that is right, {_TO_PASTE}"
            report.add(Diagnostic("warning", "house-style", accepted[0].use.place, statement, hint, MACROS, "", lines))
        elif openings and not trial.titles:
            statement = (
                f"the papers start with commands that are not known: {' and '.join(use.numbered for use in openings)}"
            )
            hint = "map those that hold the title and authors in the setting macros, or use ltx2crossref init --table"
            report.warning(openings[0].place, "house-style", statement, hint, field=MACROS)


def _names(candidates: Sequence[Candidate]) -> set[str]:
    return {candidate.use.name for candidate in candidates}


def _may_be_any_heading(candidate: Candidate, masters: set[str]) -> bool:
    """Return whether a title's command could also head a preface or a title page. Its papers then need authors."""
    use = candidate.use
    return candidate.gives == {"title"} and (use.name == "chapter" or use.place.file in masters)


def _starts_papers(heading: Candidate, with_it: Trial, without: Trial) -> bool:
    """Return whether a heading's mapping gives the only titles, or adds papers of which at least half have authors."""
    gives_the_only_titles = without.titles <= 1 and heading.use.name != "chapter"
    return gives_the_only_titles or 2 * (with_it.with_authors - without.with_authors) >= with_it.titles - without.titles


def _holds(text: str, doi: str) -> bool:
    return bool(doi) and doi in text.lower()
