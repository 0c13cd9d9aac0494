"""One incident's traffic with the hub: its own entries out, and everyone else's in."""

import time
from contextlib import suppress
from itertools import islice

from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.hub import exchange, standing
from ics_console.hub.postgres.connection import Outage
from ics_console.hub.postgres.store import Heading, Hub, Shared
from ics_console.hub.standing import Standing
from ics_console.record import Chain

# Batches one way before the other way has a turn.
TURN = 10


class Feed:
    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.standing = standing.read(desk.home, desk.record.path) or Standing(None, {})
        self.sent = self.fetched = 0
        self._listed: Heading | None = None
        self._listening: Hub | None = None
        self._end = 0
        self.note(finished=False)

    def note(self, **changes: object) -> None:
        self.standing = self.standing._replace(**changes)  # type: ignore[arg-type]
        standing.write(self.desk.home, self.desk.record.path, self.standing)

    @property
    def has_news(self) -> bool:
        with suppress(Problem):
            return self.desk.record.end() != self._end
        return False

    def run(self, hub: Hub) -> None:
        """Until neither has anything that the other lacks."""
        desk, shared = self.desk, Shared(hub, self.desk.ledger.opening.hash)
        if self._listening is not hub:
            shared.listen()
            self._listening, self._listed = hub, None
        while True:
            faults: list[str] = []
            self._end = desk.record.end()
            desk.catch_up()
            ours, theirs = desk.record.chains(), shared.chains()
            self.standing = self.standing._replace(held={chain.origin: chain.last for chain in theirs})
            split = exchange.diverged(desk.record, ours, shared, theirs)
            exchange.refuse_if_diverged(split, "docs/hub.md says how to recover")
            if not theirs and desk.origin.label != "":
                raise Problem("The hub does not have this incident yet. The machine that opened it must sync first")
            moved = self.sent + self.fetched
            self._send(hub, shared, ours, theirs, faults)
            news = islice(exchange.missing(shared, theirs, ours, faults), TURN * hub.batch)
            for taken in exchange.receive(desk.record, news, hub.batch):
                self.fetched += taken
            if moved == self.sent + self.fetched:
                break
            self.note(exchanged=time.time(), trouble="")
        if faults:
            raise Problem(faults[0])
        if hub.may_write and any(chain.label == desk.origin.label for chain in theirs):
            self._list(shared)
        self.note(exchanged=time.time(), trouble="")

    def _send(self, hub: Hub, shared: Shared, ours: list[Chain], theirs: list[Chain], faults: list[str]) -> None:
        """A refusal is a fault, and does not stop the fetching."""
        own = (chain for chain in ours if chain.label == self.desk.origin.label)
        entries = exchange.missing(self.desk.record, own, theirs, faults)
        for _ in range(TURN):
            if not (batch := list(islice(entries, hub.batch))):
                break
            try:
                if not hub.may_write:
                    raise Problem(f"The role {hub.role} can only read, so this machine's entries are not being sent")
                shared.append(batch)
            except Outage:
                raise
            except Problem as refusal:
                faults.append(str(refusal))
                break
            self.sent += len(batch)
            self.standing.held.update((entry.origin, entry.seq) for entry in batch)

    def _list(self, shared: Shared) -> None:
        ledger = self.desk.ledger
        board = ledger.board()
        called = f"{board.called.astimezone(board.zone):%Y-%m-%d %H:%M}"
        heading = Heading(ledger.opening.hash, board.number, called, board.closed is not None, board.address)
        if heading != self._listed:
            shared.list_as(heading)
            self._listed = heading
