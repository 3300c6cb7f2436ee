"""Polls for a log until it is final."""

import time
from collections.abc import Callable

from ..diagnostics import NOWHERE, Failure
from .log import UNKNOWN, Log

_LONGEST_INTERVAL = 60
_GRACE = 5  # seconds for which a name that was typed may be unknown


def wait_for_log(
    fetch: Callable[[str], Log | None], name: str, time_limit: float, progress: Callable[[str], None], just_sent: bool
) -> Log:
    start = time.monotonic()
    interval = 1.0
    while True:
        log = fetch(name)
        if log and log.is_final:
            return log
        state = (log.status or "no status") if log else "no answer"
        waited = time.monotonic() - start
        if state == UNKNOWN and not just_sent and waited >= min(_GRACE, time_limit):
            message = f"the server does not know {name} ({UNKNOWN}); check the name and the target, or ask again later"
            raise Failure(NOWHERE, "unknown-submission", message)
        if waited >= time_limit:
            message = f"there is no result after {waited:.0f} s ({state}); ask again with: ltx2crossref status {name}"
            raise Failure(NOWHERE, "not-finished", message)
        next_poll = min(time.monotonic() + interval, start + time_limit)
        while (left := next_poll - time.monotonic()) > 0:
            minutes, seconds = divmod(int(time.monotonic() - start), 60)
            progress(f"Waiting for Crossref ({state}): {minutes}:{seconds:02}")
            time.sleep(min(left, 0.5))
        interval = min(interval * 2, _LONGEST_INTERVAL)
