"""Verbs for nominal rolls and their riders."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import Person, Resource
from ics_console.incident.facts.attendance import Described, Moved, Named, Roll
from ics_console.language import call_signs, names, people
from ics_console.language.changes import book_out
from ics_console.language.parts import Incomplete, needed, split_list, split_parts
from ics_console.language.people import Name
from ics_console.language.reading import Reading
from ics_console.text import counted, key

MOST_RIDERS = 60


def _call_sign_and_riders(reading: Reading, text: str) -> tuple[str, str | None, list[Name]]:
    head, colon, rest = text.partition(":")
    if not colon:
        words = text.split()
        starts = (n for n in (1, 2, 3) if call_signs.split_run(reading, " ".join(words[:n])))
        size = next(starts, len(words))
        head, rest = " ".join(words[:size]), " ".join(words[size:])
    head, parts = split_parts(head, "from")
    call_sign = call_signs.spelling(reading, needed(head, "whose roll"))
    items = [rider for item in split_list(needed(rest, "who is riding")) for rider in _at_ranks(reading, item)]
    if len(items) > MOST_RIDERS:
        raise Refused(f"A roll can have {MOST_RIDERS} riders; this has {len(items)}")
    riders = [people.read_name(reading.profile, item) for item in items]
    for index, rider in enumerate(riders):
        if key(rider.label) in (key(other.label) for other in riders[:index]):
            raise Refused(f"{rider.label} is on this roll twice. If there are two, add a second initial")
    return call_sign, parts.get("from"), riders


def _at_ranks(reading: Reading, text: str) -> list[str]:
    """With no semicolons, each rank starts a rider, so that the count is right all the same."""
    words = text.split()
    if [word.lower() for word in words] == ["ba"]:
        raise Refused("Put ba straight after the name that it belongs to, with no comma")
    riders = words[:1]
    for index, word in enumerate(words[1:], 1):
        rank, rest = people.split_rank(reading.profile, " ".join(words[index : index + 5]))
        # `Jones CM` ends in initials; `CM Evans` is the next rider.
        a_name_follows = re.match(r"(?!ba\b)\S\S", rest, re.IGNORECASE)
        # `Chief` goes on from `Battalion`.
        within_a_rank = people.split_rank(reading.profile, f"{riders[-1]} {word}")[1] == ""
        if rank and a_name_follows and people.split_rank(reading.profile, riders[-1])[1] and not within_a_rank:
            riders.append(word)
        else:
            riders[-1] += f" {word}"
    return riders


def _enter(reading: Reading, call_sign: str, riders: list[Name]) -> list[str]:
    """Put riders on a call sign's roll, as the people they already are if they have been on it."""
    resource = reading.board.resources.get(key(call_sign))
    before = [p for p in reading.board.people.values() if resource and p.resource is resource]
    ids = []
    for rider in riders:
        namesakes = [p for p in before if key(p.name) == key(rider.name)]
        twins = sum(key(other.name) == key(rider.name) for other in riders) > 1
        same = next((p for p in namesakes if p.rank == rider.rank), None if twins else next(iter(namesakes), None))
        if same is None:
            people.warn_of_namesakes(reading, rider)
        ids.append(same.id if same else people.new_id(reading, rider, riders))
        reading.add(Named(ids[-1], rider.rank, rider.name, call_sign, rider.ba))
    call_signs.introduce(reading, call_sign)
    if not (resource and resource.on_scene):
        reading.effects.append(f"{call_sign} {reading.profile.words.attendance}")
    return ids


def _listed(riders: list[Name]) -> str:
    return ", ".join(rider.label + " (BA)" * rider.ba for rider in riders)


def roll(reading: Reading, text: str) -> None:
    call_sign, service, riders = _call_sign_and_riders(reading, text)
    ids = _enter(reading, call_sign, riders)
    reading.add(Roll(call_sign, ids), f"{call_sign} roll, {counted(len(riders), 'rider')}: {_listed(riders)}")
    if service:
        reading.add(Described(call_sign, service=service), f"from {service}")
    resource = reading.board.resources.get(key(call_sign))
    if dropped := [p.label for p in (reading.board.riders(resource) if resource else ()) if p.id not in ids]:
        reading.effects.append(f"off the roll: {', '.join(dropped)}")
        reading.warn(f"This replaces {call_sign}'s roll. To add to it, use /riders")


def riders(reading: Reading, text: str) -> None:
    call_sign, service, added = _call_sign_and_riders(reading, text)
    _enter(reading, call_sign, added)
    reading.effects.append(f"riding {call_sign}: {_listed(added)}")
    if service:
        reading.add(Described(call_sign, service=service), f"from {service}")


def _rider(reading: Reading, text: str) -> tuple[Person, Resource]:
    person = names.need_person(reading, text)
    if person.resource is None:
        raise Refused(f"{person.label} is on no roll. Use /leave and /tally, or /move")
    return person, person.resource


def swap(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "for", "with", "by")
    if len(parts) != 1:
        raise Incomplete("Say who comes off and who goes on")
    off, resource = _rider(reading, needed(head, "who comes off"))
    (other,) = parts.values()
    name = people.read_name(reading.profile, other)
    on = people.find_person(reading, name.label, partly=False)
    if on is None or not on.on_scene:
        book_out(reading, off, f"{off.label} relieved and left")
        _enter(reading, resource.name, [name])
        reading.effects.append(f"riding {resource.name}: {_listed([name])}")
        return
    if on.resource is resource:
        raise Refused(f"{on.label} is already riding {resource.name}")
    _move(reading, off, on.resource)
    _move(reading, on, resource)


def move(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to")
    target = needed(parts.get("to", ""), "to which roll, or to tally")
    resource = reading.board.resources.get(key(target))
    if key(target) != "tally" and not (resource and resource.on_scene):
        raise Refused(f"{target} is not an appliance on scene. To send someone to a sector, use /assign")
    for name in names.several(reading, head):
        _move(reading, names.need_person(reading, name), resource)


def _move(reading: Reading, person: Person, resource: Resource | None) -> None:
    where = f"now riding {resource.name}" if resource else "now on their own tally"
    reading.add(Moved(*person.party, resource.name if resource else None), f"{person.label} {where}")
