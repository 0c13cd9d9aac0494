"""Traffic from a serial link. Nobody has previewed it, so it moves the board only where that is safe."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ics_console.incident.board import Board
from ics_console.incident.entry import Draft
from ics_console.incident.facts import Fact
from ics_console.incident.facts.attendance import Arrived, Left, Mobile
from ics_console.incident.facts.radio import AwaitsAck, Delivery, Emergency, Held, Offered
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.facts.sheet import Numbered
from ics_console.incident.safety import MAYDAY
from ics_console.incident.stamp import Party
from ics_console.language import changes, effects, message, names
from ics_console.language.names import Caller
from ics_console.language.reading import Context, Reading
from ics_console.text import key


def _identified(reading: Reading, name: str | None, known: bool) -> Caller:
    # A bare radio identity can look like a call sign; it is never taken for one.
    return (name and known and names.caller(reading, name)) or Caller(name or "an unknown sender", "other")


def _ends(reading: Reading, heard: Draft) -> tuple[Caller, Caller]:
    detail = heard.detail or {}
    sender = _identified(reading, heard.sender, detail.get("from_id") != heard.sender)
    return sender, _identified(reading, heard.recipient, detail.get("to_id") != heard.recipient)


def number_is_known(board: Board) -> bool:
    """An incident that was opened with no number has one made from the date and time."""
    return not re.fullmatch(r"\d{8}-\d{4}(-\d+)?", board.number)


def _elsewhere(board: Board, detail: Mapping[str, Any]) -> str:
    """Why traffic is not for this incident, if it is not."""
    number = str(detail.get("incident", ""))
    if number and number_is_known(board) and key(number).lstrip("0") != key(board.number).lstrip("0"):
        return f"for incident {number}, not this one"
    return str(detail.get("not_an_incident", ""))


def apply_heard(reading: Reading, heard: Draft) -> None:
    """Read a link's words as if they had been typed."""
    detail, board = heard.detail or {}, reading.board
    sender, recipient = _ends(reading, heard)
    meaning = next((m for m, words in reading.profile.statuses.items() if key(heard.text) in map(key, words)), "")
    if "held" in detail:
        reading.add(Held(detail["held"], True), "take in what was heard before the incident was opened")
    elif "address" in detail:
        # A turnout's own words are the caller's, and are not read for phrases.
        if detail["address"] and key(detail["address"]) != key(board.address):
            changes.address(reading, detail["address"][: changes.LONGEST_ADDRESS])
        if detail.get("incident") and not number_is_known(board):
            reading.add(Numbered(detail["incident"]), f"incident number now {detail['incident']}")
    elif heard.kind == "status" and meaning:
        found = board.find(sender.id)
        if meaning == "left" and found and not found.gone:
            changes.book_out(reading, found)
        elif meaning == "arrived" and sender.role in ("resource", "person"):
            changes.arrive(reading, Party(sender.id, sender.name))
    else:
        typed, reading.text = reading.text, heard.text
        effects.apply_phrases(reading, sender, recipient)
        reading.text = typed


def _renamed(heard: Draft, board: Board) -> Draft:
    """Names and meanings typed at the console come before those in the settings."""
    detail, radio = heard.detail or {}, board.radio
    code = str(detail.get("status"))
    unnamed = heard.text == f"status {code}"
    meaning = radio.meanings.get((heard.link or "", code)) or (radio.meanings.get(("", code)) if unnamed else None)
    return heard._replace(
        sender=radio.name(heard.link, heard.sender if "call_sign" in detail else detail.get("from_id")) or heard.sender,
        recipient=radio.name(heard.link, detail.get("to_id")) or heard.recipient,
        channel=radio.name(heard.link, heard.channel) or heard.channel,
        text=meaning if meaning and heard.kind == "status" else heard.text,
    )


def _alarm(heard: Draft, context: Context) -> tuple[Fact, ...]:
    board, detail = context.ledger.board(), heard.detail or {}
    identity = None if "call_sign" in detail else detail.get("from_id")
    radio, pressed = str(identity or heard.sender), heard.kind == "emergency"
    if not (pressed or (heard.position and ("emergency", radio) in board.notices)):
        return ()
    fix = heard if heard.position else context.last_position(heard.sender or "", identity)
    return (Emergency(radio, heard.sender or "an unknown radio", position_words(fix, board) if fix else "", pressed),)


def position_words(fix: Draft, board: Board) -> str:
    return f"{(fix.detail or {}).get('where', fix.position)} ({board.clock(fix.time)})"


def _mayday_positions(heard: Draft, board: Board) -> Iterator[Fact]:
    for case in board.safety.open(MAYDAY) if heard.position and heard.sender else ():
        if heard.sender in (case["name"], case["unit"]):
            yield CaseNoted(MAYDAY, case.id, case.label, False, {"position": position_words(heard, board)})


def _applies_at_once(reading: Reading) -> bool:
    """A status moves a resource that is on the board, but never takes a working crew off the count unasked."""
    board = reading.board
    for fact in reading.facts:
        found = board.find(fact.who) if isinstance(fact, Arrived | Mobile | Left) else None
        if found is None or found.gone:
            return False
        if isinstance(fact, Left) and found.on_scene and (reading.warnings or found.status == "assigned"):
            return False
    return not any(isinstance(fact, Left) for fact in reading.facts) or not board.roll_call_running


def read_traffic(heard: Draft, context: Context) -> Draft:
    board = context.ledger.board()
    heard = _renamed(heard, board)
    detail = heard.detail or {}
    if "order" in detail:
        return heard._replace(facts=(Delivery(detail["order"], detail["state"], detail.get("cause", "")),))
    if heard.kind in ("emergency", "position"):
        return heard._replace(facts=(*_alarm(heard, context), *_mayday_positions(heard, board)))
    if "held" in detail:
        return heard._replace(facts=(Held(detail["held"], False), Offered(detail["summary"])))
    if "ack" in detail:
        heard = heard._replace(facts=(AwaitsAck(),))
    if heard.kind not in ("message", "status") or detail.get("uncertain"):
        return heard
    if why := _elsewhere(board, detail):
        return heard._replace(effects=(f"{why}: board unchanged",))
    reading = Reading(context, "", heard.time, late=heard.late)
    if heard.sender is None and "address" not in detail and (found := message.between(reading, heard.text)):
        heard = heard._replace(
            sender=found.sender.name,
            recipient=found.recipient.name,
            channel=found.channel or heard.channel,
            text=found.text or heard.text,
        )
    if posts := message.posts(*_ends(reading, heard)):
        heard = heard._replace(detail={**detail, **posts})
    apply_heard(reading, heard)
    summary = ", ".join(reading.effects)
    repeats = all(isinstance(f, Arrived) and (one := reading.board.find(f.who)) and one.on_scene for f in reading.facts)
    if not summary or repeats:
        return heard
    if heard.kind == "status" and _applies_at_once(reading):
        return heard._replace(facts=(*heard.facts, *reading.facts), effects=tuple(reading.effects))
    if any(n.id == "offer" and n.text.endswith(f" offers: {summary}") for n in context.ledger.board().notices.values()):
        return heard
    return heard._replace(facts=(*heard.facts, Offered(summary)))
