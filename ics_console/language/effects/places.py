"""Phrases that say where something is."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import STAGING
from ics_console.language import call_signs, changes
from ics_console.language.effects import resources
from ics_console.language.phrases import Phrase, phrases_in
from ics_console.language.subjects import Message, lead, ours, speaks_for_command
from ics_console.text import key


def address(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    if not any(c.isalnum() for c in phrase.value):
        raise Refused("no address follows it")
    if phrase.value.islower() and not re.search(r"\d|change|correct", f"{phrase.said} {phrase.value}".lower()):
        raise Refused("it may not be an address. Use /address")
    parts = [phrase.value]
    # A town or postcode after a comma belongs to the address; a report does not.
    for later in phrase.clause.later if phrase.after.strip() == phrase.value else ():
        in_old_address = key(later) in map(key, message.reading.board.address.split(","))
        a_place = len(later.split()) <= 4 and all(word[0].isupper() for word in later.split() if word.isalpha())
        if not (in_old_address or (a_place and later[0].isalpha())) or any(phrases_in(message.reading.profile, later)):
            break
        parts.append(later)
    changes.address(message.reading, ", ".join(parts))


def control_point(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    words = phrase.value.split()
    if not words:
        raise Refused("no call sign follows it")
    starts = (" ".join(words[:size]) for size in (3, 2, 1))
    name = next(filter(None, (call_signs.known(message.reading, start) for start in starts)), phrase.value)
    if name.islower() and not call_signs.looks_like_call_sign(name) and not re.search(r" at$", phrase.said):
        raise Refused(f"'{name[:40]}' is not a call sign. Use /point")
    changes.control_point(message.reading, name)


def located(message: Message, phrase: Phrase) -> None:
    """The RVP, the staging area or the Command Post."""
    ours(message, phrase)
    reading, what, place = message.reading, phrase.meaning.replace("_", "-"), phrase.value
    was, said = reading.board.location(what), phrase.said.lower().split()
    if lead(message, phrase).lower() not in ("", "and", "the", "with", "new", "your") or not place[:1].isalnum():
        return
    a_unit = message.sender.role == "resource" and reading.board.commander and not speaks_for_command(message)
    if what == STAGING and "area" not in said and a_unit:
        # "Staging at the hydrant" is where one unit waits.
        resources.staged(message, phrase)
        return
    if key(place) in key(was) and len(place) > 3:
        message.news[what] = was
        return
    definite = said[-1] in ("at", "to", "in", "on") or (place[0].isupper() and "now" in said)
    # "Staging area is full" gives no place, and "RVP busy" does not move it.
    if not definite and (was or (said[-1] in ("is", "now") and place[0].islower())):
        raise Refused("it may not be a place. Say 'at' before one")
    changes.locate(reading, what, place)
    message.news[what] = place
