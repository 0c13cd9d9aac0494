"""The Python API. It hands out the same JSON shapes as the command line."""

import os
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any, Self

from ics_console.desk import Desk, locate
from ics_console.errors import Problem
from ics_console.home import Home, operator_name
from ics_console.incident.summary import board_json, entry_json


class Incident:
    """An open record, from `open_incident`. Use it from one thread at a time."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def submit(self, line: str) -> dict[str, Any]:
        """Log a line and return its entry once it is on the disk. Raises `Refused` or `NotSaved`."""
        return entry_json(self._desk.submit(line).entry, self._desk.ledger)

    def entries(self) -> Iterator[dict[str, Any]]:
        """Every entry, as `export --format jsonl` gives them."""
        self._desk.catch_up()
        return (entry_json(entry, self._desk.ledger) for entry in self._desk.entries())

    def board(self, at: datetime | None = None) -> dict[str, Any]:
        """The board now or at that time, as `board --json` gives it."""
        if at and at.tzinfo is None:
            raise Problem("`at` needs a time zone")
        self._desk.catch_up()
        ledger = self._desk.ledger
        return board_json(ledger.board_at(at) if at else ledger.board(), at or self._desk.clock())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._desk.close()


def open_incident(
    incident: str | os.PathLike[str] | None = None,
    *,
    home: str | os.PathLike[str] | None = None,
    operator: str | None = None,
) -> Incident:
    """Open an incident by number or file, or else the current one. Use the result in a `with` block."""
    folder = Home(home)
    path = locate(folder, incident if incident is None or isinstance(incident, str) else Path(incident))
    return Incident(Desk.open(folder, path, operator_name(operator)))
