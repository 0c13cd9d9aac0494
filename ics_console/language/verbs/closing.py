"""Closing an incident, and what stands in the way."""

from ics_console.errors import Refused
from ics_console.incident.board import Board
from ics_console.incident.facts.kit import loan_text
from ics_console.incident.facts.sheet import Closed, Reopened
from ics_console.language.parts import needed
from ics_console.language.reading import Reading
from ics_console.text import counted


def outstanding(board: Board) -> list[str]:
    people = board.people_on_scene()
    call = board.roll_call
    lists = {
        "Not accounted for": [one.label for one in call.outstanding] if call else [],
        f"{counted(len(people), 'person', 'people')} on scene": [person.label for person in people],
        "Not booked out": [resource.name for resource in board.resources_on_scene()],
        "Kit out": [loan_text(board, loan) for loan in board.kit_out],
        "Not answered": [notice.text for notice in board.notices.values() if notice.id in ("emergency", "missing")],
    }
    return [f"{title}: {', '.join(items)}" for title, items in lists.items() if items]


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
        verbs = "/safe, " * reading.board.roll_call_running + "/leave and /return"
        raise Refused(f"Cannot close. {'. '.join(left)}. Use {verbs}, or /close anyway and the reason")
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
