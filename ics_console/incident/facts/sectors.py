"""Sectors, and who is sent where."""

from ics_console.incident import modes
from ics_console.incident.board import REHAB, STAGING, Board, Sector
from ics_console.incident.facts.base import Fact
from ics_console.incident.facts.plan import end_task
from ics_console.incident.stamp import Party

HOLDING_PLACES = (STAGING, REHAB)


class SectorOpened(Fact, stored="sector"):
    """Opens a sector, or changes its location."""

    sector: str
    name: str
    label: str
    colour: str | None
    location: str | None
    kind: str = "sector"
    functional: bool = False
    channel: str | None = None

    def apply(self, board: Board) -> None:
        new = Sector(self.sector, self.name, self.label, board.stamp, self.colour, self.kind, self.functional)
        sector = board.sectors.setdefault(self.sector, new)
        if sector.closed:
            sector.closed, sector.opened = False, board.stamp
        sector.channel = self.channel or sector.channel or board.profile.sectors.channel
        sector.location = self.location or sector.location
        modes.settle(board)


class SectorOfficer(Fact, stored="sector-officer"):
    sector: str
    who: str
    name: str

    def apply(self, board: Board) -> None:
        sector = board.sectors[self.sector]
        relieved = board.person(sector.officer.who) if sector.officer else None
        if relieved and relieved.resource and relieved.place == sector.id:
            relieved.place = None
        board.appoint(f"sector:{sector.id}", party := Party(self.who, self.name))
        officer = board.cited(party)
        if officer and not officer.gone and officer.place != sector.id:
            officer.place, officer.placed = sector.id, board.stamp


class SectorClosed(Fact, stored="sector-closed"):
    sector: str

    def apply(self, board: Board) -> None:
        sector = board.sectors.get(self.sector)
        if sector is None:
            board.conflict(f"closes {self.sector}, which is not open")
            return
        officer = board.person(sector.officer.who) if sector.officer else None
        inside = [a for a in (*board.resources.values(), *board.people.values()) if a.place == sector.id]
        if crews := [a.label for a in inside if a is not officer]:
            board.conflict(f"closes {sector.label} with {', '.join(crews)} still in it")
            return
        for attendee in inside:
            attendee.place = None
        sector.closed = True
        board.appoint(f"sector:{sector.id}", None)
        board.ba_reported.pop(sector.id, None)
        if not (sector.functional or modes.tactical_sectors(board)):
            # The last sector takes its mode with it; an older one must not come back.
            board.declared_mode = modes.sector_mode(board, sector)
        modes.settle(board)


class Assigned(Fact, stored="assigned"):
    """`place` is a sector's id, "staging" or "rehab"; none stands a crew by, or sends a rider back to it."""

    who: str
    name: str
    place: str | None

    def apply(self, board: Board) -> None:
        attendee = board.cited(Party(self.who, self.name))
        if attendee is None:
            return
        if attendee.gone:
            board.conflict(f"assigns {attendee.label}, who had left")
            return
        sector = board.sectors.get(self.place or "")
        if self.place and self.place not in HOLDING_PLACES and (sector is None or sector.closed):
            board.conflict(f"sends {attendee.label} to {self.place}, which is not open")
        if self.place:
            board.put_to_work(attendee.party)
        if attendee.place != self.place:
            if attendee.place or self.place in (None, *HOLDING_PLACES):
                end_task(board, attendee, "not finished")
            attendee.place, attendee.placed = self.place, board.stamp
