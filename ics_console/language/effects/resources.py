"""Phrases about who is coming, who is here and what is wanted."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.command import BaInUse
from ics_console.language import call_signs, changes, roll_calls, sector_names
from ics_console.language.parts import number
from ics_console.language.phrases import Phrase
from ics_console.language.subjects import Message, ours, sectors_of, subjects_of
from ics_console.text import key


def attendance(message: Message, phrase: Phrase) -> None:
    for party in dict.fromkeys(subjects_of(message, phrase)):
        changes.arrive(message.reading, party)


def mobile(message: Message, phrase: Phrase) -> None:
    if re.match(r"\s*(back|home|to|for|from (the )?(incident|scene))\b", phrase.after, re.IGNORECASE):
        ours = message.reading.board.address.split(",")[0]
        if key(ours) not in key(phrase.after):
            raise Refused("it is not to this incident")
    for party in dict.fromkeys(subjects_of(message, phrase)):
        try:
            changes.mobile(message.reading, party)
        except Refused:
            message.reading.warn(f"{party.name} is already on scene, and stays so")


def make_pumps(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    if len({number(p.value) for p in message.phrases if p.meaning == "make_pumps"}) > 1:
        raise Refused("the message gives two figures")
    changes.make_pumps(message.reading, number(phrase.value) or 0)
    message.reports.append("assistance")


def order(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    changes.order(message.reading, phrase.name, number(phrase.value) or 0)
    message.reports.append("assistance")


def ba(message: Message, phrase: Phrase) -> None:
    ours(message, phrase)
    reading, sender = message.reading, message.sender
    last = "".join(phrase.before.split()[-1:])
    sector_word = sector_names.any_word(reading.profile)
    not_a_total = f"further|another|additional|extra|stage|floor|level|side|{sector_word}"
    if re.fullmatch(not_a_total, last, re.IGNORECASE) or call_signs.known(reading, last + phrase.value):
        raise Refused(f"'{last}' comes before it")
    # One sector's or crew's own figure adds to the others'; what goes to Control is the total.
    part = sender.role in ("sector", "resource") and sender.id != key(reading.board.vehicle)
    source = sender.id if part and message.recipient.role != "control" else None
    if re.search(rf"\b{sector_word}\b", phrase.clause.text, re.IGNORECASE):
        source = next((sector.id for sector in sectors_of(message, phrase)), source)
    wearers = number(phrase.value) or 0
    reading.add(BaInUse(wearers, source), f"{wearers} BA in use")


def safe(message: Message, phrase: Phrase) -> None:
    reading, sender = message.reading, message.sender
    # "All accounted for, except Patel" must never clear Patel.
    if not reading.text.rstrip(" .!").endswith(phrase.said) or phrase.clause.earlier or reading.text.count(". "):
        raise Refused("there is more in the message. Use /safe")
    if sender.role == "sector" and phrase.before.lower().strip() in ("", "all", "we"):
        roll_calls.account_for(reading, roll_calls.in_sector(reading, sender.id))
    else:
        found = [reading.board.find(party.who) for party in subjects_of(message, phrase)]
        roll_calls.account_for(reading, [one for unit in found if unit for one in roll_calls.crew(reading, unit)])
