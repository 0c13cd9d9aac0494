"""Checking that no entry has been changed, removed, inserted or moved."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ics_console.incident.entry import ChainEnd, Entry, digest, unseal
from ics_console.record import schema
from ics_console.record.fingerprint import mismatch, read_fingerprint
from ics_console.record.store import Record


class Verdict(NamedTuple):
    entries: int
    fault: str | None


class Chains:
    """Follows entries, each chain in its own order, and keeps the first fault."""

    def __init__(self, trusted: Sequence[ChainEnd] = ()) -> None:
        """To go on from part way, give the opening entry and then others to follow from, each chain's end last."""
        self.fault: str | None = None
        self.seen = {end.hash: end for end in trusted}
        self._ends = {end.origin: end for end in trusted}

    def take(self, entry: Entry) -> None:
        if self.fault is None and digest(entry.body) != entry.hash:
            self.fault = f"Entry {entry.ref} has been changed"
        self.fault = self.fault or _out_of_chain(entry, self._ends.get(entry.origin), self.seen)
        self._ends[entry.origin] = self.seen[entry.hash] = entry.chain_end


def verify(record: Record, fingerprint: str | None = None) -> Verdict:
    chains = Chains()
    if fingerprint is not None:
        read_fingerprint(fingerprint)
    for row in record.stored_rows():
        if (entry := _intact(row)) is None:
            ref = f"{row['label']}-{row['seq']}".lstrip("-")
            return Verdict(len(chains.seen), f"Entry {ref} has been changed")
        chains.take(entry)
        if chains.fault:
            return Verdict(len(chains.seen), chains.fault)
    if not chains.seen:
        return Verdict(0, "Entry 1 is missing")
    report = record.pragma("integrity_check(1)")
    fault = None if report == ["ok"] else f"The file's own structure is damaged: {report[0]}"
    return Verdict(len(chains.seen), fault or (mismatch(fingerprint, chains.seen.values()) if fingerprint else None))


def _intact(row: dict[str, Any]) -> Entry | None:
    try:
        entry = unseal(row["body"], digest(row["body"]))
        matches = all(row[name] == value for name, value in schema.columns(entry).items())
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    return entry if matches else None


def _out_of_chain(entry: Entry, end: ChainEnd | None, seen: dict[str, ChainEnd]) -> str | None:
    if not seen:
        return None if (entry.seq, entry.previous) == (1, "") else "Entry 1 is missing or out of place"
    if end and entry.seq != end.seq + 1:
        missing = entry._replace(seq=end.seq + 1).ref
        return f"Entry {missing} is missing or out of place: the next is {entry.ref}"
    if end:
        follows = (entry.previous, entry.label) == (end.hash, end.label)
    elif entry.seq == 1:
        # A machine that joined starts from the opening entry.
        follows = bool(entry.label) and entry.previous == next(iter(seen))
    else:
        # A copy goes on from where it was copied.
        follows = entry.previous in seen and seen[entry.previous][1:3] == (entry.label, entry.seq - 1)
    if follows:
        return None
    before = entry._replace(seq=max(1, entry.seq - 1)).ref
    return f"Entry {before} has been changed or removed: entry {entry.ref} does not follow from it"
