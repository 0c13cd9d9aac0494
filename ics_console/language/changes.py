"""Changes to the board that both a verb and a standard phrase can make, worded once."""

import re

from ics_console.errors import Refused
from ics_console.incident import modes
from ics_console.incident.board import Person, Resource, Sector
from ics_console.incident.facts.attendance import Arrived, Left, Mobile
from ics_console.incident.facts.command import (
    Benchmarked,
    CommandNamed,
    CommandTaken,
    ControlPoint,
    Flagged,
    Located,
    MakePumps,
    ModeDeclared,
    Ordered,
)
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.facts.sheet import Addressed
from ics_console.incident.posts import COMMANDER
from ics_console.incident.profile import DEFENSIVE, TRANSITIONAL
from ics_console.incident.resources import type_word
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, names
from ics_console.language.reading import Reading
from ics_console.text import counted, key, plural, sentence

LONGEST_ADDRESS = 300


def mobile(reading: Reading, party: Party) -> None:
    found = reading.board.find(party.who)
    if found and found.on_scene:
        since = reading.board.clock(found.spells[-1].arrived.time)
        raise Refused(f"{party.name} has been on scene since {since}. For an earlier time, start the line with @")
    reading.add(Mobile(*party), f"{party.name} {reading.profile.words.mobile}")
    if party.who == key(party.name):
        call_signs.introduce(reading, party.name)


def arrive(reading: Reading, party: Party) -> None:
    board, words = reading.board, reading.profile.words
    found = board.find(party.who)
    effect = f"{party.name} {words.attendance}"
    if found and found.on_scene:
        effect += f" (already, since {board.clock(found.spells[-1].arrived.time)})"
    first = words.control_point and board.control_point is None and not reading.added(Arrived)
    is_resource = party.who == key(party.name)
    reading.add(Arrived(*party), f"{effect}, and is the {words.control_point}" if first and is_resource else effect)
    if is_resource:
        call_signs.introduce(reading, party.name)


def make_pumps(reading: Reading, total: int) -> None:
    if total < 1:
        raise Refused("A make-up is the total wanted, so it cannot be 0")
    was = reading.board.figure("make_pumps")
    effect = f"make {reading.profile.words.pump}s {total}"
    reading.add(MakePumps(total), f"{effect} (was {was})" if was and was != total else effect)
    if total < max(was, reading.board.figure("pumps")):
        reading.warn(f"That is fewer than the {reading.board.figure('pumps')} so far: a make-up is the total wanted")


def declare_mode(reading: Reading, mode: str, sector: Sector | None) -> None:
    board, profile = reading.board, reading.profile
    word = profile.mode_word(mode)
    if sector and mode == TRANSITIONAL:
        raise Refused(f"{word} describes the whole incident, never one {profile.words.sector}")
    if sector and sector.functional:
        raise Refused(f"{sentence(sector.label)} has no {profile.words.mode}")
    was = modes.sector_mode(board, sector) if sector else board.mode
    effect = f"{sector.label} {word}" if sector else f"{profile.words.mode} {word}"
    if was and was != mode:
        effect += f" (was {profile.mode_word(was)})"
    reading.add(ModeDeclared(mode, sector.id if sector else None), effect)
    if not sector and mode not in (DEFENSIVE, TRANSITIONAL):
        for kept in modes.kept_defensive(board):
            reading.warn(f"{kept.label} stays {profile.mode_word(DEFENSIVE)}: /mode {word} in {kept.name} changes it")


def address(reading: Reading, text: str) -> None:
    if len(text) > LONGEST_ADDRESS:
        raise Refused(f"An address can have {LONGEST_ADDRESS} characters; this has {len(text)}")
    reading.add(Addressed(text), f"address now {text}")


def control_point(reading: Reading, text: str) -> None:
    if reading.profile.words.control_point is None:
        raise Refused("This service has a Command Post instead. Type /command at and the place")
    named = names.caller(reading, call_signs.short_enough(text))
    name = named.name if named else text
    reading.add(ControlPoint(name), f"{reading.profile.words.control_point} now {name}")
    if key(name) not in (*reading.board.resources, *reading.command_units):
        reading.warn(f"{name} is not a call sign on the board")


def flag(reading: Reading, name: str, up: bool = True) -> None:
    words = name.replace("-", " ")
    reading.add(Flagged(name, up), words if up else f"flag taken down: {words}")


def order(reading: Reading, type: str, total: int) -> None:
    reading.add(Ordered(type, total), f"make {plural(type_word(reading.board, type))} {total}")


def benchmark(reading: Reading, name: str, reached: bool = True) -> None:
    reading.add(Benchmarked(name, reached), f"benchmark{'' if reached else ' taken back'}: {name.replace('-', ' ')}")


def locate(reading: Reading, what: str, place: str) -> None:
    if len(place) > LONGEST_ADDRESS:
        raise Refused(f"A place can have {LONGEST_ADDRESS} characters; this has {len(place)}")
    title = {"rvp": "RVP", "command-post": "Command Post"}.get(what, what)
    reading.add(Located(what, place), f"{title} at {place}")


def take_command(reading: Reading, party: Party, level: int | None, working: bool) -> None:
    board = reading.board
    found = board.find(party.who)
    if not (found and found.on_scene) and party.who not in (fact.who for fact in reading.added(Arrived)):
        arrive(reading, party)
    if isinstance(found, Person) and found.capacity:
        reading.warn(f"{party.name} was {found.capacity}, not mobilised to command")
    effect = f"{party.name} in {'Working Command' if working else 'command'}"
    if reading.profile.levels > 1:
        effect += f", Level {level or board.figure('level') or 1}"
    if board.commander and not board.same(board.commander, party):
        effect += f" (was {board.commander_name})"
    reading.add(CommandTaken(*party, level, working), effect)


def name_command(reading: Reading, text: str) -> None:
    stem = re.sub(r"\s*\bcommand$", "", call_signs.short_enough(text), flags=re.IGNORECASE)
    name = f"{stem.title() if stem.islower() else stem} Command".strip()
    reading.add(CommandNamed(name), f"named {name}")


def book_out(reading: Reading, attendee: Resource | Person, effect: str = "") -> None:
    board = reading.board
    riders = board.riders(attendee) if isinstance(attendee, Resource) else []
    if not attendee.on_scene:
        effect = f"{attendee.label} no longer coming"
    elif riders:
        effect = f"{attendee.label} left with {counted(len(riders), 'rider')}, roll handed back"
    reading.add(Left(*attendee.party), effect or f"{attendee.label} left")
    if board.control_point == attendee.name and reading.profile.words.control_point:
        reading.warn(f"{attendee.label} is the {reading.profile.words.control_point}: /point moves it")
    for one in (attendee, *riders):
        if board.commander and board.same(board.commander, one.party):
            reading.warn(f"{one.label} holds command")
        if wear := board.wear_of(one):
            reading.warn(f"{one.label} is in BA with {wear[0].name}, so stays on the count")
        for post in board.posts_of(one.party):
            if post != COMMANDER:
                reading.warn(f"This leaves no {board.post_title(post)}")
        if one is not attendee and one.place:
            reading.warn(f"{one.label} is in {board.place_name(one.place)}. If they stay, first /move them to tally")
        for loan in board.held_by(one.party):
            reading.warn(f"Still out: {loan_text(board, loan)}")
