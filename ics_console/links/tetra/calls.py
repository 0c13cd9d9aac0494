"""Who spoke, on which talkgroup and for how long. The radio gives no speech."""

from ics_console.incident.transmissions import THIS_RADIO
from ics_console.links.heard import Heard
from ics_console.links.overs import Overs

MOST_CALLS = 64
_EMERGENCY_PRIORITY = "15"
_GRANTED_HERE, _GRANTED_ELSEWHERE = "0", "3"


def identity(field: str) -> str | None:
    """The short identity: the long forms put a country and network before its eight digits."""
    digits = field.strip(' "')
    if not digits:
        return None
    if not (digits.isascii() and digits.isdigit()):
        raise ValueError("not an identity")
    return str(int(digits[-8:] if len(digits) >= 15 else digits))


class Calls:
    """Each method takes a line's fields, of which the first is the call's number."""

    def __init__(self) -> None:
        self._groups: dict[str, str | None] = {}
        self.overs = Overs()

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
        return self.overs.begin(call, talker, group, raw, now)

    def ceased(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        return self.overs.end(fields[0], raw, now) or [Heard("signal", "someone stopped speaking", raw)]

    def cleared(self, fields: list[str], raw: bytes, now: float) -> list[Heard]:
        group = self._groups.pop(fields[0], None)
        return [*self.overs.end(fields[0], b"", now), Heard("signal", "call ended", raw, channel=group)]
