"""The safety boards in a few words each, for prompts, drafts, the handover and `/close`."""

from collections import Counter
from collections.abc import Iterable

from ics_console.incident.board import Board, Person
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.facts.roll_call import place_of
from ics_console.incident.safety import ACTION, ALERTS, CASUALTY, DECISION, FSG, MAJOR, MAYDAY, RISK, Case, Team
from ics_console.text import counted

LUNAR = ("location", "unit", "name", "assignment", "needs")


def _joined(parts: Iterable[object], between: str = ", ") -> str:
    return between.join(str(part) for part in parts if part)


def alert(case: Case) -> str:
    return _joined(
        (
            *(case[name] for name in ("name", "unit", "location", "assignment", "remarks")),
            case["needs"] and f"needs {case['needs']}",
        )
    )


def last_known(board: Board, case: Case) -> list[tuple[str, str]]:
    """What the board can add to a mayday."""
    one = board.find(case["who"]) or board.find(case["crew"])
    people = [one] if isinstance(one, Person) else board.riders(one) if one else []
    wears = [(person, *found) for person in people if (found := board.wear_of(person))]
    place = board.place_name(place_of(one)) if one else ""
    return [
        ("Last sector", place),
        ("BA", _joined((f"{p.label} with {team.name}{team_times(board, team)}" for p, team, _ in wears), "; ")),
        ("Radio position", case["position"]),
    ]


def team_times(board: Board, team: Team) -> str:
    entered = f", in {board.clock(team.entered.time)}" if team.entered else ""
    return entered + (f", whistle {board.clock(team.whistle)}" if team.whistle else "")


def team_name(board: Board, team: Team) -> str:
    wearers = _joined(board.name_of(wear.wearer) for wear in team.wears if not wear.out)
    return team.name + f" ({wearers})" * bool(wearers)


def ba(board: Board) -> str:
    teams = (team for team in board.safety.teams.values() if team.inside)
    return _joined((team_name(board, team) + team_times(board, team) for team in teams), "; ")


def fsg(board: Board) -> str:
    cases = board.safety.open(FSG)
    people = sum(int(case["people"] or 0) for case in cases if not case["outcome"])
    return _joined((cases and f"{counted(len(cases), 'FSG call')} open", people and f"{people} known to be waiting"))


def fsg_outcomes(board: Board) -> str:
    return _joined((f"{case.label} {case['outcome']}" for case in board.safety.open(FSG) if case["outcome"]), "; ")


def casualties(board: Board) -> str:
    cases = board.safety.open(CASUALTY)
    states, triage = (Counter(case[name] for case in cases if case[name]) for name in ("state", "triage"))
    totals = _joined(f"{states[state]} {state}" for state in ("reported", "found", "rescued") if states[state])
    sorted_out = _joined(f"{count} {category}" for category, count in sorted(triage.items()))
    return _joined((totals.replace("reported", "still to find"), sorted_out and f"({sorted_out})"), " ")


def major(board: Board) -> str:
    declared = (
        f"declared by {case['by'] or 'this service'} at {board.clock(case.opened.time)}"
        for case in board.safety.open(MAJOR)
    )
    return _joined(declared) or "declared" * ("major-incident" in board.flags)


def decision(board: Board, case: Case) -> str:
    return f"{board.clock(case.opened.time)} {case['what']}" + f" because {case['because']}" * bool(case["because"])


def action(board: Board, case: Case) -> str:
    about = _joined((case["owner"], case.due and f"due {board.clock(case.due)}"))
    return f"{case.label} {case['what']}" + f" ({about})" * bool(about)


def summary(board: Board) -> str:
    safety = board.safety
    parts = {
        "": _joined(f"{case.label.upper()} {alert(case)}".strip() for case in safety.open(*ALERTS)),
        "major incident ": major(board),
        "in BA: ": ba(board),
        "trapped callers: ": fsg(board),
        "casualties: ": casualties(board),
        "assessed risks: ": _joined(case["what"] for case in safety.open(RISK)),
        "last decisions: ": _joined(decision(board, case) for case in safety.all(DECISION)[-3:]),
        "actions: ": _joined(action(board, case) for case in safety.open(ACTION)),
    }
    return _joined((title + words for title, words in parts.items() if words), "; ")


def maydays(board: Board) -> str:
    return _joined(map(alert, board.safety.open(MAYDAY)), "; ")


def loose_ends(board: Board) -> dict[str, list[str]]:
    """Everyone and everything that is not yet accounted for."""
    people, call, safety = board.people_on_scene(), board.roll_call, board.safety
    alarms = [notice.text for notice in board.notices.values() if notice.id in ("emergency", "missing")]
    lists = {
        "Not answered": [*(f"{case.label} {alert(case)}".strip() for case in safety.open(*ALERTS)), *alarms],
        "In BA": [team_name(board, team) for team in safety.teams.values() if team.inside],
        "Not accounted for": [one.label for one in call.outstanding] if call else [],
        "Survival guidance open": [case.label for case in safety.open(FSG)],
        "Persons not found": [case.label for case in safety.open(CASUALTY) if case["state"] == "reported"],
        "Actions open": [action(board, case) for case in safety.open(ACTION)],
        f"{counted(len(people), 'person', 'people')} on scene": [person.label for person in people],
        "Not booked out": [resource.name for resource in board.resources_on_scene()],
        "Kit out": [loan_text(board, loan) for loan in board.kit_out],
    }
    return {title: items for title, items in lists.items() if items}
