"""Checks on modes, people, kit and checklists."""

from collections.abc import Iterator

from ics_console.incident import modes
from ics_console.incident.board import Board, Person, Resource
from ics_console.incident.checks.cause import Cause
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.profile import DEFENSIVE, Rule


def mode_undeclared(board: Board, rule: Rule) -> Iterator[Cause]:
    first = board.latest(["first-attendance"])
    if first and board.mode is None:
        yield Cause(max(first, board.mode_since or first))
    elif first:
        for sector in modes.tactical_sectors(board):
            if modes.sector_mode(board, sector) is None:
                yield Cause(sector.opened, sector.id, sector.label)


def modes_disagree(board: Board, rule: Rule) -> Iterator[Cause]:
    declared = board.declared_at
    if board.transitional_declared:
        if modes.tactical_sectors(board) and board.mode_since:
            yield Cause(board.mode_since, "", f"no {board.profile.words.sector} differs from the rest")
    elif declared and board.declared_mode != DEFENSIVE:
        for sector in modes.kept_defensive(board):
            if sector.mode_declared and sector.mode_declared < declared:
                yield Cause(declared, sector.id, f"{sector.label} is still {board.profile.mode_word(DEFENSIVE)}")


def roll_missing(board: Board, rule: Rule) -> Iterator[Cause]:
    for resource in board.resources_on_scene():
        if not resource.roll:
            yield Cause(resource.spells[-1].arrived, resource.id, resource.name)


def roll_call_open(board: Board, rule: Rule) -> Iterator[Cause]:
    if (call := board.roll_call) and not call.completed:
        yield Cause(call.started)


def unassigned(board: Board, rule: Rule) -> Iterator[Cause]:
    in_post = {board.find(holder.who) for _, holder in board.posts.filled()}

    def busy(one: Resource | Person) -> bool:
        riders = board.riders(one) if isinstance(one, Resource) else []
        return bool(one.place or one.task or one in in_post or (riders and all(map(busy, riders))))

    yield from (Cause(unit.in_place_since, unit.id, unit.label) for unit in board.units() if not busy(unit))


def kit_out(board: Board, rule: Rule) -> Iterator[Cause]:
    for loan in board.kit_out:
        holder = board.find(loan.holder.who)
        if holder and holder.spells and (left := holder.spells[-1].left):
            yield Cause(max(left, loan.issued), f"{loan.item} {holder.id}", loan_text(board, loan))


def checklist(board: Board, rule: Rule) -> Iterator[Cause]:
    if first := board.latest(["first-attendance"]):
        for name, item in board.profile.checklists[rule.about or ""].items.items():
            if not board.ticked(name, item):
                yield Cause(first, name, name)


def grid(board: Board, rule: Rule) -> Iterator[Cause]:
    for row in board.profile.grid:
        if since := board.holds_since(row.when):
            yield from (Cause(since, what, what) for what in row.mobilise)
