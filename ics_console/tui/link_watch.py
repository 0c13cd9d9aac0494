"""A console's or a wall's eye on the bridge."""

import subprocess
import time

from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.jobs import Job
from ics_console.links.status import BEAT, STALE, Status, read_status

RESTART = 10.0


class LinkWatch:
    def __init__(self, home: Home) -> None:
        self._home, self._bridge = home, Job(home, "bridge")
        self.starts_bridge = False
        self.status: Status | None = None
        # What is wrong, to be said loudly.
        self.troubles: list[str] = []
        self.starting = False
        self._looked = self._started = -RESTART
        self._child: subprocess.Popen[bytes] | None = None

    def look(self) -> bool:
        """True if something has just gone wrong."""
        now = time.monotonic()
        if now - self._looked < BEAT:
            return False
        self._looked, before = now, self.troubles
        status = read_status(self._home) or self.status
        try:
            alive = self._bridge.running()
            self.status = status if alive and status and status.fresh else None
            self.troubles = self._about(self.status) if self.status else self._without_bridge(alive, now)
        except (Problem, OSError) as problem:
            self.status, self.troubles = None, [f"The links cannot be checked: {problem}"]
        return len(self.troubles) > len(before)

    def _about(self, status: Status) -> list[str]:
        self.starting = False
        down = [f"LINK DOWN, its traffic is not being logged: {link.text}" for link in status.links if not link.up]
        return [f"Radio traffic {status.trouble}"] * bool(status.trouble) + down

    def _without_bridge(self, alive: bool, now: float) -> list[str]:
        failed = self._child is not None and self._child.poll() not in (None, 0)
        if not (alive or self._home.config.link):
            return []
        cause = f": {words}" if failed and (words := self._bridge.last_words()) else ""
        if self.starts_bridge and not alive and now - self._started >= RESTART:
            self._child, self._started = self._bridge.start(), now
        elif alive and self._started < 0:
            self._started = now
        self.starting = now - self._started < STALE and not failed and not self.troubles
        state = "has stopped answering" if alive else "is not running"
        return [] if self.starting else [f"BRIDGE DOWN, no radio traffic is being logged. It {state}{cause}"]
