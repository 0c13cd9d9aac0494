"""Which chain this machine writes in a record.

A record that has been copied or restored must not go on under its old origin: two different entries would
then share an origin and a number. So the home folder notes, for each file, whose chain it is and how far it got.
"""

import hashlib
import json
import secrets
import socket
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem, Refused
from ics_console.home import Home, file_name
from ics_console.incident.entry import ChainEnd, Entry
from ics_console.record import Record


def new_id() -> str:
    return secrets.token_hex(8)


def _label_path(home: Home, incident_id: str) -> Path:
    # By incident and not by file, so that a restored record is still written to under the same label.
    return home.path / "origins" / f"joined-{file_name(incident_id[:40])}"


def note_label(home: Home, incident_id: str, label: str | None) -> None:
    home.folder("origins")
    with files.replacing(_label_path(home, incident_id)) as file:
        file.write((label or "").encode())


class Origin:
    def __init__(self, home: Home, record: Path, incident_id: str) -> None:
        self._home = home
        record = record.resolve()
        where = f"{socket.gethostname()} {record} {record.stat().st_ino} {incident_id}"
        self._name = hashlib.sha256(where.encode(errors="replace")).hexdigest()[:24] + ".json"
        self._joined = _label_path(home, incident_id)
        self._remembered: ChainEnd | None = None

    @cached_property
    def label(self) -> str | None:
        """What this machine joined as: "" if it did not join, and None if it only follows."""
        try:
            return self._joined.read_text(encoding="utf-8").strip() or None
        except (FileNotFoundError, NotADirectoryError):
            return ""
        except OSError as error:
            raise Problem(f"Cannot read {self._joined}: {files.cause(error)}") from None

    def look_again(self) -> None:
        """It may have joined since this was opened."""
        vars(self).pop("label", None)

    def writing_label(self) -> str:
        if self.label is None:
            raise Refused("This machine only follows this incident. To write to it, join it again with --as")
        return self.label

    def wrote(self, entry: Entry) -> bool:
        noted = self._noted()
        return noted is not None and noted.origin == entry.origin

    def chain_end(self, record: Record) -> ChainEnd:
        """What the next entry follows. Call it while holding the write lock."""
        label, noted = self.writing_label(), self._noted() or self._remembered
        if noted and noted.label == label:
            end = record.chain_end(noted.origin)
            if end and (end.seq > noted.seq or end == noted):
                return end
        last = record.label_end(label) or ChainEnd("", label, 0, record.numbered("", 1)[0][1].hash)
        if noted and last[1:] == noted[1:]:
            return noted
        fresh = last._replace(origin=new_id())
        self.note(fresh)
        return fresh

    def note(self, end: ChainEnd) -> None:
        self._remembered = end
        # Losing the note costs only a new origin id, so it is not synced and cannot fail a save.
        with (
            suppress(OSError, Problem),
            files.replacing(self._home.folder("origins") / self._name, sync=False) as file,
        ):
            file.write(json.dumps(end).encode())

    def _noted(self) -> ChainEnd | None:
        try:
            return ChainEnd(*json.loads((self._home.path / "origins" / self._name).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
