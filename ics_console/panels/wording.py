"""How the board's states are put into words. A colour never stands without its word."""

from datetime import datetime

from ics_console.incident.board import Attendee, Board, Sector, Stamp
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE, PUMP, TRANSITIONAL
from ics_console.panels.drawing import Span
from ics_console.text import counted


def at(board: Board, stamp: Stamp | None) -> str:
    return board.clock(stamp.time) if stamp else ""


def elapsed(since: datetime, now: datetime) -> str:
    minutes = max(0, int((now - since).total_seconds() // 60))
    if minutes >= 100 * 60:
        return f"{minutes // 1440}d"
    return f"{minutes // 60}:{minutes % 60:02}"


def mode(board: Board, name: str | None) -> Span:
    style = name if name in (OFFENSIVE, DEFENSIVE, TRANSITIONAL) else "strong" if name else "warn"
    return board.profile.mode_word(name).upper(), style or ""


def sector(sector: Sector) -> Span:
    if sector.colour:
        return f"{sector.name} {sector.colour.upper()}", f"sector-{sector.colour.lower()}"
    return sector.name, "strong"


def whereabouts(board: Board, attendee: Attendee) -> Span:
    if attendee.gone:
        return ("left" if attendee.spells else "not coming"), "dim"
    if not attendee.on_scene:
        return board.profile.words.mobile + (
            f" to {board.place_name(attendee.place)}" if attendee.place else ""
        ), "coming"
    if board.commander and board.same(board.commander, attendee.party):
        return "in command", ""
    return board.place_name(attendee.place) or ("tasked" if attendee.task else "available"), ""


def flags(board: Board) -> list[Span]:
    """Flags that are up, less those that another has answered."""
    known = board.profile.flags
    answered = {known[name].answers for name in board.flags if name in known}
    return [
        (name.replace("-", " ").upper(), "good" if name in known and known[name].answers else "bad")
        for name in board.flags
        if name not in answered
    ]


def strength(board: Board) -> str:
    """`4 of 6 pumps, 19 people`: on scene, against what has been asked for."""
    here = sum(resource.type == PUMP for resource in board.resources_on_scene())
    wanted, word = board.figure("pumps"), board.profile.words.pump
    pumps = f"{here} of {counted(wanted, word)}" if wanted > here else counted(here, word)
    return f"{pumps}, {counted(len(board.people_on_scene()), 'person', 'people')}"
