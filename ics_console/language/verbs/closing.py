"""Closing an incident, and what stands in the way."""

from ics_console.errors import Refused
from ics_console.incident.board import Board
from ics_console.incident.facts.sheet import Closed, Reopened
from ics_console.incident.safety_words import loose_ends
from ics_console.language.parts import needed
from ics_console.language.reading import Reading


def outstanding(board: Board) -> list[str]:
    return [f"{title}: {', '.join(items)}" for title, items in loose_ends(board).items()]


def close(reading: Reading, text: str) -> None:
    if reading.replaces:
        raise Refused("A correction cannot close the incident. Type /close by itself")
    word, _, reason = text.partition(" ")
    anyway = word.lower().rstrip(":,") == "anyway"
    if anyway and not reason:
        raise Refused("Give the reason, as in  /close anyway handed over to the relief crew")
    # A late close must also be true now, or it would hide whoever has arrived since.
    left = outstanding(reading.board) or outstanding(reading.context.ledger.board())
    if left and not anyway:
        raise Refused(
            f"Cannot close. {'. '.join(left)}. Clear each (/safe, /leave, /return…), or /close anyway and the reason"
        )
    remark = reason if anyway else text
    reading.add(Closed(remark), f"incident closed: {remark}" if remark else "incident closed")
    reading.effects += left
    _check_order(reading, closed=False)


def reopen(reading: Reading, text: str) -> None:
    if not reading.context.ledger.closed:
        raise Refused("This incident is not closed")
    reading.add(Reopened(needed(text, "why")), f"incident reopened: {text}")
    _check_order(reading, closed=True)


def _check_order(reading: Reading, closed: bool) -> None:
    if reading.late and reading.context.ledger.closed_or_reopened_after(reading.time):
        raise Refused(f"The incident was {'closed' if closed else 'reopened'} after that time. Leave out the @")
