"""Phrases about command, the mode and the state of the incident."""

import re
from collections.abc import Sequence

from ics_console.errors import Refused
from ics_console.incident import modes
from ics_console.incident.board import Person, Sector
from ics_console.incident.facts.command import Flagged, ModeReported
from ics_console.incident.facts.safety import MaydayHeard
from ics_console.incident.safety import ALERTS, MAYDAY, METHANE
from ics_console.language import cases, changes, people, sector_names
from ics_console.language.phrases import Phrase
from ics_console.language.subjects import (
    Message,
    lead,
    opens_message,
    ours,
    sectors_of,
    speaks_for_command,
    subjects_of,
)


def _named_mode(message: Message, phrase: Phrase) -> str:
    return message.reading.profile.mode_names[" ".join(phrase.value.lower().replace("-", " ").split())]


def _own_sector(message: Message) -> Sector | None:
    """Where the sender is working, unless they speak for the commander."""
    board = message.reading.board
    sender = board.find(message.sender.id)
    place = (sender.position if isinstance(sender, Person) else sender).place if sender else None
    sector = board.sectors.get(place or "")
    return sector if sector and not sector.functional and not speaks_for_command(message) else None


def mode(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    reading, sender = message.reading, message.sender
    board = reading.board
    mode = _named_mode(message, phrase)
    also = phrase.value.lower() not in (mode, reading.profile.mode_word(mode).lower())
    if (also and "operations" in phrase.said.lower()) or re.match(
        r"\s*(complete|over|ended)", phrase.after, re.IGNORECASE
    ):
        raise Refused(f"it may not be about the {reading.profile.words.mode}")
    sectors = sectors_of(message, phrase)
    if sender.role == "control" and (sectors or mode != board.mode):
        raise Refused(f"{sender.name} does not declare the mode")
    if sender.role == "sector":
        if any(sector.id != sender.id for sector in sectors):
            raise Refused(f"{sender.name} can set only its own mode")
        sectors = [sector_names.need_sector(reading, sender.name)]
    elif not sectors and message.recipient.role != "control" and (own := _own_sector(message)):
        if own.officer and own.officer.who == sender.id:
            sectors = [own]
        elif mode != board.mode:
            raise Refused(f"it may be for {own.label} alone. Use /mode")
    if message.recipient.role == "sector" and not sectors and mode != board.mode:
        raise Refused(f"it may be for {message.recipient.name} alone. Use /mode")
    for other in message.phrases:
        differs = other.meaning == "mode" and _named_mode(message, other) != mode
        if differs and sectors_of(message, other) == sectors_of(message, phrase):
            raise Refused("the message gives two modes")
    targets: Sequence[Sector | None] = sectors or [None]
    for sector in targets:
        if mode != (modes.sector_mode(board, sector) if sector else board.mode):
            changes.declare_mode(reading, mode, sector)
        elif sender.role != "control":
            reading.add(ModeReported(mode, sector.id if sector else None))
    if not sectors:
        message.news["mode"] = mode


def bare_mode(message: Message, phrase: Phrase) -> None:
    """A mode's name by itself may be someone spelling a word, so it only ever reports."""
    ours(message, phrase)
    profile = message.reading.profile
    named = _named_mode(message, phrase)
    if any(other.meaning == "mode" for other in message.phrases):
        return
    if before := lead(message, phrase):
        if re.search(rf"(?i)\b{sector_names.any_word(profile)}\b|\bnow$", before):
            raise Refused(f"to declare it, put '{profile.words.mode}' before it")
        return
    if message.sender.role == "sector" or named != message.reading.board.mode:
        raise Refused(f"to declare it, put '{profile.words.mode}' before it")
    message.news["mode"] = named


def command(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    words = phrase.value.split()
    if {"to", "per", "for", "from", "with", "by", "and"} & set(phrase.value.lower().split()):
        raise Refused("it may not be about taking command")
    subjects = subjects_of(message, phrase._replace(after=""))
    if len(subjects) > 1:
        raise Refused("it names more than one commander")
    name = [word for word in words if word.lower() != "working"]
    board, taker = message.reading.board, subjects[0]
    # A company speaks for its officer, who may already hold command by name.
    if board.commander and (held := board.person(board.commander.who)) and held.resource is board.find(taker.who):
        taker = held.party if held.resource else taker
    announcement = "has" in phrase.said.lower().split() and board.commander and board.same(board.commander, taker)
    if not announcement:
        changes.take_command(message.reading, taker, None, working=name != words)
    if name:
        changes.name_command(message.reading, " ".join(name))


def benchmark(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    elsewhere = re.match(r"\s*(in|on|at|for|except|side|floor)\b(?! \d+:?\d\d)", phrase.after, re.IGNORECASE)
    # Benchmarks stop timers, so one part of the incident never speaks for all of it.
    if message.sender.role == "sector" or lead(message, phrase).lower() not in ("", "and", "the") or elsewhere:
        raise Refused("it may be about only part of the incident. Use /benchmark")
    if phrase.name == "all-clear" and re.search("primary|initial", " ".join(phrase.clause.earlier), re.IGNORECASE):
        raise Refused("it may be only the first search. Use /benchmark")
    lost = bool(re.search(r"\b(not|no longer)\b", phrase.said, re.IGNORECASE))
    if not lost or phrase.name in message.reading.board.raised("benchmark"):
        changes.benchmark(message.reading, phrase.name, not lost)


def flag(message: Message, phrase: Phrase) -> None:
    reading = message.reading
    alerts = reading.board.safety.open(*ALERTS)
    # Passing on an emergency that has been raised is not a second one.
    if reading.profile.flags[phrase.name].urgent and alerts and speaks_for_command(message):
        return
    if phrase.name not in (fact.flag for fact in reading.added(Flagged)):
        changes.flag(reading, phrase.name)
    if phrase.said.lower() == MAYDAY and not alerts:
        _mayday_heard(message, phrase)
    if reading.profile.flags[phrase.name].answers and reading.board.roll_call_running:
        reading.warn(f"That is about the public, not the {reading.profile.words.roll_call}. For a crew, use /safe")


def _mayday_heard(message: Message, phrase: Phrase) -> None:
    reading = message.reading
    if not (reading.added(MaydayHeard) or re.match(r"(?i)\W*(is )?(over|ended|cleared|resolved)$", phrase.after)):
        reading.add(MaydayHeard(), "mayday heard")
        reading.warn("To raise the alarm, type /mayday")


def hint(message: Message, phrase: Phrase) -> None:
    """Words that are too loose to act on. The flag or commander that they name may be on the board already."""
    board = message.reading.board
    surname = people.split_rank(board.profile, board.commander_name or "")[1].partition(" ")[0]
    known = phrase.name == "/command" and surname.lower() in phrase.before.lower().split()
    if known or (phrase.name[1:] in ALERTS and board.safety.open(phrase.name[1:])):
        return
    if phrase.name == "/fsg" and speaks_for_command(message):
        return
    if phrase.name == f"/{MAYDAY}":
        _mayday_heard(message, phrase)
    elif phrase.name.removeprefix("/flag ") not in board.flags:
        raise Refused(f"to put it on the board, use {phrase.name}")


def report(message: Message, phrase: Phrase) -> None:
    if opens_message(message, phrase):
        message.reports.append(phrase.name)
        if phrase.name == METHANE:
            fields = {"what": message.reading.text, "from": message.sender.name, "to": message.recipient.name}
            message.reading.effects.append(f"M/ETHANE {cases.note(message.reading, METHANE, 'version ', None, fields)}")
