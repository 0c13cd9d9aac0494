"""The board as plain text, for `ics-console board`."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.panels import kit, overview, prompts, sheet, tallies
from ics_console.panels.drawing import plain
from ics_console.text import clean


def printout(board: Board, now: datetime, width: int) -> str:
    lines = [overview.header(board, now, width)]
    for draw in (prompts.draw, sheet.draw, tallies.draw, kit.out):
        lines += draw(board, now, width)
    return "\n".join(clean(plain(line)).rstrip() for line in lines)
