"""Whom and where a standard phrase is about."""

import re
from dataclasses import dataclass, field

from ics_console.errors import Refused
from ics_console.incident.board import Person, Sector
from ics_console.incident.posts import COMMANDER
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, names, people, sector_names
from ics_console.language.clauses import agency_in, any_of
from ics_console.language.names import Caller
from ics_console.language.parts import NUMBER, split_list
from ics_console.language.phrases import Phrase
from ics_console.language.reading import Reading
from ics_console.text import key

# Words that can stand between a call sign and its phrase without changing whom it is about.
_FILLER = re.compile(
    r"\b(from|this|is|are|am|now|both|all|also|i|we|i['’]?m|we['’]?re|has|have|booked|booking|books|just|"
    r"confirms?|confirmed|informative|message|crew|the|currently|still)\b|[:.]",
    re.IGNORECASE,
)
_HEADING = re.compile(r"\b(first|second|third|further|priority|1st|2nd|3rd)\b", re.IGNORECASE)
_NOT_A_PART = ("this", "my", "our", "incident", "whole", "operation", "use", "force", "place", "present")


@dataclass
class Message:
    reading: Reading
    sender: Caller
    recipient: Caller
    reports: list[str] = field(default_factory=list)
    phrases: list[Phrase] = field(default_factory=list)
    # What its phrases tell the recipient, by subject.
    news: dict[str, str] = field(default_factory=dict)


def ours(message: Message, phrase: Phrase) -> None:
    """Only the fire service sets its own mode, make-up, address and the like."""
    agency = message.sender.name if message.sender.role == "agency" else ""
    if agency := agency or agency_in(message.reading.profile, " ".join(phrase.before.split()[-3:])):
        raise Refused(f"it is about {agency}")
    choice = f"{NUMBER}|{any_of(message.reading.profile.mode_names)}"
    if re.match(rf"\s*(or|/|to) ?({choice})\b", phrase.after, re.IGNORECASE):
        raise Refused("it gives two choices")


def speaks_for_command(message: Message) -> bool:
    """The commander, their appliance, the Control Point or this vehicle."""
    board, sender = message.reading.board, message.sender
    commander = board.find(board.commander.who) if board.commander else None
    crew = commander.resource if isinstance(commander, Person) else None
    point = board.control_point if board.profile.words.control_point else None
    voices = [one.id for one in (commander, crew) if one] + [*message.reading.command_units, key(point or "")]
    return sender.post == COMMANDER or bool(sender.id and sender.id in voices)


def lead(message: Message, phrase: Phrase) -> str:
    """The words between a phrase and the one before it in its clause."""
    ends = (len(other.before) + len(other.said) for other in message.phrases if other.clause is phrase.clause)
    return phrase.before[max((end for end in ends if end <= len(phrase.before)), default=0) :].strip()


def _named(reading: Reading, text: str) -> list[Party] | None:
    """The call signs and people in some words, or None if there is anything else in them."""
    parties = []
    for item in split_list(" ".join(_FILLER.sub(" ", text).split())):
        named = names.caller(reading, item)
        if named and named.role == "person":
            parties.append(Party(named.id, named.name))
            continue
        run = None if named and named.role != "resource" else call_signs.split_run(reading, item)
        if run is None or any(_is_a_count(reading, name, item) for name in run):
            return None
        parties += [Party(key(name), name) for name in run]
    return parties


def _is_a_count(reading: Reading, name: str, item: str) -> bool:
    """`police 2` and `another 2` have the shape of a call sign; `engine 2` is one."""
    word = name.split()[0]
    if call_signs.known(reading, name):
        return False
    spaced = " " in name or key(name) not in map(key, item.split())
    letters = word.rstrip("0123456789")
    return name[0].isdigit() or (spaced and len(letters) > 3 and key(letters) not in reading.profile.type_names)


def subjects_of(message: Message, phrase: Phrase) -> list[Party]:
    """The call signs that a phrase names, else its sender."""
    reading, sender = message.reading, message.sender
    # With no commas, one crew's phrase can run straight into the next crew's.
    ends = [
        len(other.before) + len(other.said)
        for other in message.phrases
        if other.clause is phrase.clause and other.meaning in ("attendance", "mobile")
    ]
    before = phrase.before[max((end for end in ends if end <= len(phrase.before)), default=0) :]
    subjects = _named(reading, before)
    if subjects is None:
        own = "" if agency_in(reading.profile, before) else f". If it is about {sender.name}, put a comma before it"
        raise Refused(f"it is about '{before.strip()[:40]}'{own if sender.role == 'resource' else ''}")
    if subjects:
        for earlier in reversed(phrase.clause.earlier):
            if not (listed := _named(reading, earlier)):
                break
            subjects = [party for party in listed if party.who != message.recipient.id] + subjects
        return subjects
    if listed := _named(reading, phrase.after):
        for later in phrase.clause.later:
            listed += _named(reading, later) or []
        return listed
    following = re.sub(r"^[\s:]*((is|are|now|the)\s+)*", "", phrase.after, flags=re.IGNORECASE)
    if following and (phrase.after.lstrip().startswith(":") or agency_in(reading.profile, following.split()[0])):
        raise Refused(f"it is about '{following[:40]}'")
    for earlier in phrase.clause.earlier:
        others = [p.name for p in _named(reading, earlier) or () if p.who not in (sender.id, message.recipient.id)]
        if other_name := agency_in(reading.profile, earlier) or "".join(others[:1]):
            raise Refused(f"it may be about {other_name}")
    if sender.role == "other" and " and " in sender.name and (both := _named(reading, sender.name)):
        return both
    if sender.role not in ("resource", "person"):
        raise Refused(f"{sender.name} is not a call sign that the board tracks")
    return [Party(sender.id, sender.name)]


def sectors_of(message: Message, phrase: Phrase) -> list[Sector]:
    """The sectors that a mode phrase is about; none means the whole incident."""
    reading = message.reading
    word = sector_names.any_word(reading.profile)
    earlier = phrase.clause.earlier[-1] if phrase.clause.earlier else ""
    named = names.caller(reading, earlier)
    text = f"{earlier if named and named.role == 'sector' else ''} {phrase.before} | {phrase.after}"
    if re.search(rf"\b(all|both|every|each) {word}s?\b", text, re.IGNORECASE):
        return []
    found: list[Sector] = []
    for mention in re.finditer(rf"(?:(\w+) )?\b{word}s?(?: ?(\w+(?: (?:and|&) \w+)*))?", text, re.IGNORECASE):
        listed = [sector_names.open_sector(reading, name) for name in split_list(mention[2] or "")]
        sectors = listed if listed and all(listed) else [sector_names.open_sector(reading, mention[1] or "")]
        if not all(sectors) and not (message.sender.role == "sector" and mention[1] in ("this", "my", "our")):
            raise Refused(f"'{mention[0]}' is not open")
        found += filter(None, sectors)
    place = re.match(r"\s*(?:in|for|on|at) (?:the )?(\w+)", phrase.after, re.IGNORECASE)
    if place and not found and place[1].lower() not in _NOT_A_PART:
        if not (sector := sector_names.open_sector(reading, place[1])):
            raise Refused(f"'{place[0].strip()}' may be only part of the incident")
        found.append(sector)
    return found


def opens_message(message: Message, phrase: Phrase) -> bool:
    """Whether only a heading comes before the phrase: `as per last informative` is not an informative."""
    heading = _HEADING.sub("", phrase.before).strip()
    signed = heading.lower().startswith("from ") or people.split_rank(message.reading.profile, heading)[0]
    return bool(signed) or _named(message.reading, heading) is not None
