"""Reading a person's rank and name, and finding them on the board. Near matches are offered, never merged."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ics_console.errors import Refused
from ics_console.incident.board import Person
from ics_console.incident.facts.attendance import Named
from ics_console.incident.profile import Profile
from ics_console.incident.stamp import Party
from ics_console.language.call_signs import short_enough
from ics_console.language.reading import Reading
from ics_console.text import fold, key, nearest

_BA_TICK = re.compile(r"[ ,]+(\(?b\.?a\.?\)?|[✓✔])$", re.IGNORECASE)


class Name(NamedTuple):
    rank: str
    name: str
    ba: bool = False

    @property
    def label(self) -> str:
        return f"{self.rank} {self.name}".strip()


def split_rank(profile: Profile, text: str) -> tuple[str, str]:
    words = text.split()
    for size in (4, 3, 2, 1):
        if rank := profile.rank_names.get(key("".join(words[:size])).replace(".", "")):
            return rank, " ".join(words[size:])
    return "", text


def read_name(profile: Profile, text: str) -> Name:
    """`ff patel r ba` is FF Patel R, with the BA tick."""
    text, ticks = _BA_TICK.subn("", text.strip(" ,;"))
    rank, name = split_rank(profile, text)
    words = [word.rstrip(".") for word in short_enough(name).replace(",", " ").split()]
    if not any(word[:1].isalpha() for word in words) or words[0][:1].isdigit():
        raise Refused(f"'{text}' has no name in it. Type rank, name and initial: {next(iter(profile.ranks))} Patel R")
    return Name(rank, " ".join(_capitalised(word, i) for i, word in enumerate(words)), ticks > 0)


def _capitalised(word: str, index: int) -> str:
    initials = index > 0 and len(word) <= 2 and word.isupper()
    return word.title() if word.islower() or (word.isupper() and not initials) else word


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", fold(text)))


def unmistakable(person: Person) -> str:
    """A spelling that finds this person, even among namesakes."""
    return f"{person.label} {person.resource.name if person.resource else person.agency or 'tally'}"


def matching(reading: Reading, text: str, *, partly: bool = True) -> list[Person]:
    """Everyone whom the words could mean. Those who have left count only if nobody else does."""
    rank, rest = split_rank(reading.profile, text)
    wanted = _words(rest)
    found: list[Person] = []
    started: list[Person] = []
    for person in reading.board.people.values():
        name = _words(person.name)
        where = _words(person.resource.name if person.resource else f"{person.agency} tally")
        rest_of = wanted - where - name
        if (rank and rank != person.rank) or not any(len(w) > 1 for w in wanted - (where - name)):
            continue
        if not rest_of:
            found.append(person)
        elif partly and all(len(w) > 2 and any(w in part for part in name) for w in rest_of):
            started.append(person)
    found = found or started
    present = [person for person in found if not person.gone]
    exact = [person for person in found if _words(person.name) == wanted and len(wanted) > 1]
    return [p for p in exact if p in present] or exact or present or found


def find_person(reading: Reading, text: str, *, partly: bool = True) -> Person | None:
    found = matching(reading, text, partly=partly)
    if len(found) > 1:
        raise Refused(f"Which {text}? Type {' or '.join(unmistakable(person) for person in found[:6])}")
    return found[0] if found else None


def new_id(reading: Reading, name: Name, others: list[Name] | None = None) -> str:
    """An id for someone new to the board. A corrected spelling keeps the id that later entries cite."""
    taken = {fact.who for fact in reading.facts if isinstance(fact, Named)}
    spoken_for = {key(other.name) for other in others or () if other is not name}
    before = [
        fact
        for fact in (reading.replaces.says.facts if reading.replaces else ())
        if isinstance(fact, Named) and fact.who not in taken and not reading.board.person(fact.who)
        if key(fact.name) not in spoken_for or key(fact.name) == key(name.name)
    ]
    if not before:
        return "#" + reading.context.new_id()

    def likeness(fact: Named) -> float:
        return SequenceMatcher(None, key(fact.name), key(name.name)).ratio() + 0.1 * (fact.rank == name.rank)

    old = max(before, key=likeness)
    # One name changed for another is that rider, misheard. Among several changes, only a likeness will do.
    typed_before = (
        {key(f.name) for f in reading.replaces.says.facts if isinstance(f, Named)} if reading.replaces else set()
    )
    changed = [other for other in others or [name] if key(other.name) not in typed_before]
    if likeness(old) < 0.7 and not (len(before) == len(changed) == 1):
        return "#" + reading.context.new_id()
    if key(old.name) != key(name.name):
        reading.warn(f"{name.label} takes over {old.name}'s kit and roles")
    return old.who


def warn_of_namesakes(reading: Reading, name: Name) -> None:
    people = [person for person in reading.board.people.values() if not person.gone]
    near = {key(n) for n in nearest(name.name, (person.name for person in people), cutoff=0.86)}
    if similar := [unmistakable(person) for person in people if key(person.name) in near]:
        reading.warn(f"{name.label} is counted as a different person from {', '.join(similar[:3])}. If not, /rename")


def introduce(reading: Reading, text: str) -> Party:
    """Put someone new on the board, under their own tally."""
    name = read_name(reading.profile, text)
    who = new_id(reading, name)
    warn_of_namesakes(reading, name)
    reading.add(Named(who, name.rank, name.name, None, name.ba))
    return Party(who, name.label)
