"""Who has held each post: "commander", "sector:ID", "role:ID" or "formation:ID"."""

from bisect import bisect_right
from dataclasses import dataclass, field

from ics_console.incident.stamp import Party, Place, Stamp

COMMANDER = "commander"
BRANCH = "branch"


@dataclass(eq=False)
class Formation:
    """A branch, whose members are sectors; or a task force or strike team, whose members are units."""

    id: str
    kind: str
    label: str
    members: list[str] = field(default_factory=list)

    @property
    def post(self) -> str:
        return f"formation:{self.id}"


class Posts:
    def __init__(self) -> None:
        self._held: dict[str, list[tuple[Stamp, Party | None]]] = {}
        # For roles that the profile does not list.
        self.titles: dict[str, str] = {}

    def appoint(self, post: str, party: Party | None, stamp: Stamp) -> None:
        self._held.setdefault(post, []).append((stamp, party))

    def holder(self, post: str) -> Party | None:
        return self._held[post][-1][1] if post in self._held else None

    def history(self, post: str) -> list[tuple[Stamp, Party | None]]:
        return self._held.get(post, [])

    def since(self, post: str) -> Stamp | None:
        return self._held[post][-1][0] if post in self._held else None

    def holder_at(self, post: str, place: Place) -> Party | None:
        history = self.history(post)
        index = bisect_right(history, place, key=lambda held: held[0].place)
        return history[index - 1][1] if index else None

    def filled(self) -> list[tuple[str, Party]]:
        return [(post, party) for post, history in self._held.items() if (party := history[-1][1])]
