"""The control sheet or worksheet, laid out as the profile says."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.resources import strength, type_word
from ics_console.incident.slots import filled
from ics_console.panels import wording
from ics_console.panels.drawing import (
    Cell,
    Line,
    as_line,
    beside,
    box,
    fields,
    hint,
    joined,
    shares,
    table,
    wrap,
)
from ics_console.panels.wording import at
from ics_console.text import sentence


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    return [
        *details(board, width),
        *_resources(board, width),
        *_sectors(board, width),
        *hazards_and_water(board, width),
        *_messages(board, width),
        *(line for checklist in checklists(board, "sheet", width) for line in checklist),
    ]


def hazards_and_water(board: Board, width: int) -> list[Line]:
    left, right = shares(width, 2)
    hazards = wording.remarks(board, "Hazards", board.hazards, "/hazard adds one", left)
    return beside(
        [hazards, wording.remarks(board, "Water supply", board.water, "/water adds one", right)], [left, right]
    )


def filled_in(board: Board, templates: dict[str, str]) -> list[tuple[str, Cell]]:
    """A profile's labels with their values. The mode keeps its colour."""
    rows: list[tuple[str, Cell]] = []
    for label, template in templates.items():
        text, word = filled(template, board), board.profile.mode_word(board.mode)
        if template.lstrip("[").startswith("{mode}"):
            rows.append((label, [wording.mode(board, board.mode), (text.removeprefix(word), "")]))
        else:
            rows.append((label, text or ("not yet: /checked" * (template == "{checked}"), "dim")))
    return rows


def details(board: Board, width: int) -> list[Line]:
    rows, widths = filled_in(board, board.profile.sheet), shares(width - 4, 2)
    half = (len(rows) + 1) // 2
    lines = beside([fields(rows[:half], widths[0]), fields(rows[half:], widths[1])], widths, 2)
    if flags := wording.flags(board):
        lines += wrap(joined(flags), width - 2)
    return box(board.profile.words.sheet, lines, width)


def _resources(board: Board, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    officers = [person for person in board.people.values() if person.resource is None]
    for attendee in (*board.resources.values(), *officers):
        resource, person = board.resources.get(attendee.id), board.people.get(attendee.id)
        spell = attendee.spells[-1] if attendee.spells and (attendee.on_scene or attendee.gone) else None
        doing = wording.whereabouts(board, attendee)
        if spell and spell.left:
            doing = f"left {at(board, spell.left)}", "dim"
        rows.append([
            (attendee.label, "strong"),
            ", ".join(filter(None, (resource.station, resource.service))) or "-" if resource else "-",
            type_word(board, resource.type) if resource else person.agency or "officer" if person else "",
            at(board, attendee.mobile) or "-",
            at(board, spell.arrived) if spell else "-",
            joined([doing if doing[0] != "tasked" else "", attendee.task], ": "),
        ])  # fmt: skip
    words = board.profile.words
    heads = ("Call sign", "Station", "Type", words.mobile.capitalize(), words.attendance.capitalize(), "Task")
    lines = table(rows, width - 2, heads) or hint("None yet. /mobile or /arrive, then call signs", width - 2)
    return box(f"Resources: {strength(board)}", lines, width)


def _sectors(board: Board, width: int) -> list[Line]:
    rows: list[list[Cell]] = [
        [wording.sector(one), wording.officer(board, one), one.location or "-", wording.sector_mode(board, one)]
        for one in board.open_sectors()
    ]
    words = board.profile.words
    lines = table(rows, width - 2, (sentence(words.sector), sentence(words.officer), "Location", "Mode"))
    empty = wording.to_type(board, "None. /sector 1 officer Jones at front", width - 2)
    return box(wording.sectors_title(board), lines or empty, width)


def _messages(board: Board, width: int) -> list[Line]:
    shown = board.sent[-30:]
    rows: list[list[Cell]] = [[(at(board, message.stamp), "dim"), message.text[:400]] for message in shown]
    lines = table(rows, width - 2) or wording.to_type(board, "None. Start a line with  > FC:", width - 2)
    earlier = f" (the last {len(shown)} of {len(board.sent)})" if len(shown) < len(board.sent) else ""
    return box(f"Messages sent to {board.profile.words.control}{earlier}", lines, width)


def checklists(board: Board, view: str, width: int) -> list[list[Line]]:
    boxes = []
    for checklist in (one for one in board.profile.checklists.values() if one.view == view):
        rows: list[list[Cell]] = []
        for name, item in checklist.items.items():
            done = board.ticked(name, item)
            state = (at(board, done), "good") if done else (f"/tick {name}", "dim")
            rows.append([("[x]", "good") if done else "[ ]", item.text, as_line(state)])
        boxes.append(box(checklist.title, table(rows, width - 2), width))
    return boxes
