"""The vehicle's own duties: reliefs, channels, agencies, feeding, faxes and checklists."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.slots import channel_plan
from ics_console.incident.support import Relief
from ics_console.panels import sheet, wording
from ics_console.panels.drawing import Cell, Line, Span, box, shares, stack, table
from ics_console.panels.wording import at, to_type
from ics_console.text import key


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    widths = shares(width, max(1, min(3, width // 39)))
    size, support = widths[-1], board.support
    blocks = [
        _reliefs(board, now, size),
        _channels(board, size),
        _agencies(board, size),
        wording.remarks(board, "Feeding", support.feeding, "/feeding notes it", size),
        wording.remarks(board, "Faxes", support.faxes, "/fax to FC: site plan", size),
    ]
    listed = shares(width, max(1, width // 70))
    return [*stack(blocks, widths), *stack(sheet.checklists(board, "support", listed[-1]), listed)]


def _relief(board: Board, relief: Relief | None, now: datetime) -> Span:
    if relief is None:
        return "", ""
    by = f"{board.name_of(relief.by)} " if relief.by else ""
    if relief.arrived:
        return f"{by}arrived {at(board, relief.arrived)}", "good"
    if relief.due:
        late = relief.due < now
        return f"{by}{'was ' * late}due {board.clock(relief.due)}", "bad" if late else "coming"
    return f"{by}requested {at(board, relief.requested)}", "warn"


def _reliefs(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = [
        [
            (unit.label, "strong"),
            wording.elapsed(unit.spells[-1].arrived.time, now),
            _relief(board, board.support.reliefs.get(unit.id), now),
        ]
        for unit in sorted(board.units(), key=lambda unit: unit.spells[-1].arrived)
    ]
    lines = table(rows, width - 2) + to_type(board, "/relief SY8 due 04:30", width - 2) * (not board.support.reliefs)
    return box("Reliefs: longest on scene first", lines, width)


def _channels(board: Board, width: int) -> list[Line]:
    uses = {channel: [use] for channel, use in channel_plan(board).items()}
    for sector in board.open_sectors():
        if sector.channel not in ("", board.profile.sectors.channel):
            uses.setdefault(sector.channel, []).append(sector.label)
    lines = table([[(channel, "strong"), ", ".join(users)] for channel, users in uses.items()], width - 2)
    return box("Channels", lines or to_type(board, "None. /channel 1: command", width - 2), width)


def _agencies(board: Board, width: int) -> list[Line]:
    about: dict[str, list[str]] = {}
    for id, agency in board.support.agencies.items():
        state = f"{agency.state} {at(board, agency.since)}" if agency.state else ""
        about[id] = [agency.name, state, f"liaison {agency.liaison}" if agency.liaison else ""]
    for person in board.people_on_scene():
        if person.agency:
            about.setdefault(key(person.agency), [person.agency]).append(f"{person.label} booked in")
    rows: list[list[Cell]] = [[(name, "strong"), ", ".join(filter(None, rest))] for name, *rest in about.values()]
    return box(
        "Agencies", table(rows, width - 2) or to_type(board, "None. /agency Police: requested", width - 2), width
    )
