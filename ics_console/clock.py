"""Noticing that the machine's clock has been set, by comparing it with one that cannot be."""

import json
import time
from contextlib import suppress
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.home import Home, file_name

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
