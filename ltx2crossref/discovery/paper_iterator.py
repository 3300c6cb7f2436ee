"""Opens the papers that a search has found, one at a time. A master gives its papers in its place."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..core.diagnostics import Failure
from ..core.fields import Row, text_of
from ..core.files import archive_stem, identity
from ..readers.paper import Paper, RunContext
from ..readers.rpi import RpiFile, read_rpi
from ..readers.templates import uses_position
from .folders import PaperEntry
from .inference import Inference
from .search import Search

if TYPE_CHECKING:
    from ..infer.frontmatter.skimmed import SkimmedPaper
    from ..infer.volume.masters import Master

_ANSWERS = ("", "yes", "no")  # values of the key master that name no file
Progress = Callable[[int, int], None]  # papers done, and papers in all


class OpenPaper(NamedTuple):
    """A paper, with what was learnt in opening it."""

    paper: Paper
    skimmed: "SkimmedPaper | None" = None  # its .tex, if that was read to see whether it is a master
    has_failed: bool = False  # and that was reported


def each_paper(
    search: Search, context: RunContext, inference: Inference, progress: Progress | None = None, lists_all: bool = False
) -> Iterator[OpenPaper]:
    """Yield each paper once. They are opened one by one, so that only one document or archive is in memory.

    With `lists_all`, a master's files that state no title come too.
    """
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
            search.match_rows(master)
            members = {
                key: search.with_row(PaperEntry(member.stem, entry.row, master=master.path))
                for key, member in master.members.items()
            }
            titled = {key for key, one in members.items() if one.row is not entry.row and _has_a_title(one.row)}
            wanted = list(members) if lists_all else inference.tex_papers.papers_of(master, titled)
            search.check_rows_of(master.path, members, {member.entry.tex_path for member in master.members.values()})
            earlier = set(map(identity, given))
            rest = (one for one in waiting if not one.stem or identity(one.stem) not in members)
            waiting = deque([*(members[key] for key in wanted if key not in earlier), *rest])


def _has_a_title(row: Row | None) -> bool:
    return bool(row and text_of(row.fields, "title"))


def _open(entry: PaperEntry, number: int, context: RunContext, inference: Inference) -> "OpenPaper | Master | None":
    """Open a paper or a master. Return None for an archive of other things that lay in a folder."""
    paper = Paper(context, context.files, number, entry.stem, entry.stem, entry.row)
    try:
        rpi = read_rpi(entry.stem, context.files, context.rpi_is_xml)
        name, folder = _master_key(entry, rpi, context)
        path = entry.master or (os.path.normpath(os.path.join(folder, name)) if name not in _ANSWERS else "")
        paper = _with_container(paper._replace(rpi=rpi, master_path=path), entry)
        paper = _with_own_view(paper, inference)
        if paper.master_path:
            return OpenPaper(_with_entry(paper, inference))
        is_one_paper = name == "no" or (not name and "master" in context.overrides)
        if paper.metadata_path or is_one_paper or not (tex_path := paper.tex_path):
            return OpenPaper(paper)
        return _paper_or_master(paper, tex_path, name == "yes", inference)
    except Failure as failure:
        if entry.folder and failure.diagnostic.place.file == entry.container:
            context.report.add(failure.diagnostic.as_warning())
            return None
        with context.report.about(paper.origin):
            context.report.add(failure.diagnostic)
        return OpenPaper(paper, has_failed=True)


def _master_key(entry: PaperEntry, rpi: RpiFile, context: RunContext) -> tuple[str, str]:
    """Return the value of the key master, and the folder of the file that has the key."""
    if entry.row and (name := text_of(entry.row.fields, "master")):
        return name, os.path.dirname(entry.row.place.file)
    if "master" in context.overrides:
        return context.overrides["master"].strip(), ""
    return text_of(rpi.fields, "master"), os.path.dirname(rpi.path)


def _with_entry(paper: Paper, inference: Inference) -> Paper:
    """Add what the paper's master says of it. A paper with a .rpi and a .tex of its own may do without."""
    if paper.metadata_path and paper.tex_path and not uses_position(paper.context.settings):
        return paper
    return inference.tex_papers.with_entry(paper)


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


def _paper_or_master(paper: Paper, path: str, is_master: bool, inference: Inference) -> "OpenPaper | Master":
    from ..infer.volume.masters import Master

    has_a_title = _has_a_title(paper.row) or bool(paper.context.overrides.get("title"))
    read = inference.tex_papers.masters.read(path, paper.container, paper.files, is_master, has_a_title)
    return read if isinstance(read, Master) else OpenPaper(paper, read)
