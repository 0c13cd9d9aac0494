"""Accounting for people in a roll call. Nobody is counted safe on the word of someone who cannot see them."""

from collections.abc import Sequence

from ics_console.errors import Refused
from ics_console.incident.board import Attendee, Person, Resource, RollCall
from ics_console.incident.facts.roll_call import CREW, Missing, Safe, place_of, with_crew
from ics_console.language.reading import Reading
from ics_console.text import counted

MOST_NAMED = 8
# Who is accounted for, and through what: see `Safe`.
Answers = dict[Attendee, str]


def _call(reading: Reading) -> RollCall:
    call, word = reading.board.roll_call, reading.profile.words.roll_call
    if call is None or call.completed:
        raise Refused(f"No {word} is running{reading.then}. {reading.profile.example('/rollcall')} starts one")
    return call


def crew(reading: Reading, unit: Resource | Person) -> Answers:
    """Those whom a call sign or a name answers for."""
    board = reading.board
    if ("missing", unit.id) in board.notices:
        return {unit: ""}
    call = _call(reading)
    if unit in call.people or unit in call.crews:
        return {unit: ""}
    riders = [person for person in call.people if person.resource is unit]
    if not riders:
        reading.warn(f"{unit.label} was not on scene when the {reading.profile.words.roll_call} began")
    for rider in riders:
        if not with_crew(board, rider) and rider not in call.safe:
            why = "missing or in a mayday" if board.in_trouble(rider) else f"in {board.place_name(rider.place)}"
            reading.warn(f"{rider.label} is {why}, so is not counted with {unit.label}")
    return {rider: CREW for rider in riders if with_crew(board, rider)}


def in_sector(reading: Reading, place: str) -> Answers:
    call = _call(reading)
    listed: list[Attendee] = [*call.people, *call.crews]
    return {one: place for one in listed if place_of(one) == place and not reading.board.in_trouble(one)}


def missing(reading: Reading, unit: Resource | Person) -> None:
    riders = reading.board.riders(unit) if isinstance(unit, Resource) else []
    everyone: Sequence[Attendee] = riders or [unit]
    reading.facts += [Missing(*one.party) for one in everyone]
    reading.effects.append(f"MISSING: {', '.join(one.label for one in everyone)}")


def account_for(reading: Reading, safe: Answers) -> None:
    call, word = reading.board.roll_call, reading.profile.words.roll_call
    if not safe:
        raise Refused(". ".join(reading.warnings) or f"Nobody there is on this {word}'s list")
    reading.facts += [Safe(*one.party, through) for one, through in safe.items()]
    crews = dict.fromkeys(one.resource.name if isinstance(one, Person) and one.resource else one.label for one in safe)
    named = ", ".join(one.label for one in safe) if len(safe) <= MOST_NAMED else f"{len(safe)} of {', '.join(crews)}"
    reading.effects.append(f"accounted for: {named}")
    if call is None or call.completed:
        return
    left = [one.label for one in call.outstanding if one not in safe]
    if not left:
        reading.effects.append(f"{word} complete: {listed(call.people, call.crews)} accounted for")
    else:
        reading.effects.append(f"{len(left)} outstanding" + f": {', '.join(left)}" * (len(left) <= MOST_NAMED))


def listed(people: list[Person], crews: list[Resource]) -> str:
    unnamed = f" and the crew of {', '.join(crew.name for crew in crews)}" * bool(crews)
    return counted(len(people), "person", "people") + unnamed
