"""Phrases about command, the mode and the state of the incident."""

import re

from ics_console.errors import Refused
from ics_console.incident import modes
from ics_console.language import changes, sector_names
from ics_console.language.phrases import Phrase
from ics_console.language.subjects import Message, lead, opens_message, ours, sectors_of, subjects_of


def _named_mode(message: Message, phrase: Phrase) -> str:
    return message.reading.profile.mode_names[" ".join(phrase.value.lower().replace("-", " ").split())]


def mode(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    reading, sender = message.reading, message.sender
    board = reading.board
    mode = _named_mode(message, phrase)
    sectors = sectors_of(message, phrase)
    if sender.role == "control" and (sectors or mode != board.mode):
        raise Refused(f"{sender.name} does not declare the mode")
    if sender.role == "sector":
        if any(sector.id != sender.id for sector in sectors):
            raise Refused(f"{sender.name} can set only its own mode")
        sectors = [sector_names.need_sector(reading, sender.name)]
    if message.recipient.role == "sector" and not sectors and mode != board.mode:
        raise Refused(f"it may be for {message.recipient.name} alone. Use /mode")
    for other in message.phrases:
        differs = other.meaning == "mode" and _named_mode(message, other) != mode
        if differs and sectors_of(message, other) == sectors_of(message, phrase):
            raise Refused("the message gives two modes")
    for sector in sectors:
        if modes.sector_mode(board, sector) != mode:
            changes.declare_mode(reading, mode, sector)
    if not sectors and mode != board.mode:
        changes.declare_mode(reading, mode, None)
    if not sectors:
        message.news["mode"] = mode


def bare_mode(message: Message, phrase: Phrase) -> None:
    """A mode's name by itself may be someone spelling a word, so it only ever reports."""
    ours(message, phrase)
    profile = message.reading.profile
    named = _named_mode(message, phrase)
    if lead(message, phrase) or any(other.meaning == "mode" for other in message.phrases):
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
    changes.take_command(message.reading, taker, None, working=name != words)
    if name:
        changes.name_command(message.reading, " ".join(name))


def benchmark(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    elsewhere = re.match(r"\s*(in|on|at|for|except|side|floor)\b(?! \d+:?\d\d)", phrase.after, re.IGNORECASE)
    # Benchmarks stop timers, so one part of the incident never speaks for all of it.
    if message.sender.role == "sector" or lead(message, phrase).lower() not in ("", "and", "the") or elsewhere:
        raise Refused("it may be about only part of the incident. Use /benchmark")
    changes.benchmark(message.reading, phrase.name)


def flag(message: Message, phrase: Phrase) -> None:
    changes.flag(message.reading, phrase.name)


def report(message: Message, phrase: Phrase) -> None:
    if opens_message(message, phrase):
        message.reports.append(phrase.name)
