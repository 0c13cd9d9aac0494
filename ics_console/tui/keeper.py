"""Looking after the record while a console is open: room on the disk, the clock, and timed backups."""

import os
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress

from ics_console import clock
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import file_name

ROUND = 1.0
RETRY = 15.0


class Keeper:
    """It has a thread of its own, because a stick or a full disk can take seconds to answer."""

    def __init__(self, desk: Desk) -> None:
        self.warnings: list[str] = []
        self._home, self._operator, self._path = desk.home, desk.operator, desk.record.path
        self._stopping = threading.Event()
        self._backup_trouble, self._tried = "", -RETRY
        self._offset = clock.offset()

    def start(self) -> None:
        threading.Thread(target=self._run, daemon=True).start()

    def stop(self) -> None:
        self._stopping.set()

    def _run(self) -> None:
        while True:
            with suppress(Problem, OSError):
                self._round()
            if self._stopping.wait(ROUND):
                return

    def _round(self) -> None:
        if not self._path.exists():
            self.warnings = ["THE RECORD HAS BEEN MOVED OR DELETED. Do not quit: put it back, or type /rescue"]
            return
        config, free = self._home.config, shutil.disk_usage(self._path.parent).free // 2**20
        low = [f"THE DISK IS NEARLY FULL: {free // 10 * 10:,} MB left. Make room"] * (free < config.low_disk_mb)
        self.warnings = [*low, *filter(None, [self._backup_trouble])]
        if abs((offset := clock.offset()) - self._offset) >= clock.STEP:
            with Desk.open(self._home, self._path, self._operator) as desk:
                desk.note_clock()
            self._offset = offset
        if config.backup:
            self._back_up(config.backup_minutes * 60)

    def _back_up(self, seconds: float) -> None:
        # Shared by every console, so that six of them make one backup between them.
        mark = self._home.folder("origins") / f"backup-{file_name(self._path.stem)}"
        last = mark.stat().st_mtime if mark.exists() else 0
        if last >= self._path.stat().st_mtime or 0 <= time.time() - last < seconds:
            self._backup_trouble = ""
        elif time.monotonic() - self._tried >= min(RETRY, seconds):
            self._tried, began = time.monotonic(), time.time()
            where = [f"--home={self._home.path}", f"--incident={self._path}"]
            done = subprocess.run(
                [sys.executable, "-m", "ics_console", "backup", *where],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
            )
            self._backup_trouble = (done.stderr.strip() or "The backup failed") * bool(done.returncode)
            if not done.returncode:
                mark.touch()
                os.utime(mark, (began, began))
