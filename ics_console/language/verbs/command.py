"""Verbs for command, the mode and the control sheet."""

import re

from ics_console.errors import Refused
from ics_console.incident.entry import utc
from ics_console.incident.facts.command import CommandTaken
from ics_console.incident.facts.sheet import Called, Hazard, Numbered, SheetChecked, Ticked, Water
from ics_console.language import call_signs, changes, names
from ics_console.language.parts import Incomplete, needed, number, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.language.times import read_time
from ics_console.language.verbs.attendance import known_or_new
from ics_console.text import key, suggest

_LEVEL = re.compile(r"[ ,]*(?:\bat )?\b(?:level ?(\w*)|(?<= )l(\d)$)[ ,]*", re.IGNORECASE)


def command(reading: Reading, text: str) -> None:
    board, levels = reading.board, reading.profile.levels
    level = None
    if given := _LEVEL.search(text):
        level, text = number(given[1] or given[2] or ""), _LEVEL.sub(" ", text, count=1).strip()
        if level is None or not 1 <= level <= levels:
            raise Refused(f"The level is a number from 1 to {levels}")
    if level and not text and board.commander:
        party = board.commander._replace(name=board.name_of(board.commander))
    else:
        party = known_or_new(reading, needed(text, "who takes command"), a_person=True)
    found = board.find(party.who)
    if not (found and found.on_scene):
        changes.arrive(reading, party)
    shown = level or board.figure("level") or 1
    effect = f"{party.name} in command" + (f", Level {shown}" if levels > 1 else "")
    if board.commander and not board.same(board.commander, party):
        effect += f" (was {board.commander_name})"
    reading.add(CommandTaken(*party, level), effect)


def mode(reading: Reading, text: str) -> None:
    profile = reading.profile
    choices = ", ".join(mode.word for mode in profile.modes.values())
    words = needed(text, f"which mode: {choices}").split()
    named = [word for word in words if word.lower() in profile.mode_names][:1]
    if not named:
        raise Refused(f"'{words[0]}' is not a mode. {suggest(words[0], profile.mode_names, f'Type one of {choices}')}")
    words.remove(named[0])
    where = re.sub(r"^(in|for)\b ?", "", " ".join(words), flags=re.IGNORECASE)
    if words and not where:
        raise Incomplete(f"Say which {profile.words.sector}")
    for name in split_list(where) or [""]:
        sector = names.need_sector(reading, name) if name else None
        changes.declare_mode(reading, profile.mode_names[named[0].lower()], sector)


def pumps(reading: Reading, text: str) -> None:
    total = number(text)
    if total is None:
        raise Incomplete("Give the total wanted")
    changes.make_pumps(reading, total)


def flag(reading: Reading, text: str) -> None:
    text, lowered = re.subn(r" (off|down)$", "", needed(text, "which flag"), flags=re.IGNORECASE)
    name, flags = "-".join(text.lower().split()), reading.profile.flags
    if name not in flags:
        raise Refused(f"There is no flag '{text}'. {suggest(name, flags, 'Flags: ' + ', '.join(flags))}")
    changes.flag(reading, name, not lowered)


def point(reading: Reading, text: str) -> None:
    changes.control_point(reading, needed(text, "which vehicle"))


def address(reading: Reading, text: str) -> None:
    changes.address(reading, needed(text, "the new address"))


def incident_number(reading: Reading, text: str) -> None:
    reading.add(Numbered(call_signs.short_enough(needed(text, "the number"))), f"incident number now {text}")


def call(reading: Reading, text: str) -> None:
    time = read_time(needed(text, "the time of call"), reading.context.now, reading.board.zone)
    reading.add(Called(utc(time)), f"time of call {reading.board.clock(time)}")


def hazard(reading: Reading, text: str) -> None:
    reading.add(Hazard(needed(text, "what the hazard is")), f"hazard: {text}")


def water(reading: Reading, text: str) -> None:
    reading.add(Water(needed(text, "where the water comes from")), f"water supply: {text}")


def checked(reading: Reading, text: str) -> None:
    commander = reading.board.commander
    head, parts = split_parts(text, "by")
    checker = names.need_present(reading, head or parts["by"]).party if text else commander
    if commander is None or checker is None:
        raise Refused("The commander checks the sheet, and nobody holds command yet. Type /command and their name")
    if not reading.board.same(checker, commander):
        raise Refused(f"The commander checks the sheet, and that is {reading.board.commander_name}")
    name = reading.board.name_of(commander)
    reading.add(SheetChecked(name), f"{reading.profile.words.sheet} checked by {name}")


def tick(reading: Reading, text: str) -> None:
    items = {name: item for checklist in reading.profile.checklists.values() for name, item in checklist.items.items()}
    for name in map(key, re.split(r"[ ,;]+", needed(text, f"which item: {', '.join(items)}").strip(",;"))):
        if name not in items:
            raise Refused(f"No checklist has '{name}'. {suggest(name, items, 'Items: ' + ', '.join(items))}")
        reading.add(Ticked(name), f"ticked: {items[name].text}")
