"""The bridge: its own process, so that no console can hold up or lose the traffic."""

import fcntl
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ics_console.config import LinkConfig
from ics_console.desk import Desk, locate
from ics_console.errors import Problem
from ics_console.home import Home, file_name
from ics_console.incident.entry import Draft
from ics_console.links.port import Port
from ics_console.links.spool import Spool

OPERATOR = "bridge"
BATCH = 2000


@contextmanager
def _only_bridge(home: Home) -> Iterator[None]:
    with (home.folder("bridge") / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Problem(f"A bridge is already running for {home.path}") from None
        yield


class Bridge:
    def __init__(
        self, home: Home, links: Sequence[LinkConfig], incident: str | None, say: Callable[[str], None]
    ) -> None:
        """With no `incident`, it follows the current one."""
        self.stop = threading.Event()
        self._home, self._say = home, say
        self._fixed = locate(home, incident) if incident else None
        self._heard: queue.SimpleQueue[Draft] = queue.SimpleQueue()
        self._ports = [Port(link, self._heard.put, self.stop) for link in links]
        self._desk: Desk | None = None
        self._trouble = ""

    def run(self) -> None:
        with _only_bridge(self._home):
            # Unsaved traffic belongs to the incident that it was heard for.
            record = self._open(self._fixed or locate(self._home, None))
            spool = self._spool(record)
            for port in self._ports:
                port.start()
            while any(port.is_alive() for port in self._ports) or not self._heard.empty():
                self.stop.wait(0.05)
                record, spool = self._follow(record, spool)
                self._gather(spool)
                self._save(record, spool)
            if self._desk:
                self._desk.close()

    def _spool(self, record: Path) -> Spool:
        return Spool(self._home.folder("bridge") / f"{file_name(record.stem)}.spool")

    def _follow(self, record: Path, spool: Spool) -> tuple[Path, Spool]:
        current = self._fixed or self._home.current() or record
        return (record, spool) if current == record else (current, self._spool(current))

    def _open(self, record: Path) -> Path:
        if self._desk is None or self._desk.record.path != record.resolve():
            if self._desk:
                self._desk.close()
            self._desk = None
            self._desk = Desk.open(self._home, record, OPERATOR)
            self._desk.record.wait_at_most(1.0)
            self._say(f"Logging to incident {self._desk.ledger.board().number}")
        return record

    def _gather(self, spool: Spool) -> None:
        for _ in range(self._heard.qsize()):
            spool.waiting.append(draft := self._heard.get())
            if draft.kind == "link":
                self._say(draft.text)

    def _save(self, record: Path, spool: Spool) -> None:
        try:
            while batch := spool.waiting[:BATCH]:
                self._open(record)
                assert self._desk
                self._desk.receive(batch)
                spool.saved(batch)
            self._report("")
        except (Problem, OSError) as trouble:
            try:
                spool.keep()
                self._report(f"NOT SAVED: {trouble}. Traffic is kept in {spool.path}")
            except OSError:
                self._report(f"NOT SAVED: {trouble}. Traffic is kept only in memory: do not stop the bridge")

    def _report(self, trouble: str) -> None:
        if trouble != self._trouble:
            self._say(trouble or "Saving again; the traffic kept is now in the record")
            self._trouble = trouble
