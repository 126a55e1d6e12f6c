"""The child process that evaluates formulas, as its parent sees it."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from typing import IO, Any, cast

PROTOCOL = 4  # the newest pickle format of Python 3.7. It keeps the bits of a NaN.
READY = b"relxl is ready\n"
START_SECONDS = 120
RETRY_SECONDS = 10  # after a failed start, so that a sheet does not try once a cell
LIBRARY_PATHS = ("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH")


class ChildError(Exception):
    """The child cannot answer. The text is for the user."""


class Child:
    """Starts relxl's Python at the first question, and again whenever it has died.

    `settings` are those of `relxl.hosts.calc.launching.child_settings`.
    """

    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings = settings
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._failure = ""
        self._retry_time = 0.0

    def ask(self, request: tuple[Any, ...]) -> Any:
        """The answer of `relxl.hosts.calc.server` to a request."""
        message = pickle.dumps(request, PROTOCOL)
        with self._lock:
            for _ in range(2):
                process = self._process = self._process or self._start()
                questions, answers = _streams(process)
                try:
                    questions.write(message)
                    questions.flush()
                    return pickle.load(answers)
                except (OSError, EOFError, pickle.UnpicklingError):
                    self.stop()
        raise ChildError(
            "relxl's Python stopped twice while it computed a formula, which now shows #VALUE!. "
            "It may have run out of memory: try smaller ranges."
        )

    def stop(self) -> None:
        """End the child, if one runs."""
        process, self._process = self._process, None
        if process is not None:
            _end(process)

    def _start(self) -> subprocess.Popen[bytes]:
        if time.monotonic() >= self._retry_time:
            try:
                return self._launch()
            except OSError as error:
                self._retry_time = time.monotonic() + RETRY_SECONDS
                self._failure = (
                    f"relxl cannot start its Python, {self._settings['python']} "
                    f"({error.strerror or error}); "
                    + self._settings.get("mend", "install relxl again.")  # 0.1.0 wrote none
                )
        raise ChildError(self._failure)

    def _launch(self) -> subprocess.Popen[bytes]:
        with tempfile.TemporaryFile() as complaints:
            process = subprocess.Popen(
                command(self._settings),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=complaints,
                cwd=os.path.abspath(os.sep),  # a folder that no workbook chose, and none can delete
                env=environment(self._settings, dict(os.environ)),
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            deadline = threading.Timer(START_SECONDS, process.kill)
            deadline.start()
            is_ready = any(line.endswith(READY) for line in _streams(process)[1])
            deadline.cancel()
            if is_ready:
                return process
            _end(process)
            complaints.seek(0)
            lines = complaints.read().decode("utf-8", "replace").strip().splitlines()
        raise OSError(lines[-1][-300:] if lines else "it did not answer")


def command(settings: dict[str, Any]) -> list[Any]:
    """-E ignores LibreOffice's PYTHON variables, and -P keeps the working folder off sys.path."""
    python = settings["python"]
    if sys.platform != "win32":  # LibreOffice's Python may take file names to be ASCII
        python = python.encode("utf-8", "surrogateescape")
    words = [python, "-E", "-P", "-X", "utf8", "-m", "relxl.hosts.calc.server", str(os.getpid())]
    if os.path.exists("/.flatpak-info"):
        return ["flatpak-spawn", "--host", "--watch-bus", *words]
    return words


def environment(settings: dict[str, Any], inherited: dict[str, str]) -> dict[str, str]:
    """LibreOffice's environment, without what would make the child load LibreOffice's libraries."""
    kept = {
        name: value
        for name, value in inherited.items()
        if not name.startswith(("PYTHON", "__PYVENV")) and name not in LIBRARY_PATHS
    }
    folders = [
        folder
        for folder in kept.get("PATH", "").split(os.pathsep)
        if os.path.isabs(folder) and not _is_of_libreoffice(folder)
    ]
    path = os.pathsep.join([*settings["path"], *folders])
    return {**kept, **settings["environment"], "PATH": path}


def _is_of_libreoffice(folder: str) -> bool:
    return os.path.exists(os.path.join(folder, "soffice.bin"))


def _streams(process: subprocess.Popen[bytes]) -> tuple[IO[bytes], IO[bytes]]:
    return cast("IO[bytes]", process.stdin), cast("IO[bytes]", process.stdout)


def _end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    for stream in _streams(process):
        with suppress(OSError):
            stream.close()
    process.wait()
