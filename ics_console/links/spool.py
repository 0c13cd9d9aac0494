"""Traffic that the record cannot take yet, kept on the disk until it can."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ics_console import files
from ics_console.incident.entry import ChainEnd, Draft, seal, unseal


def read_drafts(path: Path) -> Iterator[Draft]:
    with suppress(FileNotFoundError), path.open("rb") as file:
        for line in file:
            # A power cut can leave the last line unfinished.
            with suppress(ValueError, KeyError):
                yield unseal(line.decode(), "").says


def append_drafts(path: Path, drafts: Sequence[Draft]) -> None:
    with open(path, "ab", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(b"\n" + b"".join(map(_line, drafts)))
        file.flush()
        os.fsync(file.fileno())
    files.sync_folder(path.parent)


def _line(draft: Draft) -> bytes:
    # The record's own encoding, with no number or chain.
    return seal(draft, ChainEnd("", "", 0, ""), "", draft.time, draft.time).body.encode() + b"\n"


class Spool:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.waiting = list(read_drafts(path))
        self._on_disk = len(self.waiting)
        # The last bridge may have died between saving these and crossing them off.
        self.inherited = bool(self.waiting)

    @property
    def only_in_memory(self) -> bool:
        return self._on_disk < len(self.waiting)

    def keep(self) -> None:
        """Put on the disk whatever is waiting only in memory."""
        if self.only_in_memory:
            append_drafts(self.path, self.waiting[self._on_disk :])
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
