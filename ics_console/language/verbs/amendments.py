"""Verbs that put the log right. The original always stays."""

from ics_console.errors import Refused
from ics_console.incident.entry import REF, Entry
from ics_console.incident.facts.amendments import Corrects, Struck
from ics_console.incident.facts.radio import Transmit
from ics_console.incident.ledger import strikes
from ics_console.language.parts import Incomplete, needed
from ics_console.language.reading import Reading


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
