"""Positions in the Location Information Protocol."""

from ics_console.links.heard import Heard
from ics_console.links.tetra.bits import Bits

_EMERGENCY = 2
_AGES = ("", ", up to 5 min old", ", up to 30 min old", ", age unknown")


def location(bits: Bits) -> Heard:
    kind = bits.take(2)
    if kind == 0:
        age = _AGES[bits.take(2)]
        position = _position(bits)
        bits.take(3 + 7 + 4)  # error, speed and heading
        is_reason, reason = not bits.take(1), bits.take(8)
        return _report(position, age, emergency=is_reason and reason == _EMERGENCY)
    if kind != 1 or bits.take(4) != 3:
        return Heard("signal", "location signalling, not a position", b"")
    time_type = bits.take(2)
    age = _AGES[bits.take(2)] if time_type == 1 else ""
    if time_type == 2:
        bits.take(22)
    return _report(_position(bits) if bits.take(4) else None, age, emergency=False)


def _position(bits: Bits) -> tuple[float, float] | None:
    longitude, latitude = bits.signed(25) * 360 / 2**25, bits.signed(24) * 180 / 2**24
    # A radio with no fix sends zeros.
    return (round(latitude, 6), round(longitude, 6)) if latitude or longitude else None


def _report(position: tuple[float, float] | None, age: str, emergency: bool) -> Heard:
    text = f"position{age}" if position else "no position fix"
    return Heard("emergency" if emergency else "position", "EMERGENCY, " * emergency + text, b"", position=position)
