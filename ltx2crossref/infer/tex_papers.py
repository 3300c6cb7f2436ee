"""What the exact half may ask of the papers' .tex files."""

from ..core.diagnostics import MACROS, Failure
from ..core.fields import Fields, merge, text_of
from ..core.files import identity
from ..core.places import Place
from ..readers.paper import Paper, RunContext
from ..references.hiding import Rule
from ..tex import Definitions
from .document.inputs import PaperInputs
from .document.reader import read_document
from .frontmatter.classes import VOCABULARY
from .frontmatter.databases import hiding_rules
from .frontmatter.skimmed import SkimmedPaper, VolumeDefaults
from .manuscript import Manuscript
from .suggestions import MappingAdvisor
from .volume.masters import Master, Masters
from .volume.scanner import warn_of_untitled


class TexPapers:
    """Reads the .tex files of one run, each by itself or as a part of its master."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self.masters = Masters(context)
        self.advisor = MappingAdvisor(context.environment)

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
        if master and (include := master.papers.get(identity(paper.stem))):
            return master.scanner.skimmed(include, only_preamble)
        if paper.master_path:
            statement = f"{paper.master_path} is no master of this paper, which was read by itself"
            place = paper.row.place if paper.row else Place(path)
            paper.report.warning(place, "missing-input", statement, "correct the key master")
        inputs = PaperInputs(path, paper.container, paper.files)
        document = read_document(inputs, VOCABULARY, self._context.environment, only_preamble=only_preamble)
        return SkimmedPaper(document, inputs, VolumeDefaults())

    def account_for(self, master: Master) -> None:
        """Report what became of each file that a master brings in, and that gave no paper."""
        report = self._context.report
        master.scanner.account(report)
        for path in self.advisor.note_untitled(master.scanner.others(), fewest=1):
            report.skipped.pop(Place(path), None)
            warn_of_untitled(Place(path), report)

    def note_gaps(self, paper: Paper, manuscript: Manuscript, stated: Fields) -> None:
        """Note what neither the .tex nor the other sources give, so that mappings can be suggested."""
        has_title = bool(text_of(stated, "title"))
        if not has_title and not paper.metadata_path and not paper.master_path:
            self._check_is_no_volume(manuscript)
        lacking = [] if manuscript.has_stated_title or has_title else ["title"]
        is_guessed = not manuscript.has_stated_title and not text_of(stated, "authors")
        lacking += ["authors"] if is_guessed or not text_of(merge([manuscript.fields, stated]), "authors") else []
        if lacking:
            self.advisor.note_lack(lacking, manuscript.document.files)

    def _check_is_no_volume(self, manuscript: Manuscript) -> None:
        """Report a master whose papers are in a house style that is not mapped, and so show no titles."""
        document, inputs = manuscript.document, manuscript.inputs
        has_titled_parts = sum(bool(include.start) for include in document.includes) > 1
        if text_of(manuscript.fields, "abstract") and manuscript.has_stated_title and not has_titled_parts:
            return
        included = [inputs.read(path) for path in dict.fromkeys(one.path for one in document.includes) if path]
        has_papers = len(included) > 1 and self.advisor.note_untitled(included, fewest=2)
        if has_papers or (not document.citations and self.advisor.note_bringing(document.files[0], inputs)):
            place, hint = Place(manuscript.path), "state that style in the setting macros"
            statement = "this seems to be a master, but its papers are in a house style that is not known"
            if not manuscript.has_stated_title:
                raise Failure(place, "missing-paper", statement, hint, field=MACROS)
            statement += ", so it was read as one paper"
            self._context.report.warning(place, "several-papers", statement, hint, field=MACROS)
