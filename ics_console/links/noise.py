"""A limit on undecodable traffic, so that a wrong speed or a loose wire cannot fill the disk."""

import math

from ics_console.links.heard import Heard

# In each window, this many pieces are entries of their own; the rest are one entry, of at most so many bytes.
WINDOW, SINGLY, KEPT = 5.0, 10, 16_384


class Noise:
    def __init__(self) -> None:
        self._began = -math.inf
        self._pieces = self._size = 0
        self._kept = b""

    def limit(self, heard: list[Heard], now: float) -> list[Heard]:
        passed = self.gathered(now) if now - self._began >= WINDOW else []
        for event in heard:
            if event.kind == "undecoded":
                self._began = self._began if self._pieces else now
                self._pieces += 1
            if event.kind != "undecoded" or self._pieces <= SINGLY:
                passed.append(event)
            else:
                self._size += len(event.raw)
                self._kept += event.raw[: KEPT - len(self._kept)]
        return passed

    def gathered(self, now: float) -> list[Heard]:
        size, kept = self._size, self._kept
        self._pieces, self._size, self._kept = 0, 0, b""
        text = f"{size:,} more bytes not understood" + f", the first {len(kept):,} kept" * (size > len(kept))
        return (
            [Heard("undecoded", f"{text}. Check the speed and the cable", kept, age=now - self._began)] if size else []
        )
