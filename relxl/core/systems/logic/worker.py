"""The process in which large diagrams are built, so that they can be stopped.

The time limit is kept here, by killing it. The system keeps the memory limit (on macOS we watch
it), and ends the worker when this process ends. It shares no stream with this process.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import relibmss

from relxl.core.errors import ReliabilityError
from relxl.core.systems.logic import limits, windows_job
from relxl.core.systems.logic.engine import Job, Outcome

_POLL_SECONDS = 0.2
_RETIRE_SECONDS = 2.0  # after a longer job the worker ends, to give its memory back
_CREATE_NO_WINDOW = 0x08000000
# glibc keeps this much between jobs. Faulting it in again takes a third of a small job's time.
_KEPT_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}


class _Worker:
    def __init__(self) -> None:
        self.ready = False
        self.tether = ExitStack()  # closing it ends the process
        # A virtual environment's python.exe only launches the real one, which would escape the job.
        windows = sys.platform == "win32"
        python = getattr(sys, "_base_executable", sys.executable) if windows else sys.executable
        script = Path(__file__).with_name("worker_main.py")
        libraries = Path(relibmss.__file__).parent.parent
        # -I keeps the working folder and PYTHONPATH off sys.path, and -S makes the start quick.
        command = [python, "-I", "-S", str(script), str(libraries), str(limits.MEMORY)]
        with ExitStack() as on_failure, ExitStack() as worker_ends:
            on_failure.enter_context(self.tether)
            lifeline = []
            if not windows:
                theirs, ours = os.pipe()
                worker_ends.callback(os.close, theirs)
                self.tether.callback(os.close, ours)
                lifeline.append(theirs)
            self.process = subprocess.Popen(
                [*command, *map(str, lifeline)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | _KEPT_MEMORY,
                cwd=Path(python).parent,
                pass_fds=lifeline,
                start_new_session=not windows,  # or Ctrl+C in a terminal would end its guard
                creationflags=_CREATE_NO_WINDOW if windows else 0,
            )
            on_failure.callback(self.stop)
            if windows:
                job = windows_job.confine(self.process.pid, limits.MEMORY)
                self.tether.callback(windows_job.close, job)
            on_failure.pop_all()

    def ask(self, request: object, deadline: limits.Deadline) -> Outcome:
        replies: list[Outcome] = []
        talk = threading.Thread(target=self._exchange, args=(request, replies), daemon=True)
        talk.start()
        talk.join(_POLL_SECONDS)
        while talk.is_alive():
            deadline.check()
            # macOS and Wine accept a limit on memory, and do not enforce it.
            if sys.platform != "linux" and _resident_bytes(self.process.pid) > limits.MEMORY:
                break
            talk.join(_POLL_SECONDS)
        if replies:
            return replies[0]
        if not self.ready:
            raise OSError("it ended at once")
        raise limits.TooHardError(f"{limits.MEMORY / 2**30:g} GB of memory")

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.tether.close()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                assert pipe is not None
                pipe.close()

    def _exchange(self, request: object, replies: list[Outcome]) -> None:
        assert self.process.stdin is not None and self.process.stdout is not None
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):  # it has ended
            self.ready = self.ready or pickle.load(self.process.stdout) == "ready"
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            replies.append(pickle.load(self.process.stdout))


_lock = threading.Lock()
_worker: _Worker | None = None


def build(job: Job, max_nodes: int, deadline: limits.Deadline) -> Outcome:
    """`engine.build` within the limits. The worker starts when first needed, and is kept."""
    global _worker
    with _lock:
        deadline.check()
        start, keep = time.monotonic(), False
        try:
            if _worker is None or _worker.process.poll() is not None:
                stop()
                _worker = _Worker()
            outcome = _worker.ask((job, max_nodes), deadline)
            keep = time.monotonic() - start < _RETIRE_SECONDS
            return outcome
        except OSError as error:
            raise ReliabilityError(
                f"A system of this size is solved in a second Python process, which did not start "
                f"({error}); check that security software lets Python start programs."
            ) from error
        finally:
            if not keep:
                stop()


def is_waiting() -> bool:
    """Whether there is a worker, and it has no job."""
    return _worker is not None and not _lock.locked()


@atexit.register
def stop() -> None:
    """End the worker, if there is one."""
    global _worker
    ending, _worker = _worker, None
    if ending is not None:
        ending.stop()


def _resident_bytes(pid: int) -> int:
    """The memory that a process holds; 0 once it has ended."""
    if sys.platform == "win32":
        return windows_job.resident_bytes(pid)
    command = ["/bin/ps", "-o", "rss=", "-p", str(pid)]
    listing = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    return 1024 * int(listing.stdout.strip() or 0)


def _disown() -> None:
    """A forked copy of this process must neither use our worker nor keep it alive."""
    global _lock, _worker
    if _worker is not None:
        _worker.tether.close()
    _lock, _worker = threading.Lock(), None


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown)
