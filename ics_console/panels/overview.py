"""The header, and the two panels that sum up the board."""

from collections import Counter
from datetime import datetime

from ics_console.incident.board import Board, Resource
from ics_console.incident.profile import PUMP
from ics_console.incident.resources import strength
from ics_console.panels import wording
from ics_console.panels.drawing import Cell, Line, box, fit, hint, joined, spread, table, width_of
from ics_console.text import counted


def header(board: Board, now: datetime, width: int) -> Line:
    level, make_pumps = board.figure("level"), board.figure("make_pumps")
    pump = board.profile.words.pump
    commander = f"L{level} " * (board.profile.levels > 1) + (board.commander_name or "")
    right = joined([
        (commander, "strong") if board.commander else ("terminated" if board.terminated else "no commander", "warn"),
        ("CLOSED", "good") if board.closed else wording.mode(board, board.mode),
        (f"MP {make_pumps}" if pump == PUMP else counted(make_pumps, pump), "strong") if make_pumps else "",
        f"{board.clock(now)} +{wording.elapsed(board.called, board.closed.time if board.closed else now)} ",
    ])  # fmt: skip
    mark: Line = [("EXERCISE", "transitional"), (" ", "")] * board.exercise
    room = width - width_of(right) - width_of(mark) - 3
    # The address matters more than the number, which is on the sheet too.
    number = (
        "" if board.exercise or width_of(board.number) + min(width_of(board.address), 24) + 2 > room else board.number
    )
    size = min(width_of(board.address), room - width_of(number) - 2 * bool(number))
    return spread([(" ", ""), *mark, *joined([fit((board.address, "strong"), size), number])], right, width)


def sectors(board: Board, width: int, height: int = 0, more: str = "") -> list[Line]:
    heads = Counter(person.position.place for person in board.people_on_scene())
    rows: list[list[Cell]] = [
        [
            wording.sector(sector) if sector.colour or width > 50 else (sector.name, "strong"),
            sector.location if width > 50 else "",
            wording.officer(board, sector),
            wording.sector_mode(board, sector),
            f"{heads[sector.id]:>2}",
        ]
        for sector in board.open_sectors()
    ]
    lines = table(rows, width - 2, wrapped=False) or wording.to_type(board, "None. /sector 1 opens one", width - 2)
    return box(wording.sectors_title(board), lines, width, height, more)


def _short_whereabouts(board: Board, resource: Resource) -> Cell:
    text, style = wording.whereabouts(board, resource)
    sector = board.sectors.get(resource.place or "")
    return sector.name if sector and text == sector.label and not sector.id.isdecimal() else (text, style)


def resources(board: Board, now: datetime, width: int, height: int = 0, more: str = "") -> list[Line]:
    rows: list[list[Cell]] = []
    listed = sorted((r for r in board.resources.values() if not r.gone), key=lambda r: not r.on_scene)
    for resource in listed[: height or None]:
        riders = board.riders(resource)
        crew: Cell = counted(len(riders), "rider") if resource.roll else wording.crew_size(board, resource)
        wearers = sum(rider.ba for rider in riders)
        since = resource.spells[-1].arrived if resource.on_scene else resource.mobile
        rows.append([
            (resource.name, "strong"),
            _short_whereabouts(board, resource),
            crew if resource.on_scene else "",
            f"{wearers} BA" if wearers else "",
            wording.elapsed(since.time, now) if since else "",
        ])  # fmt: skip
    lines = table(rows, width - 2, wrapped=False) or hint("None. /arrive books one in", width - 2)
    cut: list[Line] = [[]] * (len(listed) - len(rows))
    return box(f"Resources: {strength(board)}", [*lines, *cut], width, height, more)
