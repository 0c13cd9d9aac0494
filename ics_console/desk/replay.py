"""An incident as it stood at some moment. It looks like a desk to every view, and writes nothing."""

from bisect import bisect_right
from datetime import datetime, timedelta
from itertools import accumulate
from typing import NoReturn

from ics_console.desk.desk import Desk
from ics_console.errors import Refused
from ics_console.incident.board import Board
from ics_console.incident.entry import BACKGROUND_KINDS
from ics_console.incident.ledger import Ledger
from ics_console.incident.stamp import Place
from ics_console.record import Search


class _Then(Ledger):
    """Every entry, with the board stopped at a place."""

    place: Place

    def board(self) -> Board:
        return self.board_after(self.place)

    @property
    def closed(self) -> bool:
        return self.board().closed is not None


class ReplayDesk(Desk):
    def __init__(self, whole: Desk, as_known: bool) -> None:
        super().__init__(whole.home, whole.record, whole.ledger, "", whole.end)
        self.record.pragma("query_only = ON")
        self._whole, self._facts = whole, list(whole.record.with_facts(0, whole.end))
        self._then = _Then(whole.ledger.opening, whole.ledger.opened, whole.ledger.profile)
        self._then.add(entry for _, entry in self._facts)
        self.clock = lambda: self.time
        self.switch(as_known)

    def switch(self, as_known: bool) -> None:
        """Between what was the case and what had been recorded. It goes to the start."""
        self.as_known, self._known = as_known, 0
        steps = self.record.steps(BACKGROUND_KINDS, as_known)
        # A clock that stepped back must not reorder them.
        self._times, self.positions = list(accumulate((time for time, _ in steps), max)), [n for _, n in steps]
        self.go(0)

    def go(self, index: int, time: datetime | None = None) -> None:
        self.index = index = max(0, min(index, len(self.positions) - 1))
        position, self.time = self.positions[index], time or self._times[index]
        self.record.horizon = None
        self.entry = self.record.page(Search(), position - 1, 1)[0][1]
        if not self.as_known:
            self._then.place = self.entry.place
            self.ledger, self.end, self.record.horizon = self._then, self._whole.end, (self.time, position)
            return
        if not 0 < self._known <= position:
            self.ledger, self._known = Ledger(self._then.opening, self._then.opened, self._then.profile), 0
        start, stop = (bisect_right(self._facts, end, key=lambda fact: fact[0]) for end in (self._known, position))
        self.ledger.add(entry for _, entry in self._facts[start:stop])
        self.end = self._known = position

    def go_to(self, time: datetime) -> None:
        time = max(self._times[0], min(time, self._times[-1] + timedelta(hours=1)))
        self.go(bisect_right(self._times, time) - 1, time)

    def time_in(self, text: str) -> datetime:
        return self._whole.time_in(text)

    def catch_up(self) -> bool:
        return False

    def preview(self, line: str, started: datetime | None = None) -> NoReturn:
        raise Refused("This is a replay, so nothing can be logged. /at 02:10 goes to a time, and /help lists the rest")
