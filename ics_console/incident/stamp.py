"""How the board points back at the log, and at the people in it."""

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


class Party(NamedTuple):
    """Someone whom a fact names. The name is kept for when a correction takes them off the board."""

    who: str
    name: str


class Remark(NamedTuple):
    text: str
    stamp: Stamp
