"""The Level 1 Control Sheet."""

from datetime import datetime

from ics_console.incident import modes
from ics_console.incident.board import Board, Remark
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


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    left, right = shares(width, 2)
    return [
        *_details(board, width),
        *_resources(board, width),
        *_sectors(board, width),
        *beside(
            [
                _remarks(board, "Hazards", board.hazards, "/hazard adds one", left),
                _remarks(board, "Water supply", board.water, "/water adds one", right),
            ],
            [left, right],
        ),
        *_messages(board, width),
        *checklists(board, width),
    ]


def _details(board: Board, width: int) -> list[Line]:
    words, level, checked = board.profile.words, board.figure("level"), board.sheet_checked
    commander = board.commander_name or ""
    declared = f" at {at(board, board.mode_since)}" if board.mode else ""
    widths = shares(width - 4, 2)
    first: list[tuple[str, Cell]] = [
        ("Address", (board.address, "strong")),
        ("Number", board.number),
        ("Time of call", f"{board.called.astimezone(board.zone):%H:%M on %d %b %Y}"),
        ("Make-up", f"{words.pump}s {board.figure('make_pumps')}" if board.figure("make_pumps") else ""),
    ]
    second: list[tuple[str, Cell]] = [
        ("Commander", commander + f", Level {level}" * (bool(commander) and board.profile.levels > 1)),
        (words.control_point, board.control_point or ""),
        ("Mode", [wording.mode(board, board.mode), (declared, "")]),
        (
            "Checked by",
            f"{checked.text} at {at(board, checked.stamp)}" if checked else ("not yet: /checked", "dim"),
        ),
    ]
    lines = beside([fields(first, widths[0]), fields(second, widths[1])], widths, 2)
    if flags := wording.flags(board):
        lines += wrap(joined(flags), width - 2)
    return box(words.sheet, lines, width)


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
            resource.type if resource else person.agency or "officer" if person else "",
            at(board, attendee.mobile) or "-",
            at(board, spell.arrived) if spell else "-",
            joined([doing if doing[0] != "tasked" else "", attendee.task], ": "),
        ])  # fmt: skip
    words = board.profile.words
    heads = ("Call sign", "Station", "Type", words.mobile.capitalize(), words.attendance.capitalize(), "Task")
    lines = table(rows, width - 2, heads) or hint("None yet. /mobile or /arrive, then call signs", width - 2)
    return box(f"Resources: {wording.strength(board)}", lines, width)


def _sectors(board: Board, width: int) -> list[Line]:
    rows: list[list[Cell]] = [
        [
            wording.sector(sector),
            board.name_of(sector.officer) if sector.officer else ("no officer", "warn"),
            sector.location or "-",
            wording.mode(board, modes.sector_mode(board, sector)),
        ]
        for sector in board.open_sectors()
    ]
    word = board.profile.words.sector.capitalize()
    lines = table(rows, width - 2, (word, "Officer", "Location", "Mode"))
    return box(f"{word}s", lines or hint("None. /sector 1 officer Jones at front", width - 2), width)


def _remarks(board: Board, title: str, remarks: list[Remark], empty: str, width: int) -> list[Line]:
    lines = table([[(at(board, remark.stamp), "dim"), remark.text] for remark in remarks], width - 2)
    return box(title, lines or hint(f"None. {empty}", width - 2), width)


def _messages(board: Board, width: int) -> list[Line]:
    shown = board.sent[-30:]
    rows: list[list[Cell]] = [[(at(board, message.stamp), "dim"), message.text[:400]] for message in shown]
    lines = table(rows, width - 2) or hint("None. Start a line with  > FC:", width - 2)
    earlier = f" (the last {len(shown)} of {len(board.sent)})" if len(shown) < len(board.sent) else ""
    return box(f"Messages sent to {board.profile.words.control}{earlier}", lines, width)


def checklists(board: Board, width: int) -> list[Line]:
    lines = []
    for checklist in board.profile.checklists.values():
        rows: list[list[Cell]] = []
        for name, item in checklist.items.items():
            done = board.ticks.get(name) or board.latest(item.met_by)
            state = (at(board, done), "good") if done else (f"/tick {name}", "dim")
            rows.append([("[x]", "good") if done else "[ ]", item.text, as_line(state)])
        lines += box(checklist.title, table(rows, width - 2), width)
    return lines
