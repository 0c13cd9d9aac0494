"""One incident as it stood when an export began, with all that the formats share."""

from collections.abc import Iterator
from datetime import datetime
from functools import cached_property

from ics_console.desk import Desk
from ics_console.exports.selection import Selection
from ics_console.incident.entry import Entry
from ics_console.incident.facts.amendments import Struck
from ics_console.incident.history import History, history
from ics_console.record import Chains


class Dossier:
    def __init__(self, desk: Desk, selection: Selection | None = None) -> None:
        """It never catches up, so every part of an export agrees with the others."""
        self.desk, self.selection = desk, selection or Selection()
        self.ledger, self.board, self.now = desk.ledger, desk.ledger.board(), desk.clock()
        self.fingerprint = desk.record.fingerprint(desk.end)
        self.filtered = self.selection.described(self.ledger.zone)
        # Known once the entries have been read.
        self.fault: str | None = None

    def stream(self) -> Iterator[Entry]:
        """The entries selected, checking every one's hash on the way."""
        chains = Chains()
        for entry in self.desk.entries():
            chains.take(entry)
            if not self.filtered or self.selection.takes(entry, self.ledger):
                yield entry
        self.fault = chains.fault

    @cached_property
    def entries(self) -> list[Entry]:
        return list(self.stream())

    @property
    def whole(self) -> bool:
        """Reading the entries is what checks them."""
        _ = self.entries
        return self.fault is None

    @cached_property
    def history(self) -> History:
        return history(self.ledger, self.now)

    @cached_property
    def ended(self) -> datetime:
        """When it was closed, or else the time of its latest entry."""
        board = self.board
        return board.closed.time if board.closed else max([board.called, *(entry.says.time for entry in self.entries)])

    @property
    def title(self) -> str:
        board = self.board
        return f"{'EXERCISE (invented)' if board.exercise else f'Incident {board.number}'}, {board.address}"

    def about(self) -> list[tuple[str, str | datetime]]:
        count = f"{len(self.entries):,}" + f" of {self.desk.end:,}" * bool(self.filtered)
        return [
            ("Incident", self.title),
            ("Time zone", str(self.ledger.zone)),
            ("Entries", count + f". {self.filtered}" * bool(self.filtered)),
            ("Fingerprint", self.fingerprint),
            ("Hash chain", "checked, and whole" if self.whole else f"NOT WHOLE. {self.fault}"),
            ("Exported", self.now),
        ]

    def strike(self, entry: Entry) -> str:
        """Who struck it, when, and why or in favour of what."""
        striker = self.ledger.struck_by(entry.hash)
        if striker is None:
            return ""
        fact, when = striker.says.facts[0], striker.recorded.astimezone(self.ledger.zone)
        by = f"by entry {striker.ref} ({striker.operator}, {when:%d %b %H:%M:%S})"
        if isinstance(fact, Struck):
            return f"Struck {by}: {fact.reason or 'undone'}"
        ends = " > ".join(filter(None, (striker.says.sender, striker.says.recipient)))
        return f"Corrected {by} to: {f'{ends}: ' if ends else ''}{striker.says.text}"
