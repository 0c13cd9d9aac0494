"""Appending to and reading one incident's file. Every read is short, since a reader holds up writers."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from sqlalchemy import Executable, bindparam, func, insert, literal_column, select, text, tuple_

from ics_console.errors import NotSaved, Problem
from ics_console.files import cause, sync_folder
from ics_console.incident.entry import REF, ChainEnd, Entry, unseal
from ics_console.record import schema
from ics_console.record.chains import Chain, in_log_order, suffixes
from ics_console.record.connection import backup, connect, explained
from ics_console.record.fingerprint import fingerprint
from ics_console.record.schema import TABLE
from ics_console.record.search import Search

PAGE = 1000
WAIT = 10.0

_c = TABLE.c
_ENTRIES = select(_c.position, _c.body, _c.hash)
_END = select(func.max(_c.position))
_NEWEST = select(func.max(_c.order_us))
_FACTS = (
    _ENTRIES.where(
        _c.has_facts == literal_column("1"), _c.position > bindparam("after"), _c.position <= bindparam("end")
    )
    .order_by(_c.position)
    .limit(PAGE)
)
_CHAIN_END = select(_c.origin, _c.label, _c.seq, _c.hash).order_by(_c.seq.desc()).limit(1)
_ORIGIN_END = _CHAIN_END.where(_c.origin == bindparam("origin"))
_BY_REF = _ENTRIES.where(_c.label == bindparam("label"), _c.seq == bindparam("seq")).order_by(_c.position)
# It steps from origin to origin through the index, where GROUP BY would read every row.
_CHAINS = text("""
    WITH RECURSIVE each(origin) AS (
        SELECT min(origin) FROM entry
        UNION ALL
        SELECT (SELECT min(origin) FROM entry WHERE origin > each.origin) FROM each WHERE origin NOT NULL
    )
    SELECT last.origin, label, (SELECT min(seq) FROM entry WHERE origin = each.origin), seq, hash
    FROM each CROSS JOIN entry AS last
    ON last.origin = each.origin AND seq = (SELECT max(seq) FROM entry WHERE origin = each.origin)
""")


class Record:
    """Use an instance from one thread at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        try:
            self._inode = self.path.stat().st_ino
        except OSError as error:
            raise Problem(f"Cannot open {path}: {cause(error)}") from None
        if not self.path.is_file():
            raise Problem(f"{path} is not an incident record")
        # For a replay: pages leave out whatever happened after this time and position.
        self.horizon: tuple[datetime, int] | None = None
        self.suffixes: dict[str, str] = {}
        self._starts: dict[str, Entry] = {}
        with explained(self.path):
            self._connection = connect(self.path, WAIT)

    @classmethod
    def open(cls, path: Path) -> "Record":
        record = cls(path)
        try:
            if record.pragma("application_id") != [schema.APPLICATION_ID]:
                raise Problem(f"{path} is not an incident record")
            if (format := record.pragma("user_version")[0]) > schema.FORMAT:
                raise Problem(f"{path} has a newer format ({format}) than this ics-console reads. Upgrade to open it")
        except BaseException:
            record.close()
            raise
        return record

    @classmethod
    def create(cls, path: Path, opening: Entry, rest: Sequence[Entry] = ()) -> None:
        """The file appears whole or not at all, and never over another: that raises FileExistsError."""
        partial = path.with_name(f".{secrets.token_hex(6)}.partial")
        try:
            partial.touch(0o600, exist_ok=False)
            record = cls(partial)
            try:
                with record.writing():
                    schema.create(record._connection)
                    record.append([opening, *rest])
            finally:
                record.close()
            try:
                path.hardlink_to(partial)
            except PermissionError:
                # A USB stick's file system has no links.
                path.touch(0o600, exist_ok=False)
                partial.replace(path)
        finally:
            with suppress(OSError):
                partial.unlink()
        sync_folder(path.parent)

    def close(self) -> None:
        self._connection.close()

    def wait_at_most(self, seconds: float) -> None:
        self.pragma(f"busy_timeout = {int(seconds * 1000)}")

    def pragma(self, name: str) -> list[Any]:
        with explained(self.path):
            result = self._connection.exec_driver_sql(f"PRAGMA {name}")
            return [row[0] for row in result] if result.returns_rows else []

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Hold the write lock. What was appended is on the disk when the block ends without an error."""
        # SQLite would go on writing to a file that has been deleted or replaced.
        if self.replaced:
            raise NotSaved(f"The record has been moved, removed or replaced ({self.path})")
        with explained(self.path):
            self._connection.exec_driver_sql("BEGIN IMMEDIATE")
            try:
                yield
                self._connection.exec_driver_sql("COMMIT")
            except BaseException:
                # SQLite has already rolled back after some errors.
                with suppress(Exception):
                    self._connection.exec_driver_sql("ROLLBACK")
                raise

    @property
    def replaced(self) -> bool:
        try:
            return self.path.stat().st_ino != self._inode
        except OSError:
            return True

    def append(self, entries: Sequence[Entry]) -> None:
        if entries:
            self._connection.execute(insert(TABLE), [schema.columns(entry) for entry in entries])

    def _rows(self, query: Executable, **values: Any) -> Sequence[Any]:
        with explained(self.path):
            return self._connection.execute(query, values).all()

    def _entries(self, query: Executable, **values: Any) -> list[tuple[int, Entry]]:
        found = []
        for position, body, hash in self._rows(query, **values):
            try:
                entry = unseal(body, hash)
                if entry.origin in self.suffixes:
                    entry = entry._replace(suffix=self.suffixes[entry.origin])
                found.append((position, entry))
            except (ValueError, KeyError, TypeError, AttributeError):
                raise Problem(f"{self.path} is damaged at row {position}. Run ics-console verify") from None
        return found

    def end(self) -> int:
        """The position of the last entry to arrive in this file."""
        return self._rows(_END)[0][0] or 0

    def newest_order(self) -> datetime:
        return schema.order_time(self._rows(_NEWEST)[0][0])

    def chains(self) -> list[Chain]:
        return [Chain(*row) for row in self._rows(_CHAINS)]

    def settle_refs(self) -> None:
        """Entries read from now on have the suffixes that the chains now call for."""
        self.suffixes = suffixes(self.chains(), self._start_of)

    def _start_of(self, chain: Chain) -> Entry:
        if chain.origin not in self._starts:
            self._starts[chain.origin] = self.entry_at(chain.origin, chain.first)
        return self._starts[chain.origin]

    def chain_end(self, origin: str) -> ChainEnd | None:
        return next((ChainEnd(*row) for row in self._rows(_ORIGIN_END, origin=origin)), None)

    def label_end(self, label: str) -> ChainEnd | None:
        return next((ChainEnd(*row) for row in self._rows(_CHAIN_END.where(_c.label == label))), None)

    def fingerprint(self, end: int) -> str:
        """Of everything up to that position."""
        spans = select(_c.origin, _c.label, func.min(_c.seq), func.max(_c.seq)).where(_c.position <= end)
        chains = self._rows(spans.group_by(_c.origin))
        # A copy's chain goes on from another's end, and so answers for it.
        starts = (self.entry_at(origin, first) for origin, _, first, _ in chains if first > 1)
        continued = {entry.previous for entry in starts}
        ends = (self.entry_at(origin, last).chain_end for origin, _, _, last in chains)
        return fingerprint([end for end in ends if end.hash not in continued])

    def entry_at(self, origin: str, seq: int) -> Entry:
        return self._entries(_ENTRIES.where(_c.origin == origin, _c.seq == seq))[0][1]

    def copy_to(self, path: Path) -> None:
        """Through SQLite's backup, which is safe while others write."""
        with explained(path):
            backup(self._connection, path)

    def steps(self, not_kinds: Sequence[str], as_known: bool) -> list[tuple[datetime, int]]:
        """Each entry's time and position: by when it happened, or as it was recorded."""
        time = func.json_extract(_c.body, "$.recorded") if as_known else _c.order_us
        query = select(time, _c.position).where(_c.kind.not_in(not_kinds), _c.position > bindparam("after"))
        steps: list[tuple[datetime, int]] = []
        while page := self._rows(query.order_by(_c.position).limit(10 * PAGE), after=steps[-1][1] if steps else 0):
            steps += [(datetime.fromisoformat(at) if as_known else schema.order_time(at), n) for at, n in page]
        return steps if as_known else sorted(steps)

    def with_facts(self, after: int, end: int) -> Iterator[tuple[int, Entry]]:
        while True:
            page = self._entries(_FACTS, after=after, end=end)
            yield from page
            if len(page) < PAGE:
                return
            after = page[-1][0]

    def by_ref(self, ref: str) -> tuple[int, Entry] | None:
        """The entry with that ref, and its position."""
        parts = REF.fullmatch(ref.upper())
        numbered = self.numbered(parts[1] or "", int(parts[2])) if parts else []
        return next((found for found in numbered if parts and found[1].suffix == parts[3]), None)

    def numbered(self, label: str, seq: int) -> list[tuple[int, Entry]]:
        return self._entries(_BY_REF, label=label, seq=seq)

    def page(self, search: Search, start: int, count: int, stop: int = 0) -> list[tuple[int, Entry]]:
        """Up to `count` matches after the position `start`; with a negative count, back to `stop`, newest first."""
        order = _c.position.desc() if count < 0 else _c.position.asc()
        query = select(_c.position).where(*search.conditions()).order_by(order).limit(abs(count))
        query = query.where(_c.position < start, _c.position > stop) if count < 0 else query.where(_c.position > start)
        if self.horizon:
            query = query.where(tuple_(_c.order_us, _c.position) <= (schema.order_us(self.horizon[0]), self.horizon[1]))
        # In two steps, so that a search reads an index and not every body.
        return self._entries(_ENTRIES.where(_c.position.in_(query.correlate(None))).order_by(order))

    def everything(self, end: int) -> Iterator[Entry]:
        """The log up to `end`, in an order that is the same on every machine: each chain keeps its own."""
        return in_log_order(self.chains(), lambda chain: self.read(chain, 0, end))

    def read(self, chain: Chain, seq: int, end: int = 2**62) -> Iterator[Entry]:
        """The chain's entries after that number."""
        query = _ENTRIES.where(
            _c.origin == chain.origin, _c.seq > bindparam("seq"), _c.seq <= chain.last, _c.position <= end
        )
        while page := self._entries(query.order_by(_c.seq).limit(PAGE), seq=seq):
            yield from (entry for _, entry in page)
            # From the column, not the body: an altered body must not send the reading in circles.
            seq = self._rows(select(_c.seq).where(_c.position == page[-1][0]))[0][0]

    def readable_rows(self, most: int) -> Iterator[tuple[str, str]]:
        """Each body and hash that can be read, one at a time, so that a damaged page costs only its own."""
        query = select(_c.body, _c.hash).where(_c.position == bindparam("position"))
        for position in range(1, most + 1):
            with suppress(Problem):
                yield from self._rows(query, position=position)

    def stored_rows(self) -> Iterator[dict[str, Any]]:
        """Every row just as it is in the file, for `verify`."""
        query = select(TABLE).where(_c.position > bindparam("after")).order_by(_c.position).limit(PAGE)
        after = -(2**63)
        while page := self._rows(query, after=after):
            yield from (row._asdict() for row in page)
            after = page[-1].position
