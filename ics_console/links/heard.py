"""What a codec gives out, and what a codec is."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order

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
    # Who the message itself says it is from, whichever equipment sent it.
    call_sign: str | None = None


class Codec:
    """Bytes in, events and bytes out. `now` is in seconds on any steady clock; a codec does no I/O."""

    baud = 9600
    stop_bits = 1
    # Its replies say that a message has been received, so they wait until it is on the disk.
    acknowledges = False
    # It asks the equipment for signs of life, so silence means that the link is down.
    probes = False

    def __init__(self, link: LinkConfig) -> None:
        self.link = link
        self._output = b""

    def feed(self, data: bytes, now: float) -> list[Heard]:
        """Also called with no bytes, so that time-outs can end."""
        raise NotImplementedError

    def flush(self, now: float) -> list[Heard]:
        """The link has gone: give out whatever is half finished."""
        raise NotImplementedError

    def opened(self, now: float) -> None:
        """The port is open, for the first time or again."""

    def closing(self) -> None:
        """The bridge is stopping: the last chance to write."""

    def send(self, order: Order, now: float) -> list[Heard]:
        """Raises ValueError for what the protocol cannot carry."""
        raise ValueError("this protocol sends nothing")

    def write(self, data: bytes) -> None:
        if self.link.access != "listen":
            self._output += data

    def output(self) -> bytes:
        output, self._output = self._output, b""
        return output


def progress(order: Order, state: str, cause: str = "", raw: bytes = b"") -> Heard:
    detail = {"order": order.id, "state": state} | ({"cause": cause} if cause else {})
    return Heard("signal", f"{order.form} {state}" + (f": {cause}" if cause else ""), raw, detail=detail)


def printable(text: str, encoding: str) -> bytes:
    """No control character, so that an operator's words can never end their frame or start another."""
    if any(unicodedata.category(c) == "Cc" for c in text):
        raise ValueError("the text has a control character")
    return text.encode(encoding)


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
