"""The incident's own details, and the rest of the control sheet."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.facts.base import Fact
from ics_console.incident.stamp import Remark


class Opened(Fact, stored="opened"):
    """Entry 1. It carries the whole profile, so that the record is complete on its own."""

    id: str
    number: str
    address: str
    zone: str
    vehicle: str
    exercise: bool
    profile: str
    # JSON within the JSON: the canonical form would sort its keys, and ranks and checklists have an order.
    profile_json: str


class Addressed(Fact, stored="address"):
    address: str

    def apply(self, board: Board) -> None:
        board.address = self.address


class Numbered(Fact, stored="number"):
    number: str

    def apply(self, board: Board) -> None:
        board.number = self.number


class Called(Fact, stored="time-of-call"):
    time: str

    def apply(self, board: Board) -> None:
        board.called = datetime.fromisoformat(self.time)


class Hazard(Fact, stored="hazard"):
    text: str

    def apply(self, board: Board) -> None:
        board.hazards.append(Remark(self.text, board.stamp))
        board.happened("hazard")


class Water(Fact, stored="water"):
    text: str

    def apply(self, board: Board) -> None:
        board.water.append(Remark(self.text, board.stamp))
        board.happened("water")


class SheetChecked(Fact, stored="sheet-checked"):
    name: str

    def apply(self, board: Board) -> None:
        board.sheet_checked = Remark(self.name, board.stamp)
        board.happened("sheet-checked")


class Ticked(Fact, stored="ticked"):
    item: str

    def apply(self, board: Board) -> None:
        board.ticks[self.item] = board.stamp


class Closed(Fact, stored="closed"):
    reason: str

    def apply(self, board: Board) -> None:
        board.closed = board.stamp


class Reopened(Fact, stored="reopened"):
    reason: str

    def apply(self, board: Board) -> None:
        board.closed = None
