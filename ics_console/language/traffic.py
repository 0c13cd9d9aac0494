"""Traffic from a serial link. Nobody has previewed it, so it moves the board only where that is safe."""

from ics_console.incident.entry import Draft
from ics_console.incident.facts.amendments import Emergency, Offered
from ics_console.incident.facts.attendance import Arrived, Mobile
from ics_console.language import effects, message, names
from ics_console.language.names import Caller
from ics_console.language.reading import Context, Reading


def _identified(reading: Reading, name: str | None, known: bool) -> Caller:
    # A bare radio identity can look like a call sign; it is never taken for one.
    return (name and known and names.caller(reading, name)) or Caller(name or "an unknown sender", "other")


def _ends(reading: Reading, heard: Draft) -> tuple[Caller, Caller]:
    detail = heard.detail or {}
    sender = _identified(reading, heard.sender, detail.get("from_id") != heard.sender)
    return sender, _identified(reading, heard.recipient, detail.get("to_id") != heard.recipient)


def apply_heard(reading: Reading, heard: Draft) -> None:
    """Read a link's words as if they had been typed."""
    typed, reading.text = reading.text, heard.text
    effects.apply_phrases(reading, *_ends(reading, heard))
    reading.text = typed


def read_traffic(heard: Draft, context: Context) -> Draft:
    if heard.kind == "emergency":
        radio = str((heard.detail or {}).get("from_id", heard.sender))
        return heard._replace(facts=(Emergency(radio, heard.sender or "an unknown radio"),))
    if heard.kind not in ("message", "status") or (heard.detail or {}).get("uncertain"):
        return heard
    reading = Reading(context, "", heard.time)
    if heard.sender is None and (found := message.between(reading, heard.text)):
        heard = heard._replace(
            sender=found.sender.name,
            recipient=found.recipient.name,
            channel=found.channel or heard.channel,
            text=found.text or heard.text,
        )
    if posts := message.posts(*_ends(reading, heard)):
        heard = heard._replace(detail={**(heard.detail or {}), **posts})
    apply_heard(reading, heard)
    if not reading.effects:
        return heard
    board = reading.board
    only_moves_sender = all(isinstance(f, Arrived | Mobile) and board.find(f.who) for f in reading.facts)
    if heard.kind == "status" and only_moves_sender:
        return heard._replace(facts=tuple(reading.facts), effects=tuple(reading.effects))
    return heard._replace(facts=(Offered(", ".join(reading.effects)),))
