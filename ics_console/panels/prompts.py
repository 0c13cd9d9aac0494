"""Every prompt that stands, and the timers that are running."""

from datetime import datetime

from ics_console.incident import prompts
from ics_console.incident.board import Board
from ics_console.panels.drawing import Cell, Line, box, hint, plain, spread, table, wrap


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


def banner(prompt: prompts.Prompt, width: int, key: str = "", more: str = "") -> list[Line]:
    """A prompt that needs a second line gets it: the end usually says what to type."""
    style = "alarm" if prompt.urgency == 0 else "prompt"
    text = wrap(f" ! {prompt.text}{key}", width - len(more), 3)[:2]
    return [spread((plain(line), style), (more if line is text[-1] else "", style), width, style) for line in text]
