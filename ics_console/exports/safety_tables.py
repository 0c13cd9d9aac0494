"""The safety boards as tables."""

from collections.abc import Iterator

from ics_console.exports.dossier import Dossier
from ics_console.exports.tables import Row, Table, when
from ics_console.incident.safety import ACTION, ALERTS, CASUALTY, DECISION, FSG, MAJOR, METHANE, PLATE, RISK, Case
from ics_console.text import sentence


def _steps(dossier: Dossier, case: Case) -> str:
    """Every value that it was given, a line for each entry."""
    by_entry: dict[str, list[str]] = {}
    for name, (value, stamp) in case.history:
        if not (case.kind in ALERTS and name in ("who", "crew")):
            words = name if value == "yes" else value if name in ("what", "remarks") else f"{name}: {value}"
            by_entry.setdefault(f"{dossier.board.clock(stamp.time)} (entry {stamp.ref})", []).append(words)
    return "\n".join(f"{at} {'; '.join(words)}" for at, words in by_entry.items())


def _cases(title: str, *kinds: str) -> Table:
    def rows(dossier: Dossier) -> Iterator[Row]:
        for case in sorted(dossier.board.safety.all(*kinds), key=lambda case: case.opened):
            ended = when(case.when("told" if case.kind == FSG else "ended"))
            yield (
                case.opened.time,
                sentence(case.label),
                _steps(dossier, case),
                ended or "OPEN" * (case.kind in (FSG, *ALERTS)),
            )

    return Table(title, {"Opened": 2, "Case": 2, "What was recorded": 9.5, "Ended": 2}, rows)


def _decisions(dossier: Dossier) -> Iterator[Row]:
    for case in dossier.board.safety.all(DECISION):
        typed = dossier.desk.record.by_ref(case.opened.ref)
        by = case["by"] or "not stated" + f" (in command: {case['commander']})" * bool(case["commander"])
        given = case.when("because")
        later = f" (added at {dossier.board.clock(given.time)})" if given and given != case.opened else ""
        what = case["what"] + f"\nOptions: {case['options']}" * bool(case["options"])
        yield (
            case.opened.time,
            case.label,
            by,
            what,
            (case["because"] or "NO REASON GIVEN") + later,
            typed and typed[1].operator,
        )


def _wears(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    for team in board.safety.teams.values():
        name = ", ".join(filter(None, (team.name, team.point and f"point {team.point}", team.task)))
        wears = [
            (board.name_of(w.wearer), w.pressure, w.entered, w.whistle or team.given_whistle, w.out) for w in team.wears
        ]
        for wearer, pressure, entered, whistle, out in wears or [
            ("not named", None, team.entered, team.whistle, team.out)
        ]:
            yield name, wearer, pressure, when(entered) or "stood by", whistle, when(out) or "STILL IN" * bool(entered)


def _told(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    yield from (
        (case.opened.time, f"Declared by {case['by'] or 'someone not stated'}") for case in board.safety.all(MAJOR)
    )
    yield from ((said.stamp.time, f"{said.text} told") for (_, what), said in board.told.items() if what == MAJOR)
    for case in board.safety.all(METHANE):
        yield case.opened.time, f"M/ETHANE {case.label}, {case['from']} to {case['to']}: {case['what']}"


def _actions(dossier: Dossier) -> Iterator[Row]:
    for case in dossier.board.safety.all(ACTION):
        yield case.opened.time, case.label, case["what"], case["owner"], case.due, when(case.when("ended")) or "OPEN"


TABLES = [
    Table(
        "Decisions",
        {"Time": 2, "Number": 1.4, "Decided by": 2.5, "Decision": 4.2, "Reason": 4.2, "Logged by": 1.6},
        _decisions,
    ),
    _cases("Emergencies", *ALERTS),
    Table(
        "Breathing apparatus", {"Team": 4.5, "Wearer": 3.5, "Pressure": 1.5, "In": 2, "Whistle": 2, "Out": 2}, _wears
    ),
    _cases("Fire survival guidance", FSG),
    _cases("Casualties", CASUALTY),
    _cases("Risk assessments and hazmat", RISK, PLATE),
    Table("Major incident and METHANE", {"Time": 2, "What": 13.5}, _told),
    Table("Actions", {"Set": 2, "Number": 1.4, "Action": 5.5, "Owner": 2.6, "Due": 2, "Done": 2}, _actions),
]
