"""How the board's states are put into words. A colour never stands without its word."""

from datetime import datetime

from ics_console.incident import modes
from ics_console.incident.board import STAGING, Attendee, Board, Person, Resource, Sector
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE, TRANSITIONAL
from ics_console.incident.stamp import Remark, Stamp
from ics_console.panels.drawing import Line, Span, box, hint, table
from ics_console.text import plural, sentence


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
    return sentence(sector.label), "strong"


def sector_mode(board: Board, sector: Sector) -> Span:
    return ("", "") if sector.functional else mode(board, modes.sector_mode(board, sector))


def officer(board: Board, sector: Sector) -> Span:
    if sector.officer:
        return board.name_of(sector.officer), ""
    return f"no {'manager' if sector.id == STAGING else board.profile.words.officer}", "warn"


def sectors_title(board: Board) -> str:
    kinds = {sector.kind for sector in board.open_sectors() if not sector.functional} or {"sector"}
    return sentence(" and ".join(sorted({plural(getattr(board.profile.words, kind)) for kind in kinds})))


def crew_size(board: Board, resource: Resource) -> Span:
    return (str(len(board.riders(resource))), "") if resource.roll else (f"no {board.profile.words.roll}", "warn")


def whereabouts(board: Board, attendee: Attendee) -> Span:
    if attendee.gone:
        return ("left" if attendee.spells else "not coming"), "dim"
    if isinstance(attendee, Person) and attendee.capacity:
        return attendee.capacity, "dim"
    if not attendee.on_scene:
        bound_for = f" to {board.place_name(attendee.place)}" if attendee.place else ""
        return board.profile.words.mobile + bound_for, "coming"
    if board.commander and board.same(board.commander, attendee.party):
        return "in command", ""
    posts = () if attendee.place else board.posts_of(attendee.party)
    where = board.place_name(attendee.place) or "".join(map(board.post_title, posts[:1]))
    return where or ("tasked" if attendee.task else "available"), ""


def flags(board: Board) -> list[Span]:
    known = board.profile.flags
    return [(name.replace("-", " ").upper(), "good" if known[name].answers else "bad") for name in board.flags_in_force]


def to_type(board: Board, text: str, width: int) -> list[Line]:
    """A hint, in this service's words."""
    return hint(board.profile.example(text), width)


def remarks(board: Board, title: str, remarks: list[Remark], empty: str, width: int) -> list[Line]:
    lines = table([[(at(board, remark.stamp), "dim"), remark.text] for remark in remarks], width - 2)
    return box(title, lines or to_type(board, f"None. {empty}", width - 2), width)
