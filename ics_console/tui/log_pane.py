"""A window on the log. It reads only the entries that it shows, so its cost does not grow with the incident."""

from ics_console.desk import Desk
from ics_console.incident.entry import BACKGROUND_KINDS, Entry
from ics_console.panels.drawing import Line
from ics_console.panels.entries import entry_lines
from ics_console.record import Search

MESSAGES = Search(not_kinds=BACKGROUND_KINDS)


class LogPane:
    def __init__(self, desk: Desk, search: Search = MESSAGES) -> None:
        self._desk, self.search = desk, search
        # The bottom entry's position and how many of its lines are below the edge; None follows the tail.
        self.anchor: tuple[int, int] | None = None
        self._size = 80, 20
        self._tail: list[tuple[int, Entry]] = []
        self._tail_end = 0
        self._tail_size = 0
        self._suffixes = desk.suffixes

    def find(self, search: Search) -> None:
        self.search, self.anchor, self._tail_size = search, None, 0

    def _lines(self, entry: Entry) -> list[Line]:
        return entry_lines(entry, self._desk.ledger, self._size[0], self._desk.operator)

    def _newest(self, count: int) -> list[tuple[int, Entry]]:
        desk = self._desk
        if count > self._tail_size or desk.suffixes != self._suffixes:
            self._suffixes = desk.suffixes
            self._tail, self._tail_size = desk.record.page(self.search, desk.end + 1, -count), count
        elif desk.end > self._tail_end:
            fresh = desk.record.page(self.search, desk.end + 1, -self._tail_size, stop=self._tail_end)
            self._tail = (fresh + self._tail)[: self._tail_size]
        self._tail_end = desk.end
        return self._tail

    def _upward(self, count: int) -> list[tuple[tuple[int, int], Line]]:
        """Up to `count` lines from the bottom edge up, each with the anchor that would put it at the bottom."""
        position, hidden = self.anchor or (0, 0)
        entries = self._desk.record.page(self.search, position + 1, -count) if self.anchor else self._newest(count)
        rows: list[tuple[tuple[int, int], Line]] = []
        for at, entry in entries:
            lines = self._lines(entry)
            skip = min(hidden, len(lines) - 1) if at == position else 0
            rows += [((at, below), line) for below, line in enumerate(reversed(lines))][skip:]
            if len(rows) >= count:
                break
        return rows[:count]

    def draw(self, width: int, height: int) -> list[Line]:
        self._size = width, max(1, height)
        return [line for _, line in reversed(self._upward(height))] if height > 0 else []

    def latest(self, width: int, height: int) -> list[Line]:
        """The newest entries that fit whole, or else the start of the very newest."""
        lines: list[Line] = []
        for _, entry in self._newest(height):
            drawn = entry_lines(entry, self._desk.ledger, width, self._desk.operator)
            if lines and len(lines) + len(drawn) > height:
                break
            lines = drawn + lines
        return lines[:height]

    def page(self, direction: int) -> None:
        step = max(1, self._size[1] - 1)
        if direction > 0:
            self._down(step)
            return
        rows = self._upward(self._size[1] + step)
        if len(rows) > self._size[1]:
            self.anchor = rows[len(rows) - self._size[1]][0]

    def _down(self, step: int) -> None:
        if self.anchor is None or step <= 0:
            return
        position, hidden = self.anchor
        below = [(position, n) for n in reversed(range(hidden))]
        for at, entry in self._desk.record.page(self.search, position, step + 1):
            below += [(at, n) for n in reversed(range(len(self._lines(entry))))]
        self.anchor = below[step - 1] if len(below) > step else None

    def show(self, position: int) -> None:
        """Bring an entry to the middle, or as near as the ends of the log allow."""
        self.anchor = position, 0
        height = self._size[1]
        self._down(max(height // 2, height - len(self._upward(height))))
