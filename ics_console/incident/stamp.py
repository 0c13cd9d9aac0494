"""How the board points back at the log, and at the people in it."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

# Where an entry folds: its order, then the origin and number that break a tie.
Place = tuple[datetime, str, int]


class Stamp(NamedTuple):
    """The entry behind a change. `step` orders stamps, whatever the clock said."""

    step: int
    time: datetime
    ref: str
    hash: str
    place: Place
    origin: str
    seq: int
    # How much of each other origin's chain its machine held.
    seen: Mapping[str, int]

    def knew(self, other: "Stamp") -> bool:
        return other.seq <= (self.seq if other.origin == self.origin else self.seen.get(other.origin, 0))

    def apart_from(self, other: "Stamp") -> bool:
        """Written on two machines, neither of which had the other's entry."""
        return self.origin != other.origin and not (self.knew(other) or other.knew(self))


class Party(NamedTuple):
    """Someone whom a fact names. The name is kept for when a correction takes them off the board."""

    who: str
    name: str


class Remark(NamedTuple):
    text: str
    stamp: Stamp
