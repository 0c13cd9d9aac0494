"""The way in: one typed line, read against the board."""

import re

from ics_console.errors import Refused
from ics_console.language import call_signs, effects, message, names, verbs
from ics_console.language.parts import Incomplete
from ics_console.language.reading import Context, Reading
from ics_console.language.slips import warn_of_slips
from ics_console.language.times import read_time
from ics_console.text import clean, sentence, squeeze

LONGEST_LINE = 20_000
_AT = re.compile(r"@ ?(\d{4}-\d\d-\d\d \d\d:\S+|\S*) *")
_HUB_PASSWORD = re.compile(r"postgres[\w+]{0,12}://\S{0,300}?(:\S{1,300}@|password=)")
_HOUR = r"(?:[01]\d|2[0-3])"
_LEADING_TIME = re.compile(rf"({_HOUR}:?[0-5]\d|\d:[0-5]\d) +(.+)")
_TRAILING_TIME = re.compile(rf" (?:at @?|@)({_HOUR}:?[0-5]\d|\d:[0-5]\d|-\d+)$| ({_HOUR}:[0-5]\d)$", re.IGNORECASE)
_QUOTES = ("'", "’", "‘")


def read_line(typed: str, context: Context) -> Reading:
    if len(typed) > LONGEST_LINE:
        raise Refused(f"A line can have {LONGEST_LINE:,} characters; this has {len(typed):,}. Split it")
    line = clean(typed.strip("\r\n\0")).strip()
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
    line = line if plain else _time_first(reading, line)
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
            warn_of_slips(reading, line)
        return None
    if not heading.text:
        raise Refused(f"Type what {heading.sender.name} said after the colon")
    reading.kind, reading.text, reading.channel = "message", heading.text, heading.channel
    reading.sender, reading.recipient = heading.sender.name, heading.recipient.name
    reading.detail = message.posts(heading.sender, heading.recipient)
    if not plain:
        effects.apply_phrases(reading, heading.sender, heading.recipient)
    return None


def _time_first(reading: Reading, line: str) -> str:
    """As copied from a paper sheet: `1742 SY8: …` and `/arrive SY8 at 17:42` both mean `@17:42`."""
    if line[:1].isdigit() and (timed := _LEADING_TIME.fullmatch(line)):
        head, colon, _ = timed[2].partition(":")
        sender = re.split(r">| via ", head)[0].strip()
        # `1201 Alpha` and `1201 > FC` are call signs.
        own = ":" not in timed[1] and (not sender or call_signs.known(reading, f"{timed[1]} {sender}"))
        a_message = colon and not own and (not sender or names.caller(reading, sender))
        return f"@{line}" if a_message or timed[2].startswith("/") else line
    if line.startswith("/") and ": " not in line and (timed := _TRAILING_TIME.search(line)):
        verb = verbs.BY_NAME.get(split_verb(line)[0])
        if verb and (verb.kind in ("tally", "kit") or verb.name in ("mode", "command", "assign")):
            return f"@{timed[1] or timed[2]} {line[: timed.start()]}"
    return line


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
