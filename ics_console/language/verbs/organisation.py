"""Verbs for roles, branches, task forces and strike teams."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import Resource
from ics_console.incident.facts.attendance import Capacity, Named
from ics_console.incident.facts.organisation import Disbanded, Formed, RoleFilled
from ics_console.incident.posts import BRANCH
from ics_console.language import call_signs, names, sector_names
from ics_console.language.parts import Incomplete, needed, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.language.verbs.attendance import known_or_new
from ics_console.text import key, nearest, sentence

_LEADER = ("leader", "officer", "director", "supervisor")


def _role_and_holder(reading: Reading, text: str) -> tuple[str, str]:
    title, colon, who = text.partition(":")
    if colon:
        return call_signs.short_enough(needed(title, "which role")), needed(who, "who has it")
    words = text.split()
    for size in range(min(5, len(words) - 1), 0, -1):
        if key("".join(words[:size])) in reading.profile.role_names:
            return " ".join(words[:size]), " ".join(words[size:])
    raise Incomplete("Give the role, a colon and who has it")


def role(reading: Reading, text: str) -> None:
    profile = reading.profile
    title, who = _role_and_holder(reading, text)
    id = profile.role_names.get(key(title), key(title))
    listed = profile.roles.get(id)
    title = listed.title if listed else sentence(title)
    if not listed and (near := nearest(title, (one.title for one in profile.roles.values()))):
        reading.warn(f"{title} is a new role, and close to {', '.join(near)}")
    was = reading.board.posts.holder(f"role:{id}")
    before = f" (was {reading.board.name_of(was)})" if was else ""
    if who.lower() in ("none", "vacant"):
        reading.add(RoleFilled(id, title, None, None), f"no {title}{before}")
        return
    # A strategic role is held away from the incident, by someone who never books in.
    away = listed and listed.kind == "strategic"
    party = known_or_new(reading, who, a_person=True) if away else names.need_present(reading, who).party
    if reading.added(Named):
        reading.add(Capacity(*party, "informed"))
    elif not reading.board.find(party.who):
        names.need(reading, who)
    reading.add(RoleFilled(id, title, *party), f"{party.name} is {title}{before}")


def _formation(reading: Reading, text: str, kind: str) -> None:
    head, parts = split_parts(text, "with", *_LEADER)
    head, ending = re.subn(r" (closed|disbanded)$", "", needed(head, "its name or number"), flags=re.IGNORECASE)
    name = re.sub(rf"^{kind} | {kind}$", "", call_signs.short_enough(head), flags=re.IGNORECASE)
    label = f"{kind.title()} {name}" if name[0].isdigit() else f"{sentence(name)} {kind.title()}"
    known = reading.board.formations.get(key(label))
    if ending:
        if known is None:
            raise Refused(f"There is no {label}{reading.then}")
        reading.add(Disbanded(known.id), f"{label} disbanded")
        return
    members = _members(reading, parts["with"], kind) if "with" in parts else None
    leader = next((names.need_present(reading, parts[word]).party for word in _LEADER if word in parts), None)
    effect = label + " formed" * (known is None) + (f": {', '.join(members.values())}" if members else "")
    who, leader_name = leader or (None, None)
    reading.add(Formed(key(label), kind, label, list(members) if members else None, who, leader_name), effect)
    reading.effects += [f"led by {leader_name}"] * bool(leader)


def _members(reading: Reading, text: str, kind: str) -> dict[str, str]:
    if kind == BRANCH:
        return {one.id: one.label for one in (sector_names.need_sector(reading, name) for name in split_list(text))}
    units = [names.need_present(reading, name) for name in names.several(reading, text)]
    if kind == "strike team" and len({unit.type for unit in units if isinstance(unit, Resource)}) > 1:
        reading.warn("A strike team is all of one type. For a mix, use /taskforce")
    return {unit.id: unit.label for unit in units}


def branch(reading: Reading, text: str) -> None:
    _formation(reading, text, BRANCH)


def task_force(reading: Reading, text: str) -> None:
    _formation(reading, text, "task force")


def strike_team(reading: Reading, text: str) -> None:
    _formation(reading, text, "strike team")
