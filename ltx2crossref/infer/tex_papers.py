"""What the exact half may ask of the papers' .tex files."""

import os
from collections.abc import Collection

from ..core.diagnostics import Failure
from ..core.fields import Fields
from ..core.files import METADATA_FILES, Identity, identity, listing
from ..core.places import Place
from ..readers.paper import PASSAGE_MARK, Paper, RunContext, passage_stem
from ..references.hiding import Rule
from ..tex import Definitions
from .document.inputs import PaperInputs
from .document.reader import read_document
from .frontmatter.classes import VOCABULARY
from .frontmatter.databases import hiding_rules
from .frontmatter.skimmed import SkimmedPaper
from .manuscript import Manuscript
from .suggestions import MappingAdvisor
from .volume.masters import Master, Masters
from .volume.untitled import Untitled


class TexPapers:
    """Reads the .tex files of one run, each by itself or as a part of its master."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self.advisor = MappingAdvisor(context)
        self.masters = Masters(context, self.advisor.finds_papers)

    def manuscript(self, paper: Paper, skimmed: SkimmedPaper | None = None) -> Manuscript:
        """Read what a paper's .tex says. `skimmed` is that file, if discovery has read it already."""
        skimmed = skimmed or self._skim(paper)
        is_settled = paper.row and paper.row.fields.get("title") and paper.row.fields.get("authors")
        paper.report.extend(p for p in skimmed.document.problems if not (is_settled and p.code == "doubtful-branch"))
        return Manuscript(skimmed, self._context.citations)

    def preamble_macros(self, paper: Paper) -> Definitions:
        """Return the macros of a paper's preamble. No fault in it matters here."""
        try:
            return self._skim(paper, only_preamble=True).document.definitions
        except Failure:
            return {}

    def hiding_rules(self, paper: Paper) -> list[Rule]:
        """Return the rules by which a biblatex paper keeps entries and fields off its page."""
        try:
            return hiding_rules(self._skim(paper).document)
        except Failure as failure:
            paper.report.add(failure.diagnostic.as_warning())
            return []

    def _skim(self, paper: Paper, only_preamble: bool = False) -> SkimmedPaper:
        path = paper.tex_path
        assert path
        master = self.masters.at(paper.master_path) if paper.master_path else None
        if master and (member := master.members.get(identity(paper.stem))):
            return master.skimmed(member)
        if paper.master_path:
            statement = f"{paper.master_path} does not include this paper, so the paper was read by itself"
            place = paper.row.place if paper.row else Place(path)
            paper.report.warning(place, "missing-input", statement, "correct the key master")
        inputs = PaperInputs(path, paper.container, paper.files)
        document = read_document(inputs, VOCABULARY, self._context.environment, only_preamble=only_preamble)
        return SkimmedPaper(document, inputs)

    def with_entry(self, paper: Paper) -> Paper:
        """Add what a paper's master says of it. Fail if its name is that of no paper, and could be a neighbour's."""
        master = self.masters.at(paper.master_path)
        if master and (member := master.member_for(identity(paper.stem), paper.row)):
            if identity(paper.stem) not in master.members:
                paper = paper._replace(stem=member.stem, source_stem=member.stem)
            return paper._replace(entry=member.entry)
        members = master.members.values() if master else ()
        stem = paper.stem if paper.tex_path else paper.stem.rpartition(PASSAGE_MARK)[0]
        files = [m.entry.file for m in members if identity(os.path.splitext(m.entry.tex_path)[0]) == identity(stem)]
        if stem and files:
            place = paper.row.place if paper.row else Place(paper.metadata_path or paper.tex_path or "")
            statement = f"this is not the name of a paper in that file ({listing(files, os.path.dirname(stem) or '.')})"
            raise Failure(place, "missing-paper", statement, "use one of those names")
        return paper

    def papers_of(self, master: Master, titled_by_rows: Collection[Identity]) -> list[Identity]:
        """Return the papers of a master, and report what else it brings in. A row or a .rpi can give a file a title."""
        report = self._context.report
        left_out = {
            key: member
            for key, member in master.members.items()
            if isinstance(member.source, Untitled)
            and key not in titled_by_rows
            and not self._context.files.with_extension(member.stem, METADATA_FILES)
        }
        master.account(left_out.values(), report)
        self._warn_of_stale_files(master)
        if left_out or not master.members:
            self.advisor.note_master(master.contents)
        if len(left_out) == len(master.members):
            found = (
                f"no title was found for {master.describe(left_out.values())}"
                if left_out
                else "no paper was found in it"
            )
            statement = f"this seems to be a volume of several papers, but {found}"
            hint = (
                "map the command that states the titles in the setting macros, or run ltx2crossref init --table "
                "and type them in the table. If this is one paper, add --set master=no"
            )
            if master.contents.document.passages:
                report.error(Place(master.path), "several-papers", statement, hint)
            else:
                report.error(Place(master.path), "missing-paper", statement, hint)
        return [key for key in master.members if key not in left_out]

    def _warn_of_stale_files(self, master: Master) -> None:
        """Warn of a .rpi that was extracted for a passage whose title has changed since."""
        for path in {member.entry.tex_path for member in master.members.values() if "#" in member.entry.file}:
            folder, start = os.path.split(passage_stem(path, ""))
            for name in self._context.files.names_in(folder):
                stem, extension = os.path.splitext(os.path.join(folder, name))
                if name.startswith(start) and extension == ".rpi" and identity(stem) not in master.members:
                    statement = f"no paper in {path} has the title that this file is named after"
                    hint = "run ltx2crossref extract again, and move your corrections to the new file"
                    self._context.report.error(Place(stem + extension), "missing-paper", statement, hint)

    def note_gaps(self, paper: Paper, manuscript: Manuscript, stated: Fields) -> None:
        """Note what neither the .tex nor the other sources give, so that mappings can be suggested."""
        master = self.masters.at(paper.master_path) if paper.entry else None
        self.advisor.note_paper(paper.stem, manuscript, stated, master.contents if master else None)
