"""The safety boards: BA teams, and cases that are filled in a field at a time."""

from dataclasses import dataclass, field
from datetime import datetime

from ics_console.incident.stamp import Party, Remark, Stamp

MAYDAY, EVACUATE, WITHDRAW = ALERTS = ("mayday", "evacuate", "withdraw")
FSG, CASUALTY, RISK, PLATE, DECISION, METHANE, MAJOR, ACTION = (
    "fsg", "casualty", "risk", "plate", "decision", "methane", "major", "action",
)  # fmt: skip
# What a caller can report, as against what is then done about it.
FSG_NEWS = ("floor", "people", "conditions", "advice", "priority")


@dataclass
class Case:
    """Its fields are named by the words that its verb takes."""

    kind: str
    id: str
    label: str
    opened: Stamp
    changed: Stamp
    fields: dict[str, Remark] = field(default_factory=dict)
    # Every value that a field has had.
    history: list[tuple[str, Remark]] = field(default_factory=list)

    def __getitem__(self, name: str) -> str:
        return self.fields[name].text if name in self.fields else ""

    def when(self, name: str) -> Stamp | None:
        return self.fields[name].stamp if name in self.fields else None

    @property
    def open(self) -> bool:
        return not self["told" if self.kind == FSG else "ended"]

    @property
    def stage(self) -> str:
        """For fire survival guidance: the last thing done, or "new"."""
        return next((step for step in ("told", "outcome") if self[step]), "") or (
            "crew" if self["crew"] and self["passed"] else "passed" if self["passed"] else "new"
        )

    @property
    def due(self) -> datetime | None:
        return datetime.fromisoformat(self["due"]) if self["due"] else None


@dataclass
class Wear:
    wearer: Party
    pressure: int | None = None
    whistle: datetime | None = None
    entered: Stamp | None = None
    out: Stamp | None = None

    @property
    def inside(self) -> bool:
        return self.entered is not None and self.out is None


@dataclass
class Team:
    id: str
    name: str
    changed: Stamp
    point: str = ""
    task: str = ""
    emergency: bool = False
    given_whistle: datetime | None = None
    # When a whistle was last given.
    timed: Stamp | None = None
    # None while it stands by.
    entered: Stamp | None = None
    out: Stamp | None = None
    wears: list[Wear] = field(default_factory=list)

    @property
    def inside(self) -> bool:
        return self.entered is not None and self.out is None

    @property
    def whistle(self) -> datetime | None:
        """A team goes by its earliest."""
        return min(filter(None, (self.given_whistle, *(w.whistle for w in self.wears if not w.out))), default=None)


@dataclass
class Safety:
    cases: dict[str, dict[str, Case]] = field(default_factory=dict)
    teams: dict[str, Team] = field(default_factory=dict)
    stage: int = 0

    def all(self, *kinds: str) -> list[Case]:
        return [case for kind in kinds for case in self.cases.get(kind, {}).values()]

    def open(self, *kinds: str) -> list[Case]:
        return [case for case in self.all(*kinds) if case.open]

    def inside(self) -> list[tuple[Team, Wear]]:
        return [(team, wear) for team in self.teams.values() if team.inside for wear in team.wears if wear.inside]
