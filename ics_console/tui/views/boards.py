"""Views that are drawn from the board alone."""

from collections.abc import Callable

from ics_console.panels import kit
from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import Line
from ics_console.tui.console import Console


def panel(name: str) -> Callable[[Console, int, int], list[Line]]:
    def draw(console: Console, width: int, height: int) -> list[Line]:
        return PANELS[name](console.need_shift().desk.ledger.board(), console.now(), width, height)

    return draw


def equipment(console: Console, width: int, height: int) -> list[Line]:
    board = console.need_shift().desk.ledger.board()
    return [
        *kit.out(board, console.now(), width),
        *kit.accounted_for(board, width),
        *kit.stock(board, console.home.stock, width),
    ]
