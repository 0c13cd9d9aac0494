"""What every fact shares: a stable stored name, flat JSON fields, and its effect on the board."""

from dataclasses import dataclass
from typing import Any, ClassVar, dataclass_transform

from ics_console.incident.board import Board

FACTS: dict[str, type["Fact"]] = {}


@dataclass_transform()
class Fact:
    """A subclass is a dataclass, stored under the name that it gives as `stored`."""

    stored: ClassVar[str]

    def __init_subclass__(cls, stored: str = "") -> None:
        dataclass(cls, repr=False, eq=False)
        if stored:
            cls.stored = stored
            FACTS[stored] = cls

    def __repr__(self) -> str:
        return f"Fact({self.to_json()})"

    def apply(self, board: Board) -> None:
        """Change the board. A fact that no longer fits calls `board.conflict`; it never raises."""

    def to_json(self) -> dict[str, Any]:
        return {"fact": self.stored, **vars(self)}


class Unknown(Fact):
    """Written by a later version. It is kept as it is, and a person is told."""

    fields: dict[str, Any]

    def apply(self, board: Board) -> None:
        board.conflict("holds something that only a newer ics-console can put on the board")

    def to_json(self) -> dict[str, Any]:
        return self.fields


def fact_from_json(stored: dict[str, Any]) -> Fact:
    fields = dict(stored)
    try:
        return FACTS[fields.pop("fact")](**fields)
    except (KeyError, TypeError):
        return Unknown(stored)
