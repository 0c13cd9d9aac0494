"""Verbs for the plan of the building, and for objectives."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.plan import Building, Marked, Objective
from ics_console.incident.plan import building_text, spot_name, spots
from ics_console.incident.stamp import Party
from ics_console.language import names, sector_names
from ics_console.language.parts import NUMBER, Incomplete, needed, number, split_parts
from ics_console.language.reading import Reading

_FLOORS = re.compile(rf"[ ,]*\b(?:of )?({NUMBER})[ -](?:floors?|store?ys?|stories)\b", re.IGNORECASE)
_CHANGE = re.compile(r"(\d{1,3}):?(?: (open|started|done|dropped))?", re.IGNORECASE | re.ASCII)


def building(reading: Reading, text: str) -> None:
    said = _FLOORS.search(needed(text, "what it is, and how many floors"))
    floors, rest = number(said[1]) if said else None, _FLOORS.sub("", text, count=1).strip(" ,")
    reading.add(Building(rest, floors), f"building: {building_text(rest, floors)}")


def mark(reading: Reading, text: str) -> None:
    where, colon, what = (part.strip() for part in text.partition(":"))
    if not colon:
        raise Incomplete("Say where, then a colon and what is there")
    plan = reading.profile.plan
    found = spots(plan, where) or spots(plan, f"side {where}")
    if not found:
        quadrant = f"quadrant {plan.quadrants[0]}, " if plan.quadrants else ""
        places = f"{spot_name(plan, 'side:0')}, rear, floor 2, {quadrant}roof, attic, basement or inside"
        raise Refused(f"'{where[:60]}' is not on the plan. Type a place such as {places}")
    what = "" if needed(what, "what is there, or clear").lower() == "clear" else what
    # "Floor 2 quadrant B" is one mark: it goes in the quadrant, and says which floor.
    *floor, spot = found if found[-1].startswith("quadrant") else found[:1]
    for each in [spot] if floor else found:
        words = f"{spot_name(plan, floor[0])}: {what}" if floor and what else what
        reading.add(Marked(each, words), f"{spot_name(plan, each)}: {words or 'cleared from the plan'}")


def exposure(reading: Reading, text: str) -> None:
    mark(reading, f"exposure {text}")


def objective(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "owner")
    objectives, state = reading.board.plan.objectives, None
    if change := _CHANGE.fullmatch(needed(head, "what is to be achieved")):
        place, state = int(change[1]), change[2] and change[2].lower()
        if not 1 <= place <= len(objectives):
            raise Refused(f"There is no objective {place}{reading.then}. /plan shows their numbers")
        if not (state or parts):
            raise Incomplete("Add started, done, dropped or an owner")
        id, job = list(objectives.items())[place - 1]
        head = job.text
    else:
        # A corrected objective is still the one that later entries cite.
        old = (f.id for f in (reading.replaces.says.facts if reading.replaces else ()) if isinstance(f, Objective))
        id = next((id for id in old if id not in objectives), None) or reading.context.new_id()
        place = len(objectives) + 1
    owner = _owner(reading, parts["owner"]) if parts else None
    effect = f"objective {place}{f' {state}' if state else ''}: {head}" + (f", owner {owner.name}" if owner else "")
    reading.add(Objective(id, head, state, *(owner or (None, None))), effect)


def _owner(reading: Reading, text: str) -> Party:
    sector = sector_names.open_sector(reading, text)
    return Party("", sector.label) if sector else names.need_holder(reading, text)
