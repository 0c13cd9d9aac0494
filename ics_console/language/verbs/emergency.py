"""Mayday, evacuation and withdrawal. Whatever follows the verb, the alarm is raised."""

import re
from contextlib import suppress

from ics_console.errors import Refused
from ics_console.incident.board import Person, Resource
from ics_console.incident.safety import EVACUATE, MAYDAY, WITHDRAW, Case
from ics_console.incident.safety_words import LUNAR
from ics_console.language import cases, names
from ics_console.language.reading import Reading
from ics_console.language.traffic import position_words
from ics_console.language.verbs import roll_call
from ics_console.text import key

# "Over" alone, or before a colon: "/evacuate over the bridge" must not end anything.
_OVER = re.compile(r"(?:over|ended|cancelled|canceled)(?:[:,] ?(.*))?", re.IGNORECASE)


def _numbered(reading: Reading, kind: str, text: str) -> tuple[Case | None, str]:
    number, _, rest = text.partition(" ")
    case = next((case for case in reading.board.safety.open(kind) if case.label == f"{kind} {number.upper()}"), None)
    return (case, rest) if case and (_OVER.fullmatch(rest) or rest.lower().startswith(LUNAR)) else (None, text)


def _ended(reading: Reading, kind: str, case: Case | None, text: str) -> bool:
    if (over := _OVER.fullmatch(text)) is None:
        return False
    running = [case] if case else reading.board.safety.open(kind)
    if not running or (kind == MAYDAY and len(running) > 1):
        raise Refused(
            f"Which one? Type {' or '.join(f'/{c.label} over' for c in running)}"
            if running
            else f"No /{kind} is running"
        )
    for one in running:
        cases.note(reading, kind, "", one, {"ended": over[1] or "over"})
        reading.effects.append(f"{one.label} over" + (f": {over[1]}" if over[1] else ""))
    return True


def _someone(reading: Reading, text: str) -> tuple[Resource | Person | None, str]:
    """Whoever the first words plainly name, and the words after them."""
    words = text.replace(",", " ").split()
    for size in (3, 2, 1):
        with suppress(Refused):
            if len(words) >= size and (found := names.find(reading, " ".join(words[:size]), partly=False)):
                return found, " ".join(words[size:])
    return None, text


def mayday(reading: Reading, text: str) -> None:
    case, text = _numbered(reading, MAYDAY, text)
    if _ended(reading, MAYDAY, case, text):
        return
    head, fields = cases.loose_parts(text, *LUNAR)
    named, fields["remarks"] = _someone(reading, head)
    found = [named, *(_someone(reading, fields.get(part, ""))[0] for part in ("name", "unit"))]
    person = next((one for one in found if isinstance(one, Person)), None)
    crew = next((one for one in found if isinstance(one, Resource)), person.resource if person else None)
    fields |= {"name": person.label} if person else {}
    fields |= {"unit": crew.name} if crew else {}
    latest = next(reversed(reading.board.safety.open(MAYDAY)), None)
    # A bare /mayday, or another name, is another mayday: two must never be taken for one.
    differs = latest and any(
        latest[part] and key(fields.get(part, latest[part])) != key(latest[part]) for part in ("name", "unit")
    )
    case = case or (latest if text and not differs else None)
    shown = cases.listed(fields)
    fields["remarks"] = ", ".join(
        filter(None, (case["remarks"] if case and fields["remarks"] else "", fields["remarks"]))
    )
    fields |= {"who": person.id if person else "", "crew": crew.id if crew else ""}
    fixes = (reading.context.last_position(one.label, None) for one in (person, crew) if one)
    if fix := next(filter(None, fixes), None):
        fields["position"] = position_words(fix, reading.board)
    label = cases.note(reading, MAYDAY, f"{MAYDAY} ", case, fields)
    reading.effects.append((label if case else label.upper()) + f": {shown}" * bool(shown))
    if case is None:
        roll_call.start(reading, "")


def _everyone_out(reading: Reading, kind: str, text: str) -> None:
    case, text = _numbered(reading, kind, text)
    if not _ended(reading, kind, case, text):
        cases.note(reading, kind, f"{kind} ", None, {"remarks": text})
        reading.effects.append(kind.upper() + f": {text}" * bool(text))
        if kind == EVACUATE:
            roll_call.start(reading, "")


def evacuate(reading: Reading, text: str) -> None:
    _everyone_out(reading, EVACUATE, text)


def withdraw(reading: Reading, text: str) -> None:
    _everyone_out(reading, WITHDRAW, text)
