"""Two machines that decided one thing differently while apart. The later stands, and a person is asked."""

from collections.abc import Callable
from typing import Any

from ics_console.incident.board import Board
from ics_console.incident.entry import Entry
from ics_console.incident.facts import Fact, attendance, command, organisation, sectors, sheet
from ics_console.incident.profile import DEFENSIVE
from ics_console.incident.stamp import Remark
from ics_console.text import key

_COMMAND, _MODE, _CLOSING = "who is in command", "the mode", "closing the incident"


def _mode(fact: command.ModeDeclared, board: Board) -> tuple[str, str]:
    return f"{_MODE} in {board.place_name(fact.sector)}" if fact.sector else _MODE, board.profile.mode_word(fact.mode)


# What a fact decides, and which way.
_DECIDES: dict[type[Fact], Callable[[Any, Board], tuple[str, str]]] = {
    command.CommandTaken: lambda fact, _: (_COMMAND, fact.name),
    command.CommandTerminated: lambda *_: (_COMMAND, "terminated"),
    command.ModeDeclared: _mode,
    command.MakePumps: lambda fact, _: ("the make-up", str(fact.total)),
    command.ControlPoint: lambda fact, _: ("the Control Point", fact.name),
    command.Located: lambda fact, _: (f"the {fact.what.replace('rvp', 'RVP')}", fact.location),
    sectors.SectorOfficer: lambda fact, board: (f"who leads {board.place_name(fact.sector)}", fact.name),
    sectors.Assigned: lambda fact, board: (f"where {fact.name} is", board.place_name(fact.place) or "standing by"),
    attendance.Left: lambda fact, _: (f"where {fact.name} is", "left"),
    attendance.Moved: lambda fact, _: (f"whose roll {fact.name} is on", fact.call_sign or "their own tally"),
    organisation.RoleFilled: lambda fact, _: (f"who is {fact.title}", fact.name or "nobody"),
    sheet.Addressed: lambda fact, _: ("the address", fact.address),
    sheet.Numbered: lambda fact, _: ("the incident's number", fact.number),
}


def check(entry: Entry, board: Board) -> None:
    """Call it once the entry is on the board."""
    for fact in entry.says.facts:
        if decides := _DECIDES.get(type(fact)):
            _decide(board, *decides(fact, board))
        if isinstance(fact, command.CommandTaken) and fact.level:
            _decide(board, "the level", str(fact.level))
    _check_closing(board)
    if "recovered" in (entry.says.detail or ()):
        # They now have this machine's origin, so what they knew of cannot be told.
        text = f"Entries from {entry.ref} on were recovered from a copy. Check the commander, the mode and the tallies"
        board.notify("conflict", "recovered", text)


def _decide(board: Board, subject: str, value: str) -> None:
    for notice, *sides in board.disputes.get(subject, ()):
        if all(map(board.stamp.knew, sides)):
            board.notices.pop(("conflict", notice), None)
    _compare(board, subject, board.decided.get(subject), value)
    whole = board.decided.get(_MODE)
    # A sector must not go on the offensive unaware that the whole incident is defensive.
    if subject.startswith(f"{_MODE} in") and whole and whole.text == board.profile.mode_word(DEFENSIVE):
        _compare(board, subject, whole, value)
    board.decided[subject] = Remark(value, board.stamp)


def _compare(board: Board, subject: str, earlier: Remark | None, value: str) -> None:
    if earlier and board.unaware_of(earlier.stamp) and key(earlier.text) != key(value):
        notice = f"{board.stamp.hash} {subject}"
        sides = f"{earlier.text} (entry {earlier.stamp.ref}) or {value} (entry {board.stamp.ref})"
        board.notify("conflict", notice, f"Two machines disagree on {subject}: {sides}. Type the right one again")
        board.disputes.setdefault(subject, []).append((notice, earlier.stamp, board.stamp))


def _check_closing(board: Board) -> None:
    """One machine must not close the incident over another's head."""
    board.latest_from[board.stamp.origin] = board.stamp
    if board.closed is None:
        board.notices.pop(("conflict", _CLOSING), None)
    elif unknown := next(filter(board.closed.apart_from, board.latest_from.values()), None):
        text = f"Entry {board.closed.ref} closed the incident without knowing of entry {unknown.ref}. /reopen to check"
        board.notify("conflict", _CLOSING, text)
