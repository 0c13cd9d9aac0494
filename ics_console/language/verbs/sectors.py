"""Verbs for sectors and for sending crews to them."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import Person, Resource
from ics_console.incident.facts.sectors import (
    HOLDING_PLACES,
    Assigned,
    SectorClosed,
    SectorOfficer,
    SectorOpened,
    Tasked,
)
from ics_console.language import call_signs, names
from ics_console.language.parts import Incomplete, needed, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key

_NOWHERE = ("available", "standby", "crew")


def sector(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "officer", "at")
    head, closing = re.subn(r" closed?$", "", needed(head, "its number, colour or name"), flags=re.IGNORECASE)
    if closing:
        _close(reading, head)
        return
    profile, board = reading.profile, reading.board
    id = names.sector_id(reading, call_signs.short_enough(head))
    if " " in (bare := names.bare_sector_name(reading, head)) and names.sector_id(reading, bare.split()[0]).isdigit():
        raise Incomplete("Put 'officer' before the name and 'at' before the place")
    name = id if id.isdigit() else bare
    colours = profile.sector_colours
    colour = colours[int(id) - 1] if id.isdigit() and 1 <= int(id) <= len(colours) else None
    word = profile.words.sector
    known = board.sectors.get(id)
    label = known.label if known else f"{word} {name}" if id.isdigit() else f"{name} {word}"
    effect = label + (f" ({colour})" if colour else "") + ("" if known and not known.closed else " opened")
    reading.add(SectorOpened(id, name, label, colour, parts.get("at")), effect)
    if "at" in parts:
        reading.effects[-1] += f" at {parts['at']}"
    if "officer" in parts:
        officer = names.need_present(reading, parts["officer"])
        reading.add(SectorOfficer(id, *officer.party), f"officer {officer.label}")
        for other in board.open_sectors():
            if other.id != id and other.officer and board.same(other.officer, officer.party):
                reading.warn(f"{officer.label} is also the officer of {other.label}")


def _close(reading: Reading, name: str) -> None:
    board = reading.board
    closing = names.need_sector(reading, name)
    officer = board.person(closing.officer.who) if closing.officer else None
    inside = [a for a in (*board.resources.values(), *board.people.values()) if a.place == closing.id]
    if crews := [a.label for a in inside if a is not officer]:
        raise Refused(f"Still in {closing.label}: {', '.join(crews)}. /assign them elsewhere first")
    reading.add(SectorClosed(closing.id), f"{closing.label} closed")


def _place(reading: Reading, text: str) -> str | None:
    id = names.sector_id(reading, text)
    if id in HOLDING_PLACES:
        return id
    return None if id in _NOWHERE else names.need_sector(reading, text, HOLDING_PLACES).id


def assign(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to", "for")
    if "to" not in parts:
        raise Incomplete("Say who goes, then 'to' and where")
    going = dict.fromkeys(names.need_present(reading, name) for name in names.several(reading, head))
    place, board = _place(reading, parts["to"]), reading.board
    for attendee in going:
        rider = isinstance(attendee, Person) and attendee.resource
        effect = f"{attendee.label} " + (
            f"to {board.place_name(place)}" if place else "back with their crew" if rider else "available"
        )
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
