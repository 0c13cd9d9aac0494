"""Entries on their way into one commit, and what the language may ask about them."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from ics_console.incident.entry import BACKGROUND_KINDS, ChainEnd, Draft, Entry, seal
from ics_console.incident.facts.amendments import Struck
from ics_console.incident.ledger import Ledger
from ics_console.language.line import describe, read_line
from ics_console.language.reading import Appliance, Context, Stocked
from ics_console.origin import new_id
from ics_console.record import Search

if TYPE_CHECKING:
    from ics_console.desk.desk import Desk

_TICK = timedelta(microseconds=1)


class Logged(NamedTuple):
    entry: Entry
    summary: str
    warnings: list[str]


class Batch:
    """Its lines can cite the earlier ones."""

    def __init__(self, desk: "Desk", ledger: Ledger, after: ChainEnd | None = None) -> None:
        self.desk, self.ledger, self._after = desk, ledger, after
        self.entries: list[Entry] = []
        self._by_ref: dict[str, Entry] = {}
        self._newest = desk.record.newest_order() if after else None
        chains = desk.record.chains() if after else []
        self._seen = {chain.origin: chain.last for chain in chains if after and chain.origin != after.origin}
        self._suffix = next((desk.suffixes.get(c.origin, "") for c in chains if after and c.hash == after.hash), "")

    @cached_property
    def _lists(self) -> tuple[dict[str, Appliance], dict[str, Stocked]]:
        home, more = self.desk.home, self.desk.more_fleet
        return more | home.fleet if more else home.fleet, home.stock

    def context(self, started: datetime | None) -> Context:
        now, home = self.desk.clock(), self.desk.home
        return Context(
            self.ledger,
            now,
            started or now,
            *self._lists,
            self.desk.papers,
            lambda: home.config.link,
            home.machine,
            self.desk.vehicle,
            self._last_position,
            self._entry,
            self._last_typed,
            new_id,
        )

    def log(self, line: str, started: datetime | None) -> Logged:
        reading = read_line(line, self.context(started))
        self.desk.papers.attachments.keep(reading.facts)
        return Logged(self.add(reading.draft()), describe(reading), reading.warnings)

    def add(self, draft: Draft, operator: str = "") -> Entry:
        assert self._after and self._newest
        now = self.desk.clock()
        entry = seal(
            draft, self._after, operator or self.desk.operator, now, max(now, self._newest + _TICK), self._seen
        )
        if self._suffix:
            entry = entry._replace(suffix=self._suffix)
        self._after, self._newest = entry.chain_end, max(self._newest, entry.order)
        self.entries.append(entry)
        self._by_ref[entry.ref] = entry
        return entry

    def _entry(self, ref: str) -> Entry | None:
        return self._by_ref.get(ref.upper()) or (self.desk.record.by_ref(ref) or (0, None))[1]

    def _last_position(self, name: str, identity: str | None) -> Draft | None:
        search = Search(kinds=("position", "emergency"), sender=name, identity=identity)
        saved = (entry for _, entry in self.desk.record.page(search, self.desk.end + 1, -200))
        for says in (entry.says for entry in chain(reversed(self.entries), saved)):
            if says.position and (
                says.sender == name if identity is None else (says.detail or {}).get("from_id") == identity
            ):
                return says
        return None

    def _last_typed(self) -> Entry | None:
        """Passes over `/undo` itself, so that undoing again goes further back."""
        for entry in self._newest_first():
            undo = any(isinstance(fact, Struck) and fact.undo for fact in entry.says.facts)
            mine = (entry.operator, entry.label) == (self.desk.operator, self.desk.origin.label) and entry.says.typed
            if mine and not undo and not self.ledger.struck_by(entry.hash):
                return entry
        return None

    def _newest_first(self) -> Iterator[Entry]:
        yield from reversed(self.entries)
        position = self.desk.end + 1
        while page := self.desk.record.page(Search(not_kinds=BACKGROUND_KINDS), position, -50):
            yield from (entry for _, entry in page)
            position = page[-1][0]
