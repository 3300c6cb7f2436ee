"""Goes through what was found, and gives each paper once. A master gives its papers in its place."""

import os
from collections import deque
from collections.abc import Callable, Iterator

from ..diagnostics import Failure, Place
from .finding import Found, Master, Search, identity
from .sources.files import Paper, Shared

Progress = Callable[[int, int], None]  # papers done, and papers in all


def each_paper(search: Search, shared: Shared, progress: Progress | None = None) -> Iterator[Paper]:
    waiting, report = deque(search.found), shared.files.report
    given: list[str] = []
    while waiting:
        paper = Paper(found := waiting.popleft(), shared)
        try:
            master = paper.as_master()
        except Failure as failure:
            # A folder may hold archives of other things.
            is_a_stray = found.folder and failure.problem.file == found.package
            report.add(failure.problem._replace(severity="warning") if is_a_stray else failure.problem)
            paper.has_failed = True
            if is_a_stray:
                continue
            master = None
        if master:
            earlier = set(map(identity, given))
            own = [one for key, one in _papers_of(master, found, shared) if key not in earlier]
            later = [one for one in waiting if not one.stem or identity(one.stem) not in master.papers]
            waiting = deque([*map(search.with_row, own), *later])
            continue
        search.check_has_row(found)
        if progress and given:
            progress(len(given), len(given) + len(waiting) + 1)
        given.append(found.stem)
        yield paper


def _papers_of(master: Master, found: Found, shared: Shared) -> list[tuple[tuple[str, str], Found]]:
    report = shared.files.report
    master.survey.account(report)
    for path in shared.house_style.note_untitled(master.survey.others(), fewest=1):
        report.passed_over.pop(Place(path), None)
        if ("passed-over", Place(path)) not in report.faults:
            report.warning(Place(path), "passed-over", master.survey.UNTITLED)
    return [
        (key, Found(os.path.splitext(call.path)[0], found.row, master=master.path))
        for key, call in master.papers.items()
    ]
