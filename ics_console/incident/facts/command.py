"""Command, the tactical mode, and what has been asked of or told to Control."""

from ics_console.incident import modes
from ics_console.incident.board import Board, Party, Remark, SentMessage
from ics_console.incident.facts.base import Fact


class CommandTaken(Fact, stored="command"):
    who: str
    name: str
    level: int | None

    def apply(self, board: Board) -> None:
        party = Party(self.who, self.name)
        board.cited(party)
        if board.commander and not board.same(board.commander, party):
            board.happened("commander-changed")
        board.commander = party
        board.set_figure("level", self.level or board.figure("level") or 1)


class ControlPoint(Fact, stored="control-point"):
    name: str

    def apply(self, board: Board) -> None:
        board.control_point = self.name


class MakePumps(Fact, stored="make-pumps"):
    total: int

    def apply(self, board: Board) -> None:
        if self.total > board.figure("make_pumps"):
            board.happened("make-up")
        board.set_figure("make_pumps", self.total)
        board.count_pumps()


class ModeDeclared(Fact, stored="mode"):
    mode: str
    sector: str | None

    def apply(self, board: Board) -> None:
        if self.sector is None:
            modes.declare_for_incident(board, self.mode)
        elif sector := board.sectors.get(self.sector):
            sector.own_mode, sector.mode_declared = self.mode, board.stamp
        else:
            board.conflict(f"declares {board.profile.mode_word(self.mode)} in {self.sector}, which is not open")
            return
        board.happened("mode-declared")
        modes.settle(board)


class ModeTold(Fact, stored="mode-told"):
    mode: str

    def apply(self, board: Board) -> None:
        board.told_mode = Remark(self.mode, board.stamp)


class Sent(Fact, stored="sent"):
    """A message to Control, and which of the profile's reports it is."""

    reports: list[str]
    text: str

    def apply(self, board: Board) -> None:
        board.sent.append(SentMessage(self.reports, self.text, board.stamp))
        for report in self.reports:
            board.happened(f"sent:{report}")


class Flagged(Fact, stored="flag"):
    flag: str
    up: bool

    def apply(self, board: Board) -> None:
        board.set_figure(f"flag:{self.flag}", int(self.up))
        if not self.up:
            return
        board.happened(f"flag:{self.flag}")
        # Persons reported again: "all persons accounted for" no longer holds.
        for name, flag in board.profile.flags.items():
            if flag.answers == self.flag:
                board.set_figure(f"flag:{name}", 0)
