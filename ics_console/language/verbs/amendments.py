"""Verbs that put the log right. The original always stays."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import Person, Resource
from ics_console.incident.entry import REF, Entry
from ics_console.incident.facts.amendments import Corrects, Struck
from ics_console.incident.facts.radio import Transmit
from ics_console.incident.facts.renaming import Renamed
from ics_console.incident.ledger import strikes
from ics_console.language import call_signs, names, people
from ics_console.language.parts import Incomplete, needed, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key


def _quoted(entry: Entry) -> str:
    line = entry.says.typed or entry.says.text
    return f'"{line[:59]}…"' if len(line) > 60 else f'"{line}"'


def _target(reading: Reading, text: str) -> tuple[Entry, str]:
    ref, _, rest = needed(text, "which entry, by its number").partition(" ")
    ref = ref.strip("#:,")
    if not REF.fullmatch(ref):
        raise Incomplete("Start with the entry's number")
    entry = reading.context.entry(ref)
    ledger = reading.context.ledger
    if entry is None:
        raise Refused(f"There is no entry {ref[:30]}")
    if entry.hash == ledger.opening.hash:
        raise Refused("Entry 1 opens the incident. Change its details with /address, /number or /call")
    if striker := ledger.struck_by(entry.hash):
        raise Refused(f"Entry {ref} was already struck by entry {striker.ref}. Correct or strike {striker.ref} instead")
    return entry, rest.strip()


def correct(reading: Reading, text: str) -> str:
    entry, line = _target(reading, text)
    if entry.says.kind == "strike":
        raise Refused(f"Entry {entry.ref} is a strike. To restore what it struck, /strike {entry.ref}")
    if not line:
        raise Incomplete("Type the whole line as it should be, or press Tab for the old one")
    # Only bare words need the present board, which is slow to fold in a long incident.
    bare = not line.startswith("/") and ": " not in line
    if entry.says.facts and bare and call_signs.split_run(reading, line):
        raise Refused(f"Type the whole line, or press Tab for the old one. To change only who, use /rename … to {line}")
    if not reading.late:
        reading.time, reading.late, reading.place = entry.says.time, entry.says.late, entry.place
    reading.replaces = entry
    reading.add(Corrects([entry.hash, *strikes(entry)]), f"corrects {entry.ref}")
    if (entry.says.kind == "message" or entry.says.facts) and not any(mark in line for mark in ":/>'"):
        reading.warn(f"This replaces all of {_quoted(entry)} with a note")
    return line


def _strike(reading: Reading, entry: Entry, reason: str, undo: bool) -> None:
    effect = f"strikes {entry.ref} {_quoted(entry)}"
    reading.add(Struck(entry.hash, reason, undo), f"{effect}: {reason}" if reason else effect)
    if any(isinstance(fact, Transmit) for fact in entry.says.facts):
        reading.warn("Striking it does not call back what was transmitted")
    if strikes(entry):
        reading.effects.append("restores what that struck")


def strike(reading: Reading, text: str) -> None:
    if re.match(r"\d+(-\d+\b|(,? ?(and |to )?\b\d+){1,30}$|(,? \d+){2})", text):
        raise Refused("Strike one entry at a time: its number, then the reason in words. Up brings the line back")
    entry, reason = _target(reading, text)
    if not reason:
        raise Incomplete(f"Give the reason for striking {_quoted(entry)}")
    _strike(reading, entry, reason, undo=False)


def undo(reading: Reading, text: str) -> None:
    if text[:1].isdigit():
        raise Refused(f"/undo takes back your last entry. For another, type /strike {text.split()[0]} and the reason")
    entry = reading.context.last_typed()
    if entry is None:
        raise Refused("You have typed nothing here that can be undone")
    _strike(reading, entry, text, undo=True)


def rename(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to")
    words = [head, parts["to"]] if parts else text.split()
    if len(words) != 2:
        raise Incomplete("Give the wrong call sign or name, then 'to' and the right one")
    wrong = names.need_present(reading, needed(words[0], "which call sign or name is wrong"))
    right: Resource | Person | None
    if isinstance(wrong, Resource):
        if people.matching(reading, words[1], partly=False):
            raise Refused(f"{wrong.name} is a call sign, and {words[1]} is a person")
        name = call_signs.spelling(reading, words[1])
        right, fact = reading.board.resources.get(key(name)), Renamed(wrong.id, key(name), "", name)
        if right is wrong:
            raise Refused(f"{name} is its call sign already")
        if right and reading.board.riders(right) and reading.board.riders(wrong):
            raise Refused(f"{wrong.name} and {name} each have a roll. If they are one, first /strike the wrong roll")
    else:
        right, fact = _right_person(reading, wrong, words[1])
    if right and right.gone:
        raise Refused(f"{right.label} has left. If they are back, /arrive them first")
    label = f"{fact.rank} {fact.name}".strip()
    reading.add(fact, f"{wrong.label} was {label} all along" + ", and is now counted once" * bool(right))


def _right_person(reading: Reading, wrong: Person, text: str) -> tuple[Person | None, Renamed]:
    if call_signs.known(reading, text) or call_signs.looks_like_call_sign(text):
        raise Refused(f"{wrong.label} is a person, and {text} is a call sign")
    others = [person for person in people.matching(reading, text, partly=False) if person is not wrong]
    if len(others) > 1:
        raise Refused(f"Which {text}? Type {' or '.join(map(people.unmistakable, others[:6]))}")
    if others:
        return others[0], Renamed(wrong.id, others[0].id, others[0].rank, others[0].name)
    name = people.read_name(reading.profile, text)
    return None, Renamed(wrong.id, wrong.id, name.rank or wrong.rank, name.name)
