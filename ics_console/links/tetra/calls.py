"""Who spoke, on which talkgroup and for how long. The radio gives no speech."""

from typing import NamedTuple

from ics_console.links.heard import Heard

LONGEST_OVER = 180.0
MOST_CALLS = 64
_EMERGENCY_PRIORITY = "15"
_GRANTED_HERE, _GRANTED_ELSEWHERE = "0", "3"
THIS_RADIO = "this radio"


def identity(field: str) -> str | None:
    """The short identity: the long forms put a country and network before its eight digits."""
    digits = field.strip(' "')
    if not digits:
        return None
    if not (digits.isascii() and digits.isdigit()):
        raise ValueError("not an identity")
    return str(int(digits[-8:] if len(digits) >= 15 else digits))


class _Over(NamedTuple):
    talker: str | None
    group: str | None
    began: float
    raw: bytes


class Calls:
    """Each method takes a line's fields, of which the first is the call's number."""

    def __init__(self) -> None:
        self._groups: dict[str, str | None] = {}
        self._overs: dict[str, _Over] = {}

    def incoming(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        fields = fields + [""] * 13
        caller, group = identity(fields[4]), identity(fields[11])
        self._groups[fields[0]] = group
        for old in list(self._groups)[:-MOST_CALLS]:
            del self._groups[old]
        if fields[12] == _EMERGENCY_PRIORITY:
            return [Heard("emergency", "EMERGENCY call", raw, caller, group, group)]
        return [Heard("signal", "call started", raw, caller, group, group)]

    def granted(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        call, grant, *rest = fields
        group = self._groups.get(call)
        if grant not in (_GRANTED_HERE, _GRANTED_ELSEWHERE):
            return [Heard("signal", "this radio must wait to speak", raw, channel=group)]
        talker = THIS_RADIO if grant == _GRANTED_HERE else identity(rest[3]) if len(rest) > 3 else None
        over = self._overs.get(call)
        if over and talker and over.talker == talker:
            return [Heard("signal", "still speaking", raw, talker, channel=group)]
        heard = self._end(call, b"", now)
        heard += [event for old in list(self._overs)[:-MOST_CALLS] for event in self._end(old, b"", now, seen=False)]
        self._overs[call] = _Over(talker, group, now, raw)
        return [*heard, Heard("key-up", "began speaking", raw, talker, channel=group)]

    def ceased(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        return self._end(fields[0], raw, now) or [Heard("signal", "someone stopped speaking", raw)]

    def cleared(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        group = self._groups.pop(fields[0], None)
        return [*self._end(fields[0], b"", now), Heard("signal", "call ended", raw, channel=group)]

    def expire(self, now: float, longest: float = LONGEST_OVER) -> list[Heard]:
        late = [call for call, over in self._overs.items() if now - over.began >= longest]
        return [event for call in late for event in self._end(call, b"", now, seen=False)]

    def _end(self, call: str, raw: bytes, now: float, *, seen: bool = True) -> list[Heard]:
        over = self._overs.pop(call, None)
        if over is None:
            return []
        seconds = round(now - over.began, 1)
        text = f"spoke for {seconds:.{int(seconds < 1)}f} s" if seen else "spoke, but the end was not heard"
        detail = {"seconds": seconds} if seen else None
        return [
            Heard(
                "transmission",
                text,
                over.raw + raw,
                over.talker,
                None,
                over.group,
                detail=detail,
                age=seconds,
            )
        ]
