"""What was missed, for the end of an exercise."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from ics_console.incident.history import history
from ics_console.incident.ledger import Ledger
from ics_console.incident.safety_words import loose_ends
from ics_console.incident.transmissions import Exchange
from ics_console.panels.drawing import Cell, Line, box, table

LATE = timedelta(minutes=1)


def draw(ledger: Ledger, unlogged: Sequence[Exchange], now: datetime, width: int) -> list[Line]:
    board = ledger.board()
    late: list[list[Cell]] = []
    for prompt in history(ledger, now).prompts:
        took = prompt.ended.time - prompt.raised if prompt.ended and prompt.how != "closed unmet" else None
        if took is None or took > LATE:
            how = (
                ("never met", "bad") if took is None else (f"took {took.seconds // 60}:{took.seconds % 60:02}", "warn")
            )
            late.append([board.clock(prompt.raised), how, prompt.text])
    sections: dict[str, Sequence[Sequence[Cell]]] = {
        "Transmissions not logged": [[board.clock(one.began), one.sender or "unknown"] for one in unlogged],
        "Prompts not met within a minute": late,
        "People, kit and cases not accounted for": [
            [title, ", ".join(items)] for title, items in loose_ends(board).items()
        ],
    }
    return [
        line
        for title, rows in sections.items()
        for line in box(title, table(rows, width - 2) or [[("None", "good")]], width)
    ]
