"""Views that are drawn from the board alone."""

from ics_console.panels import kit, prompts, sheet, tallies
from ics_console.panels.drawing import Line
from ics_console.tui.console import Console


def control_sheet(console: Console, width: int, height: int) -> list[Line]:
    return sheet.draw(console.need_shift().desk.ledger.board(), console.now(), width)


def rolls(console: Console, width: int, height: int) -> list[Line]:
    return tallies.draw(console.need_shift().desk.ledger.board(), console.now(), width)


def equipment(console: Console, width: int, height: int) -> list[Line]:
    board = console.need_shift().desk.ledger.board()
    return [
        *kit.out(board, console.now(), width),
        *kit.accounted_for(board, width),
        *kit.stock(board, console.home.stock, width),
    ]


def standing(console: Console, width: int, height: int) -> list[Line]:
    return prompts.draw(console.need_shift().desk.ledger.board(), console.now(), width)
