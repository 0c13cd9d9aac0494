"""Reading and appending to the incidents that the hub holds."""

import time
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import bindparam, func, insert, select, text, true

from ics_console.errors import Problem
from ics_console.hub.address import Address
from ics_console.hub.exchange import BATCH
from ics_console.hub.postgres.connection import Connection
from ics_console.hub.postgres.schema import CHAIN, ENTRY, FORMAT, HEADING
from ics_console.incident.entry import Entry, unseal
from ics_console.record import Chain

_e, _c, _h = ENTRY.c, CHAIN.c, HEADING.c
_LAST = (
    select(_e.seq, _e.hash)
    .where(_e.incident == _c.incident, _e.origin == _c.origin)
    .order_by(_e.seq.desc())
    .limit(1)
    .lateral()
)
_CHAINS = (
    select(_c.origin, _c.label, _c.first, _LAST.c.seq, _LAST.c.hash)
    .join_from(CHAIN, _LAST, true())
    .where(_c.incident == bindparam("incident"))
)
_RANGE = (
    select(_e.body, _e.hash)
    .where(_e.incident == bindparam("incident"), _e.origin == bindparam("origin"))
    .where(_e.seq.between(bindparam("first"), bindparam("last")))
    .order_by(_e.seq)
)
# One statement, so a batch goes in whole or not at all, in one round trip.
_APPEND = text("""
    INSERT INTO ics.entry (incident, hash, body)
    SELECT :incident, hash, body FROM unnest(CAST(:hashes AS text[]), CAST(:bodies AS text[])) AS sent (hash, body)
    ON CONFLICT DO NOTHING
""")
_HEADINGS = (
    select(_h.incident, _h.number, _h.called, _h.closed, _h.address)
    .where(
        _h.written
        == select(func.max((later := HEADING.alias()).c.written))
        .where(later.c.incident == _h.incident)
        .scalar_subquery()
    )
    .order_by(_h.called, _h.incident)
)


class Heading(NamedTuple):
    incident: str
    number: str
    called: str
    closed: bool
    address: str


class Hub(Connection):
    def __init__(self, address: Address) -> None:
        super().__init__(address)
        # It starts small and follows the link's speed, so that a poor link still gets something through.
        self.batch = 25
        try:
            format, self.role, self.may_write = self.rows(
                text("SELECT ics.format(), session_user, has_any_column_privilege('ics.entry', 'INSERT')")
            )[0]
            if format > FORMAT:
                raise Problem(f"The hub has a newer format ({format}) than this ics-console knows. Upgrade to use it")
        except BaseException:
            self.close()
            raise

    def pace(self, size: int, began: float) -> None:
        took = time.monotonic() - began
        if took > 10:
            self.batch = max(1, self.batch // 2)
        elif took < 3 and size == self.batch:
            self.batch = min(BATCH, self.batch * 2)

    def headings(self) -> list[Heading]:
        return [Heading(*row) for row in self.rows(_HEADINGS)]

    def lead(self) -> timedelta:
        """The least by which this machine's clock must be ahead of the hub's; negative if it is behind."""
        before = datetime.now(UTC)
        theirs: datetime = self.rows(select(func.clock_timestamp()))[0][0]
        return max(before - theirs, min(datetime.now(UTC) - theirs, timedelta()))


class Shared:
    """One incident on the hub, by the hash of its opening entry."""

    def __init__(self, hub: Hub, incident: str) -> None:
        self._hub, self._incident = hub, incident

    def listen(self) -> None:
        self._hub.rows(text(f"LISTEN ics_{bytes.fromhex(self._incident[:32]).hex()}"))

    def chains(self) -> list[Chain]:
        return [Chain(*row) for row in self._hub.rows(_CHAINS, incident=self._incident)]

    def opening(self) -> Entry:
        return self.entry_at(next(c.origin for c in self.chains() if (c.label, c.first) == ("", 1)), 1)

    def entry_at(self, origin: str, seq: int) -> Entry:
        return unseal(*self._hub.rows(_RANGE, incident=self._incident, origin=origin, first=seq, last=seq)[0])

    def read(self, chain: Chain, seq: int) -> Iterator[Entry]:
        seq = max(seq, chain.first - 1)
        while seq < chain.last:
            began, last = time.monotonic(), min(chain.last, seq + self._hub.batch)
            rows = self._hub.rows(_RANGE, incident=self._incident, origin=chain.origin, first=seq + 1, last=last)
            self._hub.pace(len(rows), began)
            yield from (unseal(*row) for row in rows)
            seq = last

    def append(self, entries: Sequence[Entry]) -> None:
        began, hashes, bodies = time.monotonic(), [e.hash for e in entries], [e.body for e in entries]
        self._hub.rows(_APPEND, incident=self._incident, hashes=hashes, bodies=bodies)
        self._hub.pace(len(entries), began)

    def list_as(self, heading: Heading) -> None:
        if [heading] != [Heading(*row) for row in self._hub.rows(_HEADINGS.where(_h.incident == self._incident))]:
            self._hub.rows(insert(HEADING).inline().values(heading._asdict()))
