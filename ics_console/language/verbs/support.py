"""Verbs for the vehicle's own duties: channels, agencies, faxes, reliefs, feeding and papers."""

import re

from ics_console.errors import Refused
from ics_console.incident.entry import utc
from ics_console.incident.facts.support import (
    AgencyNoted,
    Attached,
    ChannelSet,
    Faxed,
    Feeding,
    Pinned,
    ReliefArranged,
)
from ics_console.language import call_signs, names
from ics_console.language.parts import Incomplete, needed, split_parts
from ics_console.language.reading import Reading
from ics_console.language.times import read_due
from ics_console.text import key, sentence

_STATES = re.compile(r" (requested|informed|en route|on scene|in attendance|arrived|left)$", re.IGNORECASE)


def channel(reading: Reading, text: str) -> None:
    name, _, use = text.partition(":" if ":" in text else " for " if " for " in text else " ")
    name, use = call_signs.short_enough(needed(name, "which channel")), needed(use, "what it is for, or off")
    off = use.lower() == "off"
    reading.add(ChannelSet(name, "" if off else use), f"channel {name} " + ("off the plan" if off else f"for {use}"))


def agency(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "liaison")
    name, colon, state = (part.strip() for part in head.partition(":"))
    if not colon and (said := _STATES.search(head)):
        name, state = head[: said.start()], said[1]
    name = call_signs.short_enough(needed(name, "which agency"))
    name = next((known for known in reading.profile.names.agencies if key(known) == key(name)), sentence(name))
    liaison = parts.get("liaison")
    effect = f"{name} {state}".strip() + (f", liaison {liaison}" if liaison else "")
    reading.add(AgencyNoted(name, state or None, liaison), effect)


def fax(reading: Reading, text: str) -> None:
    said = re.fullmatch(r"(?:sent |received )?(to|from) ([^:]+): ?(\S.*)", text, re.IGNORECASE)
    if said is None:
        raise Incomplete("Say 'to' or 'from' whom, then a colon and what it was")
    named, sent = names.caller(reading, said[2].strip()), said[1].lower() == "to"
    party = named.name if named else said[2].strip()
    reading.add(Faxed(sent, party, said[3]), f"fax {'sent to' if sent else 'received from'} {party}: {said[3]}")


def relief(reading: Reading, text: str) -> None:
    text, arrived = re.subn(r" arrived$", "", re.sub("^for ", "", text), flags=re.IGNORECASE)
    head, parts = split_parts(text, "due", "by")
    board = reading.board
    due = read_due(parts["due"], reading.time, board.zone) if "due" in parts else None
    if "by" in parts and not names.find(reading, parts["by"]):
        raise Refused(f"{parts['by'][:60]} is not on the board. /mobile puts it there")
    by = names.need_present(reading, parts["by"]).party if "by" in parts else None
    for name in names.several(reading, re.sub(" requested$", "", head, flags=re.IGNORECASE)):
        crew = names.need_present(reading, name)
        if not crew.on_scene or (by and board.same(by, crew.party)):
            raise Refused(f"{crew.label} {'cannot relieve itself' if crew.on_scene else 'is not on scene'}")
        state = "arrived" if arrived else f"due {board.clock(due)}" if due else "requested"
        fact = ReliefArranged(*crew.party, utc(due) if due else None, list(by) if by else None, bool(arrived))
        reading.add(fact, f"relief for {crew.label} {state}" + (f", by {by.name}" if by else ""))


def feeding(reading: Reading, text: str) -> None:
    reading.add(Feeding(needed(text, "what has been arranged")), f"feeding: {text}")


def pin(reading: Reading, text: str) -> None:
    said = re.fullmatch(r"(.+?)(?:,? page (\d{1,5}))?", needed(text, "which notebook file"), re.IGNORECASE | re.ASCII)
    assert said
    page = reading.context.papers.page(said[1], int(said[2]) if said[2] else None)
    reading.add(Pinned(*page), f"pinned from the notebook: {page.title}")


def attach(reading: Reading, text: str) -> None:
    # The line's own spacing, which a file's name may depend on.
    path, _, remark = re.sub(r"^/\s*\S+\s*", "", reading.text).partition(": ")
    file = reading.context.papers.file(needed(path, "which file").strip("'\""))
    effect = f"attached {file.name}, {file.size:,} bytes, SHA-256 {file.sha256[:12]}"
    reading.add(Attached(*file, remark.strip()), f"{effect}: {remark.strip()}" if remark.strip() else effect)
