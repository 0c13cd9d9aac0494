"""The state of an incident at one place in its log. Only facts change it."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from typing import Literal, NamedTuple

from ics_console.incident.profile import PUMP, Profile

Status = Literal["mobile", "available", "staging", "assigned", "rehab", "left"]


class Stamp(NamedTuple):
    """The entry behind a change. `step` orders stamps, whatever the clock said."""

    step: int
    time: datetime
    ref: str
    hash: str


class Party(NamedTuple):
    """Someone whom a fact names. The name is kept for when a correction takes them off the board."""

    who: str
    name: str


@dataclass
class Spell:
    arrived: Stamp
    left: Stamp | None = None


@dataclass(eq=False)
class Attendee:
    """What appliances and people have in common."""

    id: str
    name: str
    mobile: Stamp | None = None
    spells: list[Spell] = field(default_factory=list)
    gone: bool = False
    # A sector's id, "staging" or "rehab". It may be set while still mobile.
    place: str | None = None
    placed: Stamp | None = None
    task: str = ""

    @property
    def label(self) -> str:
        return self.name

    @property
    def party(self) -> Party:
        return Party(self.id, self.label)

    @property
    def on_scene(self) -> bool:
        return bool(self.spells) and self.spells[-1].left is None

    @property
    def status(self) -> Status:
        if not self.on_scene:
            return "left" if self.gone else "mobile"
        if self.place == "staging":
            return "staging"
        if self.place == "rehab":
            return "rehab"
        return "assigned" if self.place or self.task else "available"


@dataclass(eq=False)
class Resource(Attendee):
    station: str = ""
    type: str = PUMP
    service: str = ""
    # "board" for a nominal roll handed in, "names" for riders taken down without one.
    roll: str = ""


@dataclass(eq=False)
class Person(Attendee):
    rank: str = ""
    ba: bool = False
    resource: Resource | None = None
    vehicle: str = ""
    agency: str = ""

    @property
    def label(self) -> str:
        return f"{self.rank} {self.name}".strip()

    @property
    def position(self) -> Attendee:
        """Riders are wherever their crew is, unless they were sent somewhere themselves."""
        return self if self.place or not self.resource else self.resource


@dataclass(eq=False)
class Sector:
    id: str
    name: str
    label: str
    opened: Stamp
    colour: str | None = None
    officer: Party | None = None
    location: str = ""
    own_mode: str | None = None
    mode_declared: Stamp | None = None
    closed: bool = False


@dataclass(eq=False)
class Loan:
    """A line of the Equipment Log Book."""

    item: str
    quantity: int
    holder: Party
    issued: Stamp
    ended: Stamp | None = None
    outcome: str = ""
    remark: str = ""


class Remark(NamedTuple):
    text: str
    stamp: Stamp


class Notice(NamedTuple):
    """Something that a person must look at, whatever the profile. It stands until `/done`."""

    id: str
    subject: str
    text: str
    stamp: Stamp


class SentMessage(NamedTuple):
    reports: list[str]
    text: str
    stamp: Stamp


@dataclass
class Board:
    profile: Profile
    zone: tzinfo
    id: str
    number: str
    address: str
    vehicle: str
    exercise: bool
    called: datetime
    # The entry being folded.
    stamp: Stamp
    closed: Stamp | None = None

    resources: dict[str, Resource] = field(default_factory=dict)
    people: dict[str, Person] = field(default_factory=dict)
    # One person can be entered under two ids, by a late line or a second machine.
    same_person: dict[str, Person] = field(default_factory=dict)
    sectors: dict[str, Sector] = field(default_factory=dict)
    loans: list[Loan] = field(default_factory=list)
    kit_out: list[Loan] = field(default_factory=list)

    commander: Party | None = None
    control_point: str | None = None
    # The whole incident's mode, which sectors follow. Transitional is held apart: it changes no sector.
    declared_mode: str | None = None
    declared_at: Stamp | None = None
    transitional_declared: bool = False
    mode: str | None = None
    mode_since: Stamp | None = None
    told_mode: Remark | None = None

    hazards: list[Remark] = field(default_factory=list)
    water: list[Remark] = field(default_factory=list)
    sent: list[SentMessage] = field(default_factory=list)
    sheet_checked: Remark | None = None
    ticks: dict[str, Stamp] = field(default_factory=dict)

    # What the profile's rules read.
    events: defaultdict[str, list[Stamp]] = field(default_factory=lambda: defaultdict(list))
    figures: dict[str, list[tuple[int, Stamp]]] = field(default_factory=dict)
    notices: dict[tuple[str, str], Notice] = field(default_factory=dict)
    done: dict[tuple[str, str], Stamp] = field(default_factory=dict)

    def find(self, who: str) -> Resource | Person | None:
        return self.resources.get(who) or self.person(who)

    def person(self, who: str) -> Person | None:
        return self.people.get(who) or self.same_person.get(who)

    def name_of(self, party: Party) -> str:
        found = self.find(party.who)
        return found.label if found else party.name

    def same(self, one: Party, other: Party) -> bool:
        return (self.find(one.who) or one) == (self.find(other.who) or other)

    def riders(self, resource: Resource) -> list[Person]:
        return [p for p in self.people.values() if p.resource is resource and p.on_scene]

    def people_on_scene(self) -> list[Person]:
        return [p for p in self.people.values() if p.on_scene]

    def resources_on_scene(self) -> list[Resource]:
        return [r for r in self.resources.values() if r.on_scene]

    def open_sectors(self) -> list[Sector]:
        return [s for s in self.sectors.values() if not s.closed]

    def held_by(self, party: Party) -> list[Loan]:
        return [loan for loan in self.kit_out if self.same(loan.holder, party)]

    def place_name(self, place: str | None) -> str:
        return self.sectors[place].label if place in self.sectors else place or ""

    @property
    def commander_name(self) -> str | None:
        return self.name_of(self.commander) if self.commander else None

    @property
    def flags(self) -> list[str]:
        return [name[5:] for name in self.figures if name.startswith("flag:") and self.figure(name)]

    def clock(self, time: datetime) -> str:
        return f"{time.astimezone(self.zone):%H:%M}"

    def figure(self, name: str) -> int:
        history = self.figures.get(name)
        return history[-1][0] if history else 0

    def set_figure(self, name: str, value: int) -> None:
        if value != self.figure(name):
            self.figures.setdefault(name, []).append((value, self.stamp))

    def count_pumps(self) -> None:
        listed = sum(r.type == PUMP and not r.gone for r in self.resources.values())
        self.set_figure("pumps", max(listed, self.figure("make_pumps")))

    def happened(self, event: str) -> None:
        self.events[event].append(self.stamp)

    def latest(self, events: list[str]) -> Stamp | None:
        return max((self.events[e][-1] for e in events if self.events.get(e)), default=None)

    def notify(self, id: str, subject: str, text: str) -> None:
        self.notices.setdefault((id, subject), Notice(id, subject, text, self.stamp))

    def conflict(self, text: str) -> None:
        """The entry being folded no longer fits what comes before it."""
        self.notify("conflict", self.stamp.hash, f"Entry {self.stamp.ref} {text}")

    def cited(self, party: Party) -> Resource | Person | None:
        """Whom a fact names, raising a conflict if they are not on the board."""
        found = self.find(party.who)
        if party.who and not found:
            self.conflict(f"names {party.name}, who is not on the board at that time")
        return found
