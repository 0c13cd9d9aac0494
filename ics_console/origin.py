"""Which chain this machine writes in a record.

A record that has been copied or restored must not go on under its old origin: two different entries would
then share an origin and a number. So the home folder notes, for each file, whose chain it is and how far it got.
"""

import hashlib
import json
import secrets
import socket
from contextlib import suppress
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.incident.entry import ChainEnd
from ics_console.record import Record


def new_id() -> str:
    return secrets.token_hex(8)


class Origin:
    def __init__(self, home: Home, record: Path, incident_id: str) -> None:
        self._home = home
        record = record.resolve()
        where = f"{socket.gethostname()} {record} {record.stat().st_ino} {incident_id}"
        self._name = hashlib.sha256(where.encode(errors="replace")).hexdigest()[:24] + ".json"
        self._remembered: ChainEnd | None = None

    def chain_end(self, record: Record) -> ChainEnd:
        """What the next entry follows. Call it while holding the write lock."""
        noted = self._noted() or self._remembered
        if noted:
            end = record.chain_end(noted.origin)
            if end and (end.seq > noted.seq or end == noted):
                return end
        last = record.label_end(noted.label if noted else "")
        assert last is not None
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
