"""The Equipment Log Book."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.facts.kit import amount
from ics_console.language.reading import Stocked
from ics_console.panels.drawing import Cell, Line, box, fit, joined, shares, stack, table
from ics_console.panels.wording import at, elapsed, to_type
from ics_console.text import key

RECENT = 50


def out(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    for loan in board.kit_out:
        holder = board.find(loan.holder.who)
        rows.append([
            (amount(loan.item, loan.quantity), "strong"),
            joined([board.name_of(loan.holder), ("HAS LEFT", "bad") if holder and holder.gone else ""]),
            at(board, loan.issued),
            elapsed(loan.issued.time, now),
        ])  # fmt: skip
    lines = table(rows, width - 2, ("Item", "With", "Since", "For"))
    title = f"Equipment Log Book: {sum(loan.quantity for loan in board.kit_out)} out"
    return box(title, lines or to_type(board, "Nothing is out. Type  /issue radio 12 to Hughes", width - 2), width)


def accounted_for(board: Board, width: int) -> list[Line]:
    ended = sorted((loan.ended, index, loan) for index, loan in enumerate(board.loans) if loan.ended)
    # What is lost stays in sight however long the book grows.
    shown = [loan for n, (_, _, loan) in enumerate(reversed(ended)) if n < RECENT or loan.outcome == "lost"]
    rows: list[list[Cell]] = [
        [
            amount(loan.item, loan.quantity),
            board.name_of(loan.holder),
            at(board, loan.issued),
            at(board, loan.ended),
            joined(
                [(loan.outcome, "bad" if loan.outcome.endswith(("lost", "damaged")) else ""), loan.remark],
                " ",
            ),
        ]
        for loan in shown
    ]
    lines = table(rows, width - 2, ("Item", "Was with", "From", "Until", "Outcome"))
    return box("Accounted for, the latest first", lines, width) if rows else []


def stock(board: Board, stocked: Mapping[str, Stocked], width: int) -> list[Line]:
    away: Counter[str] = Counter()
    for loan in board.loans:
        if loan.outcome in ("", "lost", "returned damaged"):
            away[key(loan.item if key(loan.item) in stocked else re.sub(r" \d+\w?$", "", loan.item))] += loan.quantity
    widths = shares(width - 2, max(1, (width - 2) // 36))
    lines = []
    for id, (item, quantity) in stocked.items():
        left = "" if quantity is None else f"{max(0, quantity - away[id])} of {quantity}"
        lines.append([[*fit((left.rjust(8), "strong" if away[id] else "dim"), 10), (item, "")]])
    return box("Still on the vehicle", stack(lines, widths), width)
