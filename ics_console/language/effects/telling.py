"""Who a message tells what, so that a prompt to tell them clears by itself."""

import re
from functools import cache

from ics_console.incident.board import STAGING, Person
from ics_console.incident.facts.attendance import Mobile
from ics_console.incident.facts.command import CommandTaken, Flagged, Said, Told
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.posts import COMMANDER
from ics_console.incident.safety import FSG, MAJOR
from ics_console.incident.stamp import Party
from ics_console.language import people
from ics_console.language.clauses import any_of, clauses, doubt_about
from ics_console.language.parts import NUMBER, number, split_list
from ics_console.language.subjects import Message
from ics_console.text import fold, key, mentions

_LEVEL = re.compile(rf"\b(?:level ?|l)({NUMBER})\b")
_OF_COMMAND = re.compile(r"\b(command(?! (unit|post|point|support|vehicle))|commander|ic|in charge)\b")
_OF_MEETING = re.compile(r"\b(rvp|rendezvous|marshall\w*|stag(e|ing)|report to)\b")


def note(message: Message) -> None:
    reading = message.reading
    _topics(message)
    _safety(message)
    audiences = _audiences(message)
    if not (audiences or _to_commander(message)):
        return
    profile, board = reading.profile, reading.board
    plain = (c.text for c in clauses(profile, reading.text) if not doubt_about(profile, c, c.text, ""))
    stated = fold(", ".join(plain))
    places = {what: board.location(what) for what in ("rvp", STAGING)}
    news = {
        what: place
        for what, place in places.items()
        if place and _OF_MEETING.search(stated) and mentions(stated, place)
    } | message.news
    words = {
        what: profile.mode_word(value) if what == "mode" else what.replace("rvp", "RVP") for what, value in news.items()
    }
    for audience, name in audiences.items():
        if subjects := [what for what in news if what != "command-post"]:
            reading.facts += [Told(audience, what, news[what]) for what in subjects]
            reading.effects.append(f"{name} told {' and '.join(words[what] for what in subjects)}")
    _command(message, stated)
    if _to_commander(message):
        _reinforcements(message, stated)


def _audiences(message: Message) -> dict[str, str]:
    """Those whom a rule can be waiting to have told, with their names."""
    recipient, board = message.recipient, message.reading.board
    if recipient.role in ("control", "everyone"):
        return {recipient.role: recipient.name}
    listed = {recipient.id, *map(key, split_list(recipient.name)), *map(key, recipient.name.split())}
    named = filter(None, map(board.find, sorted(listed)))
    return {one.id: one.label for one in named if one.oncoming}


def _to_commander(message: Message) -> bool:
    board, recipient = message.reading.board, message.recipient
    return recipient.post == COMMANDER or bool(board.commander and board.same(board.commander, Party(recipient.id, "")))


def _names(message: Message, stated: str, party: Party) -> bool:
    if party.who == key(party.name):
        return mentions(stated, party.name)
    found = message.reading.board.find(party.who)
    name = found.name if isinstance(found, Person) else people.split_rank(message.reading.profile, party.name)[1]
    return any(mentions(stated, word) for word in name.split() if len(word) > 2 or word == name.split()[0])


def _command(message: Message, stated: str) -> None:
    reading, recipient = message.reading, message.recipient
    taken = [Party(fact.who, fact.name) for fact in reading.added(CommandTaken)]
    commander, level = next(iter(taken), reading.board.commander), reading.board.figure("level") or 1
    if commander is None or not (message.sender.id == commander.who or _names(message, stated, commander)):
        return
    if recipient.role == "control" and level in map(number, _LEVEL.findall(stated)):
        told = Told("control", "command", f"{commander.who} {level}")
        reading.add(told, f"{recipient.name} told the level and the commander")
    elif recipient.role == "everyone" and _OF_COMMAND.search(stated):
        reading.add(Told("everyone", "commander", commander.who), "command announced")


def _reinforcements(message: Message, stated: str) -> None:
    reading = message.reading
    coming = [*(one.party for one in reading.board.oncoming()), *(Party(f.who, f.name) for f in reading.added(Mobile))]
    for party in (party for party in dict.fromkeys(coming) if _names(message, stated, party)):
        known = reading.board.resources.get(party.who) or reading.context.fleet.get(party.who)
        if known and known.station and not mentions(stated, known.station):
            reading.warn(f"Give {party.name}'s station too: {known.station}")
        else:
            reading.add(Told("commander", party.who, ""), f"commander told of {party.name}")


def _safety(message: Message) -> None:
    """A major incident passed on, and the outcome of a survival guidance call sent back."""
    reading, recipient, board = message.reading, message.recipient, message.reading.board
    if recipient.role not in ("control", "agency"):
        return
    declared = "major-incident" in (*board.flags, *(fact.flag for fact in reading.added(Flagged)))
    outcomes = [case for case in board.safety.open(FSG) if case["outcome"]] if recipient.role == "control" else []
    for clause in clauses(reading.profile, reading.text) if declared else ():
        if mentions(clause.text, "major incident") and not doubt_about(reading.profile, clause, clause.text, ""):
            reading.add(
                Told(key(recipient.name), MAJOR, recipient.name), f"{recipient.name} told of the major incident"
            )
            break
    for case in outcomes:
        if mentions(reading.text, f"{case.label} {case['outcome']}"):
            reading.add(CaseNoted(FSG, case.id, case.label, False, {"told": "yes"}), f"outcome of {case.label} given")


@cache
def _pattern(words: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(any_of(words), re.IGNORECASE)


def _topics(message: Message) -> None:
    """A topic is covered even by a negative: "nothing showing" reports the conditions."""
    reading = message.reading
    board, lowered = reading.board, reading.text.lower()
    waiting = {
        name: words
        for name, words in reading.profile.topics.items()
        # Most messages have none of its words, and need no more reading.
        if not board.events.get(f"said:{name}") and _pattern(tuple(words)).search(lowered)
    }
    if not waiting or message.sender.role in ("control", "agency", "other"):
        return
    stated = ", ".join(clause.text for clause in clauses(reading.profile, reading.text) if not clause.doubt)
    if covered := [name for name, words in waiting.items() if _pattern(tuple(words)).search(stated)]:
        reading.add(Said(covered), f"covers {', '.join(covered)}")
