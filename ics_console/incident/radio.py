"""What the board knows of the serial links: names for identities and codes, and what is being sent."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from ics_console.incident.stamp import Stamp

# How far something sent has got. It never goes back, and only a delivery outweighs a failure.
STATES = ("waiting", "sending", "accepted", "sent", "failed", "delivered")

# Worded with no commas, so that "mobile and unavailable" is never read as the phrase "mobile".
GD92_STATUSES = dict(enumerate((
    "no data", "mobile to incident", "in attendance", "available at incident", "available at base", "not available",
    "available by radio", "available at home", "available and guesting", "available by pager", "mobile to standby",
    "available by telephone", "incident closed", "stop", "mobile and unavailable", "defective", "insufficient crew",
    "available on another telephone", "out of area", "pending", "available with delayed turnout", "next message",
    "keep informed", "redirected to another incident", "mobile in standby area", "at standby station",
    "mobile to guest at another station", "mobile and guesting in another area", "off station with delayed response",
    "mobile and to return if required", "mobile with depleted crew", "mobile with BA deficiency",
    "available by alerter", "on duty and not available", "officer available at base", "mobile and available",
    "available and returning to base", "off duty", "batched",
)))  # fmt: skip


class Order(NamedTuple):
    """Something for a link to send. `id` is the hash of the entry that asks for it."""

    id: str
    to: str
    # "text", "status", "log", "make-up", "stop" or "ack".
    form: str
    value: str
    incident: int = 0


@dataclass
class Sending:
    order: Order
    # Only this machine's bridge acts on it, wherever else the record goes.
    machine: str
    link: str
    stamp: Stamp
    state: str = "waiting"


@dataclass
class Radio:
    # By link and code; "" is any link.
    names: dict[tuple[str, str], str] = field(default_factory=dict)
    meanings: dict[tuple[str, str], str] = field(default_factory=dict)
    sendings: dict[str, Sending] = field(default_factory=dict)
    # Batches of traffic from before the incident was opened, and whether each was accepted.
    held: dict[str, bool] = field(default_factory=dict)
    # Transmissions that need no entry.
    skipped: set[str] = field(default_factory=set)
    skipped_until: datetime | None = None

    def name(self, link: str | None, identity: object) -> str | None:
        return self.names.get((link or "", str(identity))) or self.names.get(("", str(identity)))
