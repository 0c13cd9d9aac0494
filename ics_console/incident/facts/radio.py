"""Facts about the serial links and their traffic."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.facts.base import Fact
from ics_console.incident.radio import STATES, Order, Sending


class Offered(Fact, stored="offered"):
    """Traffic from a link that would move the board, once a person accepts it."""

    summary: str

    def apply(self, board: Board) -> None:
        board.notify("offer", board.stamp.hash, f"Entry {board.stamp.ref} offers: {self.summary}")


class Held(Fact, stored="held"):
    """Traffic from before the incident was opened. The bridge logs it once it is accepted."""

    batch: str
    accepted: bool

    def apply(self, board: Board) -> None:
        board.radio.held[self.batch] = self.accepted


class Emergency(Fact, stored="emergency"):
    """With `pressed` false, it only brings a standing alarm's position up to date."""

    radio: str
    name: str
    position: str = ""
    pressed: bool = True

    def apply(self, board: Board) -> None:
        standing = board.notices.get(("emergency", self.radio))
        if not (standing or self.pressed):
            return
        since = board.clock((standing.stamp if standing else board.stamp).time)
        text = f"EMERGENCY BUTTON: {self.name} at {since}" + (f", last at {self.position}" if self.position else "")
        if standing is None:
            board.happened("emergency-button")
            board.notify("emergency", self.radio, text)
        elif self.position:
            board.notices["emergency", self.radio] = standing._replace(text=text)


class Identified(Fact, stored="identity"):
    link: str
    identity: str
    name: str

    def apply(self, board: Board) -> None:
        board.radio.names[self.link, self.identity] = self.name
        if alarm := board.notices.get(("emergency", self.identity)):
            text = alarm.text.replace(f": {self.identity} ", f": {self.name} ({self.identity}) ")
            board.notices["emergency", self.identity] = alarm._replace(text=text)


class StatusNamed(Fact, stored="status-meaning"):
    link: str
    code: int
    meaning: str

    def apply(self, board: Board) -> None:
        board.radio.meanings[self.link, str(self.code)] = self.meaning


class Transmit(Fact, stored="transmit"):
    machine: str
    link: str
    to: str
    form: str
    value: str
    incident: int

    def apply(self, board: Board) -> None:
        order = Order(board.stamp.hash, self.to, self.form, self.value, self.incident)
        board.radio.sendings[order.id] = Sending(order, self.machine, self.link, board.stamp)


class Delivery(Fact, stored="delivery"):
    entry: str
    state: str
    cause: str

    def apply(self, board: Board) -> None:
        sending = board.radio.sendings.get(self.entry)
        if sending is None or STATES.index(self.state) <= STATES.index(sending.state):
            return
        sending.state = self.state
        if self.state == "failed":
            board.notify(
                "not-sent", self.entry, f"Entry {sending.stamp.ref} FAILED to send: {self.cause}. Pass it by voice"
            )
        else:
            board.notices.pop(("not-sent", self.entry), None)


class AwaitsAck(Fact, stored="awaits-ack"):
    """Control wants to know that a person has seen it."""

    def apply(self, board: Board) -> None:
        board.notify("acknowledge", board.stamp.hash, f"Entry {board.stamp.ref} asks a person to acknowledge it")


class Skipped(Fact, stored="skipped"):
    """Transmissions that need no entry: one, or all up to a time."""

    entry: str | None
    until: str | None

    def apply(self, board: Board) -> None:
        if self.entry:
            board.radio.skipped.add(self.entry)
        if self.until:
            board.radio.skipped_until = datetime.fromisoformat(self.until)
