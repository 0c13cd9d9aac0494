"""Command, the tactical mode, and what has been asked of or told to Control."""

from ics_console.incident import modes
from ics_console.incident.board import Board, SentMessage
from ics_console.incident.facts.base import Fact
from ics_console.incident.posts import COMMANDER
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE
from ics_console.incident.safety import MAJOR
from ics_console.incident.stamp import Party, Remark
from ics_console.text import key


class CommandTaken(Fact, stored="command"):
    who: str
    name: str
    level: int | None
    working: bool = False

    def apply(self, board: Board) -> None:
        party, level = Party(self.who, self.name), self.level or board.figure("level") or 1
        board.cited(party)
        same = board.commander is not None and board.same(board.commander, party)
        if board.commander and not same:
            board.happened("commander-changed")
        if not same:
            board.appoint(COMMANDER, party)
            board.passed_to = None
        if not same or level != board.figure("level"):
            board.command_since = board.stamp
        board.commander, board.terminated, board.working_command = party, None, self.working
        board.set_figure("level", level)
        board.happened("command-taken")


class CommandNamed(Fact, stored="command-named"):
    name: str

    def apply(self, board: Board) -> None:
        board.command_name = self.name
        board.happened("command-named")


class CommandPassed(Fact, stored="command-passed"):
    """Command stays where it is until the other takes it."""

    who: str
    name: str

    def apply(self, board: Board) -> None:
        board.cited(party := Party(self.who, self.name))
        board.passed_to = party, board.stamp


class CommandTerminated(Fact, stored="command-terminated"):
    def apply(self, board: Board) -> None:
        board.commander, board.passed_to, board.terminated = None, None, board.stamp
        board.appoint(COMMANDER, None)


class Located(Fact, stored="located"):
    """`what` is "rvp", "staging" or "command-post"."""

    what: str
    location: str

    def apply(self, board: Board) -> None:
        if key(self.location) != key(board.location(self.what)):
            board.locations[self.what] = Remark(self.location, board.stamp)
        board.happened(self.what)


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
        before = modes.in_force(board)
        if self.sector is None:
            modes.declare_for_incident(board, self.mode)
        elif sector := board.sectors.get(self.sector):
            sector.own_mode, sector.mode_declared = self.mode, board.stamp
        else:
            board.conflict(f"declares {board.profile.mode_word(self.mode)} in {self.sector}, which is not open")
            return
        board.happened("mode-declared")
        modes.settle(board)
        changes = {(was, now) for id, now in modes.in_force(board).items() if (was := before[id]) and was != now}
        if changes:
            board.happened("plan-changed")
        if (OFFENSIVE, DEFENSIVE) in changes:
            board.happened("offensive-to-defensive")


class ModeReported(Fact, stored="mode-reported"):
    """It named the mode already shown. If a late entry or a correction changes that, this later word still holds."""

    mode: str
    sector: str | None

    def apply(self, board: Board) -> None:
        shown = modes.in_force(board).get(self.sector or "", self.mode)
        if shown == self.mode:
            return
        if shown:
            words = board.profile.mode_word
            board.conflict(f"gives the mode as {words(self.mode)}, when it was {words(shown)}. Check the mode")
        ModeDeclared(self.mode, self.sector).apply(board)


class Told(Fact, stored="told"):
    """`to` is "control", "everyone", "commander", or the id of someone on the board."""

    to: str
    what: str
    value: str

    def apply(self, board: Board) -> None:
        # For a major incident, what matters is when each was first told.
        told, declared = (
            board.told.get((self.to, self.what)),
            board.raised("flag").get("major-incident") if self.what == MAJOR else None,
        )
        if told and declared and told.stamp >= declared:
            return
        board.told[self.to, self.what] = Remark(self.value, board.stamp)


class Said(Fact, stored="said"):
    """Which of the profile's topics a message covers."""

    topics: list[str]

    def apply(self, board: Board) -> None:
        for topic in self.topics:
            board.happened(f"said:{topic}")


class Ordered(Fact, stored="ordered"):
    type: str
    total: int

    def apply(self, board: Board) -> None:
        if self.total > board.ordered.get(self.type, 0):
            board.happened("make-up")
        board.ordered[self.type] = self.total


class BaInUse(Fact, stored="ba-in-use"):
    wearers: int
    sector: str | None

    def apply(self, board: Board) -> None:
        reported = board.ba_reported
        reported[self.sector or ""] = self.wearers
        in_sectors = sum(wearers for sector, wearers in reported.items() if sector)
        if not self.sector and self.wearers < in_sectors:
            # A lower total is later news than the sectors' own figures.
            board.ba_reported = {"": self.wearers}
        board.count_ba()


class Benchmarked(Fact, stored="benchmark"):
    benchmark: str
    reached: bool

    def apply(self, board: Board) -> None:
        board.set_figure(f"benchmark:{self.benchmark}", int(self.reached))
        if self.reached:
            board.happened(f"benchmark:{self.benchmark}")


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
