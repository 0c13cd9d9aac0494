"""Roles, branches, task forces and strike teams."""

from ics_console.incident.board import Board
from ics_console.incident.facts.base import Fact
from ics_console.incident.posts import BRANCH, Formation
from ics_console.incident.stamp import Party


class RoleFilled(Fact, stored="role"):
    """With no name, the role is vacant."""

    role: str
    title: str
    who: str | None
    name: str | None

    def apply(self, board: Board) -> None:
        party = Party(self.who or "", self.name) if self.name else None
        if party:
            board.cited(party)
        board.posts.titles[f"role:{self.role}"] = self.title
        board.appoint(f"role:{self.role}", party)


class Formed(Fact, stored="formation"):
    """Forms it, or changes its members or its leader."""

    id: str
    kind: str
    label: str
    members: list[str] | None
    who: str | None
    name: str | None

    def apply(self, board: Board) -> None:
        formation = board.formations.setdefault(self.id, Formation(self.id, self.kind, self.label))
        if self.members is not None:
            for other in board.formations.values():
                if (other.kind == BRANCH) == (self.kind == BRANCH):
                    other.members = [member for member in other.members if member not in self.members]
            formation.members = list(self.members)
        if self.name:
            board.cited(leader := Party(self.who or "", self.name))
            board.appoint(formation.post, leader)


class Disbanded(Fact, stored="disbanded"):
    id: str

    def apply(self, board: Board) -> None:
        if formation := board.formations.pop(self.id, None):
            board.appoint(formation.post, None)
