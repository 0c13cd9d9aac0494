"""A note that was probably meant as something else. It stays a note, and the preview says what to type."""

import re

from ics_console.language import call_signs, names, verbs
from ics_console.language.phrases import phrases_in
from ics_console.language.reading import Reading

_ALARMS = ("/mayday", "/evacuate", "/withdraw", "/missing", "/fsg")


def warn_of_slips(reading: Reading, line: str) -> None:
    words, found = line.split(), list(phrases_in(reading.profile, line[:500]))
    first = words[0].lower()
    hints = ("/mayday" if p.said.lower() == "mayday" else p.name for p in found)
    if alarm := next((name for name in hints if name in _ALARMS), None):
        reading.warn(f"A note raises no alarm. For that, type {alarm}")
    elif (first in verbs.BY_NAME or first in ("help", "quit")) and (
        len(words) == 1 or _has_a_call_sign(reading, words)
    ):
        reading.warn(f"For the verb, start with a slash:  /{line[:40]}")
    elif re.fullmatch(r"\d\d?:\d\d", first):
        reading.warn(f"If it happened then, start with  @{first}")
    elif ends := _meant_ends(reading, line):
        reading.warn(f"For a message, type  {ends}: and the words")
    elif phrase := next((p for p in found if p.meaning not in ("report", "ba", "bare_mode", "hint")), None):
        _warn_of_phrase(reading, line, phrase.said)


def _has_a_call_sign(reading: Reading, words: list[str]) -> bool:
    return any(call_signs.known(reading, word) for word in words[1:6])


def _meant_ends(reading: Reading, line: str) -> str:
    """`SY8 to FC:` and `SY8;`"""
    said = re.match(r"(.{1,30}?) to (.{1,30}?):|(.{1,30}?);", line, re.IGNORECASE)
    callers = [names.caller(reading, name.strip()) for name in said.groups() if name] if said else []
    return " > ".join(caller.name for caller in callers if caller) if all(callers) else ""


def _warn_of_phrase(reading: Reading, line: str, said: str) -> None:
    if ":" in line.partition(said)[0]:
        reading.warn(f"{line.partition(':')[0][:40]} is not on the board. Book them in, or add > and whom it is to")
        return
    words = line.split()
    for size in (2, 1):
        name = " ".join(words[:size])
        sender = names.caller(reading, name)
        if sender and (size == 1 or sender.role != "resource" or call_signs.known(reading, name)):
            if sender.role != "agency":
                reading.warn(f"To move the board, add a colon:  {sender.name}: {' '.join(words[size:])[:40]}")
            return
    reading.warn(f"'{said}' moves the board only in a message: start with who said it and a colon")
