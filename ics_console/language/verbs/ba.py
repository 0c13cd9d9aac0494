"""The BA board. It mirrors entry control's: a time of whistle is only ever the one that they give."""

import re
from datetime import datetime, timedelta

from ics_console.errors import Refused
from ics_console.incident.board import Person
from ics_console.incident.entry import utc
from ics_console.incident.facts.safety import BaOut, BaStage, BaTeam, BaWearer
from ics_console.incident.safety import Team
from ics_console.incident.safety_words import team_name
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, changes, names, people
from ics_console.language.parts import needed, number, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.language.times import SLIP, read_due
from ics_console.text import key, suggest

_WEARER = re.compile(r"(.+?)(?: (\d{2,4})(?: ?(?:bar|psi))?)?(?: (\d\d?:\d\d))?", re.IGNORECASE | re.ASCII)
_STATE = re.compile(r",? (standby|standing by|in)$", re.IGNORECASE)
_EMERGENCY = re.compile(r"\b(emergency|rit|ric|fast)\b", re.IGNORECASE)
_OUT = re.compile(r"out:? (.+)|(?:[^:]+: )?(.+?):?(?: is| are| now)* out", re.IGNORECASE)
UNUSUAL = timedelta(hours=2)


def _team(reading: Reading, name: str) -> Team | None:
    return next(
        (team for team in reading.board.safety.teams.values() if not team.out and key(team.name) == key(name)), None
    )


def _whistle(reading: Reading, text: str | None) -> str | None:
    if text is None:
        return None
    time = read_due(text, reading.time, reading.board.zone)
    if time - reading.time > SLIP and time - reading.time - SLIP < UNUSUAL:
        raise Refused(f"The clock has 24 hours. Did you mean {reading.board.clock(time - SLIP)}?")
    if time - reading.time > SLIP:
        raise Refused(f"A whistle at {text} would be over 12 hours away: it is now {reading.board.clock(reading.time)}")
    if not timedelta() < time - reading.time < UNUSUAL:
        reading.warn(f"Check the whistle: {text} is {'already past' if time <= reading.time else 'over 2 hours away'}")
    return utc(time)


def _wearer(reading: Reading, text: str, team: Team | None) -> Party:
    if people.split_rank(reading.profile, text)[0] and not people.matching(
        reading, people.split_rank(reading.profile, text)[1]
    ):
        changes.arrive(reading, party := people.introduce(reading, text))
        reading.warn(f"{party.name} was on no roll, and is now counted")
        return party
    person = names.need_person(reading, text)
    if (other := reading.board.wear_of(person)) and other[0] is not team:
        raise Refused(f"{person.label} is still in with {other[0].name}. If they came out, type /ba out {person.name}")
    if not person.on_scene:
        changes.arrive(reading, person.party)
    return person.party


def ba(reading: Reading, text: str) -> None:
    if stage := re.fullmatch(r"stage ?(\w+)", needed(text, "the team or its wearers"), re.IGNORECASE):
        if number(stage[1]) not in (1, 2):
            raise Refused("The stage is 1 or 2")
        reading.add(BaStage(number(stage[1]) or 0), f"BA stage {number(stage[1])}")
    elif (out := _OUT.fullmatch(text)) and " task " not in text.lower():
        _out(reading, next(filter(None, out.groups())))
    elif (out := re.fullmatch(r"(.+?):? out:? (.+)", text, re.IGNORECASE)) and _team(reading, out[1]):
        _out(reading, out[2])
    else:
        _in(reading, text)


def _in(reading: Reading, text: str) -> None:
    head, parts = split_parts(re.sub(r"(?i)^in ", "", text), "whistle", "tow", "point", "ecp", "task")
    if "tow" in parts:
        parts["whistle"] = parts.pop("tow")
    state = _STATE.search(head)
    name, colon, listed = _with_colon(reading, _STATE.sub("", head)).partition(": ")
    wearers = [found for item in _listed(reading, listed if colon else name) if (found := _WEARER.fullmatch(item))]
    if not colon:
        # With no colon it is a team's name, unless it starts with someone's.
        a_list = (
            not _team(reading, name)
            and wearers
            and (len(wearers) > 1 or people.matching(reading, wearers[0][1], partly=False))
        )
        name, wearers = ("", wearers) if a_list else (name, [])
    team = _team(reading, name) if name else None
    if team is None and not wearers and (start := _starts_with_team(reading, name)):
        raise Refused(f"{start} is on the BA board. Type  /ba out {start}  or  /ba {start} whistle  and the time")
    id, name = (team.id, team.name) if team else _new_team(reading, call_signs.short_enough(name))
    standby = bool(state and state[1].lower() != "in")
    if standby and team and team.entered:
        raise Refused(f"{name} is in. Type /ba out {name}")
    enters = not standby and (team is None or bool(state))
    whistle, point = _whistle(reading, parts.get("whistle")), parts.get("point") or parts.get("ecp")
    reading.add(BaTeam(id, name, enters, point, parts.get("task"), whistle, bool(_EMERGENCY.search(name))))
    shown = []
    for found in wearers:
        party = _wearer(reading, found[1], team)
        if party.who in (fact.who for fact in reading.added(BaWearer)):
            raise Refused(f"{party.name} is in this line twice")
        reading.add(BaWearer(id, *party, int(found[2]) if found[2] else None, _whistle(reading, found[3])))
        shown.append(" ".join(filter(None, (party.name, found[2], found[3]))))
    given = [f"whistle {reading.board.clock(datetime.fromisoformat(whistle))}"] if whistle else []
    about = ", ".join([*shown, *given, *(f"{word} {value}" for word, value in parts.items() if word != "whistle")])
    verb = "standing by" if standby else "in" if enters else "changed"
    reading.effects.append(f"BA {name} {verb}" + f": {about}" * bool(about))
    if team is None and not wearers:
        reading.warn(f"{name} is a new team with no wearers named. Add them with  /ba {name}: their names")


def _is_wearer(reading: Reading, word: str) -> bool:
    """Whether a wearer's name or rank starts with this word."""
    word = word.strip(",;")
    return word.isalpha() and bool(
        people.matching(reading, word, partly=False) or people.split_rank(reading.profile, word)[0]
    )


def _with_colon(reading: Reading, text: str) -> str:
    """`Alpha 1 Patel 300` has its colon before the first name."""
    words = text.split()
    first = next((n for n, word in enumerate(words) if _is_wearer(reading, word)), 0)
    if ": " in text or not first or _team(reading, text) or any(mark in "".join(words[:first]) for mark in ",;"):
        return text
    return f"{' '.join(words[:first])}: {' '.join(words[first:])}"


def _listed(reading: Reading, text: str) -> list[str]:
    """With no commas, a wearer ends at their pressure, or where the next one's name starts."""
    items = []
    for item in split_list(
        re.sub(r"(?i)(\b\d{3,4}(?: ?bar| ?psi)?|\d:\d\d) (?!bar\b|psi\b)(?=[^\W\d])", r"\1, ", text)
    ):
        words = item.split()
        each_a_person = all(people.matching(reading, word, partly=False) for word in words)
        items += words if each_a_person and not people.matching(reading, item, partly=False) else [item]
    return items


def _starts_with_team(reading: Reading, text: str) -> str:
    words = text.split()
    starts = (
        _team(reading, " ".join(words[:size]))
        for size in range(1, len(words))
        if words[size].isalpha() and len(words[size]) > 1
    )
    return next((team.name for team in starts if team), "")


def _new_team(reading: Reading, name: str) -> tuple[str, str]:
    # A corrected line is still the team that later lines bring out.
    old = next((f for f in (reading.replaces.says.facts if reading.replaces else ()) if isinstance(f, BaTeam)), None)
    unnamed = old.name if old else f"Team {len(reading.context.ledger.board().safety.teams) + 1}"
    kept = old and old.id not in reading.board.safety.teams
    return (
        old.id if old and kept else reading.context.new_id(),
        name.title() if name.islower() and name != "rit" else name or unnamed,
    )


def _out(reading: Reading, text: str) -> None:
    board = reading.board
    for name in split_list(text):
        if team := _team(reading, name):
            wearers = [wear.wearer for wear in team.wears if not wear.out]
            reading.facts += [BaOut(team.id, *party) for party in wearers] or [BaOut(team.id, None, team.name)]
            reading.effects.append(f"BA {team_name(board, team)} {'out' if team.entered else 'stood down'}")
            continue
        person = names.find(reading, name)
        if not (isinstance(person, Person) and (found := board.wear_of(person))):
            teams = [team.name for team in board.safety.teams.values() if not team.out]
            hint = suggest(name, teams, f"In: {', '.join(teams) or 'nobody'}")
            raise Refused(f"{name[:40]} is not in BA{reading.then}. {hint}")
        reading.add(BaOut(found[0].id, *person.party), f"{person.label} out of BA")
    gone = {fact.who for fact in reading.added(BaOut)}
    teams_hit = {fact.team for fact in reading.added(BaOut)}
    if still := [
        board.name_of(w.wearer)
        for team, w in board.safety.inside()
        if team.id in teams_hit and w.wearer.who not in gone
    ]:
        reading.warn(f"Still in: {', '.join(still)}")
