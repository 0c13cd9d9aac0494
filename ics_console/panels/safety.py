"""The Safety view: emergencies first, then each board in a line."""

from datetime import datetime

from ics_console.incident import safety_words
from ics_console.incident.board import Board
from ics_console.incident.safety import ACTION, ALERTS, DECISION, MAYDAY, RISK, Case
from ics_console.panels import ba, roll_call
from ics_console.panels.drawing import Cell, Line, beside, box, fields, shares, table
from ics_console.panels.wording import at, elapsed
from ics_console.text import counted, sentence


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    safety = board.safety

    def row(label: str, words: str, verb: str) -> tuple[str, Cell]:
        return label, words or (f"none: {verb}", "dim")

    def count(cases: list[Case], noun: str) -> str:
        return counted(len(cases), noun) * bool(cases)

    ended = (
        f"{case.label} {at(board, case.opened)} to {at(board, case.when('ended'))}"
        for case in safety.all(*ALERTS)
        if not case.open
    )
    rows = [
        row(
            "Emergencies", ", ".join(ended) or "see above" * bool(safety.open(*ALERTS)), "/mayday, /evacuate, /withdraw"
        ),
        row("Major incident", safety_words.major(board), "/major"),
        row("Trapped callers", safety_words.fsg(board), "/fsg"),
        row("Casualties", safety_words.casualties(board), "/casualty"),
        row("Risks", count(safety.open(RISK), "assessment"), "/risk"),
        row("Decisions", count(safety.all(DECISION), "decision"), "/decision"),
        row("Actions", count(safety.open(ACTION), "open action"), "/remind"),
    ]
    called = roll_call.draw(board, now, width) if board.roll_call_running else []
    return [
        *emergencies(board, now, width),
        *called,
        *ba.inside(board, now, width),
        *box("Safety boards", fields(rows, width - 2), width),
    ]


def emergencies(board: Board, now: datetime, width: int) -> list[Line]:
    lines = []
    for case in board.safety.open(*ALERTS):
        rows: list[tuple[str, Cell]] = [
            (sentence(name), case[name]) for name in safety_words.LUNAR if case.kind == MAYDAY
        ]
        rows += [("Said", case["remarks"])] * bool(case["remarks"])
        rows += safety_words.last_known(board, case) if case.kind == MAYDAY else []
        widths = shares(width - 3, 2)
        inside = beside([fields(rows, widths[0]), _checklist(board, case, widths[1])], widths, 1)
        lines += box(
            (f"{case.label.upper()} at {at(board, case.opened)}, {elapsed(case.opened.time, now)} ago", "alarm"),
            inside,
            width,
        )
    return lines


def _checklist(board: Board, case: Case, width: int) -> list[Line]:
    """Only what was done since this one began counts."""
    rows: list[list[Cell]] = []
    for checklist in (one for one in board.profile.checklists.values() if one.view == case.kind):
        for id, item in checklist.items.items():
            done = any(stamp and stamp >= case.opened for stamp in (board.ticks.get(id), board.latest(item.met_by)))
            rows.append([("[x]", "good") if done else "[ ]", [(item.text, ""), (f" /tick {id}" * (not done), "dim")]])
    return table(rows, width)
