"""Timing who speaks on a radio, from key-up to release."""

from typing import NamedTuple

from ics_console.links.heard import Heard

LONGEST = 180.0
MOST = 64


class _Over(NamedTuple):
    talker: str | None
    channel: str | None
    began: float
    raw: bytes


class Overs:
    """One person at a time speaks in each call."""

    def __init__(self) -> None:
        self._overs: dict[str, _Over] = {}

    def begin(self, call: str, talker: str | None, channel: str | None, raw: bytes, now: float) -> list[Heard]:
        over = self._overs.get(call)
        if over and talker and over.talker == talker:
            return [Heard("signal", "still speaking", raw, talker, channel=channel)]
        heard = self.end(call, b"", now)
        heard += [event for old in list(self._overs)[:-MOST] for event in self.end(old, b"", now, seen=False)]
        self._overs[call] = _Over(talker, channel, now, raw)
        return [*heard, Heard("key-up", "began speaking", raw, talker, channel=channel)]

    def expire(self, now: float, longest: float = LONGEST) -> list[Heard]:
        late = [call for call, over in self._overs.items() if now - over.began >= longest]
        return [event for call in late for event in self.end(call, b"", now, seen=False)]

    def end(self, call: str, raw: bytes, now: float, *, seen: bool = True) -> list[Heard]:
        over = self._overs.pop(call, None)
        if over is None:
            return []
        seconds = round(now - over.began, 1)
        text = f"spoke for {seconds:.{int(seconds < 1)}f} s" if seen else "spoke, but the end was not heard"
        detail = {"seconds": seconds} if seen else None
        return [
            Heard("transmission", text, over.raw + raw, over.talker, None, over.channel, detail=detail, age=seconds)
        ]
