"""Short data: statuses, texts, their parts, and delivery reports."""

import re
from typing import NamedTuple

from gsm0338 import Codec as GsmAlphabet

from ics_console.links.heard import Heard
from ics_console.links.tetra.bits import Bits
from ics_console.links.tetra.location import location

STATUS_SERVICE, DATA_SERVICE = 13, 12
_CODINGS = {
    **{n: f"iso8859-{n}" for n in range(1, 11)},
    **{n: f"iso8859-{n + 2}" for n in (11, 12, 13)},
    **{n: f"cp{page}" for n, page in enumerate((437, 737, 850, 852, 855, 857, 860, 861, 863, 865, 866, 869), 14)},
    26: "utf-16-be",
}
_SENDERS_IDENTITY = re.compile(rb"(\r\r|\x1a\x00)\d{16}$")
_SHORT_REPORTS = ("failed: not supported", "failed: memory full", "received", "read")


class Part(NamedTuple):
    """One piece of a long message. With no coding, the pieces join into a whole frame, not a text."""

    reference: int
    total: int
    number: int
    coding: int | None
    data: bytes


def decode(service: int, bits: Bits) -> Heard | Part:
    """The caller adds the raw bytes and the identities. A frame that ends too soon raises ValueError."""
    if service == STATUS_SERVICE:
        return _status(bits.take(16))
    if service != DATA_SERVICE:
        return Heard("status", f"data {bits.bytes().hex().upper()}, not decoded", b"", detail={"uncertain": True})
    protocol = bits.take(8)
    if protocol in (0x02, 0x09):
        return text(bits.take(8) & 0x7F, bits.bytes())
    if protocol == 0x0A:
        return location(bits)
    if protocol in (0x82, 0x89, 0x8A, 0x8C):
        return _transport(protocol, bits)
    tail = re.search(rb"[ -~]{3,}$", bits.bytes())
    what = "call-out" if protocol == 0xC3 else f"short data with protocol id {protocol}"
    words = f"{what}, not decoded" + (f": {tail[0].decode()}" if tail else "")
    return Heard("message" if tail or protocol == 0xC3 else "undecoded", words, b"", detail={"uncertain": True})


def _status(value: int) -> Heard:
    if value == 0:
        return Heard("emergency", "EMERGENCY button pressed", b"", detail={"status": 0})
    if value >> 10 == 31:
        report = {"report": value & 0xFF, "outcome": "delivered" if value >> 9 & 1 else "failed"}
        return Heard("signal", f"text {value & 0xFF} {_SHORT_REPORTS[value >> 8 & 3]}", b"", detail=report)
    return Heard("status", f"status {value}", b"", status=value, detail={"status": value})


def _transport(protocol: int, bits: Bits) -> Heard | Part:
    kind, flags = bits.take(4), bits.take(4)
    if kind in (1, 2):
        status, reference = bits.take(8), bits.take(8)
        state = "read" if status == 2 else ("received", "still being delivered", "failed")[min(status >> 5, 2)]
        state = "held up" if status >= 0x60 else state
        words = f"text {reference} {state} (code {status})" if kind == 1 else f"report on text {reference} acknowledged"
        # 5 is "sent to a group", which says nothing of who has it.
        outcome = "sent" if status == 5 else {0: "delivered", 2: "failed"}.get(status >> 5, "sent")
        return Heard("signal", words, b"", detail={"report": reference, "outcome": outcome} if kind == 1 else None)
    if kind:
        raise ValueError("unknown transport message")
    bits.take(8)
    if flags & 1:
        _skip_forwarding_address(bits)
    if protocol == 0x8C:
        reference = bits.take(12 if bits.take(4) & 1 else 4)
        return Part(reference, bits.take(8), bits.take(8), None, bits.bytes())
    timestamped, coding = bits.take(1), bits.take(7)
    if timestamped:
        bits.take(24)
    header = bits.bytes(bits.take(8)) if protocol == 0x8A else b""
    while len(header) >= 2:
        element, body, header = header[0], header[2 : 2 + header[1]], header[2 + header[1] :]
        if (element, len(body)) in ((0x00, 3), (0x08, 4)):
            return Part(
                int.from_bytes(body[:-2]),
                body[-2],
                body[-1],
                coding,
                _SENDERS_IDENTITY.sub(b"", bits.bytes()),
            )
    return text(coding, bits.bytes())


def _skip_forwarding_address(bits: Bits) -> None:
    address_type = bits.take(8) & 7
    bits.bytes((bits.take(8) + 1) // 2 if address_type == 3 else {0: 1, 1: 3, 2: 6}.get(address_type, 0))


def characters(coding: int, data: bytes) -> str:
    data = _SENDERS_IDENTITY.sub(b"", data)
    if coding == 0:
        packed = int.from_bytes(data, "little")
        septets = bytes(packed >> shift & 0x7F for shift in range(0, len(data) * 8 - 6, 7))
        return str(GsmAlphabet().decode(septets.rstrip(b"\0"), "replace")[0])
    return data.decode(_CODINGS.get(coding, "ascii"), "backslashreplace").rstrip("\0")


def text(coding: int, data: bytes) -> Heard:
    return message(coding, characters(coding, data))


def message(coding: int, words: str) -> Heard:
    words = re.sub(r"[\r\n]+", " ", words).strip()
    if coding in _CODINGS:
        return Heard("message", words, b"")
    # Sources disagree on how 7-bit text is packed.
    why = "7-bit text" if coding == 0 else f"unknown coding {coding}"
    return Heard("message", f"{words} [uncertain: {why}]", b"", detail={"uncertain": True})
