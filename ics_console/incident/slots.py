"""What a profile's templates can say about the board. An empty slot means that the log does not say."""

import re
from collections.abc import Callable, Iterable

from ics_console.incident import modes, resources, safety_words
from ics_console.incident.board import Board
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.plan import building_text
from ics_console.incident.safety import EVACUATE, WITHDRAW
from ics_console.incident.stamp import Remark
from ics_console.text import PLACEHOLDER

_OPTIONAL = re.compile(r"\[([^\[\]]*)\]")


def _list(items: Iterable[str]) -> str:
    return "; ".join(items)


def _remarks(remarks: list[Remark]) -> str:
    return _list(remark.text for remark in remarks)


def _figure(name: str) -> Callable[[Board], str]:
    return lambda board: str(board.figure(name) or "")


def _deployment(board: Board) -> str:
    parts = []
    for place in dict.fromkeys([*(sector.id for sector in board.open_sectors()), "staging", "rehab"]):
        sector = board.sectors.get(place)
        officer = f" ({board.name_of(sector.officer)})" if sector and sector.officer else ""
        units = [unit for unit in board.resources_on_scene() if unit.place == place]
        crews = ", ".join(f"{unit.label} since {board.clock(unit.in_place_since.time)}" for unit in units)
        if crews or (sector and not sector.closed):
            parts.append(f"{board.place_name(place)}{officer}: {crews or 'no crews'}")
    return _list([*parts, *(f"{unit.label}: {unit.task}" for unit in board.units() if unit.task and not unit.place)])


def _objectives(*states: str) -> Callable[[Board], str]:
    def listed(board: Board) -> str:
        jobs = (job for job in board.plan.objectives.values() if job.state in states)
        return _list(job.text + (f" ({board.name_of(job.owner)})" if job.owner else "") for job in jobs)

    return listed


def _sector_modes(board: Board) -> str:
    named = {sector.label: modes.sector_mode(board, sector) for sector in modes.tactical_sectors(board)}
    differ = len(set(named.values())) > 1
    return ", ".join(f"{label} {board.profile.mode_word(mode)}" for label, mode in named.items() if differ and mode)


def _last_report(board: Board) -> str:
    last = next((message for message in reversed(board.sent) if message.reports), None)
    return f"{board.clock(last.stamp.time)} {last.text[:400]}" if last else ""


def _roll_call(board: Board) -> str:
    call = board.roll_call
    if call is None or call.completed:
        return f"complete at {board.clock(call.completed.time)}" if call and call.completed else ""
    return f"{len(call.outstanding)} outstanding since {board.clock(call.started.time)}"


def _first_unit(board: Board) -> str:
    arrived = (resource for resource in board.resources.values() if resource.spells)
    return next((resource.name for resource in sorted(arrived, key=lambda r: r.spells[0].arrived)), "")


def channel_plan(board: Board) -> dict[str, str]:
    return {channel: use for channel, use in (board.profile.channels | board.support.channels).items() if use}


SLOTS: dict[str, Callable[[Board], str]] = {
    "address": lambda b: b.address,
    "number": lambda b: b.number,
    "time_of_call": lambda b: f"{b.called.astimezone(b.zone):%H:%M on %d %b %Y}",
    "control": lambda b: b.profile.words.control,
    "vehicle": lambda b: b.vehicle,
    "first_unit": _first_unit,
    "first_in_command": lambda b: b.commander_name or _first_unit(b),
    "commander": lambda b: b.commander_name or "",
    "level": _figure("level"),
    "command_name": lambda b: b.command_name,
    "working_command": lambda b: "Working Command" * (b.working_command and b.commander is not None),
    "passed_to": lambda b: b.name_of(b.passed_to[0]) if b.passed_to else "",
    "command_post": lambda b: b.location("command-post"),
    "control_point": lambda b: b.control_point or "",
    "rvp": lambda b: b.location("rvp"),
    "staging": lambda b: b.location("staging"),
    "mode": lambda b: b.profile.mode_word(b.mode) if b.mode else "",
    "mode_time": lambda b: b.clock(b.mode_since.time) if b.mode and b.mode_since else "",
    "sector_modes": _sector_modes,
    "make_pumps": _figure("make_pumps"),
    "ba": _figure("ba"),
    "strength": resources.strength,
    "orders": lambda b: _list(map(resources.order_text, resources.orders(b))),
    "oncoming": lambda b: ", ".join(map(resources.with_station, b.oncoming())),
    "deployment": _deployment,
    "available": lambda b: ", ".join(r.name for r in b.resources_on_scene() if r.status == "available"),
    "flags": lambda b: ", ".join(flag.replace("-", " ") for flag in b.flags_in_force),
    "benchmarks": lambda b: _list(f"{n.replace('-', ' ')} {b.clock(s.time)}" for n, s in b.raised("benchmark").items()),
    "building": lambda b: building_text(b.plan.building, b.plan.floors),
    "hazards": lambda b: _remarks(b.hazards),
    "water": lambda b: _remarks(b.water),
    "objectives": _objectives("open", "started"),
    "objectives_done": _objectives("done"),
    "last_report": _last_report,
    "checked": lambda b: f"{b.sheet_checked.text} at {b.clock(b.sheet_checked.stamp.time)}" if b.sheet_checked else "",
    "roll_call": _roll_call,
    "roles": lambda b: _list(f"{b.post_title(p)} {b.name_of(h)}" for p, h in b.posts.filled() if p.startswith("role:")),
    "channels": lambda b: _list(f"{channel} {use}" for channel, use in channel_plan(b).items()),
    "agencies": lambda b: _list(f"{a.name} {a.state}".strip() for a in b.support.agencies.values()),
    "safety": safety_words.summary,
    "mayday": safety_words.maydays,
    "alert": lambda b: _list(filter(None, map(safety_words.alert, b.safety.open(EVACUATE, WITHDRAW)))),
    "casualties": safety_words.casualties,
    "fsg": safety_words.fsg,
    "fsg_outcomes": safety_words.fsg_outcomes,
    "major": lambda b: safety_words.major(b) or "not declared",
    "kit_out": lambda b: ", ".join(loan_text(b, loan) for loan in b.kit_out),
}


def filled(template: str, board: Board, empty: Callable[[str], str] = lambda _: "", **more: str) -> str:
    """Fill `{slots}`. A `[part]` is left out if a slot in it is empty; elsewhere `empty` stands in for one."""
    names = set(PLACEHOLDER.findall(template))
    values = {name: SLOTS[name](board) for name in names & SLOTS.keys()} | more

    def optional(part: re.Match[str]) -> str:
        return part[1] if all(values.get(name) for name in PLACEHOLDER.findall(part[1])) else ""

    # Parts first, so that brackets in users' own text are never taken for a template's.
    text = PLACEHOLDER.sub(lambda slot: values.get(slot[1]) or empty(slot[1]), _OPTIONAL.sub(optional, template))
    return text.strip(" ,;")
