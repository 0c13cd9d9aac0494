"""Exports from the console. Each is a process of its own, so that it never holds up typing."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from ics_console.desk import Desk
from ics_console.exports import FORMATS
from ics_console.home import Home
from ics_console.language.parts import split_parts

_FILTERS = {
    "since": "--since",
    "until": "--until",
    "for": "--call-sign",
    "kind": "--kind",
    "channel": "--channel",
    "entry": "--entry",
}
_FORMATS = {"": "pdf", "report": "pdf", "excel": "xlsx", "zip": "bundle"} | {name: name for name in FORMATS}


class Exporter:
    def __init__(self, home: Home) -> None:
        """`home` is where the files go."""
        self.home = home
        # The latest news, with its style.
        self.news: tuple[str, str] | None = None

    def start(self, desk: Desk, text: str, wake: Callable[[], None]) -> None:
        head, parts = split_parts(text, *_FILTERS)
        words = head.lower().split()
        name = " ".join(word for word in words if word != "blank")
        what = [f"--format={_FORMATS[name]}"] if name in _FORMATS else [f"--form={name}"]
        what += ["--blank"] * ("blank" in words) + [f"{_FILTERS[word]}={value}" for word, value in parts.items()]
        where = [f"--home={self.home.path}", f"--incident={desk.record.path}", f"--operator={desk.operator}"]
        command = [
            sys.executable,
            "-m",
            "ics_console",
            "export",
            *where,
            *what,
            f"--output={self.home.folder('exports')}",
        ]
        # In its own session, so that it finishes even if the connection drops.
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, start_new_session=True
        )
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 10)
        self.news = "Exporting…", "coming"
        threading.Thread(target=self._await, args=[process, wake], daemon=True).start()

    def _await(self, process: subprocess.Popen[bytes], wake: Callable[[], None]) -> None:
        said = " ".join(process.communicate()[0].decode(errors="replace").split())
        self.news = (said, "good") if process.returncode == 0 else (f"EXPORT FAILED. {said}", "bad")
        wake()
