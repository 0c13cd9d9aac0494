"""Checking that no entry has been changed, removed, inserted or moved."""

from typing import Any, NamedTuple

from ics_console.incident.entry import ChainEnd, Entry, digest, unseal
from ics_console.record import schema
from ics_console.record.store import Record


class Verdict(NamedTuple):
    entries: int
    fault: str | None


def verify(record: Record) -> Verdict:
    ends: dict[str, ChainEnd] = {}
    seen: dict[str, tuple[str, int]] = {}
    for row in record.stored_rows():
        ref = f"{row['label']}-{row['seq']}".lstrip("-")
        entry = _intact(row)
        if entry is None:
            return Verdict(len(seen), f"Entry {ref} has been changed")
        if fault := _out_of_chain(entry, ends.get(entry.origin), seen):
            return Verdict(len(seen), fault)
        ends[entry.origin], seen[entry.hash] = entry.chain_end, (entry.label, entry.seq)
    if not seen:
        return Verdict(0, "Entry 1 is missing")
    report = record.pragma("integrity_check(1)")
    return Verdict(len(seen), None if report == ["ok"] else f"The file's own structure is damaged: {report[0]}")


def _intact(row: dict[str, Any]) -> Entry | None:
    try:
        entry = unseal(row["body"], digest(row["body"]))
        matches = all(row[name] == value for name, value in schema.columns(entry).items())
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    return entry if matches else None


def _out_of_chain(entry: Entry, end: ChainEnd | None, seen: dict[str, tuple[str, int]]) -> str | None:
    if not seen:
        return None if (entry.seq, entry.previous) == (1, "") else "Entry 1 is missing or out of place"
    if end and entry.seq != end.seq + 1:
        missing = entry._replace(seq=end.seq + 1).ref
        return f"Entry {missing} is missing or out of place: the next is {entry.ref}"
    if end:
        follows = entry.previous == end.hash
    elif entry.seq == 1:
        # A machine that joined starts from the opening entry.
        follows = bool(entry.label) and entry.previous == next(iter(seen))
    else:
        # A copy goes on from where it was copied.
        follows = seen.get(entry.previous) == (entry.label, entry.seq - 1)
    before = entry._replace(seq=max(1, entry.seq - 1)).ref
    return None if follows else f"Entry {before} has been changed or removed: entry {entry.ref} does not follow from it"
