"""One operator's hold on one incident."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

from ics_console import files
from ics_console.clock import ClockWatch
from ics_console.desk.batch import Batch, Logged
from ics_console.errors import Problem, Refused
from ics_console.home import Home
from ics_console.incident.entry import ChainEnd, Draft, Entry
from ics_console.incident.facts.sheet import Closed, Opened
from ics_console.incident.ledger import Ledger
from ics_console.incident.profile import Profile
from ics_console.language.line import read_line
from ics_console.language.reading import Appliance, Context, Reading
from ics_console.language.times import read_time_in
from ics_console.language.traffic import read_traffic
from ics_console.origin import Origin
from ics_console.papers import Papers
from ics_console.record import Record


def utc_now() -> datetime:
    return datetime.now(UTC)


class RefusedLines(Refused):
    """Lines that had to go in together, and the reason against each bad one, by its index."""

    def __init__(self, reasons: dict[int, str]) -> None:
        super().__init__(next(iter(reasons.values())))
        self.reasons = reasons


class Desk:
    """Use an instance from one thread at a time; `twin` makes one for another thread."""

    def __init__(self, home: Home, record: Record, ledger: Ledger, operator: str, end: int) -> None:
        self.home, self.record, self.ledger, self.operator = home, record, ledger, operator
        # The ledger holds everything up to this position in the file.
        self.end = end
        self.suffixes = record.suffixes
        self.clock: Callable[[], datetime] = utc_now
        # Call signs that are known for the moment, such as those in a file being imported.
        self.more_fleet: dict[str, Appliance] = {}
        self._clock_watch = ClockWatch(home, ledger.opened.id)
        self.papers = Papers(home, record.path)
        self.origin = Origin(home, record.path, ledger.opened.id)

    @classmethod
    def open(cls, home: Home, path: Path, operator: str = "") -> Self:
        record = Record.open(path)
        try:
            _, opening = record.by_ref("1") or (0, None)
            opened = opening.says.facts[0] if opening and opening.says.facts else None
            if opening is None or not isinstance(opened, Opened):
                raise Problem(f"{path} has lost its opening entry. Run ics-console verify")
            profile = files.checked(Profile, json.loads(opened.profile_json), f"{path}: its profile")
            desk = cls(home, record, Ledger(opening, opened, profile), operator, 0)
            desk.catch_up()
        except BaseException:
            record.close()
            raise
        return desk

    def twin(self) -> "Desk":
        twin = Desk(self.home, Record.open(self.record.path), self.ledger.copy(), self.operator, self.end)
        twin.clock, twin.suffixes, twin.record.suffixes = self.clock, self.suffixes, self.suffixes
        return twin

    def close(self) -> None:
        self.record.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def catch_up(self) -> bool:
        """Take in what has been written since the last call, and say whether there was anything."""
        if self.record.replaced and self.record.path.exists():
            self._reconnect()
        self.origin.look_again()
        end = self.record.end()
        if end <= self.end:
            return False
        self.record.settle_refs()
        # A merge can give a suffix to refs that are already on the board.
        again = self.record.suffixes != self.suffixes
        entries = [entry for _, entry in self.record.with_facts(0 if again else self.end, end)]
        if again:
            self.ledger = Ledger(self.ledger.opening, self.ledger.opened, self.ledger.profile)
        self.ledger.add(entries)
        self.end, self.suffixes = end, self.record.suffixes
        return True

    def note_clock(self) -> None:
        """Catch up; and if the machine's clock has been moved, log that, once, so that timers stay right."""
        self.catch_up()
        if self._clock_watch.step(self.ledger, self.clock()) and not self.ledger.closed:
            with self.appending() as add:
                if step := self._clock_watch.step(self.ledger, self.clock()):
                    add(step, self.operator)

    def _reconnect(self) -> None:
        """Go on in a file that has taken the record's place, if it has all that this one had."""
        fresh = Record.open(self.record.path)
        if fresh.end() < self.end or fresh.fingerprint(self.end) != self.record.fingerprint(self.end):
            fresh.close()
            raise Problem("The record has been replaced by one with other entries. /open goes on in that one")
        fresh.suffixes = self.record.suffixes
        fresh.wait_at_most(self.record.pragma("busy_timeout")[0] / 1000)
        self.record.close()
        self.record, self.origin = fresh, Origin(self.home, fresh.path, self.ledger.opened.id)

    def entries(self) -> Iterator[Entry]:
        """The whole log as of the last `catch_up`. Entries never change, so the pages agree with each other."""
        return self.record.everything(self.end)

    @property
    def vehicle(self) -> str:
        """This machine's call sign."""
        return self.origin.label or self.ledger.opened.vehicle

    def context(self, started: datetime | None = None) -> Context:
        return Batch(self, self.ledger).context(started)

    def preview(self, line: str, started: datetime | None = None) -> Reading:
        self.origin.writing_label()
        return read_line(line, self.context(started))

    def submit(self, line: str, started: datetime | None = None) -> Logged:
        """Log a line that was begun at `started`. When this returns, the entry is on the disk."""
        self.note_clock()
        started = started or self.clock()
        # Refuses early, and does any slow folding or copying before the lock is taken.
        self.papers.attachments.keep(self.preview(line, started).facts)
        with self.record.writing():
            self.catch_up()
            batch = Batch(self, self.ledger, self.origin.chain_end(self.record))
            logged = batch.log(line, started)
            self.record.append(batch.entries)
            logged = self._with_fingerprint(logged, self.end + 1)
        self._saved(batch)
        return logged

    def _with_fingerprint(self, logged: Logged, position: int) -> Logged:
        if not any(isinstance(fact, Closed) for fact in logged.entry.says.facts):
            return logged
        return logged._replace(warnings=[*logged.warnings, f"Fingerprint {self.record.fingerprint(position)}"])

    def time_in(self, text: str) -> datetime:
        """A time to look at or to filter by. `02:10` is the incident's, whenever it is asked for."""
        board = self.ledger.board()
        last = board.closed.time if board.closed else self.record.newest_order()
        return read_time_in(text, (board.called, last), self.clock(), self.ledger.zone)

    def submit_all(self, lines: Sequence[str]) -> list[Logged]:
        """Log all of the lines or none of them."""
        with self.record.writing():
            self.catch_up()
            after = self.origin.chain_end(self.record)
        batch, logged = self._read_all(lines, after)
        with self.record.writing():
            if self.catch_up():
                batch, logged = self._read_all(lines, self.origin.chain_end(self.record))
            self.record.append(batch.entries)
            logged = [self._with_fingerprint(one, position) for position, one in enumerate(logged, self.end + 1)]
        self._saved(batch)
        return logged

    def try_all(self, lines: Sequence[str]) -> list[Logged]:
        """What `submit_all` would do."""
        self.catch_up()
        return self._read_all(lines, ChainEnd("", "", self.end, ""))[1]

    def _read_all(self, lines: Sequence[str], after: ChainEnd) -> tuple[Batch, list[Logged]]:
        batch = Batch(self, self.ledger.copy(with_boards=True), after)
        logged, reasons = [], {}
        for index, line in enumerate(lines):
            try:
                logged.append(batch.log(line, None))
                batch.ledger.add(batch.entries[-1:])
            except Refused as reason:
                reasons[index] = str(reason)
        if reasons:
            raise RefusedLines(reasons)
        return batch, logged

    def receive(self, traffic: Sequence[Draft]) -> list[Entry]:
        """Log what the links have heard, in one commit."""
        self.note_clock()
        self.ledger.board()
        with self.record.writing():
            self.catch_up()
            if self.ledger.closed:
                raise Refused("This incident is closed")
            batch = Batch(self, self.ledger, self.origin.chain_end(self.record))
            for heard in traffic:
                if batch.add(read_traffic(heard, batch.context(None))).says.facts:
                    # Later frames must see this one's effect, but the desk must not until it is saved.
                    batch.ledger = batch.ledger.copy(with_boards=True) if batch.ledger is self.ledger else batch.ledger
                    batch.ledger.add(batch.entries[-1:])
            self.record.append(batch.entries)
        self._saved(batch)
        return batch.entries

    @contextmanager
    def appending(self) -> Iterator[Callable[[Draft, str], Entry]]:
        """For drafts that need no reading, each with its operator. They are saved together when the block ends."""
        with self.record.writing():
            self.catch_up()
            batch = Batch(self, self.ledger, self.origin.chain_end(self.record))
            yield batch.add
            self.record.append(batch.entries)
        self._saved(batch)

    def _saved(self, batch: Batch) -> None:
        # Nothing here reads the record, so nothing can make a saved entry look unsaved.
        if batch.ledger is self.ledger:
            self.ledger.add(batch.entries)
        self.ledger = batch.ledger
        self.end += len(batch.entries)
        if batch.entries:
            self.origin.note((last := batch.entries[-1]).chain_end)
            if last.suffix:
                self.suffixes = self.record.suffixes = self.suffixes | {last.origin: last.suffix}
