"""A service's words and rules. `docs/profiles.md` describes every key."""

import re
from functools import cached_property
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from ics_console.text import key

OFFENSIVE, DEFENSIVE, TRANSITIONAL = "offensive", "defensive", "transitional"
PUMP = "pump"
# Clockwise from the address side, as every profile's `sides` are.
DIRECTIONS = ("front", "left", "rear", "right")

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Id = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9-]*$")]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Words(Table):
    control: Text
    sector: Text
    sheet: Text
    division: Text = "division"
    group: Text = "group"
    officer: Text = "officer"
    control_point: Text | None = None
    mode: Text = "tactical mode"
    tallies: Text = "Tallies"
    roll: Text = "roll"
    roll_call: Text = "roll call"
    pump: Text
    attendance: Text
    mobile: Text


class Names(Table):
    """Who can send or receive a message without being on the board."""

    control: list[Text]
    commander: list[Text] = []
    everyone: list[Text] = []
    agencies: list[Text] = []
    others: list[Text] = []


class Mode(Table):
    word: Text
    also: list[Text] = []


class Flag(Table):
    phrases: list[Text] = []
    answers: Id | None = None
    # Its phrases count however they are hedged, unless the words next to them deny it.
    urgent: bool = False


class Benchmark(Table):
    also: list[Text] = []
    phrases: list[Text] = []


class Role(Table):
    title: Text
    also: list[Text] = []
    # Staff and sections count towards the commander's span of control; the others stand beside the chart.
    kind: Literal["staff", "section", "specialist", "monitoring", "strategic"] = "specialist"
    leads_sectors: bool = False


class Sectors(Table):
    colours: list[Text] = []
    channel: str = ""
    functional: dict[Text, list[Text]] = {}
    names: dict[Text, list[Text]] = {}


class PlanNames(Table):
    sides: list[Text] = Field(default=list(DIRECTIONS), min_length=4, max_length=4)
    quadrants: list[Text] = Field(default=[], max_length=5)
    lowest_floor: Literal[0, 1] = 0
    # Where a sector is drawn that has a number and no location.
    numbers: Literal["floor", "side"] | None = None


class Phrases(Table):
    attendance: list[Text] = []
    mobile: list[Text] = []
    address: list[Text] = []
    control_point: list[Text] = []
    make_pumps: list[Text] = []
    mode: list[Text] = []
    bare_mode: list[Text] = []
    command: list[Text] = []
    rvp: list[Text] = []
    staging: list[Text] = []
    command_post: list[Text] = []
    ba: list[Text] = []
    safe: list[Text] = []
    missing: list[Text] = []
    staged: list[Text] = []
    unrelated: list[Text] = []


class Doubts(Table):
    """Words that stop a phrase from moving the board."""

    negation: list[Text]
    retraction: list[Text]
    plan: list[Text]
    past: list[Text]
    condition: list[Text]
    question: list[Text]
    question_opening: list[Text]
    elsewhere: list[Text]
    # What follows one of these is a reason, and says nothing of whether the phrase holds.
    reason: list[Text] = []


class Condition(Table):
    """Holds when every figure given has been reached, and all that it names is on the board."""

    level: int | None = Field(None, ge=1)
    make_pumps: int | None = Field(None, ge=1)
    pumps: int | None = Field(None, ge=1)
    ba: int | None = Field(None, ge=1)
    flag: Id | None = None
    benchmark: Id | None = None
    role: Id | None = None
    resource: Text | None = None

    @cached_property
    def thresholds(self) -> dict[str, int]:
        given = self.model_dump(exclude_none=True).items()
        return dict((name, v) if isinstance(v, int) else (f"{name}:{key(v)}", 1) for name, v in given)


class GridRow(Table):
    when: Condition
    mobilise: list[Text]


class Rule(Table):
    text: Text
    urgency: int = Field(5, ge=0, le=9)
    when: list[Condition] = []
    after: list[Text] = []
    check: Text | None = None
    about: Id | None = None
    minutes: int | None = Field(None, ge=1, le=10_000)
    fixed: bool = False
    stops: list[Condition] = []
    until: list[Text] = []
    only: list[Condition] = []
    unless: list[Condition] = []
    draft: Id | None = None
    by_hand: bool = True


class Item(Table):
    text: Text
    met_by: list[Text] = []


class Checklist(Table):
    title: Text
    view: Literal["sheet", "support", "mayday", "evacuate", "withdraw"] = "sheet"
    items: dict[Id, Item]


class SafetySettings(Table):
    # Minutes.
    ba_warning: int = Field(default=5, ge=1, le=60)
    risk_review: int = Field(default=30, ge=1, le=1440)
    triage: list[Text] = ["P1", "P2", "P3", "dead"]
    # Who must be told of a major incident, besides Control.
    services: list[Text] = []


class Profile(Table):
    title: Text
    source: str = ""
    vehicle: Text
    levels: int = Field(3, ge=1, le=9)
    span: int = Field(7, ge=2)
    sectors: Sectors = Sectors()
    plan: PlanNames = PlanNames()
    safety: SafetySettings = SafetySettings()
    channels: dict[Text, Text] = {}
    words: Words
    names: Names
    ranks: dict[Text, list[Text]]
    # Ranks and types of unit, in steps from the lowest.
    seniority: list[list[Text]] = []
    roles: dict[Id, Role] = {}
    types: dict[Text, list[Text]] = {}
    modes: dict[Id, Mode]
    phrases: Phrases
    hints: dict[Text, list[Text]] = {}
    statuses: dict[Literal["arrived", "left"], list[Text]] = {}
    reports: dict[Id, list[Text]] = {}
    flags: dict[Id, Flag] = {}
    benchmarks: dict[Id, Benchmark] = {}
    orders: dict[Text, list[Text]] = {}
    topics: dict[Id, list[Text]] = {}
    doubts: Doubts
    sheet: dict[Text, Text]
    handover: dict[Text, Text] = {}
    drafts: dict[Id, Text] = {}
    examples: dict[Text, Text] = {}
    grid: list[GridRow] = []
    checklists: dict[Id, Checklist] = {}
    rules: dict[Id, Rule] = {}

    def __hash__(self) -> int:
        # By identity, so that patterns compiled from a profile can be cached.
        return id(self)

    @cached_property
    def mode_names(self) -> dict[str, str]:
        """Each spelling of a mode, with the mode that it means."""
        return {s.lower(): name for name, mode in self.modes.items() for s in (name, mode.word, *mode.also)}

    @cached_property
    def rank_names(self) -> dict[str, str]:
        return {key(s): rank for rank, spellings in self.ranks.items() for s in (rank, *spellings)}

    @cached_property
    def type_names(self) -> dict[str, str]:
        return {key(s): name for name, spellings in self.types.items() for s in (name, *spellings)}

    @cached_property
    def role_names(self) -> dict[str, str]:
        return {key(s): id for id, role in self.roles.items() for s in (id, role.title, *role.also)}

    @cached_property
    def sector_names(self) -> dict[str, str]:
        listed = self.sectors.functional | self.sectors.names
        return {key(s): name for name, spellings in listed.items() for s in (name, *spellings)}

    def example(self, text: str) -> str:
        """Help and hints in this service's own call signs, ranks and words."""
        words = "|".join(map(re.escape, sorted(self.examples, key=len, reverse=True)))
        return re.sub(rf"(?<!\w)(?:{words})(?!\w)", lambda w: self.examples[w[0]], text) if words else text

    def mode_word(self, mode: str | None) -> str:
        return "no mode" if mode is None else self.modes[mode].word if mode in self.modes else mode
