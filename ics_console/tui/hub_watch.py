"""A console's or a wall's eye on the hub, and on the other machines' clocks."""

import subprocess
import time
from contextlib import suppress

from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.hub import standing
from ics_console.hub.clocks import clock_warnings
from ics_console.jobs import Job
from ics_console.panels.drawing import Line, Span, wrap

RESTART = 10.0


class HubWatch:
    def __init__(self, desk: Desk) -> None:
        self._desk, self._sync = desk, Job(desk.home, "sync")
        self.said: list[Span] = []
        self._looked = self._started = -RESTART
        self._child: subprocess.Popen[bytes] | None = None

    def look(self) -> None:
        if time.monotonic() - self._looked >= 0.5:
            self._looked = time.monotonic()
            with suppress(Problem, OSError):
                self.said = self._about_hub() + [(warning, "warn") for warning in clock_warnings(self._desk)]

    def _about_hub(self) -> list[Span]:
        desk = self._desk
        configured = bool(desk.home.config.hub)
        known = standing.read(desk.home, desk.record.path) or (standing.Standing(None, {}) if configured else None)
        if known is None or known.finished:
            return []
        if not self._sync.running():
            failed = self._child is not None and self._child.poll() not in (None, 0)
            cause = self._sync.last_words() if failed else "" if configured else "ics-console sync is not running"
            known = known._replace(trouble=known.trouble or cause)
            if configured and time.monotonic() - self._started >= RESTART:
                self._child, self._started = self._sync.start(), time.monotonic()
        words, well = standing.summary(known, desk, desk.clock())
        return [(words, "dim" if well else "bad"), *((warning, "warn") for warning in known.clock_warnings())]

    def lines(self, width: int) -> list[Line]:
        return [line for text, style in self.said for line in wrap((f" {text}", style), width, 1)[:2]]
