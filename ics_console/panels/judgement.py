"""Risk assessments; and decisions, actions and what other services have been told."""

from datetime import datetime, timedelta

from ics_console.incident import safety_words
from ics_console.incident.board import Board
from ics_console.incident.safety import ACTION, DECISION, MAJOR, METHANE, RISK
from ics_console.panels import wording
from ics_console.panels.drawing import Cell, Line, box, table
from ics_console.panels.wording import at, to_type


def risks(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    for case in sorted(board.safety.open(RISK), key=lambda case: case["sector"]):
        review = case.changed.time + timedelta(minutes=board.profile.safety.risk_review)
        what = case["what"] + f" (at risk: {case['who']})" * bool(case["who"])
        due = board.clock(review), "bad" if review <= now else ""
        rows.append(
            [
                (case.label, "strong"),
                case["sector"],
                what,
                case["controls"],
                case["before"],
                case["after"],
                case["assessor"],
                due,
            ]
        )
    lines = table(rows, width - 2, ("", "Where", "Hazard", "Controls", "Before", "After", "Assessor", "Review"))
    empty = to_type(board, "None. /risk weak roof controls keep out before 5x3 after 5x1", width - 2)
    hazards = wording.remarks(board, "Every hazard noted", board.hazards, "/hazard or /hazmat adds one", width)
    return [*box("Risk assessment: severity × likelihood", lines or empty, width), *hazards]


def decisions(board: Board, now: datetime, width: int) -> list[Line]:
    safety, inner = board.safety, width - 2
    actions: list[list[Cell]] = [
        [
            (c.label, "strong"),
            c["what"],
            c["owner"],
            (board.clock(c.due), "bad" if c.due <= now else "") if c.due else "",
        ]
        for c in safety.open(ACTION)
    ]
    decided: list[list[Cell]] = [
        [(c.label, "strong"), at(board, c.opened), c["by"] or "-", c["what"], c["because"] or ("no reason", "warn")]
        for c in reversed(safety.all(DECISION))
    ]
    told = (f"{said.text} {at(board, said.stamp)}" for (_, what), said in board.told.items() if what == MAJOR)
    shared: list[list[Cell]] = [["Major incident", safety_words.major(board) or "not declared"]]
    shared += [["Told", ", ".join(told) or "nobody"]] * bool(safety_words.major(board))
    shared += [
        [f"{c.label} {at(board, c.opened)}", f"to {c['to']}: {c['what']}"] for c in reversed(safety.all(METHANE))
    ]
    heads = ("", "Time", "By", "Decision", "Reason")
    return [
        *box(
            "Actions",
            table(actions, inner) or to_type(board, "None. /remind Jones: check the roof due +20", inner),
            width,
        ),
        *box(
            "Decisions",
            table(decided, inner, heads) or to_type(board, "None. /decision Hughes: what because why", inner),
            width,
        ),
        *box("M/ETHANE: /draft methane", table(shared, inner), width),
    ]
