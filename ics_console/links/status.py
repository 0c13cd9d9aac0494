"""How a running bridge tells consoles that it is alive, and how each link stands."""

import json
import os
import time
from contextlib import suppress
from typing import Any, NamedTuple

from ics_console.home import Home

BEAT, STALE = 0.5, 6.0
_SIZE = 16_384


class LinkState(NamedTuple):
    name: str
    protocol: str
    access: str
    up: bool
    text: str
    # On the machine's steady clock, which every process shares.
    last_frame: float | None


class Status(NamedTuple):
    beat: float
    links: list[LinkState]
    trouble: str
    # Where the vehicle is, if a link says.
    position: str
    # While no incident is open: the latest traffic, and the last turnout's address and number.
    held: list[str]
    turnout: list[str]

    @property
    def fresh(self) -> bool:
        return abs(time.monotonic() - self.beat) < STALE


def write_status(home: Home, status: Status) -> None:
    # In place and at one size, so that it goes on working when the disk is full.
    with suppress(OSError):
        file = os.open(home.path / "bridge" / "status", os.O_WRONLY | os.O_CREAT, 0o600)
        try:
            os.pwrite(file, json.dumps(status).encode().ljust(_SIZE), 0)
        finally:
            os.close(file)


def read_status(home: Home) -> Status | None:
    """None if there is none, or it was caught half written."""
    try:
        fields: list[Any] = json.loads((home.path / "bridge" / "status").read_bytes())
        status = Status(*fields)
        return status._replace(links=[LinkState(*link) for link in fields[1]])
    except (OSError, ValueError, TypeError):
        return None
