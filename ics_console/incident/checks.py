"""What a rule's `check` can look for: conditions that need the whole board, not one figure."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ics_console.incident import modes
from ics_console.incident.board import Board, Stamp
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.profile import DEFENSIVE


class Cause(NamedTuple):
    """One reason for a prompt. `/done` answers a subject until it has a later `since`."""

    since: Stamp
    subject: str = ""
    words: str = ""


def _mode_undeclared(board: Board) -> Iterator[Cause]:
    first = board.latest(["first-attendance"])
    if first and board.mode is None:
        yield Cause(max(first, board.mode_since or first))
    elif first:
        for sector in board.open_sectors():
            if modes.sector_mode(board, sector) is None:
                yield Cause(sector.opened, sector.id, f" in {sector.label}")


def _mode_untold(board: Board) -> Iterator[Cause]:
    told = board.told_mode
    if board.mode and board.mode_since and (told is None or told.text != board.mode):
        yield Cause(max(board.mode_since, told.stamp) if told else board.mode_since)


def _modes_disagree(board: Board) -> Iterator[Cause]:
    declared = board.declared_at
    if board.transitional_declared:
        if board.open_sectors() and board.mode_since:
            yield Cause(board.mode_since, "", f"no {board.profile.words.sector} differs from the rest")
    elif declared and board.declared_mode != DEFENSIVE:
        for sector in modes.kept_defensive(board):
            if sector.mode_declared and sector.mode_declared < declared:
                yield Cause(declared, sector.id, f"{sector.label} is still {board.profile.mode_word(DEFENSIVE)}")


def _roll_missing(board: Board) -> Iterator[Cause]:
    for resource in board.resources_on_scene():
        if not resource.roll:
            yield Cause(resource.spells[-1].arrived, resource.id, resource.name)


def _kit_out(board: Board) -> Iterator[Cause]:
    for loan in board.kit_out:
        holder = board.find(loan.holder.who)
        if holder and holder.spells and (left := holder.spells[-1].left):
            yield Cause(max(left, loan.issued), f"{loan.item} {holder.id}", loan_text(board, loan))


def _no_commander(board: Board) -> Iterator[Cause]:
    first = board.latest(["first-attendance"])
    if not first or not (board.resources_on_scene() or board.people_on_scene()):
        return
    commander = board.find(board.commander.who) if board.commander else None
    if board.commander is None:
        yield Cause(first)
    elif commander and commander.spells and (left := commander.spells[-1].left):
        yield Cause(left, commander.id, f" ({commander.label} has left)")


CHECKS: dict[str, Callable[[Board], Iterator[Cause]]] = {
    "mode-undeclared": _mode_undeclared,
    "mode-untold": _mode_untold,
    "modes-disagree": _modes_disagree,
    "roll-missing": _roll_missing,
    "kit-out": _kit_out,
    "no-commander": _no_commander,
}
