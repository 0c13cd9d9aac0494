"""A service's words and rules. `docs/profiles.md` describes every key."""

from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator

from ics_console.text import PLACEHOLDER, key, suggest

OFFENSIVE, DEFENSIVE, TRANSITIONAL = "offensive", "defensive", "transitional"
PUMP = "pump"

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Id = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9-]*$")]

# What a rule may name. A profile's own flags and reports add `flag:NAME` and `sent:NAME`.
EVENTS = (
    "first-attendance",
    "make-up",
    "sheet-checked",
    "mode-declared",
    "commander-changed",
    "water",
    "hazard",
)
CHECKS = ("mode-undeclared", "mode-untold", "modes-disagree", "roll-missing", "kit-out", "no-commander")
PROMPT_SLOTS = ("subjects", "overdue", "mode", "control", "commander", "level")


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Words(Table):
    control: Text
    sector: Text
    sheet: Text
    control_point: Text
    pump: Text
    attendance: Text
    mobile: Text


class Names(Table):
    """Who can send or receive a message without being on the board."""

    control: list[Text]
    agencies: list[Text] = []
    others: list[Text] = []


class Mode(Table):
    word: Text
    also: list[Text] = []


class Flag(Table):
    phrases: list[Text] = []
    answers: Id | None = None


class Phrases(Table):
    attendance: list[Text] = []
    mobile: list[Text] = []
    address: list[Text] = []
    control_point: list[Text] = []
    make_pumps: list[Text] = []
    mode: list[Text] = []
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


class Condition(Table):
    """Holds when every figure given has been reached and the flag, if any, is up."""

    level: int | None = Field(None, ge=1)
    make_pumps: int | None = Field(None, ge=1)
    pumps: int | None = Field(None, ge=1)
    flag: Id | None = None

    @cached_property
    def thresholds(self) -> dict[str, int]:
        figures: dict[str, int] = self.model_dump(exclude_none=True, exclude={"flag"})
        return figures | ({f"flag:{self.flag}": 1} if self.flag else {})


class Rule(Table):
    text: Text
    urgency: int = Field(5, ge=1, le=9)
    when: list[Condition] = []
    after: list[Text] = []
    check: Text | None = None
    minutes: int | None = Field(None, ge=1, le=10_000)
    until: list[Text] = []


class Item(Table):
    text: Text
    met_by: list[Text] = []


class Checklist(Table):
    title: Text
    items: dict[Id, Item]


class Profile(Table):
    title: Text
    source: str = ""
    vehicle: Text
    levels: int = Field(3, ge=1, le=9)
    sector_colours: list[Text] = []
    words: Words
    names: Names
    ranks: dict[Text, list[Text]]
    types: dict[Text, list[Text]] = {}
    modes: dict[Id, Mode]
    phrases: Phrases
    reports: dict[Id, list[Text]] = {}
    flags: dict[Id, Flag] = {}
    doubts: Doubts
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

    def mode_word(self, mode: str | None) -> str:
        return "no mode" if mode is None else self.modes[mode].word if mode in self.modes else mode

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        events = [*EVENTS, *(f"flag:{f}" for f in self.flags), *(f"sent:{r}" for r in self.reports)]
        _known("modes", [OFFENSIVE, DEFENSIVE], self.modes, "is missing:")
        for name, slot in (
            ("address", "text"),
            ("control_point", "text"),
            ("make_pumps", "n"),
            ("mode", "mode"),
        ):
            for phrase in getattr(self.phrases, name):
                if PLACEHOLDER.findall(phrase) != [slot]:
                    raise ValueError(f"phrases.{name}: '{phrase}' needs the one slot {{{slot}}}")
        for name, flag in self.flags.items():
            _known(f"flags.{name}.answers", filter(None, [flag.answers]), self.flags)
        for name, checklist in self.checklists.items():
            for item_name, item in checklist.items.items():
                _known(f"checklists.{name}.items.{item_name}.met_by", item.met_by, events)
        for name, rule in self.rules.items():
            if not (rule.when or rule.after or rule.check or rule.minutes):
                raise ValueError(f"rules.{name}: nothing raises it. Give it when, after, check or minutes")
            if not all(condition.thresholds for condition in rule.when):
                raise ValueError(f"rules.{name}.when: a condition is empty")
            _known(f"rules.{name}.text", PLACEHOLDER.findall(rule.text), PROMPT_SLOTS)
            _known(f"rules.{name}.when", filter(None, (c.flag for c in rule.when)), self.flags)
            _known(f"rules.{name}.check", filter(None, [rule.check]), CHECKS)
            _known(f"rules.{name}.after", rule.after, events)
            _known(f"rules.{name}.until", rule.until, events)
        return self


def _known(where: str, used: Iterable[str], known: Iterable[str], fault: str = "does not know") -> None:
    known = list(known)
    for name in used:
        if name not in known:
            raise ValueError(f"{where}: {fault} '{name}'. {suggest(name, known, 'Known: ' + ', '.join(known))}")
