"""The building, the places in and around it, and what is to be done there."""

import re
from dataclasses import dataclass, field

from ics_console.incident.profile import DIRECTIONS, PlanNames
from ics_console.incident.stamp import Party, Remark, Stamp
from ics_console.text import counted, fold

LEVELS = ("roof", "attic", "basement")
_ORDINALS = ("ground", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_FLOOR = re.compile(rf"\b(?:floor|level) ?(\d{{1,3}})\b|\b(?:(\d{{1,3}})(?:st|nd|rd|th)|({'|'.join(_ORDINALS)})) floor")


@dataclass
class Job:
    """An objective, or a task given to one crew."""

    text: str
    stamp: Stamp
    owner: Party | None = None
    state: str = "open"


@dataclass
class Plan:
    building: str = ""
    floors: int = 0
    # By spot: "side:0" to "side:3", "exposure:0" to "exposure:3", "quadrant:A", "floor:2", a level, or "inside".
    marks: dict[str, list[Remark]] = field(default_factory=dict)
    objectives: dict[str, Job] = field(default_factory=dict)
    tasks: list[Job] = field(default_factory=list)
    # By their owner's id.
    open_tasks: dict[str, Job] = field(default_factory=dict)


def spots(names: PlanNames, text: str) -> list[str]:
    """Every place on the plan that some words name."""
    text, found = fold(text), []
    if floor := _FLOOR.search(text):
        number = int(floor[1] or floor[2]) if not floor[3] else _ORDINALS.index(floor[3])
        found.append(f"floor:{max(number, names.lowest_floor)}")
    found += [level for level in LEVELS if re.search(rf"\b{level}\b", text.replace("cellar", "basement"))]
    found += [f"quadrant:{q}" for q in names.quadrants if re.search(rf"\bquad(rant)? {re.escape(fold(q))}\b", text)]
    if not found and re.search(r"\b(inside|interior)\b", text):
        found.append("inside")
    # "First floor front" is inside the building, not on its front side.
    for index, side in enumerate(map(fold, () if found else names.sides)):
        name = f"(?:{re.escape(side)}|{re.escape(side[0])})"
        direction = DIRECTIONS[index].replace("rear", "rear|back")
        if re.search(rf"\b(?:side|exposure) {name}\b|\b{name} (?:side|exposure)\b|\b(?:{direction})\b", text):
            found.append(f"{'exposure' if 'exposure' in text else 'side'}:{index}")
    return found


def sector_spots(names: PlanNames, name: str, location: str) -> list[str]:
    """Where a sector is drawn: where its location says, or else where its name does."""
    by_name = f"{names.numbers if name.isdigit() else 'side'} {name}"
    return spots(names, location) or spots(names, name) or spots(names, by_name)


def spot_name(names: PlanNames, spot: str) -> str:
    kind, _, which = spot.partition(":")
    if kind in ("side", "exposure"):
        side = names.sides[int(which)]
        return f"{kind} {side}" if side not in DIRECTIONS else f"{side} {kind}".removesuffix(" side")
    return "ground floor" if spot == "floor:0" else f"{kind} {which}".strip()


def building_text(text: str, floors: int | None) -> str:
    return ", ".join(filter(None, (text, counted(floors, "floor") if floors else "")))
