"""The bridge: its own process, so that no console can hold up or lose the traffic."""

import queue
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from ics_console.config import LinkConfig
from ics_console.desk import Desk, locate, zone_named
from ics_console.errors import Problem
from ics_console.home import Home, file_name
from ics_console.incident.entry import Draft
from ics_console.jobs import Job
from ics_console.links import held
from ics_console.links.heard import progress
from ics_console.links.held import HeldTraffic
from ics_console.links.port import Port
from ics_console.links.protocols import draft_of
from ics_console.links.spool import Spool
from ics_console.links.status import BEAT, LinkState, Status, write_status
from ics_console.record import Search

OPERATOR = "bridge"
BATCH = 2000
# Something to send that has waited this long is never sent: things have moved on.
TOO_OLD = timedelta(seconds=30)
# Traffic that is saved this long after it was heard takes its place on the board at its own time.
LATE = timedelta(seconds=60)


class Bridge:
    def __init__(
        self, home: Home, links: Sequence[LinkConfig], incident: str | None, say: Callable[[str], None]
    ) -> None:
        """With no `incident`, it follows the current one."""
        self.stop = threading.Event()
        self.watch: Callable[[Draft], None] = lambda _: None
        self._home, self._say = home, say
        self._fixed = locate(home, incident) if incident else None
        self._heard: queue.SimpleQueue[tuple[Port, Draft]] = queue.SimpleQueue()
        self.ports = [Port(link, self._hear, self.stop) for link in links]
        self._gathered = dict.fromkeys(self.ports, 0)
        self._desk: Desk | None = None
        self._spools: dict[Path | None, Spool] = {}
        # The incident that has been told how the links stand, and the orders that this bridge has taken.
        self._told: Path | None = None
        self._taken: set[str] = set()
        self._trouble = self._position = ""
        self._beat, self._zone = 0.0, zone_named(home.config.zone)

    def _hear(self, port: Port, draft: Draft) -> None:
        self.watch(draft)
        self._heard.put((port, draft))

    def run(self) -> None:
        with Job(self._home, "bridge").claimed():
            self._held = HeldTraffic(self._home)
            self._told = self._fixed or self._home.current()
            # Unsaved traffic belongs to the incident that it was heard for.
            for record in (*self._home.records(), None):
                if self._spool_path(record).exists():
                    self._spool(record)
            for port in self.ports:
                port.start()
            while any(port.is_alive() for port in self.ports) or not self._heard.empty():
                time.sleep(0.05)
                self._turn()
            self._close()
            write_status(self._home, Status(-1e9, [], "", "", [], []))

    def _turn(self) -> None:
        current, troubles = self._told, []
        with suppress(OSError):
            current = self._fixed or self._home.current()
        self._gather(self._spool(current))
        for record, spool in list(self._spools.items()):
            try:
                if spool.waiting or record == current:
                    self._save(record, spool, record == current)
            except (Problem, OSError) as trouble:
                troubles.append(self._keep(spool, trouble))
        if not any(spool.only_in_memory for spool in self._spools.values()):
            for port, count in self._gathered.items():
                port.secured = count
        self._report(next(iter(troubles), ""))

    def _spool_path(self, record: Path | None) -> Path:
        return self._held.path.with_name(f"{file_name(record.stem) if record else '.'}.spool")

    def _spool(self, record: Path | None) -> Spool:
        if record not in self._spools:
            self._spools[record] = Spool(self._spool_path(record))
        return self._spools[record]

    def _gather(self, spool: Spool) -> None:
        for _ in range(self._heard.qsize()):
            port, draft = self._heard.get()
            spool.waiting.append(draft)
            self._gathered[port] += 1
            if draft.kind == "link":
                self._say(draft.text)
            elif (draft.detail or {}).get("own"):
                self._position = (draft.detail or {}).get("where", "no fix")

    def _keep(self, spool: Spool, trouble: Exception) -> str:
        try:
            spool.keep()
        except OSError:
            return f"NOT SAVED: {trouble}. Traffic is kept only in memory: do not stop the bridge"
        return f"NOT SAVED: {trouble}. Traffic is kept in {spool.path}"

    def _close(self) -> None:
        if self._desk:
            self._desk.close()
        self._desk = None

    def _open(self, record: Path) -> Desk:
        if self._desk is None or self._desk.record.path != record.resolve() or self._desk.record.replaced:
            self._close()
            self._desk = Desk.open(self._home, record, OPERATOR)
            self._desk.record.wait_at_most(1.0)
        self._desk.catch_up()
        return self._desk

    def _save(self, record: Path | None, spool: Spool, is_current: bool) -> None:
        desk = self._open(record) if record else None
        if desk is None or desk.ledger.closed:
            self._held.add(spool.waiting)
            spool.saved(list(spool.waiting))
            self._told = None if is_current else self._told
            return
        if is_current and self._told != record:
            self._say(f"Logging to incident {desk.ledger.board().number}")
            fresh = {draft.link for draft in spool.waiting if draft.kind == "link"}
            states = [(p.state, p.link) for p in self.ports if p.state and p.link.name not in fresh]
            desk.receive([draft_of(state, link, desk.clock()) for state, link in states])
            self._told = record
        # One batch a turn, so that a backlog never stops the heartbeat.
        if batch := spool.waiting[:BATCH]:
            self._log(desk, batch, spool.inherited)
            spool.saved(batch)
            spool.inherited = False
        spool.keep()
        if is_current:
            self._offer_held(desk)
            self._send(desk)

    def _log(self, desk: Desk, drafts: Sequence[Draft], may_repeat: bool) -> None:
        now = desk.clock()
        if may_repeat:
            last = desk.record.page(Search(), desk.end + 1, -(len(drafts) + BATCH))
            saved = {(entry.says.time, entry.says.link, entry.says.raw) for _, entry in last}
            drafts = [draft for draft in drafts if (draft.time, draft.link, draft.raw) not in saved]
        # An alarm or a delivery is about now, however long it was held.
        timeless = ("emergency", "signal", "transmission")
        desk.receive([d._replace(late=now - d.time > LATE and d.kind not in timeless) for d in drafts])

    def _offer_held(self, desk: Desk) -> None:
        if offers := list(self._held.offers(desk.ledger.board(), desk.clock())):
            desk.receive(offers)
        for path, drafts in list(self._held.answered(desk.ledger.board(), desk.clock())):
            if drafts:
                self._log(desk, drafts, True)
            self._held.put_away(path)

    def _send(self, desk: Desk) -> None:
        """Each order is noted as taken before a byte is written, so that a restart never sends one twice."""
        ports = {port.link.name: port for port in self.ports}
        for id, sending in list(desk.ledger.board().radio.sendings.items()):
            if (
                sending.machine != self._home.machine
                or id in self._taken
                or sending.state not in ("waiting", "sending")
            ):
                continue
            port, cause = ports.get(sending.link), ""
            if sending.state == "sending":
                cause = "the bridge stopped, and it may or may not have gone"
            elif abs(desk.clock() - sending.stamp.place[0]) > TOO_OLD:
                cause = "the bridge was not running"
            elif port is None or not port.up:
                cause = "the link is down"
            noted = progress(sending.order, "failed" if cause else "sending", cause)
            desk.receive([Draft(desk.clock(), noted.kind, noted.text, link=sending.link, detail=noted.detail)])
            self._taken.add(id)
            if port and not cause:
                port.orders.put(sending.order)

    def _report(self, trouble: str) -> None:
        if trouble != self._trouble:
            self._say(trouble or "Saving again; the traffic kept is now in the record")
        elif time.monotonic() - self._beat < BEAT:
            return
        self._trouble, self._beat = trouble, time.monotonic()
        links = [
            LinkState(p.link.name, p.link.protocol, p.link.access, p.up, p.state.text[:300], p.last_frame)
            for p in self.ports
            if p.state
        ]
        latest = self._held.latest(datetime.now(UTC))
        # An emergency stays in sight however much follows it.
        shown = [*[draft for draft in latest[:-5] if draft.kind == "emergency"][-3:], *latest[-5:]]
        lines = [f"{draft.time.astimezone(self._zone):%H:%M} {held.line(draft)}" for draft in shown]
        calls = [d.detail for d in latest if d.detail and d.detail.get("address") and "not_an_incident" not in d.detail]
        turnout = [calls[-1]["address"], calls[-1].get("incident", "")] if calls else []
        write_status(self._home, Status(self._beat, links, trouble, self._position, lines, turnout))
