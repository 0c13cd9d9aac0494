"""Telling a call sign from other words, and spelling it one way."""

import re
from string import ascii_lowercase

from ics_console.errors import Refused
from ics_console.incident.board import Resource
from ics_console.incident.facts.attendance import Described
from ics_console.language.reading import Reading
from ics_console.text import key, nearest

LONGEST_NAME = 60


def looks_like_call_sign(text: str) -> bool:
    """One or two words, with a letter and a digit."""
    return bool(
        len(text) <= 24
        and re.fullmatch(r"\w[\w/-]*( [\w/-]+)?", text)
        and re.search(r"\d", text)
        and re.search(r"[^\W\d_]", text)
    )


def short_enough(name: str) -> str:
    if len(name) > LONGEST_NAME:
        raise Refused(f"'{name[:30]}…' is too long for a name (over {LONGEST_NAME} letters). Is a comma missing?")
    return name


def known(reading: Reading, text: str) -> str | None:
    """The spelling that the board, the fleet list or the vehicle already has for it."""
    board, id = reading.board, key(text)
    if resource := board.resources.get(id):
        return resource.name
    if appliance := reading.context.fleet.get(id):
        return appliance.call_sign
    # A type of several words, as in `Assistant Chief 62`.
    if (typed := re.fullmatch(r"(\w+ \w+) (\d{1,4})", text)) and key(typed[1]) in reading.profile.type_names:
        return text.title()
    return next((name for name in (board.vehicle, reading.context.vehicle) if id == key(name)), None)


def spelling(reading: Reading, text: str) -> str:
    """`sy 8` is `SY8`, but `engine 73` is `Engine 73`."""
    if name := known(reading, text):
        return name
    parts = re.fullmatch(r"([^\W\d_]+) ?(\d.*)", short_enough(text))
    if parts and (len(parts[1]) > 4 or (len(parts[1]) > 2 and key(parts[1]) in reading.profile.type_names)):
        word = parts[1] if len(parts[1]) == 3 and parts[1].isupper() else parts[1].capitalize()
        return f"{word} {parts[2].upper()}"
    if looks_like_call_sign(text):
        return text.upper().replace(" ", "")
    return text.title() if text.islower() else text


def split_run(reading: Reading, text: str) -> list[str] | None:
    """`sy8 sy 9 engine 73` as three call signs, or None if any word is something else."""
    words, found = text.split(), []
    while words:
        size = next((n for n in (3, 2) if len(words) >= n and known(reading, " ".join(words[:n]))), 0)
        if not size:
            size = 2 if len(words) > 1 and _pair(reading, words[0], words[1]) else 1
        name = " ".join(words[:size])
        if not (known(reading, name) or looks_like_call_sign(name)):
            return None
        found.append(spelling(reading, name))
        del words[:size]
    return found


def _pair(reading: Reading, first: str, second: str) -> bool:
    if known(reading, first) or known(reading, second):
        return False
    if first.isalpha():
        return second[0].isdigit()
    # `A21 P1` is one appliance; `E1 E2` and `E21 L2, ` are told apart only by their shape.
    return bool(re.fullmatch(r"\D\d\d+", first) and re.fullmatch(r"\D\d", second) and first[0] != second[0])


def introduce(reading: Reading, call_sign: str) -> None:
    """Follow the fact that puts a call sign on the board: add its fleet details, or warn of a near match."""
    board = reading.board
    if key(call_sign) in board.resources:
        return
    if appliance := reading.context.fleet.get(key(call_sign)):
        kind = reading.profile.type_names.get(key(appliance.type), appliance.type.lower())
        reading.add(Described(call_sign, appliance.station or None, kind or None))
        return
    others = [r.name for r in board.resources.values() if _easily_confused(key(call_sign), r)]
    if same := next((name for name in others if _short_for(key(call_sign), key(name))), None):
        reading.warn(f"{call_sign} is new, and close to {same}. If they are one:  /rename {call_sign} to {same}")
        return
    others = others or nearest(call_sign, (a.call_sign for a in reading.context.fleet.values()), cutoff=0.7)
    if others:
        reading.warn(f"{call_sign} is new, and close to {', '.join(others[:3])}")


def _short_for(new: str, old: str) -> bool:
    """`E73` and `Engine 73`, either way round."""
    letters = sorted((name.rstrip("0123456789-") for name in (new, old)), key=len)
    same_number = new.lstrip(ascii_lowercase) == old.lstrip(ascii_lowercase)
    return bool(letters[0]) and letters[1].startswith(letters[0]) and same_number


def _easily_confused(new: str, resource: Resource) -> bool:
    old = resource.id
    if _short_for(new, old):
        return True
    if len(new) == len(old):
        return sum(a != b for a, b in zip(new, old, strict=True)) == 1 or sorted(new) == sorted(old)
    short, long = sorted((new, old), key=len)
    return any(long[:i] + long[i + 1 :] == short for i in range(len(long)))
