"""The transmissions that nobody has logged yet, among the latest traffic."""

from collections import Counter, deque
from datetime import timedelta

from ics_console.desk import Desk
from ics_console.incident.entry import Entry
from ics_console.incident.transmissions import Exchange, unlogged
from ics_console.record import Search

LATEST = 600


class Speech:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._entries: deque[Entry] = deque(maxlen=LATEST)
        self._end, self._step = 0, -1
        self.unlogged: list[Exchange] = []

    def follow(self) -> None:
        desk = self._desk
        if desk.end == self._end:
            return
        fresh = desk.record.page(Search(kinds=("transmission", "message")), desk.end + 1, -LATEST, stop=self._end)
        self._entries.extend(entry for _, entry in reversed(fresh))
        heard = any(entry.says.kind == "transmission" for entry in self._entries)
        if (heard or self.unlogged) and (fresh or desk.ledger.changes != self._step):
            self.unlogged = unlogged(self._entries, desk.ledger)
        self._end, self._step = desk.end, desk.ledger.changes

    def channels(self) -> Counter[str]:
        return Counter(filter(None, (entry.says.channel or entry.says.link for entry in self._entries)))


def opening(exchange: Exchange, desk: Desk) -> str:
    """The start of its entry."""
    time, channel = exchange.began.astimezone(desk.ledger.zone), exchange.first.says.channel
    at = f"{time:%H:%M:%S}" if desk.clock() - time < timedelta(minutes=50) else time.isoformat(timespec="seconds")
    ends = (
        f"> {channel or 'All'}"
        if exchange.sender == desk.vehicle
        else f"{exchange.sender or 'Unknown'} > {desk.vehicle}"
    )
    return f"@{at} {ends}{f' via {channel}' if channel else ''}: "
