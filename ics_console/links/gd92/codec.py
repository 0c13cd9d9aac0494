"""A GD-92 link: answering frames and messages, and sending until something answers."""

import math
from collections import deque
from dataclasses import dataclass

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.gd92.blocks import Blocks
from ics_console.links.gd92.frames import ENQ, Envelope, Frames, address_bytes, envelope
from ics_console.links.gd92.messages import ACK, NAK, READERS, Fields, body_of, tidy
from ics_console.links.heard import Codec, Heard, progress, undecoded

# Seconds. The specification gives no values.
SILENCE, ANSWER, IDLE, REPLY, RETRY_WINDOW = 3.0, 5.0, 30.0, 60.0, 60.0
TRIES = 4
MOST_REMEMBERED = 512
_NOT_UNDERSTOOD, _WAIT = 3, 9
# The byte that we answer a frame with, and the one that we expect.
_SIGNS = {"slave": (0x07, 0x06), "master": (0x06, 0x07), "private-wire": (0x06, 0x06)}


@dataclass
class _Written:
    frame: bytes
    order: Order | None
    at: float
    tries: int = 1


class Gd92Codec(Codec):
    acknowledges = True

    def __init__(self, link: LinkConfig) -> None:
        super().__init__(link)
        self.probes = link.access != "listen"
        self._frames, self._blocks = Frames(), Blocks()
        self._flag = 1 if link.ack_bit == "low" else 0x8000
        # Frames lately received, with when, and the reply that each got.
        self._seen: dict[bytes, tuple[float, Envelope | None]] = {}
        self._unanswered: deque[_Written] = deque(maxlen=MOST_REMEMBERED)
        self._orders: deque[tuple[Order, Envelope]] = deque()
        self._awaiting_reply: dict[int, tuple[Order, float]] = {}
        self._sequence = 0
        self._probed = 0.0

    def opened(self, now: float) -> None:
        # From the clock, so that a restart does not repeat a number and look like a retry.
        self._sequence, self._probed = self._sequence or int(now * 10) % 0x7FFF, now

    def feed(self, data: bytes, now: float) -> list[Heard]:
        heard = []
        for kind, raw in self._frames.feed(data, now):
            if kind == "frame":
                heard += self._frame(raw, now)
            elif kind == "sign":
                heard += self._sign(raw)
            else:
                heard.append(undecoded(raw, "not a whole frame"))
        if now - self._frames.last_byte >= SILENCE:
            heard += self._unfinished()
        return _tidied(heard + self._blocks.expire(now)) + self._tick(now)

    def flush(self, now: float) -> list[Heard]:
        orders = [*(w.order for w in self._unanswered if w.order), *(order for order, _ in self._orders)]
        self._unanswered.clear()
        self._orders.clear()
        lost = [progress(order, "failed", "the link went down") for order in orders]
        return self._unfinished() + _tidied(self._blocks.expire(now, 0)) + lost

    def send(self, order: Order, now: float) -> list[Heard]:
        if order.form == "ack":
            asked = envelope(frame := bytes.fromhex(order.value))
            self._orders.append((order, reply := self._reply(asked)))
            self._seen[frame] = now, reply
        else:
            type, priority, body = body_of(order, self.link)
            self._sequence = self._sequence % 0x7FFF + 1
            word = (self._sequence << 1 if self._flag == 1 else self._sequence) | self._flag
            message = Envelope(self.link.address or "", (order.to,), priority, 1, word, type, body)
            message.frame()  # refuses one that is too long
            self._orders.append((order, message))
        return self._tick(now)

    def _unfinished(self) -> list[Heard]:
        rest = self._frames.rest()
        return [undecoded(rest, "cut short")] if rest else []

    def _sign(self, raw: bytes) -> list[Heard]:
        ours, theirs = _SIGNS[self.link.role]
        if raw[0] == ENQ:
            self.write(bytes([ours]))
        elif raw[0] == theirs and self._unanswered and (order := self._unanswered.popleft().order):
            return [progress(order, "sent", raw=raw)]
        return []

    def _frame(self, raw: bytes, now: float) -> list[Heard]:
        if any(written.frame == raw for written in self._unanswered):
            return []
        self.write(bytes([_SIGNS[self.link.role][0]]))
        said = envelope(raw)
        then, reply = self._seen.pop(raw, (-math.inf, None))
        if now - then < RETRY_WINDOW:
            heard = [Heard("signal", "a retry of an earlier message", raw, said.source)]
        else:
            heard, reply = self._message(said, raw, now)
        self._seen[raw] = now, reply
        if len(self._seen) > MOST_REMEMBERED:
            del self._seen[next(iter(self._seen))]
        if reply and self._is_for_us(said):
            self._put(reply.frame(), None, now)
        return heard

    def _is_for_us(self, said: Envelope) -> bool:
        """A reply tells Control that this crew has the message, so none is ever made on another's behalf."""
        return self.link.access != "listen" and self.link.address in (None, *said.destinations)

    def _message(self, said: Envelope, raw: bytes, now: float) -> tuple[list[Heard], Envelope | None]:
        if said.type in (ACK, NAK):
            return [self._replied(said, raw)], None
        wanted, recipient = said.word & self._flag, said.destinations[0]
        recipient = self.link.address if self.link.address in said.destinations else recipient
        try:
            message = READERS[said.type](Fields(said.body), self.link)
        except (KeyError, ValueError) as error:
            kind = "signal" if isinstance(error, KeyError) else "undecoded"
            event = Heard(
                kind, f"message of type {said.type}, not decoded: {said.body[:100].hex()}", raw, said.source, recipient
            )
            return [event], self._reply(said, _NOT_UNDERSTOOD) if wanted else None
        events = [event._replace(raw=raw, sender=said.source, recipient=recipient) for event in message.events]
        events = events or [Heard("signal", f"empty message of type {said.type}", raw, said.source, recipient)]
        # A person acknowledges a long message once, at its last block.
        waits = message.needs_a_person and message.block >= message.blocks
        if waits and self._is_for_us(said):
            events[0] = events[0]._replace(detail={**(events[0].detail or {}), "ack": raw.hex()})
        reply = self._reply(said, _WAIT) if waits else self._reply(said) if wanted else None
        return self._blocks.add(said.source, said.type, message._replace(events=events), now), reply

    def _reply(self, said: Envelope, reason: int = 0) -> Envelope:
        source, word = self.link.address or said.destinations[0], said.word & ~self._flag
        body = bytes([len(said.destinations), *b"".join(map(address_bytes, said.destinations)), 1, reason])
        return Envelope(source, (said.source,), said.priority, 1, word, NAK if reason else ACK, body * bool(reason))

    def _replied(self, said: Envelope, raw: bytes) -> Heard:
        reason = "/".join(map(str, said.body[-2:]))
        order, since = self._awaiting_reply.get(word := said.word | self._flag, (None, 0.0))
        if order is None or self.link.address not in said.destinations:
            text = "acknowledgement" if said.type == ACK else f"refusal, reason {reason}"
            return Heard("signal", text, raw, said.source, said.destinations[0])
        # Its reply shows that the frame arrived, even if the link's own answer was lost.
        self._unanswered = deque((w for w in self._unanswered if w.order is not order), MOST_REMEMBERED)
        if said.type == NAK and reason == f"1/{_WAIT}":
            self._awaiting_reply[word] = order, since + 10 * REPLY
            return progress(order, "sent", raw=raw)
        del self._awaiting_reply[word]
        return (
            progress(order, "delivered", raw=raw)
            if said.type == ACK
            else progress(order, "failed", f"refused, reason {reason}", raw)
        )

    def _put(self, frame: bytes, order: Order | None, now: float) -> None:
        self.write(frame)
        self._unanswered.append(_Written(frame, order, now))

    def _tick(self, now: float) -> list[Heard]:
        heard = []
        while self._unanswered and now - (oldest := self._unanswered[0]).at >= ANSWER:
            self._unanswered.popleft()
            if oldest.tries < TRIES:
                self.write(oldest.frame)
                self._unanswered.append(_Written(oldest.frame, oldest.order, now, oldest.tries + 1))
            elif oldest.order:
                heard.append(progress(oldest.order, "failed", "the MDT did not answer"))
        # One at a time, because the link's answer does not say which frame it is for.
        if self._orders and not self._unanswered:
            order, message = self._orders.popleft()
            self._put(frame := message.frame(), order, now)
            heard.append(progress(order, "accepted", raw=frame))
            if message.word & self._flag:
                self._awaiting_reply[message.word] = order, now
        for word, (order, since) in list(self._awaiting_reply.items()):
            if now - since >= REPLY:
                del self._awaiting_reply[word]
                heard.append(progress(order, "failed", "no acknowledgement came back"))
        if now - max(self._frames.last_byte, self._probed) >= IDLE and not self._unanswered:
            self._probed = now
            self.write(bytes([ENQ]))
        return heard


def _tidied(heard: list[Heard]) -> list[Heard]:
    """Only once a message's blocks are joined, since a block can end in the middle of a word or on a space."""
    return [
        event._replace(
            text=tidy(event.text).rstrip(":"), detail={k: v for k, v in (event.detail or {}).items() if k != "head"}
        )
        for event in heard
    ]
