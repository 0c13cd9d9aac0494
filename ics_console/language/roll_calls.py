"""Accounting for people in a roll call. Nobody is counted safe on the word of someone who cannot see them."""

from ics_console.errors import Refused
from ics_console.incident.board import Attendee, Person, Resource, RollCall
from ics_console.incident.facts.roll_call import Safe
from ics_console.language.reading import Reading
from ics_console.text import counted

MOST_NAMED = 8


def _call(reading: Reading) -> RollCall:
    call, word = reading.board.roll_call, reading.profile.words.roll_call
    if call is None or call.completed:
        raise Refused(f"No {word} is running{reading.then}. {reading.profile.example('/rollcall')} starts one")
    return call


def crew(reading: Reading, unit: Resource | Person) -> list[Attendee]:
    """Those on the list whom a call sign or a name answers for."""
    call, board = _call(reading), reading.board
    if unit in call.people or unit in call.crews:
        return [unit]
    riders = [person for person in call.people if person.resource is unit]
    if not riders:
        reading.warn(f"{unit.label} was not on scene when the {reading.profile.words.roll_call} began")
    together: list[Attendee] = []
    for rider in riders:
        leads_it = unit.place is None and board.posts_of(rider.party)
        if rider.place in (None, unit.place) or leads_it:
            together.append(rider)
        elif rider not in call.safe:
            reading.warn(f"{rider.label} is in {board.place_name(rider.place)}, so is not counted with {unit.label}")
    return together


def in_sector(reading: Reading, place: str) -> list[Attendee]:
    call = _call(reading)
    return [*(p for p in call.people if p.position.place == place), *(c for c in call.crews if c.place == place)]


def account_for(reading: Reading, safe: list[Attendee]) -> None:
    call, word = _call(reading), reading.profile.words.roll_call
    if not safe:
        raise Refused(". ".join(reading.warnings) or f"Nobody there is on this {word}'s list")
    safe = list(dict.fromkeys(safe))
    reading.facts += [Safe(*one.party) for one in safe]
    crews = dict.fromkeys(one.resource.name if isinstance(one, Person) and one.resource else one.label for one in safe)
    named = ", ".join(one.label for one in safe) if len(safe) <= MOST_NAMED else f"{len(safe)} of {', '.join(crews)}"
    reading.effects.append(f"accounted for: {named}")
    left = [one.label for one in call.outstanding if one not in safe]
    if not left:
        reading.effects.append(f"{word} complete: {listed(call.people, call.crews)} accounted for")
    else:
        reading.effects.append(f"{len(left)} outstanding" + f": {', '.join(left)}" * (len(left) <= MOST_NAMED))


def listed(people: list[Person], crews: list[Resource]) -> str:
    unnamed = f" and the crew of {', '.join(crew.name for crew in crews)}" * bool(crews)
    return counted(len(people), "person", "people") + unnamed
