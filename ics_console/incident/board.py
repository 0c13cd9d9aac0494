"""The state of an incident at one place in its log. Only facts change it."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta, tzinfo
from typing import Literal, NamedTuple

from ics_console.incident.plan import Plan
from ics_console.incident.posts import Formation, Posts
from ics_console.incident.profile import PUMP, Condition, Item, Profile
from ics_console.incident.radio import Radio
from ics_console.incident.safety import MAYDAY, Safety, Team, Wear
from ics_console.incident.stamp import Party, Remark, Stamp
from ics_console.incident.support import Support

Status = Literal["mobile", "available", "staging", "assigned", "rehab", "left"]
STAGING, REHAB = "staging", "rehab"


@dataclass
class Spell:
    arrived: Stamp
    left: Stamp | None = None
    # For a person: each roll that they were on, or "" for their own tally.
    crews: list[str] = field(default_factory=list)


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
    def oncoming(self) -> bool:
        return bool(self.mobile) and not self.on_scene and not self.gone

    @property
    def in_place_since(self) -> Stamp:
        """For someone who has been on scene."""
        return max(filter(None, (self.spells[-1].arrived, self.placed)))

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
    # "informed" for an officer who is not coming, "observing" for one with no part in command.
    capacity: str = ""
    # When they were last put on their crew's roll.
    listed: Stamp | None = None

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
    kind: str = "sector"
    # Water, staging and the like, which have no tactical mode.
    functional: bool = False
    channel: str = ""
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


@dataclass
class RollCall:
    started: Stamp
    people: list[Person]
    # Crews that had handed in no roll, and so are called by call sign.
    crews: list[Resource]
    safe: dict[Attendee, Stamp] = field(default_factory=dict)
    named_by: dict[Resource, Stamp] = field(default_factory=dict)
    completed: Stamp | None = None

    @property
    def outstanding(self) -> list[Attendee]:
        return [one for one in (*self.people, *self.crews) if one not in self.safe]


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
    # How far the clock has been moved since that entry.
    drift: timedelta = timedelta()
    closed: Stamp | None = None

    resources: dict[str, Resource] = field(default_factory=dict)
    people: dict[str, Person] = field(default_factory=dict)
    # One person can be entered under two ids, by a late line or a second machine.
    same_person: dict[str, Person] = field(default_factory=dict)
    sectors: dict[str, Sector] = field(default_factory=dict)
    loans: list[Loan] = field(default_factory=list)
    kit_out: list[Loan] = field(default_factory=list)

    commander: Party | None = None
    command_since: Stamp | None = None
    command_name: str = ""
    working_command: bool = False
    passed_to: tuple[Party, Stamp] | None = None
    terminated: Stamp | None = None
    posts: Posts = field(default_factory=Posts)
    formations: dict[str, Formation] = field(default_factory=dict)
    control_point: str | None = None
    # Where the "rvp", "staging" and the "command-post" are.
    locations: dict[str, Remark] = field(default_factory=dict)
    # The whole incident's mode, which sectors follow. Transitional is held apart: it changes no sector.
    declared_mode: str | None = None
    declared_at: Stamp | None = None
    transitional_declared: bool = False
    mode: str | None = None
    mode_since: Stamp | None = None
    # By audience and subject, the last thing said.
    told: dict[tuple[str, str], Remark] = field(default_factory=dict)
    roll_calls: list[RollCall] = field(default_factory=list)
    # BA wearers in use, by the sector or crew that gave the figure; "" is the whole incident.
    ba_reported: dict[str, int] = field(default_factory=dict)
    ordered: dict[str, int] = field(default_factory=dict)
    plan: Plan = field(default_factory=Plan)
    support: Support = field(default_factory=Support)
    safety: Safety = field(default_factory=Safety)
    radio: Radio = field(default_factory=Radio)

    hazards: list[Remark] = field(default_factory=list)
    water: list[Remark] = field(default_factory=list)
    sent: list[SentMessage] = field(default_factory=list)
    sheet_checked: Remark | None = None
    ticks: dict[str, Stamp] = field(default_factory=dict)

    # What the profile's rules read.
    events: defaultdict[str, list[Stamp]] = field(default_factory=lambda: defaultdict(list))
    figures: dict[str, list[tuple[int, Stamp]]] = field(default_factory=dict)
    intervals: dict[str, int] = field(default_factory=dict)
    notices: dict[tuple[str, str], Notice] = field(default_factory=dict)
    done: dict[tuple[str, str], Stamp] = field(default_factory=dict)

    # Kept only once a second machine has written: by subject, and by origin.
    decided: dict[str, Remark] = field(default_factory=dict)
    disputes: dict[str, list[tuple[str, Stamp, Stamp]]] = field(default_factory=dict)
    latest_from: dict[str, Stamp] = field(default_factory=dict)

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

    def oncoming(self) -> list[Attendee]:
        everyone: list[Attendee] = [*self.resources.values(), *self.people.values()]
        return [one for one in everyone if one.oncoming]

    def units(self) -> list[Resource | Person]:
        """What can be given orders: appliances, and the service's own people who have their own tally."""
        own = (p for p in self.people_on_scene() if not (p.resource or p.agency or p.capacity))
        return [*self.resources_on_scene(), *own]

    def location(self, name: str) -> str:
        return self.locations[name].text if name in self.locations else ""

    def appoint(self, post: str, party: Party | None) -> None:
        self.posts.appoint(post, party, self.stamp)
        if party:
            self.put_to_work(party)
        if post.startswith("role:"):
            self.set_figure(post, int(party is not None))
        elif sector := self.sectors.get(post.removeprefix("sector:")) if post.startswith("sector:") else None:
            sector.officer = party

    def put_to_work(self, party: Party) -> None:
        if (person := self.person(party.who)) and person.capacity == "observing":
            person.capacity = ""

    def posts_of(self, party: Party) -> list[str]:
        return [post for post, holder in self.posts.filled() if self.same(holder, party)]

    def post_title(self, post: str) -> str:
        kind, _, id = post.partition(":")
        if kind == "role":
            return self.profile.roles[id].title if id in self.profile.roles else self.posts.titles[post]
        if kind == "sector":
            return f"{self.place_name(id)} {self.profile.words.officer}"
        return f"{self.formations[id].label} leader" if kind == "formation" else "in command"

    def held_by(self, party: Party) -> list[Loan]:
        return [loan for loan in self.kit_out if self.same(loan.holder, party)]

    def place_name(self, place: str | None) -> str:
        return self.sectors[place].label if place in self.sectors else place or ""

    @property
    def commander_name(self) -> str | None:
        return self.name_of(self.commander) if self.commander else None

    @property
    def roll_call(self) -> RollCall | None:
        return self.roll_calls[-1] if self.roll_calls else None

    @property
    def roll_call_running(self) -> bool:
        return self.roll_call is not None and self.roll_call.completed is None

    @property
    def flags(self) -> list[str]:
        return list(self.raised("flag"))

    @property
    def flags_in_force(self) -> list[str]:
        """Flags that are up, less those that another has answered."""
        answered = {self.profile.flags[name].answers for name in self.flags}
        return [name for name in self.flags if name not in answered]

    def raised(self, kind: str) -> dict[str, Stamp]:
        """Each flag or benchmark that stands, and since when."""
        lasts = ((name.partition(":"), history[-1]) for name, history in self.figures.items())
        return {name: stamp for (prefix, _, name), (value, stamp) in lasts if prefix == kind and value}

    def clock(self, time: datetime) -> str:
        return f"{time.astimezone(self.zone):%H:%M}"

    def figure(self, name: str) -> int:
        history = self.figures.get(name)
        return history[-1][0] if history else 0

    def set_figure(self, name: str, value: int) -> None:
        if value != self.figure(name):
            self.figures.setdefault(name, []).append((value, self.stamp))

    def holds_since(self, condition: Condition) -> Stamp | None:
        starts = []
        for figure, threshold in condition.thresholds.items():
            start = None
            for value, stamp in reversed(self.figures.get(figure, ())):
                if value < threshold:
                    break
                start = stamp
            if start is None:
                return None
            starts.append(start)
        return max(starts)

    def wear_of(self, one: Attendee) -> tuple[Team, Wear] | None:
        """The team that they are inside with."""
        return next(((team, wear) for team, wear in self.safety.inside() if self.find(wear.wearer.who) is one), None)

    def in_trouble(self, one: Attendee) -> bool:
        """Nobody else can answer for them."""
        maydays = (self.find(case["who"]) for case in self.safety.open(MAYDAY))
        return ("missing", one.id) in self.notices or any(caller is one for caller in maydays)

    def count_ba(self) -> None:
        reported = self.ba_reported
        in_parts = sum(wearers for part, wearers in reported.items() if part)
        self.set_figure("ba", max(reported.get("", 0), in_parts, len(self.safety.inside())))

    def count_pumps(self) -> None:
        listed = sum(r.type == PUMP and not r.gone for r in self.resources.values())
        self.set_figure("pumps", max(listed, self.figure("make_pumps")))

    def happened(self, event: str) -> None:
        self.events[event].append(self.stamp)

    def latest(self, events: list[str]) -> Stamp | None:
        return max((self.events[e][-1] for e in events if self.events.get(e)), default=None)

    def ticked(self, id: str, item: Item) -> Stamp | None:
        """When a checklist's item was first done."""
        return min(
            filter(None, (self.ticks.get(id), *(self.events[e][0] for e in item.met_by if self.events.get(e)))),
            default=None,
        )

    def notify(self, id: str, subject: str, text: str) -> None:
        self.notices.setdefault((id, subject), Notice(id, subject, text, self.stamp))

    def conflict(self, text: str) -> None:
        """The entry being folded no longer fits what comes before it."""
        self.notify("conflict", self.stamp.hash, f"Entry {self.stamp.ref} {text}")

    def unaware_of(self, stamp: Stamp | None) -> bool:
        """Whether the entry being folded was written apart from that one."""
        return stamp is not None and self.stamp.apart_from(stamp)

    def cited(self, party: Party) -> Resource | Person | None:
        """Whom a fact names, raising a conflict if they are not on the board."""
        found = self.find(party.who)
        if party.who and not found:
            self.conflict(f"names {party.name}, who is not on the board at that time")
        return found
