"""The briefing for whoever takes command."""

from datetime import datetime

from ics_console.incident import prompts
from ics_console.incident.board import Board
from ics_console.panels.drawing import Line, as_line, box, fields
from ics_console.panels.sheet import filled_in


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    rows = filled_in(board, board.profile.handover)
    rows.append(("Still to do", (", ".join(dict.fromkeys(p.id for p in prompts.standing(board, now))), "warn")))
    missing = ", ".join(label for label, value in rows[:-1] if not as_line(value))
    rows = [(label, value) for label, value in (*rows, ("Not logged", (missing, "warn"))) if as_line(value)]
    return box("Handover: command moves only with /command", fields(rows, width - 2), width)
