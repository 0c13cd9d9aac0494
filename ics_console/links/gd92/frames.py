"""Envelopes, and finding them in a stream that has no escaping."""

import re
from collections.abc import Iterator
from functools import reduce
from operator import xor
from typing import NamedTuple

SOH, EOT, ENQ = 0x01, 0x04, 0x05
LINK_SIGNS = (ENQ, 0x06, 0x07)
_STARTS = re.compile(bytes([SOH]))


class Envelope(NamedTuple):
    source: str
    destinations: tuple[str, ...]
    priority: int
    version: int
    # The sequence number and the flag that asks for a reply. Which end the flag is at is a setting.
    word: int
    type: int
    body: bytes

    def frame(self) -> bytes:
        if len(self.body) > 1023:
            raise ValueError("the message is too long")
        size = (len(self.body) << 6 | len(self.destinations)).to_bytes(2)
        head = address_bytes(self.source) + size + b"".join(map(address_bytes, self.destinations))
        data = head + bytes([self.priority << 4 | self.version, *self.word.to_bytes(2), self.type]) + self.body
        return bytes([SOH, *data, reduce(xor, data), EOT])


def address_bytes(address: str) -> bytes:
    brigade, node, port = map(int, address.split(":"))
    return (brigade << 16 | node << 6 | port).to_bytes(3)


def address_text(data: bytes) -> str:
    value = int.from_bytes(data)
    return f"{value >> 16}:{value >> 6 & 1023}:{value & 63}"


def envelope(frame: bytes) -> Envelope:
    after = 6 + 3 * (frame[5] & 63)
    destinations = tuple(address_text(frame[at : at + 3]) for at in range(6, after, 3))
    word = int.from_bytes(frame[after + 1 : after + 3])
    return Envelope(
        address_text(frame[1:4]), destinations, *divmod(frame[after], 16), word, frame[after + 3], frame[after + 4 : -2]
    )


def _end(data: bytes, start: int) -> int:
    """Where a frame that starts here would end."""
    size = int.from_bytes(data[start + 4 : start + 6])
    return start + 12 + (3 * (size & 63) + (size >> 6) if len(data) >= start + 6 else 0)


def _whole(data: bytes, start: int) -> bool:
    end = _end(data, start)
    if end > len(data) or data[end - 1] != EOT or not data[start + 5] & 63:
        return False
    return reduce(xor, data[start + 1 : end - 1]) == 0 and data[start + 6 + 3 * (data[start + 5] & 63)] >= 0x10


class Frames:
    """Gives ("frame" | "sign" | "bad", bytes). It holds no more than one frame's worth."""

    def __init__(self) -> None:
        self._held = b""
        self.last_byte = 0.0

    def feed(self, data: bytes, now: float) -> Iterator[tuple[str, bytes]]:
        if not data:
            return
        held, at, self.last_byte = self._held + data, 0, now
        while at < len(held):
            kind, end = self._next(held, at)
            if end == at:
                break
            yield kind, held[at:end]
            at = end
        self._held = held[at:]

    def _next(self, held: bytes, at: int) -> tuple[str, int]:
        if held[at] in LINK_SIGNS:
            return "sign", at + 1
        if held[at] == SOH and _whole(held, at):
            return "frame", _end(held, at)
        # A false start must not hold up a good frame behind it.
        starts = [found.start() for found in _STARTS.finditer(held, at)]
        if (good := next((start for start in starts if _whole(held, start)), None)) is not None:
            return "bad", good
        if held[at] == SOH and held[_end(held, at) - 1 : _end(held, at)] == bytes([EOT]):
            return "bad", _end(held, at)
        return "bad", next((start for start in starts if _end(held, start) > len(held)), len(held))

    def rest(self) -> bytes:
        rest, self._held = self._held, b""
        return rest
