"""Every prompt that stands, and the timers that are running."""

from datetime import datetime

from ics_console.incident import prompts
from ics_console.incident.board import Board
from ics_console.panels.drawing import Cell, Line, box, hint, table


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = [
        [
            (board.clock(prompt.since), "dim"),
            (prompt.id, "bad" if prompt.urgency == 0 else "warn"),
            prompt.text,
        ]
        for prompt in prompts.standing(board, now)
    ]
    lines = box("Prompts: do it, or type /done and its name", table(rows, width - 2) or hint("None", width - 2), width)
    timers: list[list[Cell]] = [
        [board.clock(due), id, f"in {int((due - now).total_seconds() // 60) + 1} min"]
        for id, rule in board.profile.rules.items()
        if (due := prompts.due(id, rule, board)) and due > now and not board.closed
    ]
    return lines + (box("Coming up", table(timers, width - 2), width) if timers else [])
