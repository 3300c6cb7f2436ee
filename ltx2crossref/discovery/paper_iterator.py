"""Opens the papers that a search has found, one at a time. A master gives its papers in its place."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..core.diagnostics import Failure
from ..core.fields import text_of
from ..core.files import archive_stem, identity
from ..readers.paper import Paper, RunContext
from ..readers.rpi import RpiFile, read_rpi
from .folders import PaperEntry
from .inference import Inference
from .search import Search

if TYPE_CHECKING:
    from ..infer.frontmatter.skimmed import SkimmedPaper
    from ..infer.volume.masters import Master

Progress = Callable[[int, int], None]  # papers done, and papers in all


class OpenPaper(NamedTuple):
    """A paper, with what was learnt in opening it."""

    paper: Paper
    skimmed: "SkimmedPaper | None" = None  # its .tex, if that was read to see whether it is a master
    has_failed: bool = False  # and that was reported


def each_paper(
    search: Search, context: RunContext, inference: Inference, progress: Progress | None = None
) -> Iterator[OpenPaper]:
    """Yield each paper once. They are opened one by one, so that only one document or archive is in memory."""
    waiting = deque(search.found)
    given: list[str] = []
    while waiting:
        entry = waiting.popleft()
        opened = _open(entry, len(given) + 1, context, inference)
        if isinstance(opened, OpenPaper):
            search.check_has_row(entry)
            if progress and given:
                progress(len(given), len(given) + len(waiting) + 1)
            given.append(entry.stem)
            yield opened
        elif master := opened:
            inference.tex_papers.account_for(master)
            earlier = set(map(identity, given))
            stems = [os.path.splitext(one.path)[0] for key, one in master.papers.items() if key not in earlier]
            own = [search.with_row(PaperEntry(stem, entry.row, master=master.path)) for stem in stems]
            waiting = deque(
                [*own, *(one for one in waiting if not one.stem or identity(one.stem) not in master.papers)]
            )


def _open(entry: PaperEntry, number: int, context: RunContext, inference: Inference) -> "OpenPaper | Master | None":
    """Open a paper or a master. Return None for an archive of other things that lay in a folder."""
    paper = Paper(context, context.files, number, entry.stem, entry.stem, entry.row)
    try:
        rpi = read_rpi(entry.stem, context.files, context.rpi_is_xml)
        paper = _with_container(paper._replace(rpi=rpi, master_path=_master_path(entry, rpi, context)), entry)
        paper = _with_own_view(paper, inference)
        if paper.metadata_path or paper.master_path or "master" in context.overrides or not (path := paper.tex_path):
            return OpenPaper(paper)
        return _paper_or_master(paper, path, inference)
    except Failure as failure:
        if entry.folder and failure.diagnostic.place.file == entry.container:
            context.report.add(failure.diagnostic.as_warning())
            return None
        with context.report.about(paper.origin):
            context.report.add(failure.diagnostic)
        return OpenPaper(paper, has_failed=True)


def _master_path(entry: PaperEntry, rpi: RpiFile, context: RunContext) -> str:
    """Return the path of the paper's master. The key master names it as seen from the file that has the key."""
    if entry.master:
        return entry.master
    if entry.row and (name := text_of(entry.row.fields, "master")):
        folder = os.path.dirname(entry.row.place.file)
    elif "master" in context.overrides:
        name, folder = context.overrides["master"].strip(), ""
    else:
        name, folder = text_of(rpi.fields, "master"), os.path.dirname(rpi.path)
    return os.path.normpath(os.path.join(folder, name)) if name else ""


def _with_container(paper: Paper, entry: PaperEntry) -> Paper:
    """Add the archive or the folder in which the paper came. A .rpi names one with the key sourceArchive."""

    def is_archive(path: str) -> bool:
        return bool(path) and archive_stem(path) is not None and paper.files.is_file(path)

    container = entry.container
    if (name := text_of(paper.rpi.fields, "sourceArchive")) and not is_archive(container):
        container = os.path.join(os.path.dirname(paper.stem), os.path.basename(name))
    return paper._replace(container=container, archive=container if is_archive(container) else "")


def _with_own_view(paper: Paper, inference: Inference) -> Paper:
    """Let the paper see into its archive, or into that of its master."""
    if paper.archive:
        files = paper.files.with_archive(paper.archive)
        return paper._replace(
            files=files, source_stem=os.path.splitext(inference.tex_papers.masters.document_in(files))[0]
        )
    if archive_stem(paper.master_path) and inference.tex_papers.masters.at(paper.master_path):
        return paper._replace(files=paper.files.with_archive(paper.master_path))
    return paper


def _paper_or_master(paper: Paper, path: str, inference: Inference) -> "OpenPaper | Master":
    from ..infer.volume.masters import Master

    read = inference.tex_papers.masters.read(path, paper.container, paper.files)
    return read if isinstance(read, Master) else OpenPaper(paper, read)
