"""A child process with a pipe in each direction."""

import os
from collections.abc import Callable
from contextlib import suppress

_SIGKILL = 9


class Child:
    """Importing subprocess is a tenth of the time of a short run, so it is used only where the
    system cannot spawn directly (Windows)."""

    def __init__(self, command: list[str]) -> None:
        its_input, our_output = os.pipe()
        our_input, its_output = os.pipe()
        # The pipes live as long as the child does, and `end` closes them.
        self.requests = open(our_output, "wb")  # noqa: SIM115
        self.answers = open(our_input, "rb")  # noqa: SIM115
        self._kill: Callable[[], object]
        self._wait: Callable[[], object]
        try:
            if hasattr(os, "posix_spawnp"):
                actions = [(os.POSIX_SPAWN_DUP2, its_input, 0), (os.POSIX_SPAWN_DUP2, its_output, 1)]
                pid = os.posix_spawnp(command[0], command, os.environ, file_actions=actions)
                self._kill, self._wait = (lambda: os.kill(pid, _SIGKILL)), (lambda: os.waitpid(pid, 0))
            else:
                import subprocess

                process = subprocess.Popen(command, stdin=its_input, stdout=its_output)
                self._kill, self._wait = process.kill, process.wait
        except OSError:
            self._close_pipes()
            raise
        finally:
            os.close(its_input)
            os.close(its_output)

    def _close_pipes(self) -> None:
        with suppress(OSError):
            self.requests.close()
        self.answers.close()

    def end(self, by_force: bool) -> None:
        if by_force:
            self._kill()
        self._close_pipes()
        with suppress(ChildProcessError):  # a host program may reap children itself
            self._wait()
