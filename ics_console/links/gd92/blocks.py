"""Joining the blocks of a long message."""

from dataclasses import dataclass, field

from ics_console.links.gd92.messages import Message
from ics_console.links.heard import Heard

PATIENCE = 60.0
MOST_WAITING = 32
Key = tuple[str, int, int]


@dataclass
class _Waiting:
    began: float
    blocks: dict[int, list[Heard]] = field(default_factory=dict)


class Blocks:
    def __init__(self) -> None:
        self._waiting: dict[Key, _Waiting] = {}

    def add(self, source: str, type: int, message: Message, now: float) -> list[Heard]:
        if message.blocks <= 1 or not 1 <= message.block <= message.blocks:
            return message.events
        key = source, type, message.blocks
        # A block that has been seen before belongs to the next message.
        heard = self._joined(key, now) if key in self._waiting and message.block in self._waiting[key].blocks else []
        waiting = self._waiting.setdefault(key, _Waiting(now))
        waiting.blocks[message.block] = message.events
        if len(waiting.blocks) == message.blocks:
            return heard + self._joined(key, now)
        # Each block is kept as it comes, because it is acknowledged as it comes.
        heard.append(
            message.events[0]._replace(kind="signal", text=f"block {message.block} of {message.blocks}", detail=None)
        )
        return heard + [event for old in list(self._waiting)[:-MOST_WAITING] for event in self._joined(old, now)]

    def expire(self, now: float, patience: float = PATIENCE) -> list[Heard]:
        late = [key for key, waiting in self._waiting.items() if now - waiting.began >= patience]
        return [event for key in late for event in self._joined(key, now)]

    def _joined(self, key: Key, now: float) -> list[Heard]:
        waiting = self._waiting.pop(key)
        joined: dict[object, Heard] = {}
        for number in sorted(waiting.blocks):
            for event in waiting.blocks[number]:
                detail = event.detail or {}
                if (first := joined.get(detail.get("incident"))) is not None:
                    gap = " [gap] " * (number - 1 not in waiting.blocks and number > min(waiting.blocks))
                    text = first.text + gap + event.text[detail.get("head", 0) :]
                    later_ack = {"ack": detail["ack"]} if "ack" in detail else {}
                    event = first._replace(
                        text=text, raw=first.raw + event.raw, detail={**(first.detail or {}), **later_ack}
                    )
                joined[detail.get("incident")] = event._replace(age=now - waiting.began)
        if (missing := key[2] - len(waiting.blocks)) == 0:
            return list(joined.values())
        note = f" [{missing} of {key[2]} blocks missing]"
        return [e._replace(text=e.text + note, detail={**(e.detail or {}), "uncertain": True}) for e in joined.values()]
