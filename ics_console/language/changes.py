"""Changes to the board that both a verb and a standard phrase can make, worded once."""

from ics_console.errors import Refused
from ics_console.incident import modes
from ics_console.incident.board import Party, Sector
from ics_console.incident.facts.attendance import Arrived, Mobile
from ics_console.incident.facts.command import ControlPoint, Flagged, MakePumps, ModeDeclared
from ics_console.incident.facts.sheet import Addressed
from ics_console.incident.profile import DEFENSIVE, TRANSITIONAL
from ics_console.language import call_signs, names
from ics_console.language.reading import Reading
from ics_console.text import key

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
    first = board.control_point is None and not any(isinstance(fact, Arrived) for fact in reading.facts)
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
    was = modes.sector_mode(board, sector) if sector else board.mode
    effect = f"{sector.label} {word}" if sector else f"tactical mode {word}"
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
    named = names.caller(reading, call_signs.short_enough(text))
    name = named.name if named else text
    reading.add(ControlPoint(name), f"{reading.profile.words.control_point} now {name}")
    if key(name) not in (*reading.board.resources, key(reading.board.vehicle)):
        reading.warn(f"{name} is not a call sign on the board")


def flag(reading: Reading, name: str, up: bool = True) -> None:
    words = name.replace("-", " ")
    reading.add(Flagged(name, up), words if up else f"flag taken down: {words}")
