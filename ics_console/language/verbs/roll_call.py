"""Verbs for the roll call, or PAR."""

from ics_console.errors import Refused
from ics_console.incident.board import Attendee
from ics_console.incident.facts.roll_call import RollCallStarted
from ics_console.incident.facts.sectors import HOLDING_PLACES
from ics_console.language import names, people, roll_calls, sector_names
from ics_console.language.reading import Reading


def start(reading: Reading, reason: str) -> None:
    board, word = reading.board, reading.profile.words.roll_call
    crews = [resource for resource in board.resources_on_scene() if not resource.roll]
    reading.add(RollCallStarted(), f"{word} started for {roll_calls.listed(board.people_on_scene(), crews)}")
    reading.effects += [reason] * bool(reason)
    if (call := board.roll_call) and not call.completed:
        names = ", ".join(one.label for one in call.outstanding)
        reading.effects.append(f"the {word} of {board.clock(call.started.time)} ends without {names}")


def safe(reading: Reading, text: str) -> None:
    if text.lower() in ("all", "everyone"):
        raise Refused("Name each crew, person or sector as they answer")
    found: list[Attendee] = []
    for name in names.several(reading, text):
        place = sector_names.sector_id(reading.profile, name)
        if not (sector_names.open_sector(reading, name) or place in HOLDING_PLACES):
            found += roll_calls.crew(reading, names.need(reading, name))
        elif namesakes := people.matching(reading, name, partly=False):
            raise Refused(f"Which {name}? Type {namesakes[0].label} or {reading.board.place_name(place)}")
        else:
            found += roll_calls.in_sector(reading, place)
    roll_calls.account_for(reading, found)
