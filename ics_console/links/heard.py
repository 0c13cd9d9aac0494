"""What a codec gives out, and what a codec is."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, Protocol

LONGEST_FRAME = 8192


class Heard(NamedTuple):
    """One event on a link. Identities are as the wire gave them; the bridge puts names to them."""

    kind: str
    text: str
    raw: bytes
    sender: str | None = None
    recipient: str | None = None
    channel: str | None = None
    status: int | None = None
    position: tuple[float, float] | None = None
    detail: Mapping[str, Any] | None = None
    # How long before now it began.
    age: float = 0.0


class Codec(Protocol):
    """Bytes in, events out. `now` is in seconds on any steady clock; a codec does no I/O."""

    baud: int

    def feed(self, data: bytes, now: float) -> list[Heard]:
        """Also called with no bytes, so that time-outs can end."""

    def flush(self, now: float) -> list[Heard]:
        """The link has gone: give out whatever is half finished."""


def undecoded(raw: bytes, why: str = "not understood") -> Heard:
    shown = raw.strip()[:200].decode("ascii", "backslashreplace")
    return Heard("undecoded", f"{why}: {shown}", raw)


class Lines:
    """Cuts a byte stream at CR or LF, holding at most `LONGEST_FRAME` bytes."""

    _LINE = re.compile(rb"[\r\n]*(?:[^\r\n]{1,%d}(?:\r\n|\r|\n)|[^\r\n]{%d})" % (LONGEST_FRAME, LONGEST_FRAME))

    def __init__(self) -> None:
        self._held = b""
        self.last_byte = 0.0

    def feed(self, data: bytes, now: float) -> Iterator[bytes]:
        """Each line that is now whole, with its line ends."""
        if not data:
            return
        self.last_byte = now
        held, start = self._held + data, 0
        while line := self._LINE.match(held, start):
            start = line.end()
            yield line[0]
        rest = held[start:]
        self._held = rest if len(rest) <= LONGEST_FRAME else rest.lstrip(b"\r\n")

    def rest(self) -> bytes:
        rest, self._held = self._held, b""
        return rest if rest.strip(b"\r\n") else b""
