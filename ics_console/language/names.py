"""Working out whom or where a name means: a call sign, a person, a sector, Control or another agency."""

import re
from typing import Literal, NamedTuple

from ics_console.errors import Refused
from ics_console.incident.board import Party, Person, Resource, Sector
from ics_console.language import call_signs, people
from ics_console.language.parts import Incomplete, number, split_list
from ics_console.language.reading import Reading
from ics_console.text import key, suggest


class Caller(NamedTuple):
    """One end of a message."""

    name: str
    role: Literal["control", "resource", "person", "sector", "agency", "other"]
    id: str = ""


def caller(reading: Reading, text: str) -> Caller | None:
    """Who `NAME:` is, or None if the words do not name anyone."""
    profile, id = reading.profile, key(text)
    if not id or len(text) > call_signs.LONGEST_NAME:
        return None
    if id in map(key, (profile.words.control, *profile.names.control)):
        return Caller(profile.words.control, "control")
    if name := call_signs.known(reading, text):
        return Caller(name, "resource", id)
    if sector := _sector_caller(reading, text):
        return sector
    for name in (*profile.names.agencies, *profile.names.others):
        if key(name) == id:
            return Caller(name, "agency" if name in profile.names.agencies else "other")
    found = people.matching(reading, text, partly=False)
    if len(found) == 1:
        return Caller(found[0].label, "person", found[0].id)
    if found:
        return Caller(text, "other")
    if call_signs.looks_like_call_sign(text):
        return Caller(call_signs.spelling(reading, text), "resource", id)
    return None


def _sector_caller(reading: Reading, text: str) -> Caller | None:
    word = reading.profile.words.sector
    bare = bare_sector_name(reading, text)
    if bare == text:
        return None
    id = sector_id(reading, text)
    colour = key(bare) in map(key, reading.profile.sector_colours)
    if id in reading.board.sectors or colour or id.isdigit():
        name = f"{word} {id}" if id.isdigit() and not colour else f"{bare.lower()} {word}"
        return Caller(name.capitalize(), "sector", id)
    return None


def bare_sector_name(reading: Reading, text: str) -> str:
    """`Red sector` and `sector red` are both `red`."""
    word = f"(?:sector|{re.escape(reading.profile.words.sector)})"
    return re.sub(rf"^(?:the )?{word}(?: |(?=\d))| {word}$", "", text, flags=re.IGNORECASE)


def sector_id(reading: Reading, text: str) -> str:
    bare = bare_sector_name(reading, text)
    colours = [key(colour) for colour in reading.profile.sector_colours]
    if key(bare) in colours:
        return str(colours.index(key(bare)) + 1)
    count = number(bare)
    return key(bare) if count is None else str(count)


def open_sector(reading: Reading, text: str) -> Sector | None:
    sector = reading.board.sectors.get(sector_id(reading, text))
    return sector if sector and not sector.closed else None


def need_sector(reading: Reading, text: str, also: tuple[str, ...] = ()) -> Sector:
    if sector := open_sector(reading, text):
        return sector
    sectors = reading.board.open_sectors()
    bare = bare_sector_name(reading, text)
    names = [*also, *(s.name for s in sectors), *(s.colour for s in sectors if s.colour)]
    hint = suggest(bare, names, f"Open: {', '.join(s.name for s in sectors) or 'none'}.")
    raise Refused(f"No {reading.profile.words.sector} {bare} is open{reading.then}. {hint} /sector {bare} opens it")


def find(reading: Reading, text: str, *, partly: bool = True) -> Resource | Person | None:
    return reading.board.resources.get(key(text)) or people.find_person(reading, text, partly=partly)


def need(reading: Reading, text: str) -> Resource | Person:
    """Someone who must already be on the board."""
    if found := find(reading, text):
        return found
    board = reading.board
    if call_signs.looks_like_call_sign(text):
        name = call_signs.spelling(reading, text)
        hint = suggest(text, (r.name for r in board.resources.values()))
        raise Refused(f"{name} is not on the board{reading.then}. {hint} /arrive {name} books it in".replace("  ", " "))
    spellings = {r.name: r.name for r in board.resources.values()}
    for person in board.people.values():
        spellings |= dict.fromkeys((person.label, person.name, person.name.split()[0]), person.label)
    hint = suggest(text, spellings, "Book them in first with /tally or /roll")
    raise Refused(f"Nobody called {text[:60]} is on the board{reading.then}. {hint}")


def need_present(reading: Reading, text: str) -> Resource | Person:
    found = need(reading, text)
    if left := found.spells[-1].left if found.gone and found.spells else None:
        raise Refused(f"{found.label} left at {reading.board.clock(left.time)}. /arrive books them in again")
    if found.gone:
        raise Refused(f"{found.label} is no longer coming. /mobile or /arrive puts them back")
    return found


def need_person(reading: Reading, text: str) -> Person:
    found = need_present(reading, text)
    if not isinstance(found, Person):
        raise Refused(f"{found.label} is a call sign, and a person's name is needed here")
    return found


def need_holder(reading: Reading, text: str, *, present: bool = True) -> Party:
    """Kit can also go to a sector, or to an agency that has no tally."""
    named = caller(reading, text)
    if named and named.role == "sector":
        return Party("", need_sector(reading, text).label.capitalize())
    if named and named.role == "agency":
        return Party("", named.name)
    return (need_present if present else need)(reading, text).party


def several(reading: Reading, text: str) -> list[str]:
    """The names in a list. Call signs need no commas between them."""
    names: dict[str, str] = {}
    for item in split_list(text):
        whole = call_signs.known(reading, item) or people.matching(reading, item, partly=False)
        for name in [item] if whole else call_signs.split_run(reading, item) or [item]:
            names.setdefault(key(name), name)
    if not any(c.isalnum() for c in "".join(names)):
        raise Incomplete("Say who")
    return list(names.values())
