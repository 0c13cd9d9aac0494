"""Noticing that the machine's clock has been set, by comparing it with one that cannot be."""

import json
import time
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.home import Home, file_name
from ics_console.incident.entry import Draft
from ics_console.incident.facts.amendments import ClockSet
from ics_console.incident.ledger import Ledger

# Seconds. Less than this is left alone.
STEP = 20.0


def offset() -> float:
    return time.time() - time.clock_gettime(time.CLOCK_BOOTTIME)


def boot() -> str:
    with suppress(OSError):
        return Path("/proc/sys/kernel/random/boot_id").read_text().strip()
    return ""


def first_offset(home: Home, incident_id: str, this_boot: str) -> float:
    """The offset when this incident was first written to since the machine started."""
    name = f"clock-{file_name(incident_id[:16])}.json"
    with suppress(OSError, ValueError, TypeError):
        noted_boot, noted = json.loads((home.path / "origins" / name).read_bytes())
        if noted_boot == this_boot:
            return float(noted)
    now = offset()
    with suppress(OSError, Problem), files.replacing(home.folder("origins") / name, sync=False) as file:
        file.write(json.dumps([this_boot, now]).encode())
    return now


class ClockWatch:
    def __init__(self, home: Home, incident_id: str) -> None:
        self._home, self._incident_id, self._boot = home, incident_id, boot()

    @cached_property
    def _first_offset(self) -> float:
        return first_offset(self._home, self._incident_id, self._boot)

    def step(self, ledger: Ledger, now: datetime) -> Draft | None:
        """The entry to log, if the clock has been moved since the last such entry."""
        logged = ledger.clock_offset(self._boot)
        before = self._first_offset if logged is None else logged
        if abs(step := offset() - before) < STEP:
            return None
        text = f"The clock was put {'forward' if step > 0 else 'back'} by {timedelta(seconds=round(abs(step)))}"
        fact = ClockSet(round(step, 3), self._boot, round(offset(), 3))
        return Draft(now, "note", f"{text}. The boards now give earlier times by the new clock", facts=(fact,))
