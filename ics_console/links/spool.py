"""Traffic that the record cannot take yet, kept on the disk until it can."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ics_console import files
from ics_console.incident.entry import ChainEnd, Draft, seal, unseal


def _line(draft: Draft) -> bytes:
    # The record's own encoding, with no number or chain.
    return seal(draft, ChainEnd("", "", 0, ""), "", draft.time, draft.time).body.encode() + b"\n"


class Spool:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.waiting: list[Draft] = []
        with suppress(FileNotFoundError):
            for line in path.read_bytes().splitlines():
                # A power cut can leave the last line unfinished.
                with suppress(ValueError, KeyError):
                    self.waiting.append(unseal(line.decode(), "").says)
        self._on_disk = len(self.waiting)

    def keep(self) -> None:
        """Put on the disk whatever is waiting only in memory."""
        if self._on_disk < len(self.waiting):
            with self.path.open("ab") as file:
                file.write(b"\n" + b"".join(map(_line, self.waiting[self._on_disk :])))
                file.flush()
                os.fsync(file.fileno())
            self._on_disk = len(self.waiting)

    def saved(self, drafts: Sequence[Draft]) -> None:
        """These, the first that were waiting, are now in the record."""
        del self.waiting[: len(drafts)]
        was_on_disk, self._on_disk = self._on_disk, max(0, self._on_disk - len(drafts))
        if self._on_disk:
            with files.replacing(self.path) as file:
                file.writelines(map(_line, self.waiting[: self._on_disk]))
        elif was_on_disk:
            self.path.unlink(missing_ok=True)
