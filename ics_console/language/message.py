"""`FROM > TO via CHANNEL: words`, and telling it from a note."""

import re
from typing import NamedTuple

from ics_console.errors import Refused
from ics_console.language import call_signs, names
from ics_console.language.names import Caller
from ics_console.language.reading import Reading
from ics_console.text import key

# The colon in `at 02:10` belongs to the time.
_COLON = re.compile(r"(?<!\b\d\d):|:(?!\d\d\b)")
_TIME = re.compile(r"\b\d:\d\d\b")
_VIA = re.compile(r"(.*?) ?\bvia (\S.{0,29})", re.IGNORECASE)


class Heading(NamedTuple):
    sender: Caller
    recipient: Caller
    channel: str | None
    text: str


def heading(reading: Reading, line: str) -> Heading | None:
    """Who a message is between, or None if the line is a note."""
    return between(reading, line) or (_without_colon(reading, line) if ">" in line else None)


def between(reading: Reading, line: str) -> Heading | None:
    colon = _COLON.search(line)
    if colon is None or (colon.start() and _TIME.match(line, colon.start() - 1)):
        return None
    head, text, channel = " ".join(line[: colon.start()].split()), line[colon.end() :].strip(), None
    if via := _VIA.fullmatch(head):
        head, channel = via[1], via[2]
    left, arrow, right = (part.strip() for part in head.partition(">"))
    if not arrow:
        sender = names.caller(reading, left)
        return Heading(sender, vehicle(reading), channel, text) if sender else None
    if ">" in right or max(len(left), len(right)) > call_signs.LONGEST_NAME or not (left or right):
        return None
    left = left.rstrip(" -")
    return Heading(_anyone(reading, left), _anyone(reading, right), channel, text)


def _without_colon(reading: Reading, line: str) -> Heading | None:
    """`SY8 > FC make pumps 4`: the colon can be left out when both names are known."""
    left, _, right = (part.strip() for part in line.partition(">"))
    sender = names.caller(reading, " ".join(left.split())) if left else vehicle(reading)
    words = right.split(None, 3)
    for size in (3, 2, 1) if sender else ():
        name = " ".join(words[:size])
        recipient = names.caller(reading, name)
        if sender and recipient and (recipient.role != "resource" or size == 1 or call_signs.known(reading, name)):
            return Heading(sender, recipient, None, "".join(right.split(None, size)[size:]))
    if not left:
        raise Refused(reading.profile.example("Put a colon after whom it is to, as in  > FC: informative"))
    return None


def posts(sender: Caller, recipient: Caller) -> dict[str, str]:
    """For an entry's detail. Who held each is worked out when it is read, so that it follows corrections."""
    return {f"{end}_post": caller.post for end, caller in (("from", sender), ("to", recipient)) if caller.post}


def vehicle(reading: Reading) -> Caller:
    name = reading.context.vehicle
    return Caller(name, "resource", key(name))


def _anyone(reading: Reading, name: str) -> Caller:
    return (names.caller(reading, name) or Caller(name, "other")) if name else vehicle(reading)
