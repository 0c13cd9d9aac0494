"""Keeping this machine's records and the hub alike. It is a process of its own, and nothing waits for it."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.hub import standing
from ics_console.hub.address import Address
from ics_console.hub.feed import Feed
from ics_console.hub.postgres.connection import Outage
from ics_console.hub.postgres.store import Hub
from ics_console.hub.standing import BEAT

# How often the record is looked at for something to send, in seconds.
POLL = 0.1
LONGEST_PAUSE = 5.0
# An incident that is no longer current is followed until it has had no entry for this long.
QUIET = 12 * 3600


def _changed(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0


class Sync:
    def __init__(self, home: Home, address: Address, record: Path | None, say: Callable[[str], None]) -> None:
        """With no `record` it follows the current incident, and keeps on with earlier ones until they go quiet."""
        self._home, self._address, self._fixed, self._say = home, address, record, say
        self.feeds: dict[Path, Feed] = {}
        self._current: Path | None = None
        self._said: set[str] = set()
        self._wanted: set[Path] = set()
        self._searched = -BEAT

    def close(self) -> None:
        for one in self.feeds.values():
            one.desk.close()

    def once(self) -> list[str]:
        """Gives whatever went wrong."""
        try:
            troubles = list(self._open())
            with closing(Hub(self._address)) as hub:
                return troubles + self._pass(hub)
        except Problem as problem:
            self._down(problem)
            raise

    def forever(self) -> None:
        pause = POLL
        while True:
            moved = self._moved()
            try:
                self._report(list(self._open()), only_new=True)
                with closing(Hub(self._address)) as hub:
                    while True:
                        troubles = [*self._open(), *self._pass(hub)]
                        self._report([*troubles, *self.clock_warnings()] or [f"In step with {self._address}"])
                        pause = POLL
                        self._wait(hub)
            except Problem as problem:
                self._down(problem)
                self._report([f"{problem}. Still trying"])
            # A link that keeps dropping but still carries something is tried again at once.
            pause = min(LONGEST_PAUSE, pause * 2) if moved == self._moved() else POLL
            time.sleep(pause)

    def _moved(self) -> int:
        return sum(feed.sent + feed.fetched for feed in self.feeds.values())

    def clock_warnings(self) -> list[str]:
        return next((one.standing.clock_warnings() for one in self.feeds.values()), [])

    def _report(self, lines: list[str], only_new: bool = False) -> None:
        for line in lines:
            if line not in self._said:
                self._say(line)
        self._said = {*lines, *(self._said if only_new else ())}

    def _down(self, problem: Problem) -> None:
        for one in self.feeds.values():
            one.note(trouble=str(problem))

    def _open(self) -> Iterator[str]:
        self._current = self._fixed or self._home.current()
        self._wanted |= {self._current} if self._current else set()
        if not self._fixed and time.monotonic() - self._searched >= BEAT:
            self._searched = time.monotonic()
            self._wanted.update(filter(self._unfinished, self._home.records()))
        for path in sorted(self._wanted):
            if path in self.feeds and self.feeds[path].desk.record.replaced and path.exists():
                self.feeds.pop(path).desk.close()
            if path not in self.feeds:
                try:
                    self.feeds[path] = Feed(Desk.open(self._home, path))
                except Problem as problem:
                    yield str(problem)

    def _unfinished(self, path: Path) -> bool:
        known = standing.read(self._home, path)
        return known is not None and (not known.finished or _changed(path) > (known.exchanged or 0))

    def _pass(self, hub: Hub) -> list[str]:
        troubles, lead = [], hub.lead().total_seconds()
        for path, one in list(self.feeds.items()):
            one.standing = one.standing._replace(lead=lead)
            try:
                one.run(hub)
            except Outage:
                raise
            except Problem as problem:
                troubles.append(str(problem))
                one.note(trouble=str(problem))
                continue
            if path != self._current and time.time() - _changed(path) > QUIET:
                one.note(finished=True)
                self._wanted.remove(path)
                self.feeds.pop(path).desk.close()
        return troubles

    def _wait(self, hub: Hub) -> None:
        end = time.monotonic() + BEAT
        while time.monotonic() < end and not hub.notified(POLL):
            if any(one.has_news for one in self.feeds.values()) or self._current != (
                self._fixed or self._home.current()
            ):
                return
