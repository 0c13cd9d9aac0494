"""Verbs for the roll call, or PAR."""

from ics_console.errors import Refused
from ics_console.incident.facts.roll_call import RollCallStarted, listed_for_roll_call
from ics_console.incident.facts.sectors import HOLDING_PLACES
from ics_console.language import names, people, roll_calls, sector_names
from ics_console.language.reading import Reading


def start(reading: Reading, reason: str) -> None:
    board, word = reading.board, reading.profile.words.roll_call
    reading.add(RollCallStarted(), f"{word} started for {roll_calls.listed(*listed_for_roll_call(board))}")
    reading.effects += [reason] * bool(reason)
    if (call := board.roll_call) and not call.completed:
        reading.warn(
            f"This starts again. The {word} of {board.clock(call.started.time)} had {len(call.outstanding)} outstanding"
        )


def safe(reading: Reading, text: str) -> None:
    if text.lower() in ("all", "everyone"):
        raise Refused("Name each crew, person or sector as they answer")
    found: roll_calls.Answers = {}
    for name in names.several(reading, text):
        place = sector_names.sector_id(reading.profile, name)
        if not (sector_names.open_sector(reading, name) or place in HOLDING_PLACES):
            found |= roll_calls.crew(reading, names.need(reading, name))
        elif namesakes := people.matching(reading, name, partly=False):
            raise Refused(f"Which {name}? Type {namesakes[0].label} or {reading.board.place_name(place)}")
        else:
            found |= roll_calls.in_sector(reading, place)
    roll_calls.account_for(reading, found)


def missing(reading: Reading, text: str) -> None:
    for name in names.several(reading, text):
        unit = names.need(reading, name)
        if not unit.spells:
            raise Refused(f"{unit.label} has not been on scene. If they have, /arrive them first")
        roll_calls.missing(reading, unit)
