"""The only commands that are ever written to a radio, one at a time, and what becomes of each."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.heard import Heard, printable, progress

ANSWER = 3.0
IDLE = 30.0
# Protocol ids: texts of each kind, long messages, and positions.
_DATA = (2, 9, 130, 137, 138, 140, 10)
_PROBE = "AT"
_JUNK_IN_BUFFER, _NOT_ALLOWED = "35", "3"
MOST_BITS = 2047


class _Command(NamedTuple):
    line: str
    order: Order | None = None
    # What to write once this has been accepted.
    then: str = ""
    reference: int | None = None
    tries: int = 1


class Commands:
    def __init__(self, link: LinkConfig, write: Callable[[bytes], None]) -> None:
        self._link, self._write = link, write
        self._queue: deque[_Command] = deque()
        self._asked: _Command | None = None
        self._since = 0.0
        self._unanswered = False
        self._taken: list[int] = []
        self._reference = 0
        # By message reference; a status has none.
        self._sent: dict[int | None, Order] = {}

    def start_up(self) -> None:
        if self._link.access != "listen":
            lines = [_PROBE, "ATE0", "AT+CTSP=2,0,0", "AT+CTSP=2,2,20", *(f"AT+CTSP=2,3,{id}" for id in _DATA)]
            self._queue.extend(map(_Command, lines))

    def hand_back(self) -> None:
        for id in self._taken:
            self._write(f"AT+CTSP=0,3,{id}\r".encode())

    def send(self, order: Order) -> None:
        if order.form == "status" and int(order.value) >= 0x8000:
            service, data, reference = "13,0", int(order.value).to_bytes(2), None
        elif order.form == "text":
            service = f"12,0,0,0,{int(self._link.encrypt)}"
            reference = self._reference = self._reference % 255 + 1
            coding, name = (1, "latin-1") if max(order.value, default="") <= "\xff" else (26, "utf-16-be")
            data = bytes([0x82, 0x06, reference, coding]) + printable(order.value, name)
        else:
            raise ValueError("a radio takes only a text, or a status of the fleet's own")
        if len(data) * 8 > MOST_BITS:
            raise ValueError("the text is too long")
        then = f"AT+CMGS={int(order.to)},{len(data) * 8}\r\n{data.hex().upper()}\x1a"
        self._queue.append(_Command(f"AT+CTSDS={service}", order, then, reference))

    def tick(self, now: float, last_byte: float) -> list[Heard]:
        heard = []
        if (asked := self._asked) and now - self._since >= ANSWER:
            self._asked, self._unanswered = None, True
            heard = [progress(asked.order, "failed", "the radio did not answer")] if asked.order else []
        if self._link.access != "listen" and not self._queue and now - max(last_byte, self._since) >= IDLE:
            self._queue.append(_Command(_PROBE))
        if self._asked is None and self._queue:
            self._ask(self._queue.popleft(), now)
        return heard

    def _ask(self, command: _Command, now: float) -> None:
        self._asked, self._since = command, now
        self._write((command.line + "\r" * (not command.line.endswith("\x1a"))).encode())

    def answered(self, error: str | None, raw: bytes, now: float) -> list[Heard] | None:
        """None if nothing had been asked."""
        asked, self._asked = self._asked, None
        if asked is None:
            return None
        if asked.order:
            return self._about_order(asked, asked.order, error, raw, now)
        if asked.line == _PROBE:
            if error == _JUNK_IN_BUFFER and asked.tries < 5:
                self._ask(asked._replace(tries=asked.tries + 1), now)
            elif self._unanswered and not self._queue:
                # It was off or unplugged, and has forgotten its settings.
                self.start_up()
            self._unanswered = False
            return []
        if error == _NOT_ALLOWED and self._link.take_texts and asked.line.startswith("AT+CTSP=2,3,"):
            self._taken = [*{*self._taken, int(asked.line.rpartition(",")[2])}]
            self._ask(_Command(asked.line.replace("=2,", "=1,")), now)
        elif error is not None:
            text = (
                f"link {self._link.name}: the radio refused {asked.line} (error {error}), so some traffic may be missed"
            )
            return [Heard("link", text, raw)]
        return []

    def _about_order(self, asked: _Command, order: Order, error: str | None, raw: bytes, now: float) -> list[Heard]:
        if error is not None:
            return [progress(order, "failed", f"the radio gave error {error}", raw)]
        if asked.then:
            self._sent[asked.reference] = order
            self._ask(asked._replace(line=asked.then, then=""), now)
            return []
        return [progress(order, "accepted", raw=raw)]

    def result(self, fields: list[str], raw: bytes) -> list[Heard]:
        """For `+CMGS: 0,4,REFERENCE`."""
        reference = int(fields[2]) if len(fields) > 2 and fields[2].isdecimal() else None
        order = self._sent.get(reference) or self._sent.get(None)
        if order is None or fields[1:2] not in (["4"], ["5"]):
            return []
        if order.form == "status":
            del self._sent[None]
        return [
            progress(order, "sent", raw=raw)
            if fields[1] == "4"
            else progress(order, "failed", "the radio could not send it", raw)
        ]

    def reported(self, heard: Heard) -> Heard:
        """A delivery report counts only from the radio that the text went to."""
        detail = heard.detail or {}
        order = self._sent.get(detail["report"]) if "report" in detail else None
        if order is None or heard.sender not in (None, order.to):
            return heard
        return progress(order, detail["outcome"], heard.text * (detail["outcome"] == "failed"), heard.raw)

    def lost(self) -> list[Heard]:
        orders = [command.order for command in (self._asked, *self._queue) if command and command.order]
        self._asked = None
        self._queue.clear()
        return [progress(order, "failed", "the link went down") for order in orders]
