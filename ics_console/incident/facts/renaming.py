"""A call sign or a name that was wrong all along."""

import copy
from typing import Any

from ics_console.incident.board import Board
from ics_console.incident.facts.attendance import Named
from ics_console.incident.facts.base import Fact
from ics_console.incident.facts.command import BaInUse, ControlPoint, Told
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.safety import MAYDAY
from ics_console.text import key

# Fields that hold an id or a list of them, in any fact; and those that do so in only one.
_IDS = ("who", "riders", "members", "subjects", "by")
_MORE_IDS = {Told: ("to", "what"), BaInUse: ("sector",)}


class Renamed(Fact, stored="renamed"):
    """The ledger folds the entries that it knew of as if they had said `to`, which may be on the board already."""

    who: str
    to: str
    rank: str
    name: str

    def rewrite(self, fact: Fact, board: Board) -> Fact | None:
        """The fact as it should have been, or None if it should not have been at all."""
        if isinstance(fact, Renamed):
            return fact
        was, label = vars(fact), f"{self.rank} {self.name}".strip()
        new: dict[str, Any] = {
            field: self._id(was[field]) for field in (*_IDS, *_MORE_IDS.get(type(fact), ())) if field in was
        }
        if isinstance(fact, Named) and fact.who == self.who:
            if self.to != self.who and board.person(self.to):
                return None
            new |= {"rank": self.rank, "name": self.name}
        elif was.get("who") == self.who or (isinstance(fact, ControlPoint) and key(fact.name) == self.who):
            new["name"] = label
        if key(was.get("call_sign") or "") == self.who:
            new["call_sign"] = label
        if isinstance(fact, CaseNoted) and fact.kind == MAYDAY:
            new["fields"] = dict(fact.fields)
            for id, words in (("who", "name"), ("crew", "unit")):
                if fact.fields.get(id) == self.who:
                    new["fields"] |= {id: self.to, words: label}
        if any(was.get(field) != value for field, value in new.items()):
            vars(fact := copy.copy(fact)).update(new)
        return fact

    def _id(self, value: object) -> object:
        if isinstance(value, list):
            return [self._id(item) for item in value]
        return self.to if value == self.who else value
