"""Bringing in the crew's own files. Each kind works out all that it would do before it does any of it."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ics_console.tables import Hints, Table


class Request(NamedTuple):
    path: Path
    hints: Hints
    call_signs: tuple[str, ...] = ()
    number: str | None = None
    dates: str | None = None
    zone: str | None = None
    replace: bool = False


class Import(NamedTuple):
    table: Table
    # What is new, a line each, and how many things were there already.
    taken: list[str]
    already: int
    apply: Callable[[], object]
