"""An entry of the log, and the canonical JSON that its hash covers. `docs/record.md` is the format."""

import hashlib
import json
import re
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple

from ics_console.errors import Refused
from ics_console.incident.facts import Fact, fact_from_json
from ics_console.incident.stamp import Place, Stamp
from ics_console.text import plural, suggest

# Radio housekeeping: kept and exported, but left out of the message log.
BACKGROUND_KINDS = ("signal", "key-up", "transmission", "position", "undecoded")
KINDS = ("opening", "note", "message", "board", "tally", "kit", "safety", "strike", "status", "emergency", "link")

LABEL = re.compile(r"(?=.*[A-Z])[A-Z0-9](?:[A-Z0-9_-]{0,18}[A-Z0-9])?")
REF = re.compile(r"(?:(.+)-)?([0-9]{1,12})([A-Z]{0,3})", re.IGNORECASE)

_canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":"), ensure_ascii=False, allow_nan=False).encode


class Draft(NamedTuple):
    """What a line or a frame says, before it has a number."""

    time: datetime
    kind: str
    text: str
    typed: str = ""
    sender: str | None = None
    recipient: str | None = None
    channel: str | None = None
    facts: tuple[Fact, ...] = ()
    effects: tuple[str, ...] = ()
    # A late line folds at its own time; a correction, in the place of what it corrects.
    late: bool = False
    place: Place | None = None
    link: str | None = None
    raw: bytes | None = None
    position: tuple[float, float] | None = None
    detail: Mapping[str, Any] | None = None


class ChainEnd(NamedTuple):
    """The end of an origin's chain, which its next entry continues."""

    origin: str
    label: str
    seq: int
    hash: str


class Entry(NamedTuple):
    origin: str
    label: str
    seq: int
    previous: str
    recorded: datetime
    order: datetime
    operator: str
    says: Draft
    body: str
    hash: str
    # How far it had read each other origin's chain. Only an entry with facts says.
    seen: Mapping[str, int] | None = None
    # Set by the record, when two machines have used the same numbers.
    suffix: str = ""

    @property
    def ref(self) -> str:
        return f"{self.label}-{self.seq}{self.suffix}" if self.label else f"{self.seq}{self.suffix}"

    @property
    def place(self) -> Place:
        return self.says.place or (self.order, self.origin, self.seq)

    def stamp(self, step: int, time: datetime) -> Stamp:
        return Stamp(step, time, self.ref, self.hash, self.place, self.origin, self.seq, self.seen or {})

    @property
    def chain_end(self) -> ChainEnd:
        return ChainEnd(self.origin, self.label, self.seq, self.hash)


def utc(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="microseconds")


def digest(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()


def seal(
    draft: Draft,
    after: ChainEnd,
    operator: str,
    recorded: datetime,
    next_order: datetime,
    seen: Mapping[str, int] | None = None,
) -> Entry:
    """Number and hash a draft. `next_order` is its order if it has no place or time of its own."""
    order = draft.place[0] if draft.place else draft.time if draft.late else next_order
    seen = seen if seen and draft.facts else None
    fields = {
        "origin": after.origin,
        "label": after.label or None,
        "seq": after.seq + 1,
        "previous": after.hash,
        "time": utc(draft.time),
        "recorded": utc(recorded),
        "order": utc(order),
        "place": draft.place[1:] if draft.place else None,
        "late": draft.late or None,
        "operator": operator,
        "kind": draft.kind,
        "from": draft.sender,
        "to": draft.recipient,
        "channel": draft.channel,
        "typed": draft.typed or None,
        "text": draft.text,
        "effects": draft.effects or None,
        "facts": [fact.to_json() for fact in draft.facts] or None,
        "seen": seen,
        "link": draft.link,
        "raw": None if draft.raw is None else draft.raw.hex(),
        "position": draft.position,
        "detail": draft.detail or None,
    }
    body = _canonical({name: value for name, value in fields.items() if value is not None})
    return Entry(
        after.origin,
        after.label,
        after.seq + 1,
        after.hash,
        recorded,
        order,
        operator,
        draft,
        body,
        digest(body),
        seen,
    )


def unseal(body: str, hash: str) -> Entry:
    fields = json.loads(body)
    get = fields.get
    order = datetime.fromisoformat(fields["order"])
    says = Draft(
        datetime.fromisoformat(fields["time"]),
        fields["kind"],
        fields["text"],
        get("typed", ""),
        get("from"),
        get("to"),
        get("channel"),
        tuple(map(fact_from_json, get("facts", ()))),
        tuple(get("effects", ())),
        get("late", False),
        (order, fields["place"][0], fields["place"][1]) if "place" in fields else None,
        get("link"),
        bytes.fromhex(fields["raw"]) if "raw" in fields else None,
        tuple(fields["position"]) if "position" in fields else None,
        get("detail"),
    )
    recorded = datetime.fromisoformat(fields["recorded"])
    return Entry(
        fields["origin"],
        get("label", ""),
        fields["seq"],
        fields["previous"],
        recorded,
        order,
        fields["operator"],
        says,
        body,
        hash,
        get("seen"),
    )


def kinds_named(text: str) -> tuple[str, ...]:
    known = {spelling: kind for kind in (*KINDS, *BACKGROUND_KINDS) for spelling in (kind, plural(kind))}
    words = text.lower().replace(",", " ").split()
    for word in words or [""]:
        if word not in known:
            kinds = f"Kinds: {', '.join(dict.fromkeys(known.values()))}"
            raise Refused(f"Say which kind of entry. {suggest(word, known.values(), kinds)}")
    return tuple(known[word] for word in words)
