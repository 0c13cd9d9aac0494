"""The way in: one typed line, read against the board."""

import re

from ics_console.errors import Refused
from ics_console.language import call_signs, effects, message, names, verbs
from ics_console.language.parts import Incomplete
from ics_console.language.phrases import phrases_in
from ics_console.language.reading import Context, Reading
from ics_console.language.times import read_time
from ics_console.text import clean, sentence, squeeze

LONGEST_LINE = 20_000
_AT = re.compile(r"@ ?(\d{4}-\d\d-\d\d \d\d:\S+|\S*) *")
_HUB_PASSWORD = re.compile(r"postgres[\w+]{0,12}://\S{0,300}?(:\S{1,300}@|password=)")
_QUOTES = ("'", "’", "‘")


def read_line(typed: str, context: Context) -> Reading:
    if len(typed) > LONGEST_LINE:
        raise Refused(f"A line can have {LONGEST_LINE:,} characters; this has {len(typed):,}. Split it")
    line = clean(typed.strip("\r\n")).strip()
    if _HUB_PASSWORD.search(line):
        raise Refused("That has the hub's password in it, which must stay out of the record")
    reading = Reading(context, line, context.started)
    if context.ledger.closed and not re.match(r"(@\S+ +)?/ ?reopen\b", line, re.IGNORECASE):
        raise Refused("This incident is closed. To add to it, type /reopen and the reason")
    # A correction hands back the line that takes the old one's place.
    if (replacement := _read(reading, line)) is not None:
        _read(reading, replacement)
    return reading


def _read(reading: Reading, line: str) -> str | None:
    plain = line.startswith(_QUOTES)
    line = line[plain:].lstrip()
    if (at := _AT.match(line)) and (not plain or re.match(r"-?\d", at[1])):
        context = reading.context
        since = context.started if at[1].startswith("-") else context.now
        reading.time = read_time(at[1], since, context.ledger.zone)
        reading.late, reading.place = True, None
        line = line[at.end() :]
        if not plain and line.startswith(_QUOTES):
            plain, line = True, line[1:].lstrip()
    if not line:
        raise Refused("There is nothing to log")
    reading.text = line
    if line.startswith("/") and not plain:
        return _verb(reading, line)
    try:
        heading = message.heading(reading, line)
    except Refused:
        if not plain:
            raise
        heading = None
    if heading is None:
        reading.kind = "note"
        if not plain:
            _warn_if_meant_as_message(reading, line)
        return None
    if not heading.text:
        raise Refused(f"Type what {heading.sender.name} said after the colon")
    reading.kind, reading.text, reading.channel = "message", heading.text, heading.channel
    reading.sender, reading.recipient = heading.sender.name, heading.recipient.name
    reading.detail = message.posts(heading.sender, heading.recipient)
    if not plain:
        effects.apply_phrases(reading, heading.sender, heading.recipient)
    return None


def split_verb(line: str) -> tuple[str, str]:
    """`/Issue radio 12` gives `issue` and `radio 12`."""
    name, _, rest = line[1:].strip().partition(" ")
    return name.lower(), rest.strip()


def _verb(reading: Reading, line: str) -> str | None:
    name, rest = split_verb(line)
    verb = verbs.named(name)
    if reading.replaces and verb.kind == "strike":
        raise Refused(f"A correction cannot be /{name}. To take the entry out, use /strike")
    reading.kind = verb.kind
    try:
        return verb.read(reading, rest if verb.kind == "strike" else squeeze(rest))
    except Incomplete as missing:
        raise Incomplete(f"{missing}, as in  {reading.profile.example(verb.example)}") from None


def _warn_if_meant_as_message(reading: Reading, line: str) -> None:
    found = phrases_in(reading.profile, line[:500])
    phrase = next((p for p in found if p.meaning not in ("report", "ba", "bare_mode", "hint")), None)
    if phrase is None:
        return
    if ":" in line.partition(phrase.said)[0]:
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
    reading.warn(f"'{phrase.said}' moves the board only in a message: start with who said it and a colon")


def describe(reading: Reading) -> str:
    """What Enter will do, in the words of the preview."""
    parts = list(reading.effects)
    opening = len(parts) if reading.kind not in ("message", "note") else int(reading.replaces is not None)
    if reading.kind == "message":
        via = f" via {reading.channel}" if reading.channel else ""
        parts.insert(opening, f"message {reading.sender} to {reading.recipient}{via}")
    elif reading.kind == "note":
        parts.insert(opening, "note")
    if reading.kind in ("message", "note") and len(parts) == opening + 1:
        parts.append("board unchanged")
    if reading.late:
        zone = reading.context.ledger.zone
        then = reading.time.astimezone(zone)
        today = then.date() == reading.context.now.astimezone(zone).date()
        parts.append(f"late entry for {then:%H:%M}" + ("" if today else f" on {then:%d %b}"))
    return sentence(" · ".join(parts))
