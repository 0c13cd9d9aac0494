"""Text that is not in the record yet, kept on the disk so that a dropped connection loses none of it."""

import json
from contextlib import suppress
from datetime import datetime

from ics_console import files
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import file_name
from ics_console.tui.editor import Typed


class Unsaved:
    def __init__(self, desk: Desk) -> None:
        self._home = desk.home
        self._name = f"{file_name(desk.ledger.opened.id[:16])}-{file_name(desk.operator)[:150]}.json"
        self._kept: tuple[Typed | None, list[Typed]] = (None, [])

    def load(self) -> tuple[Typed | None, list[Typed]]:
        """The half-typed line, and the parked ones."""
        with suppress(OSError, ValueError, TypeError):
            stored = json.loads((self._home.path / "unsaved" / self._name).read_bytes())
            line, *parked = (item and Typed(item[0], datetime.fromisoformat(item[1]), item[2]) for item in stored)
            self._kept = line, list(parked)
            return line, parked
        return None, []

    def keep(self, line: Typed | None, parked: list[Typed]) -> None:
        if (line, parked) == self._kept:
            return
        # On a full disk the text is still on the screen, and the next change tries again.
        with suppress(OSError, Problem):
            path = self._home.folder("unsaved") / self._name
            if line or parked:
                with files.replacing(path, sync=False) as file:
                    file.write(json.dumps([line, *parked], default=datetime.isoformat).encode())
            else:
                path.unlink(missing_ok=True)
            self._kept = line, parked
