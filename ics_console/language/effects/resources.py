"""Phrases about who is coming, who is here and what is wanted."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import STAGING, Person
from ics_console.incident.facts.attendance import Arrived
from ics_console.incident.facts.command import BaInUse
from ics_console.incident.facts.sectors import Assigned
from ics_console.incident.profile import PUMP
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, changes, people, roll_calls, sector_names
from ics_console.language.parts import NUMBER, number
from ics_console.language.phrases import Phrase
from ics_console.language.subjects import Message, lead, ours, sectors_of, subjects_of
from ics_console.text import key


def _moving(message: Message, phrase: Phrase) -> list[Party]:
    """As `subjects_of`, but a rank and a name put an officer on the board."""
    reading, sender = message.reading, message.sender
    named = re.sub(r"(?i) (is|now|is now)$", "", lead(message, phrase)) or sender.name * (sender.role == "other")
    rank, name = people.split_rank(reading.profile, named)
    a_name = re.fullmatch(r"[^\W\d]+(?:['’-][^\W\d]+)?(?: [^\W\d]{1,2}\.?)?", name)
    if rank and a_name and not people.matching(reading, name, partly=False):
        return [people.introduce(reading, named)]
    return list(dict.fromkeys(subjects_of(message, phrase)))


def attendance(message: Message, phrase: Phrase) -> None:
    for party in _moving(message, phrase):
        changes.arrive(message.reading, party)


def mobile(message: Message, phrase: Phrase) -> None:
    if re.match(r"\s*(back|home|to|for|from (the )?(incident|scene))\b", phrase.after, re.IGNORECASE):
        ours = message.reading.board.address.split(",")[0]
        if key(ours) not in key(phrase.after):
            raise Refused("it is not to this incident")
    for party in _moving(message, phrase):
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
    # With no commas: "make pumps 6 aerials 2".
    reading, rest = message.reading, phrase.after
    while more := re.match(rf"(?i) (?:and )?([a-z ]+?)s? ({NUMBER})\b(?! (?:in|on|is|mobile|en)\b)", rest):
        if (kind := reading.profile.type_names.get(key(more[1]), PUMP)) == PUMP:
            break
        changes.order(reading, kind, number(more[2]) or 0)
        rest = rest[more.end() :]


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
    if asked := re.search(r"(?i)\b(request\w*|requir\w+|need\w*)\b", f"{lead(message, phrase)} {phrase.after[:20]}"):
        raise Refused(f"'{asked[0]}' does not say that they are in use")
    # One sector's or crew's own figure adds to the others'; what goes to Control is the total.
    part = sender.role in ("sector", "resource") and sender.id not in reading.command_units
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
    if message.recipient.role == "everyone":
        raise Refused("it asks everyone, and answers for nobody")
    if sender.role == "sector" and phrase.before.lower().strip() in ("", "all", "we"):
        answers = roll_calls.in_sector(reading, sender.id)
    else:
        units = filter(None, (reading.board.find(party.who) for party in subjects_of(message, phrase)))
        answers = {one: through for unit in units for one, through in roll_calls.crew(reading, unit).items()}
    counted = all(isinstance(one, Person) for one in answers)
    if phrase.value and counted and number(phrase.value) != len(answers):
        raise Refused(f"the board has {len(answers)} with them. Check, then use /safe and names")
    roll_calls.account_for(reading, answers)


def missing(message: Message, phrase: Phrase) -> None:
    """Of someone on the board, or of the sender's own crew when it takes back its answer."""
    reading, board = message.reading, message.reading.board
    words = re.sub(r"(?i)\b(and|is|are|we|do|have|still|now|reported|mayday)\b", " ", lead(message, phrase)).split()
    named = [
        p for size in (3, 2, 1) for p in people.matching(reading, " ".join(words[-size:]), partly=False) if p.on_scene
    ]
    sender = board.find(message.sender.id)
    if len(set(named)) == 1:
        roll_calls.missing(reading, named[0])
    elif not words and sender and sender.on_scene and board.roll_call_running:
        roll_calls.missing(reading, sender)
    else:
        raise Refused("if it is one of ours, use /missing")


def staged(message: Message, phrase: Phrase) -> None:
    reading = message.reading
    for party in dict.fromkeys(subjects_of(message, phrase._replace(after=""))):
        found = reading.board.find(party.who)
        if not (found and found.on_scene) and party.who not in (fact.who for fact in reading.added(Arrived)):
            changes.arrive(reading, party)
        reading.add(Assigned(*party, STAGING), f"{party.name} to staging")
