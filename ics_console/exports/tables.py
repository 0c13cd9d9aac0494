"""The incident as tables, which the report prints and the workbook holds a sheet each."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from ics_console.exports.dossier import Dossier
from ics_console.incident import modes
from ics_console.incident.board import Attendee, Person, Spell
from ics_console.incident.resources import type_word
from ics_console.incident.stamp import Stamp
from ics_console.incident.transmissions import is_skipped, unlogged
from ics_console.text import sentence

Value = str | int | datetime | None
Row = tuple[Value, ...]


class Table(NamedTuple):
    title: str
    # Each heading, with its share of the width.
    columns: dict[str, float]
    rows: Callable[[Dossier], Iterator[Row]]


def when(stamp: Stamp | None) -> datetime | None:
    return stamp.time if stamp else None


def _spells(one: Attendee) -> list[tuple[datetime | None, datetime | None]]:
    return [(spell.arrived.time, when(spell.left)) for spell in one.spells] or [(None, None)]


def _resources(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    for one in board.resources.values():
        for index, (arrived, left) in enumerate(_spells(one)):
            # Only the latest journey is on the board.
            latest = index == max(0, len(one.spells) - 1) and not (one.mobile and arrived and one.mobile.time > arrived)
            station = ", ".join(filter(None, (one.station, one.service)))
            doing = ": ".join(filter(None, (board.place_name(one.place), one.task)))
            yield (
                one.name,
                station,
                type_word(board, one.type),
                when(one.mobile) if latest else None,
                arrived,
                left,
                doing * (not left),
            )


def _sectors(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    for one in board.sectors.values():
        held = "; ".join(
            f"{board.name_of(p)} from {board.clock(s.time)}" for s, p in board.posts.history(f"sector:{one.id}") if p
        )
        mode = (
            "closed" if one.closed else "" if one.functional else board.profile.mode_word(modes.sector_mode(board, one))
        )
        yield (
            sentence(one.label) + (f" ({one.colour})" if one.colour else ""),
            one.location,
            held,
            one.opened.time,
            mode,
        )


def _command(dossier: Dossier) -> Iterator[Row]:
    rows = [(stamp, name, value) for name, changes in dossier.history.changes.items() for stamp, value in changes]
    for stamp, name, value in sorted(rows):
        words = dossier.board.profile.mode_word(value or None) if name == "mode" else value or "none"
        yield stamp.time, sentence(name), words, stamp.ref


def _remarks(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    for title, remarks in (("Hazard", board.hazards), ("Water", board.water)):
        yield from ((remark.stamp.time, title, remark.text) for remark in remarks)


def _jobs(dossier: Dossier) -> Iterator[Row]:
    board = dossier.board
    for kind, jobs in (("Objective", list(board.plan.objectives.values())), ("Task", board.plan.tasks)):
        yield from ((job.stamp.time, kind, job.text, job.owner and board.name_of(job.owner), job.state) for job in jobs)


def _tallies(dossier: Dossier) -> Iterator[Row]:
    for one in dossier.board.people.values():
        own = ", ".join(filter(None, (one.agency or "own tally", one.vehicle, one.capacity)))
        spells: Sequence[Spell | None] = one.spells or [None]
        for spell, times in zip(spells, _spells(one), strict=True):
            crews = ", then ".join(crew or own for crew in spell.crews) if spell else f"{own}; never on scene"
            yield one.rank, one.name, crews, "yes" * one.ba, *times


def _equipment(dossier: Dossier) -> Iterator[Row]:
    for loan in dossier.board.loans:
        outcome = f"{loan.outcome or 'STILL OUT'} {loan.remark}".strip()
        yield loan.item, loan.quantity, dossier.board.name_of(loan.holder), loan.issued.time, when(loan.ended), outcome


def _roll_calls(dossier: Dossier) -> Iterator[Row]:
    for call in dossier.board.roll_calls:
        for one in (*call.people, *call.crews):
            safe, name = call.safe.get(one), one.label if isinstance(one, Person) else f"crew of {one.name}"
            yield (
                call.started.time,
                when(call.completed) or "NOT COMPLETE",
                name,
                when(safe) or "NOT ACCOUNTED FOR",
                safe and safe.ref,
            )


def _prompts(dossier: Dossier) -> Iterator[Row]:
    for one in dossier.history.prompts:
        yield (
            one.raised,
            one.id,
            one.text,
            when(one.ended),
            f"{one.how}, entry {one.ended.ref}" if one.ended else "STILL STANDS",
        )


def _unlogged(dossier: Dossier) -> Iterator[Row]:
    entries = [entry for entry in dossier.entries if entry.says.kind in ("transmission", "message")]
    for one in unlogged(entries, dossier.ledger, skipped_too=True) if any(e.says.link for e in entries) else ():
        note = "marked as needing no entry" * is_skipped(dossier.board, one)
        yield one.began, one.sender, one.first.says.channel, round(one.seconds), one.first.ref, note


def _outages(dossier: Dossier) -> Iterator[Row]:
    down: dict[str | None, tuple[datetime, str]] = {}
    for says in (entry.says for entry in dossier.entries if entry.says.kind == "link"):
        up = (says.detail or {}).get("up")
        if up is False:
            down.setdefault(says.link, (says.time, says.text.partition("DOWN: ")[2]))
        elif up and says.link in down:
            since, cause = down.pop(says.link)
            yield says.link, since, says.time, cause
    yield from ((link, since, "not up again", cause) for link, (since, cause) in down.items())


def _papers(dossier: Dossier) -> Iterator[Row]:
    support = dossier.board.support
    for kind, papers in (("Pinned", support.pins), ("Attached", support.attachments)):
        yield from ((one.stamp.time, kind, f"{one.title}\n{one.text}".strip(), one.sha256) for one in papers)


RESOURCES = Table(
    "Resources",
    {"Call sign": 2, "Station": 2.5, "Type": 2, "Mobile": 2, "Arrived": 2, "Left": 2, "Task": 3},
    _resources,
)
SECTORS = Table("Sectors", {"Name": 2.5, "Location": 4, "Officers": 5, "Opened": 2, "Mode": 2}, _sectors)
REMARKS = Table("Hazards and water", {"Time": 2, "Kind": 1.5, "Detail": 12}, _remarks)
JOBS = Table("Objectives and tasks", {"Set": 2, "Kind": 1.6, "What": 7, "Owner": 3, "State": 2}, _jobs)
COMMAND = Table("Command, mode and make-up", {"Time": 2, "Change of": 2.5, "To": 9, "Entry": 1.5}, _command)
# After the log, in this order.
RECORDS = [
    Table("Tallies", {"Rank": 1.3, "Name": 4, "With": 5, "BA": 1, "Arrived": 2, "Left": 2}, _tallies),
    Table(
        "Equipment Log Book", {"Item": 3, "Quantity": 1.5, "With": 3, "Issued": 2, "Until": 2, "Outcome": 4}, _equipment
    ),
    Table("Roll calls", {"Started": 2, "Completed": 2.5, "Who": 5, "Accounted for": 3.5, "Entry": 1.5}, _roll_calls),
    Table("Prompts", {"Raised": 2, "Prompt": 3, "Wording": 6, "Ended": 2, "How": 2.8}, _prompts),
    Table(
        "Transmissions never logged",
        {"Time": 2, "From": 3, "Channel": 3, "Seconds": 1.5, "Entry": 1.5, "Note": 4.5},
        _unlogged,
    ),
    Table("Link outages", {"Link": 2, "Down": 2, "Up": 2, "Cause": 9}, _outages),
    Table("Papers", {"Time": 2, "Kind": 1.5, "Paper": 9, "SHA-256": 3}, _papers),
]
