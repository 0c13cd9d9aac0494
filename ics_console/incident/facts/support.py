"""Channels, agencies, reliefs, feeding and papers."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.facts.base import Fact
from ics_console.incident.stamp import Party, Remark
from ics_console.incident.support import Agency, Paper, Relief
from ics_console.text import key


class ChannelSet(Fact, stored="channel"):
    channel: str
    use: str

    def apply(self, board: Board) -> None:
        board.support.channels[self.channel] = self.use


class AgencyNoted(Fact, stored="agency"):
    name: str
    state: str | None
    liaison: str | None

    def apply(self, board: Board) -> None:
        agency = board.support.agencies.setdefault(key(self.name), Agency(self.name, board.stamp))
        agency.liaison = self.liaison or agency.liaison
        if self.state:
            agency.state, agency.since = self.state, board.stamp


class ReliefArranged(Fact, stored="relief"):
    who: str
    name: str
    due: str | None
    by: list[str] | None
    arrived: bool

    def apply(self, board: Board) -> None:
        if (crew := board.cited(Party(self.who, self.name))) is None:
            return
        relief = board.support.reliefs.setdefault(crew.id, Relief(board.stamp))
        relief.due = datetime.fromisoformat(self.due) if self.due else relief.due
        relief.by = Party(*self.by) if self.by else relief.by
        coming = board.find(relief.by.who) if relief.by else None
        if self.arrived or (coming and coming.on_scene):
            relief.arrived = relief.arrived or board.stamp


class Faxed(Fact, stored="fax"):
    sent: bool
    party: str
    subject: str

    def apply(self, board: Board) -> None:
        way = "sent to" if self.sent else "received from"
        board.support.faxes.append(Remark(f"{way} {self.party}: {self.subject}", board.stamp))


class Feeding(Fact, stored="feeding"):
    text: str

    def apply(self, board: Board) -> None:
        board.support.feeding.append(Remark(self.text, board.stamp))


class Pinned(Fact, stored="pinned"):
    """The page's words are in the record, so it shows what the crew read even after the file has changed."""

    title: str
    text: str
    sha256: str

    def apply(self, board: Board) -> None:
        board.support.pins.append(Paper(self.title, self.text, self.sha256, board.stamp))


class Attached(Fact, stored="attached"):
    name: str
    size: int
    sha256: str
    remark: str

    def apply(self, board: Board) -> None:
        board.support.attachments.append(Paper(self.name, self.remark, self.sha256, board.stamp))
