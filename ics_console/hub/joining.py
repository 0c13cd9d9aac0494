"""Giving this machine an incident that another opened."""

import itertools
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

from ics_console import clock, files
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.incident.entry import LABEL, Entry, digest
from ics_console.incident.facts.sheet import Opened
from ics_console.origin import note_label
from ics_console.record import Record, malformed


def label_for(name: str) -> str:
    label = "".join(name.split()).upper()
    if not LABEL.fullmatch(label):
        raise Problem(f"'{name[:40]}' cannot name a machine. Use a call sign of up to 20 letters and digits, like CU2")
    return label


def join(home: Home, opening: Entry, number: str, label: str | None, fill: Callable[[Desk], object]) -> Path:
    """`fill` brings in the entries. With no label, the machine only follows. If it is cut short, run it again."""
    opened = next(iter(opening.says.facts), None)
    if not isinstance(opened, Opened) or malformed(opening) or digest(opening.body) != opening.hash:
        raise Problem("That incident's opening entry is not whole")
    home.folder("incidents")
    path = _held(home, opening) or _create(home, opening, opened, number, label)
    with Desk.open(home, path) as desk:
        origin = desk.origin
        if origin.label == "" and origin.wrote(opening):
            raise Problem("This machine opened that incident. To take in what others have written, use merge or sync")
        if origin.label and origin.label != label and desk.record.label_end(origin.label):
            raise Problem(f"This machine has already written to that incident as {origin.label}")
        note_label(home, opened.id, label)
        fill(desk)
    clock.first_offset(home, opened.id, clock.boot())
    home.make_current(path)
    return path


def _held(home: Home, opening: Entry) -> Path | None:
    for path in home.records():
        with suppress(Problem), closing(Record.open(path)) as record:
            if any(entry.hash == opening.hash for _, entry in record.numbered("", 1)):
                return path
    return None


def _create(home: Home, opening: Entry, opened: Opened, number: str, label: str | None) -> Path:
    # Another service's incident can have the same number as one of ours.
    names = itertools.chain([number[:40]], (f"{number[:40]}-{n}" for n in itertools.count(2)))
    path = next(path for path in map(home.record_path, names) if not path.exists())
    try:
        # First, so that there is no moment at which it could be written to as the opening machine's.
        note_label(home, opened.id, label)
        Record.create(path, opening)
    except OSError as error:
        raise Problem(f"Cannot write in {path.parent}: {files.cause(error)}") from None
    return path
