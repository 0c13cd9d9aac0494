"""Verbs for the control sheet."""

import re

from ics_console.errors import Refused
from ics_console.incident.entry import utc
from ics_console.incident.facts.sheet import Called, Hazard, Numbered, SheetChecked, Ticked, Water
from ics_console.incident.profile import PUMP
from ics_console.language import call_signs, changes, names
from ics_console.language.parts import Incomplete, needed, number, split_parts
from ics_console.language.reading import Reading
from ics_console.language.times import read_time
from ics_console.text import key, plural, suggest


def pumps(reading: Reading, text: str) -> None:
    total = number(text)
    if total is None:
        raise Incomplete("Give the total wanted")
    changes.make_pumps(reading, total)


def order(reading: Reading, text: str) -> None:
    words = text.lower().split()
    totals = [word for word in words if number(word) is not None]
    if len(totals) != 1 or len(words) < 2:
        raise Incomplete("Give the total wanted, and of what")
    words.remove(totals[0])
    said, total, types = " ".join(words), number(totals[0]) or 0, reading.profile.type_names
    kind = next((kind for name, kind in types.items() if key(said) in (name, plural(name))), None)
    if kind == PUMP:
        changes.make_pumps(reading, total)
    elif kind:
        changes.order(reading, kind, total)
    else:
        known = reading.profile.types
        raise Refused(f"There is no type '{said[:60]}'. {suggest(said, known, 'Types: ' + ', '.join(known))}")


def rvp(reading: Reading, text: str) -> None:
    changes.locate(reading, "rvp", re.sub(r"^at ", "", needed(text, "where it is"), flags=re.IGNORECASE))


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
