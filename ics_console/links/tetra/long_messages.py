"""Joining the parts of a long message, which may come in any order or not at all."""

from dataclasses import dataclass, field

from ics_console.links.heard import Heard, undecoded
from ics_console.links.tetra import short_data
from ics_console.links.tetra.bits import Bits
from ics_console.links.tetra.short_data import Part

PATIENCE = 30.0
MOST_WAITING = 32


@dataclass
class _Waiting:
    began: float
    recipient: str | None
    parts: dict[int, tuple[Part, bytes]] = field(default_factory=dict)


class LongMessages:
    def __init__(self) -> None:
        self._waiting: dict[tuple[str | None, int, int], _Waiting] = {}

    def add(self, part: Part, raw: bytes, sender: str | None, recipient: str | None, now: float) -> list[Heard]:
        if not 1 <= part.number <= part.total:
            raise ValueError("no such part")
        key = sender, part.reference, part.total
        waiting = self._waiting.setdefault(key, _Waiting(now, recipient))
        waiting.parts[part.number] = part, raw
        if len(waiting.parts) == part.total:
            return [self._joined(key, now)]
        # Each part is kept as it comes, so that none depends on the bridge living to see the last.
        heard = [Heard("signal", f"part {part.number} of {part.total} of a long text", raw, sender, recipient)]
        return heard + [self._joined(old, now) for old in list(self._waiting)[:-MOST_WAITING]]

    def expire(self, now: float, patience: float = PATIENCE) -> list[Heard]:
        return [self._joined(key, now) for key, w in list(self._waiting.items()) if now - w.began >= patience]

    def _joined(self, key: tuple[str | None, int, int], now: float) -> Heard:
        waiting, (sender, _, total) = self._waiting.pop(key), key
        ordered = [waiting.parts[number] for number in sorted(waiting.parts)]
        raw, data = b"".join(raw for _, raw in ordered), b"".join(part.data for part, _ in ordered)
        coding = ordered[0][0].coding
        if coding is None:
            heard = _inner_frame(data, raw) if len(ordered) == total else undecoded(raw, "long message cut short")
        elif len(ordered) == total and coding:
            heard = short_data.text(coding, data)
        else:
            pieces = (
                short_data.characters(coding, waiting.parts[n][0].data)
                if n in waiting.parts
                else f" [part {n} of {total} missing] "
                for n in range(1, total + 1)
            )
            heard = short_data.message(coding, "".join(pieces))._replace(detail={"uncertain": True})
        return heard._replace(raw=raw, sender=sender, recipient=waiting.recipient, age=now - waiting.began)


def _inner_frame(data: bytes, raw: bytes) -> Heard:
    try:
        inner = short_data.decode(short_data.DATA_SERVICE, Bits(data.hex(), len(data) * 8))
    except ValueError:
        return undecoded(raw)
    return inner if isinstance(inner, Heard) else undecoded(raw)
