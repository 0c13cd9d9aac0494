"""Two machines that decided one thing differently while apart. The later stands, and a person is asked."""

from collections.abc import Callable
from typing import Any

from ics_console.incident.board import Board
from ics_console.incident.entry import Entry
from ics_console.incident.facts import Fact, command, sectors, sheet
from ics_console.incident.profile import DEFENSIVE
from ics_console.incident.stamp import Decision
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
    sheet.Addressed: lambda fact, _: ("the address", fact.address),
    sheet.Numbered: lambda fact, _: ("the incident's number", fact.number),
}


def check(entry: Entry, board: Board) -> None:
    """Call it once the entry is on the board."""
    for fact in entry.says.facts:
        if decides := _DECIDES.get(type(fact)):
            subject, value = decides(fact, board)
            _decide(board, subject, _decision(entry, value))
    _check_closing(entry, board)


def _decide(board: Board, subject: str, decision: Decision) -> None:
    for notice, *sides in board.disputes.get(subject, ()):
        if all(map(decision.knew, sides)):
            board.notices.pop(("conflict", notice), None)
    _compare(board, subject, board.decided.get(subject), decision)
    whole = board.decided.get(_MODE)
    # A sector must not go on the offensive unaware that the whole incident is defensive.
    if subject.startswith(f"{_MODE} in") and whole and whole.value == board.profile.mode_word(DEFENSIVE):
        _compare(board, subject, whole, decision)
    board.decided[subject] = decision


def _decision(entry: Entry, value: str) -> Decision:
    return Decision(value, entry.ref, entry.origin, entry.seq, entry.seen or {})


def _compare(board: Board, subject: str, earlier: Decision | None, later: Decision) -> None:
    if earlier is None or key(earlier.value) == key(later.value) or not earlier.apart_from(later):
        return
    notice = f"{board.stamp.hash} {subject}"
    sides = f"{earlier.value} (entry {earlier.ref}) or {later.value} (entry {later.ref})"
    board.notify("conflict", notice, f"Two machines disagree on {subject}: {sides}. Type the right one again")
    board.disputes.setdefault(subject, []).append((notice, earlier, later))


def _check_closing(entry: Entry, board: Board) -> None:
    """One machine must not close the incident over another's head."""
    board.latest_from[entry.origin] = this = _decision(entry, "")
    if board.closed is None:
        board.notices.pop(("conflict", _CLOSING), None)
        return
    if board.closed == board.stamp:
        board.decided[_CLOSING] = this
    closing = board.decided[_CLOSING]
    if unknown := next(filter(closing.apart_from, board.latest_from.values()), None):
        text = f"Entry {closing.ref} closed the incident without knowing of entry {unknown.ref}. /reopen to check it"
        board.notify("conflict", _CLOSING, text)
