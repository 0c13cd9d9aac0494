"""Views that are drawn from the board alone."""

from collections.abc import Callable
from datetime import datetime

from ics_console.incident.board import Board
from ics_console.panels import debrief, kit
from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import Line
from ics_console.tui.console import Console


def panel(name: str) -> Callable[[Console, int, int], list[Line]]:
    def draw(console: Console, width: int, height: int) -> list[Line]:
        return PANELS[name](console.need_shift().desk.ledger.board(), console.now(), width, height)

    return draw


def private(draw: Callable[[Board, datetime, int], list[Line]]) -> Callable[[Console, int, int], list[Line]]:
    """A panel that the wall does not have."""
    return lambda console, width, _: draw(console.need_shift().desk.ledger.board(), console.now(), width)


def missed(console: Console, width: int, height: int) -> list[Line]:
    shift = console.need_shift()
    return debrief.draw(shift.desk.ledger, shift.speech.unlogged, console.now(), width)


def equipment(console: Console, width: int, height: int) -> list[Line]:
    board = console.need_shift().desk.ledger.board()
    return [
        *kit.out(board, console.now(), width),
        *kit.accounted_for(board, width),
        *kit.stock(board, console.home.stock, width),
    ]
