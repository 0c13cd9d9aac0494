"""Fire survival guidance, floor by floor; and casualties."""

from datetime import datetime

from ics_console.incident import safety_words
from ics_console.incident.board import Board
from ics_console.incident.safety import CASUALTY, FSG, Case
from ics_console.panels.drawing import NO_BREAK, Cell, Line, Span, box, fields, hint, joined, table
from ics_console.panels.wording import at, elapsed, to_type

_STAGES = {
    "new": ("NEW", "alarm"),
    "passed": ("passed", "warn"),
    "crew": ("crew", "coming"),
    "outcome": ("TELL", "bad"),
    "told": ("done", "dim"),
}


def _flat(case: Case) -> Span:
    word, style = _STAGES[case.stage]
    people = f"×{case['people']}" * bool(case["people"])
    return f"{case.label.removeprefix('flat ')}{people}{'!' * (case['priority'] == 'high')} {word}".replace(
        " ", NO_BREAK
    ), style


def floors(board: Board, now: datetime, width: int) -> list[Line]:
    by_floor: dict[str, list[Case]] = {}
    for case in board.safety.all(FSG):
        by_floor.setdefault(case["floor"], []).append(case)
    order = sorted(by_floor, key=lambda floor: -int(floor or 10**6))
    rows: list[tuple[str, Cell]] = [
        (f"Floor {floor or '?':>2}", joined(map(_flat, by_floor[floor]))) for floor in order
    ]
    key = hint("flat × people, ! for high priority", width - 2)
    empty = to_type(board, "None. /fsg 42 floor 7, 3 people, heavy smoke", width - 2)
    return box(
        f"Trapped callers: {safety_words.fsg(board) or 'none open'}",
        fields(rows, width - 2) + key if rows else empty,
        width,
    )


def flats(board: Board, now: datetime, width: int) -> list[Line]:
    def urgency(case: Case) -> tuple[int, bool]:
        return list(_STAGES).index(case.stage), case["priority"] != "high"

    rows: list[list[Cell]] = [
        [
            _flat(case),
            case["floor"],
            elapsed(case.opened.time, now),
            "; ".join(filter(None, (case["conditions"], case["advice"] and f"advice: {case['advice']}"))),
            "; ".join(
                filter(
                    None,
                    (
                        case["crew"] and f"{case['crew']} sent {at(board, case.when('crew'))}",
                        case["outcome"] or case["progress"],
                    ),
                )
            ),
        ]
        for case in sorted(board.safety.open(FSG), key=urgency)
    ]
    lines = table(rows, width - 2, ("Flat", "Floor", "Age", "Conditions", "Crew and outcome"))
    return [*floors(board, now, width), *(box("Open, the most pressing first", lines, width) if rows else [])]


def casualties(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = [
        [
            (case.label, "strong"),
            case["what"],
            case["at"],
            (case["ended"], "dim")
            if case["ended"]
            else (case["state"], "bad" if case["state"] == "reported" else "good"),
            at(board, case.changed),
            case["triage"],
            case["to"],
        ]
        for case in board.safety.all(CASUALTY)
    ]
    lines = table(rows, width - 2, ("", "Who", "Where", "State", "At", "Triage", "Handed to"))
    empty = to_type(board, "None. /casualty adult male reported at floor 2", width - 2)
    return box(f"Casualties: {safety_words.casualties(board) or 'none'}", lines or empty, width)
