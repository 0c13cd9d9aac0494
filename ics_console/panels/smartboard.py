"""The Level 2/3 board: every sector side by side, with who is in it and for how long."""

from collections import Counter
from datetime import datetime
from typing import NamedTuple

from ics_console.incident import resources
from ics_console.incident.board import REHAB, STAGING, Attendee, Board, Resource, Sector
from ics_console.panels import sheet, wording
from ics_console.panels.drawing import (
    NO_BREAK,
    Cell,
    Line,
    Span,
    box,
    joined,
    shares,
    side_by_side,
    table,
    width_of,
    wrap,
)
from ics_console.text import counted, sentence

CARD = 26


class _Place(NamedTuple):
    title: Span
    units: list[Attendee]
    heads: int
    sector: Sector | None = None
    location: str = ""


def draw(board: Board, now: datetime, width: int, height: int = 0) -> list[Line]:
    """Where the cards do not fit the height, a table of them comes first."""
    places, top = _places(board), _summary(board, width)
    widths = shares(width, max(1, min(len(places), width // CARD)))
    cards = side_by_side([_card(board, place, now, widths[-1] - 2) for place in places], widths)
    if not board.open_sectors():
        cards += wording.to_type(board, " /sector 1 officer Jones at front  opens a sector", width)
    if height and len(top) + len(cards) > height and len(places) > len(widths):
        cards = [*_table(board, places, now, width), *cards]
    return [*top, *cards, *sheet.hazards_and_water(board, width), *sheet.details(board, width)]


def _places(board: Board) -> list[_Place]:
    heads = Counter(person.position.place for person in board.people_on_scene())
    places = [
        _Place(wording.sector(one), resources.in_place(board, one.id), heads[one.id], one, one.location)
        for one in sorted(board.open_sectors(), key=_order)
    ]
    # A correction can leave a crew in a sector that is not open; it still has to be seen.
    others = {STAGING, REHAB, *heads, *(resource.place for resource in board.resources_on_scene())}
    for id in sorted(filter(None, others - {sector.id for sector in board.open_sectors()})):
        if units := resources.in_place(board, id):
            places.append(
                _Place((sentence(board.place_name(id)), "strong"), units, heads[id], None, board.location(id))
            )
    if units := resources.in_place(board, None):
        places.append(_Place((f"No {board.profile.words.sector}", "strong"), units, heads[None]))
    if oncoming := board.oncoming():
        places.append(_Place((sentence(board.profile.words.mobile), "coming"), oncoming, 0))
    return places


def _order(sector: Sector) -> tuple[bool, bool, int]:
    return sector.functional, not sector.id.isdecimal(), int(sector.id) if sector.id.isdecimal() else 0


def _summary(board: Board, width: int) -> list[Line]:
    cells: list[Span] = [
        *wording.flags(board),
        *((resources.order_text(o), "warn" if o.arrived < o.ordered else "") for o in resources.orders(board)),
        (counted(len(board.people_on_scene()), "person", "people"), "strong"),
        *(
            (f"{title} {board.location(id)}", "")
            for id, title in (("rvp", "RVP:"), (STAGING, "Staging:"))
            if board.location(id)
        ),
    ]
    return wrap([(" ", ""), *joined(((text.replace(" ", NO_BREAK), style) for text, style in cells), " · ")], width, 1)


def _committed(unit: Attendee, now: datetime) -> str:
    since = unit.in_place_since if unit.on_scene else unit.mobile
    return wording.elapsed(since.time, now) if since else ""


def _head_count(place: _Place) -> Span:
    """A plus sign says that a crew has not been counted."""
    uncounted = any(isinstance(unit, Resource) and unit.on_scene and not unit.roll for unit in place.units)
    return f"{place.heads}{'+' * uncounted}", "warn" if uncounted else "strong"


def _card(board: Board, place: _Place, now: datetime, width: int) -> tuple[Cell, list[Line]]:
    sector, lines = place.sector, wrap(place.location, width) if place.location else []
    if sector:
        lines += wrap(wording.officer(board, sector), width)
    if sector or any(unit.on_scene for unit in place.units):
        people = [_head_count(place), (" person" if _head_count(place)[0] == "1" else " people", "")]
        lines += wrap(joined([people, (f"ch {sector.channel}", "dim") if sector and sector.channel else ""]), width)
    rows: list[list[Cell]] = []
    for unit in place.units:
        if isinstance(unit, Resource):
            size = wording.crew_size(board, unit) if unit.on_scene else ""
            rows.append([(unit.label, "strong"), size, _committed(unit, now)])
        elif not (sector and sector.officer and board.same(sector.officer, unit.party)):
            rows.append([unit.label, "", _committed(unit, now)])
    mode = wording.sector_mode(board, sector) if sector else ""
    title = joined([place.title, mode], " ")
    if width_of(title) > width - 2:
        title, lines = [place.title], [*wrap(mode, width), *lines] if width_of(mode) else lines
    return title, [*lines, *table(rows, width)]


def _table(board: Board, places: list[_Place], now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    for place in places:
        sector, crews = place.sector, [unit for unit in place.units if isinstance(unit, Resource)] or place.units
        rows.append([
            place.title,
            wording.sector_mode(board, sector) if sector else "",
            wording.officer(board, sector) if sector else "",
            _head_count(place) if sector or place.heads else "",
            _committed(crews[0], now) if crews else "",
            " ".join(unit.label.replace(" ", NO_BREAK) for unit in crews),
        ])  # fmt: skip
    heads = ("", "Mode", sentence(board.profile.words.officer), "In", "Time", "Crews")
    return box(wording.sectors_title(board), table(rows, width - 2, heads), width)
