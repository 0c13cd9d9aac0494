"""A line in the course of being read: what it is checked against, and what it will do."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, Protocol, TypeVar

from ics_console.config import LinkConfig
from ics_console.incident.board import Board
from ics_console.incident.entry import Draft, Entry
from ics_console.incident.facts import Fact
from ics_console.incident.ledger import Ledger
from ics_console.incident.profile import Profile
from ics_console.incident.stamp import Place
from ics_console.text import key

Kind = TypeVar("Kind", bound=Fact)


class Appliance(NamedTuple):
    call_sign: str
    station: str
    type: str


class Stocked(NamedTuple):
    item: str
    quantity: int | None


class Page(NamedTuple):
    """Of the notebook. The hash is its file's."""

    title: str
    text: str
    sha256: str


class File(NamedTuple):
    name: str
    size: int
    sha256: str


class Papers(Protocol):
    def titles(self) -> list[str]: ...

    def page(self, name: str, number: int | None) -> Page: ...

    def file(self, path: str) -> File: ...


@dataclass(frozen=True)
class Context:
    """All that the language needs from outside, so that it does no I/O itself."""

    ledger: Ledger
    now: datetime
    started: datetime
    fleet: Mapping[str, Appliance]
    stock: Mapping[str, Stocked]
    papers: Papers
    links: Callable[[], Sequence[LinkConfig]]
    machine: str
    vehicle: str
    # The last position heard from a radio, by its name and its identity.
    last_position: Callable[[str, str | None], Draft | None]
    entry: Callable[[str], Entry | None]
    last_typed: Callable[[], Entry | None]
    new_id: Callable[[], str]


@dataclass
class Reading:
    context: Context
    typed: str
    time: datetime
    kind: str = "note"
    text: str = ""
    sender: str | None = None
    recipient: str | None = None
    channel: str | None = None
    late: bool = False
    place: Place | None = None
    # The entry being corrected.
    replaces: Entry | None = None
    facts: list[Fact] = field(default_factory=list)
    effects: list[str] = field(default_factory=list)
    detail: dict[str, str] = field(default_factory=dict)
    # Shown before Enter and after it, but not part of the record.
    warnings: list[str] = field(default_factory=list)

    @property
    def board(self) -> Board:
        """The board at this line's own place in the log."""
        ledger = self.context.ledger
        if self.place:
            return ledger.board_before(self.place) if self.replaces else ledger.board_after(self.place)
        if self.late:
            return ledger.board_at(self.time, without=self.replaces.hash if self.replaces else None)
        return ledger.board()

    @property
    def profile(self) -> Profile:
        return self.context.ledger.profile

    @property
    def command_units(self) -> tuple[str, str]:
        """The ids of the vehicle that opened the incident, and of this one."""
        return key(self.context.ledger.opened.vehicle), key(self.context.vehicle)

    @property
    def then(self) -> str:
        """For refusals: a late line is checked against the board as it was, which needs saying."""
        return f" at {self.board.clock(self.time)}" if self.late or self.place else ""

    def add(self, fact: Fact, effect: str = "") -> None:
        self.facts.append(fact)
        if effect:
            self.effects.append(effect)

    def added(self, kind: type[Kind]) -> list[Kind]:
        """This line's own facts, which the board has not taken yet."""
        return [fact for fact in self.facts if isinstance(fact, kind)]

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def draft(self) -> Draft:
        return Draft(
            self.time,
            self.kind,
            self.text,
            self.typed,
            self.sender,
            self.recipient,
            self.channel,
            tuple(self.facts),
            tuple(self.effects),
            self.late,
            self.place,
            detail=self.detail,
        )
