"""The board and the log as the JSON that other programs read. Keys may be added, never changed."""

from datetime import datetime
from typing import Any

from ics_console.incident import modes, prompts
from ics_console.incident.board import Attendee, Board, RollCall
from ics_console.incident.entry import Entry
from ics_console.incident.facts.kit import amount
from ics_console.incident.facts.radio import Transmit
from ics_console.incident.ledger import Ledger


def board_json(board: Board, now: datetime) -> dict[str, Any]:
    def local(time: datetime) -> str:
        return time.astimezone(board.zone).isoformat(timespec="seconds")

    def sector_of(attendee: Attendee) -> str | None:
        return board.sectors[attendee.place].name if attendee.place in board.sectors else None

    def roll_call(call: RollCall) -> dict[str, Any]:
        return {"started": local(call.started.time), "outstanding": [one.name for one in call.outstanding]}

    call = board.roll_call
    return {
        "at": local(now),
        "incident": {
            "number": board.number,
            "address": board.address,
            "closed": board.closed is not None,
            "exercise": board.exercise,
            "time_of_call": local(board.called),
        },
        "commander": board.commander_name,
        "level": board.figure("level") or None,
        "control_point": board.control_point,
        "rvp": board.location("rvp") or None,
        "staging": board.location("staging") or None,
        "make_pumps": board.figure("make_pumps") or None,
        "flags": board.flags,
        "mode": board.mode,
        "resources": [
            {
                "call_sign": r.name,
                "status": r.status,
                "sector": sector_of(r),
                "type": r.type,
                "station": r.station or None,
                "task": r.task or None,
            }
            for r in board.resources.values()
        ],
        "people": [
            {
                "name": p.name,
                "rank": p.rank or None,
                "resource": p.resource.name if p.resource else None,
                "ba": p.ba,
                "on_scene": p.on_scene,
                "sector": sector_of(p.position) if p.on_scene else None,
                "vehicle": p.vehicle or None,
                "capacity": p.capacity or None,
                "agency": p.agency or None,
            }
            for p in board.people.values()
        ],
        "sectors": [
            {
                "name": s.name,
                "kind": s.kind,
                "colour": s.colour,
                "officer": board.name_of(s.officer) if s.officer else None,
                "mode": modes.sector_mode(board, s),
                "location": s.location or None,
            }
            for s in board.open_sectors()
        ],
        "equipment_out": [
            {
                "item": amount(loan.item, loan.quantity),
                "quantity": loan.quantity,
                "holder": board.name_of(loan.holder),
                "since": local(loan.issued.time),
            }
            for loan in board.kit_out
        ],
        "hazards": [hazard.text for hazard in board.hazards],
        "benchmarks": list(board.raised("benchmark")),
        "roles": [
            {"role": post.removeprefix("role:"), "holder": board.name_of(holder)}
            for post, holder in board.posts.filled()
            if post.startswith("role:")
        ],
        "roll_call": call and roll_call(call),
        "ba": [
            {
                "team": team.name,
                "wearer": board.name_of(wear.wearer),
                "point": team.point or None,
                "whistle": team.whistle and local(team.whistle),
            }
            for team, wear in board.safety.inside()
        ],
        "cases": [
            {"kind": case.kind, "label": case.label, "open": case.open, **{name: case[name] for name in case.fields}}
            for case in board.safety.all(*board.safety.cases)
        ],
        "prompts": [{"id": p.id, "text": p.text, "since": local(p.since)} for p in prompts.standing(board, now)],
    }


def holder(entry: Entry, ledger: Ledger, end: str) -> str | None:
    """Who held the post that a message is "from" or "to", at its own place in the log."""
    post = (entry.says.detail or {}).get(f"{end}_post")
    party = ledger.board().posts.holder_at(post, entry.place) if post else None
    return ledger.board().name_of(party) if party else None


def delivery(entry: Entry, ledger: Ledger) -> str | None:
    """How far it has got, if it was to be sent on a link."""
    sending = any(isinstance(f, Transmit) for f in entry.says.facts) and ledger.board().radio.sendings.get(entry.hash)
    return sending.state if sending else None


def entry_json(entry: Entry, ledger: Ledger) -> dict[str, Any]:
    says, striker = entry.says, ledger.struck_by(entry.hash)
    return {
        "ref": entry.ref,
        "time": says.time.astimezone(ledger.zone).isoformat(),
        "recorded": entry.recorded.astimezone(ledger.zone).isoformat(),
        "late": says.late,
        "operator": entry.operator,
        "kind": says.kind,
        "from": says.sender,
        "to": says.recipient,
        "from_holder": holder(entry, ledger, "from"),
        "to_holder": holder(entry, ledger, "to"),
        "channel": says.channel,
        "text": says.text,
        "typed": says.typed or None,
        "effects": list(says.effects),
        "struck": striker is not None,
        "struck_by": striker.ref if striker else None,
        "link": says.link,
        "delivery": delivery(entry, ledger),
        "raw": None if says.raw is None else says.raw.hex(),
        "position": list(says.position) if says.position else None,
        "detail": says.detail or None,
        "hash": entry.hash,
        "body": entry.body,
    }
