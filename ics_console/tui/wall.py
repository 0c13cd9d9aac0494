"""A read-only display for the Smartboards. Passers-by can see it, so it shows no message's words."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from ics_console.desk import Desk
from ics_console.errors import NotSaved, Problem
from ics_console.home import Home
from ics_console.incident import prompts
from ics_console.incident.board import Board
from ics_console.incident.safety import ALERTS
from ics_console.incident.stamp import Remark
from ics_console.panels import overview, roll_call
from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import Line, joined, spread, wrap
from ics_console.panels.prompts import banner
from ics_console.tui.hub_watch import HubWatch
from ics_console.tui.link_watch import LinkWatch
from ics_console.tui.theme import Look

MOST_PROMPTS = 3
# A record that is only locked for a moment is not worth an alarm.
STALE = 5.0


def discreet(board: Board) -> Board:
    sent = [message._replace(text=" and ".join(message.reports) or "message") for message in board.sent]
    faxes = [Remark(fax.text.partition(":")[0], fax.stamp) for fax in board.support.faxes]
    return replace(board, sent=sent, support=replace(board.support, faxes=faxes))


class Wall:
    def __init__(self, home: Home, record: Path | None, views: Sequence[str], seconds: float) -> None:
        """With no record, it follows the current incident."""
        self._home, self._record, self._views, self._seconds = home, record, views, seconds
        self.ending, self.look = "", Look()
        self.wake: Callable[[], None] = lambda: None
        self.desk: Desk | None = None
        self._fault = ""
        self._links = LinkWatch(home)
        self._hub: HubWatch | None = None
        self._view, self._page, self._pages = views[0], 0, 1
        self._turned = self._read = time.monotonic()
        self._lines: list[Line] = []
        self._drawn_for: object = None

    @property
    def over(self) -> bool:
        return bool(self.ending)

    def key(self, key: str, character: str | None) -> None:
        if key in ("q", "ctrl+q", "ctrl+c"):
            self.ending = "quit"
        elif key in ("space", "pagedown", "down", "enter"):
            self._turn()
        elif step := {"right": 1, "tab": 1, "left": -1}.get(key):
            names = list(PANELS)
            self._show(names[(names.index(self._view) + step) % len(names)])
            self._views = self._views if len(self._views) > 1 else [self._view]

    def paste(self, text: str) -> None:
        """Nothing can be typed here."""

    def close(self) -> None:
        if self.desk:
            self.desk.close()
            self.desk = None

    def tick(self) -> bool:
        try:
            self._follow()
            self._fault, self._read = "", time.monotonic()
        except (Problem, OSError) as problem:
            if not isinstance(problem, NotSaved) or time.monotonic() - self._read > STALE:
                self._fault = f"NOT UP TO DATE. {problem}"
        self._links.look()
        if time.monotonic() - self._turned >= self._seconds:
            self._turn()
        return False

    def _follow(self) -> None:
        record = self._record or self._home.current()
        if record and (self.desk is None or self.desk.record.path != record):
            self.close()
            self.desk = Desk.open(self._home, record)
            self.desk.record.wait_at_most(0.02)
            self._hub = HubWatch(self.desk)
        if self.desk and self._hub:
            self._hub.look()
            self.desk.catch_up()

    def _turn(self) -> None:
        if self._page + 1 < self._pages:
            self._page, self._turned = self._page + 1, time.monotonic()
        else:
            after = self._views.index(self._view) + 1 if self._view in self._views else 0
            self._show(self._views[after % len(self._views)])

    def _show(self, view: str) -> None:
        self._view, self._page, self._turned = view, 0, time.monotonic()

    def draw(self, width: int, height: int) -> list[Line]:
        desk = self.desk
        held = self._links.status.held if self._links.status else []
        alarms = [self._fault, *self._links.troubles, *(text for text in held if "EMERGENCY" in text)]
        moment = desk and (desk, desk.end, self._hub and self._hub.said, int(desk.clock().timestamp() // 5))
        if (state := (width, height, self._view, self._page, alarms, moment)) != self._drawn_for:
            self._drawn_for, top = (
                state,
                [line for text in alarms if text for line in wrap((f" {text}", "alarm"), width, 1)],
            )
            try:
                self._lines = (
                    self._incident(desk, top, width, height)
                    if desk
                    else [*top, [], [(" No incident is open", "strong")]]
                )
            except Exception as fault:
                self._lines = wrap((f" This view has a fault ({type(fault).__name__})", "alarm"), width)
        return self._lines

    def _incident(self, desk: Desk, top: list[Line], width: int, height: int) -> list[Line]:
        board, now = discreet(desk.ledger.board()), desk.clock()
        standing = prompts.standing(board, now)
        top = [overview.header(board, now, width), *(self._hub.lines(width) if self._hub else ()), *top]
        for prompt in standing[: max(MOST_PROMPTS if height > 30 else 1, sum(p.urgency == 0 for p in standing))]:
            top += banner(prompt, width)
        room = max(1, height - len(top) - 1)
        # An emergency or a roll call takes over every wall until it ends.
        running = board.roll_call_running and not board.closed
        view = "safety" if board.safety.open(*ALERTS) else self._view
        lines = roll_call.draw(board, now, width) if running and view != "safety" else []
        # The board goes under a roll call only where that needs no second page.
        panel = PANELS[view](board, now, width, room - len(lines)) if len(lines) < room else []
        lines += panel[: room - len(lines)] if lines else panel
        self._pages = max(1, -(-len(lines) // room))
        page = min(self._page, self._pages - 1)
        start = max(0, min(page * room, len(lines) - room))
        tabs = joined(((f" {name.title()} ", "chosen" if name == self._view else "dim") for name in self._views), " ")
        about = f"page {page + 1} of {self._pages} · " * (self._pages > 1) + "read-only · ← → view · q quits "
        return [*top, *[*lines[start:], *[[]] * room][:room], spread(tabs, (about, "dim"), width)]
