"""Verbs for sectors and for sending crews to them."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import STAGING, Person, Resource
from ics_console.incident.facts.command import Located
from ics_console.incident.facts.plan import Tasked
from ics_console.incident.facts.sectors import HOLDING_PLACES, Assigned, SectorClosed, SectorOfficer, SectorOpened
from ics_console.language import call_signs, changes, names, sector_names
from ics_console.language.parts import Incomplete, needed, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key

_NOWHERE = ("available", "standby", "crew")
_OFFICER = ("officer", "supervisor", "manager", "commander", "oic")


def sector(reading: Reading, text: str, kind: str = "sector") -> None:
    head, parts = split_parts(text, *_OFFICER, "at", "channel")
    head, closing = re.subn(r" closed?$", "", needed(head, "its number, colour or name"), flags=re.IGNORECASE)
    if closing:
        _close(reading, head)
        return
    first, _, more = sector_names.bare(reading.profile, call_signs.short_enough(head)).partition(" ")
    if more and sector_names.sector_id(reading.profile, first).isdigit() and not more.lower().startswith("floor"):
        raise Incomplete(f"Put '{reading.profile.words.officer}' before the name and 'at' before the place")
    id = _open(reading, head, kind, parts.get("at"), parts.get("channel"))
    if name := next((parts[word] for word in _OFFICER if word in parts), None):
        board, officer = reading.board, names.need_present(reading, name)
        word = "manager" if id == STAGING else reading.profile.words.officer
        reading.add(SectorOfficer(id, *officer.party), f"{word} {officer.label}")
        for other in board.open_sectors():
            if other.id != id and other.officer and board.same(other.officer, officer.party):
                reading.warn(f"{officer.label} is also the {reading.profile.words.officer} of {other.label}")


def division(reading: Reading, text: str) -> None:
    sector(reading, text, "division")


def group(reading: Reading, text: str) -> None:
    sector(reading, text, "group")


def staging(reading: Reading, text: str) -> None:
    head, parts = split_parts(needed(text, "where it is, or who manages it"), *_OFFICER, "channel")
    place = re.sub(r"^(area )?(at )?", "", head, flags=re.IGNORECASE)
    if parts:
        sector(reading, f"{STAGING} {text[len(head) :]}" + f" at {place}" * bool(place))
    else:
        changes.locate(reading, STAGING, needed(place, "where it is"))


def _open(reading: Reading, text: str, kind: str, location: str | None = None, channel: str | None = None) -> str:
    profile, name = reading.profile, sector_names.spelling(reading.profile, text)
    id, colours = key(name), profile.sectors.colours
    if id in _NOWHERE:
        raise Refused(f"'{name}' means that a crew has no place, so it cannot name a {profile.words.sector}")
    known = reading.board.sectors.get(id)
    if known and {known.kind, kind} == {"division", "group"} and not known.functional:
        raise Refused(f"There is already a {known.label}. Give the {getattr(profile.words, kind)} another name")
    colour = colours[int(id) - 1] if id.isdecimal() and 1 <= int(id) <= len(colours) else None
    label = known.label if known else sector_names.label(profile, name, kind)
    effect = label + (f" ({colour})" if colour else "") + ("" if known and not known.closed else " opened")
    effect += (f" at {location}" if location else "") + (f" on channel {channel}" if channel else "")
    reading.add(
        SectorOpened(id, name, label, colour, location, kind, name in profile.sectors.functional, channel), effect
    )
    if id == STAGING and location:
        reading.add(Located(STAGING, location))
    return id


def _close(reading: Reading, name: str) -> None:
    board = reading.board
    closing = sector_names.need_sector(reading, name)
    officer = board.person(closing.officer.who) if closing.officer else None
    inside = [a for a in (*board.resources.values(), *board.people.values()) if a.place == closing.id]
    if crews := [a.label for a in inside if a is not officer]:
        raise Refused(f"Still in {closing.label}: {', '.join(crews)}. /assign them elsewhere first")
    reading.add(SectorClosed(closing.id), f"{closing.label} closed")


def _place(reading: Reading, text: str) -> str | None:
    id = sector_names.sector_id(reading.profile, text)
    if id in HOLDING_PLACES:
        return id
    if id in map(key, reading.profile.sectors.functional) and not sector_names.open_sector(reading, text):
        return _open(reading, text, "sector")
    return None if id in _NOWHERE else sector_names.need_sector(reading, text, HOLDING_PLACES).id


def _is_a_place(reading: Reading, text: str) -> bool:
    id = sector_names.sector_id(reading.profile, text)
    return id in HOLDING_PLACES or sector_names.open_sector(reading, text) is not None


def assign(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to", "for")
    if "to" not in parts and (split := names.split_ending(head, lambda place: _is_a_place(reading, place))):
        # `/assign engine 1` must not send "engine" to sector 1.
        head, parts["to"] = (head, "") if call_signs.known(reading, " ".join(head.split()[-2:])) else split
    if not parts.get("to"):
        raise Incomplete("Say who goes, then 'to' and where")
    going = dict.fromkeys(names.need_present(reading, name) for name in names.several(reading, head))
    place, board = _place(reading, parts["to"]), reading.board
    label = next((fact.label for fact in reading.added(SectorOpened)), board.place_name(place))
    for attendee in going:
        rider = isinstance(attendee, Person) and attendee.resource
        effect = f"{attendee.label} " + (f"to {label}" if place else "back with their crew" if rider else "available")
        reading.add(Assigned(*attendee.party, place), effect if attendee.on_scene else f"{effect} on arrival")
        if not attendee.on_scene:
            reading.warn(f"{attendee.label} is still {reading.profile.words.mobile}: /arrive books them in")
        if "for" in parts:
            reading.add(Tasked(*attendee.party, parts["for"]))
        for apart in board.riders(attendee) if isinstance(attendee, Resource) else ():
            if apart.place not in (None, place) and apart not in going:
                reading.warn(f"{apart.label} stays in {board.place_name(apart.place)}")
    if "for" in parts:
        reading.effects.append(f"task: {parts['for']}")


def task(reading: Reading, text: str) -> None:
    head, colon, job = text.partition(":")
    if not colon:
        head, _, job = text.partition(" ")
    job = needed(job, "who, then a colon and the task")
    for name in names.several(reading, head):
        attendee = names.need_present(reading, name)
        ended = key(job) in ("done", "none")
        effect = f"{attendee.label} has no task" if ended else f"{attendee.label} task: {job}"
        reading.add(Tasked(*attendee.party, "" if ended else job), effect)
