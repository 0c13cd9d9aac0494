"""Verbs for coming and going."""

import re
from collections.abc import Callable

from ics_console.errors import Refused
from ics_console.incident.board import Person, Resource
from ics_console.incident.facts.attendance import Capacity, Described, Named
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, changes, names, people
from ics_console.language.parts import Incomplete, needed, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key


def known_or_new(reading: Reading, text: str, *, a_person: bool = False) -> Party:
    """Whom a name means, putting them on the board if nobody there has it."""
    profile = reading.profile
    a_call_sign = call_signs.known(reading, text) or call_signs.looks_like_call_sign(text)
    if a_call_sign and not people.matching(reading, text, partly=False):
        call_sign = call_signs.spelling(reading, text)
        return Party(key(call_sign), call_sign)
    if person := people.find_person(reading, text, partly=" " not in text):
        return person.party
    if a_person or people.split_rank(profile, text)[0] or re.search(r"\w\w \w\.?$", text):
        return people.introduce(reading, text)
    call_sign = call_signs.spelling(reading, text)
    reading.warn(f"{call_sign} is taken as a call sign. For a person, use /tally")
    return Party(key(call_sign), call_sign)


def mobile(reading: Reading, text: str) -> None:
    _book(reading, text, changes.mobile)


def arrive(reading: Reading, text: str) -> None:
    _book(reading, text, changes.arrive)


def _book(reading: Reading, text: str, change: Callable[[Reading, Party], None]) -> None:
    for name in names.several(reading, text):
        # `ALP SY18` is SY18, which is an aerial.
        typed = None if call_signs.known(reading, name) else re.fullmatch(r"(.+) ([^\W\d]{2,}\d\w*)", name)
        kind = reading.profile.type_names.get(key(typed[1])) if typed else None
        change(reading, party := known_or_new(reading, typed[2] if typed and kind else name))
        if kind:
            reading.add(Described(party.name, type=kind), kind)


def informed(reading: Reading, text: str) -> None:
    for name in names.several(reading, text):
        party = _officer(reading, name)
        if (found := reading.board.find(party.who)) and found.on_scene:
            raise Refused(f"{party.name} is on scene. Use /observing, or /leave")
        reading.add(Capacity(*party, "informed"), f"{party.name} informed, not attending")


def observing(reading: Reading, text: str) -> None:
    for name in names.several(reading, text):
        party = _officer(reading, name)
        if posts := reading.board.posts_of(party):
            raise Refused(f"{party.name} is {reading.board.post_title(posts[0])}. Hand that over first")
        changes.arrive(reading, party)
        reading.add(Capacity(*party, "observing"), "observing")


def _officer(reading: Reading, text: str) -> Party:
    party = known_or_new(reading, text, a_person=True)
    if party.who == key(party.name):
        raise Refused(f"{party.name} is a call sign, and a person's name is needed here")
    return party


def leave(reading: Reading, text: str) -> None:
    leaving = dict.fromkeys(names.need_present(reading, name) for name in names.several(reading, text))
    for attendee in leaving:
        for one in (attendee, *(reading.board.riders(attendee) if isinstance(attendee, Resource) else ())):
            if wear := reading.board.wear_of(one):
                raise Refused(f"{one.label} is in BA with {wear[0].name}. If they are out, type /ba out {wear[0].name}")
        if not (isinstance(attendee, Person) and attendee.resource in leaving):
            changes.book_out(reading, attendee)


def _own_tally(reading: Reading, text: str, vehicle: str = "", agency: str = "") -> None:
    name = people.read_name(reading.profile, text)
    same = [
        person
        for person in people.matching(reading, name.label, partly=False)
        if person.resource is None and key(person.agency) == key(agency)
    ]
    if len(same) > 1:
        raise Refused(f"Which {text}? Type {' or '.join(person.label for person in same)}")
    if same:
        known = same[0]
        who, name = known.id, people.Name(known.rank, known.name, name.ba or known.ba)
    else:
        who = people.new_id(reading, name)
        people.warn_of_namesakes(reading, name)
    if any(isinstance(fact, Named) and (fact.rank, fact.name) == name[:2] for fact in reading.facts):
        raise Refused(f"{name.label} is in this line twice")
    reading.add(Named(who, name.rank, name.name, None, name.ba, vehicle, agency))
    changes.arrive(reading, Party(who, name.label))
    if about := ", ".join(filter(None, (agency, vehicle))):
        reading.effects[-1] += f" ({about})"


def tally(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "vehicle", "in", "from")
    vehicle = " ".join(filter(None, (parts.get("vehicle"), parts.get("in"))))
    for name in split_list(needed(head, "whose tally")):
        if call_signs.known(reading, name) or call_signs.looks_like_call_sign(name):
            raise Refused(f"{name} is a call sign. /arrive books it in, and /roll takes its riders")
        _own_tally(reading, name, vehicle, parts.get("from", ""))


def visitor(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "from", "vehicle")
    agency = parts.get("from", "visitor")
    named = names.caller(reading, agency)
    for name in split_list(needed(head, "who")):
        _own_tally(reading, name, parts.get("vehicle", ""), named.name if named else agency)


def resource(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "station", "type", "from")
    found = names.need(reading, needed(head, "which call sign"))
    if not isinstance(found, Resource) or not parts:
        raise Incomplete("Give a call sign, then its station, type or brigade")
    kind = parts.get("type")
    kind = kind and reading.profile.type_names.get(key(kind), kind.lower())
    about = ", ".join(filter(None, (kind, parts.get("station"), parts.get("from"))))
    reading.add(Described(found.name, parts.get("station"), kind, parts.get("from")), f"{found.name}: {about}")
