"""Taking in entries that another machine wrote. Nothing can be taken out again, so each is checked first."""

from collections.abc import Sequence

from ics_console.errors import Problem
from ics_console.incident.entry import LABEL, Entry
from ics_console.record.store import Record
from ics_console.record.verify import Chains


def malformed(entry: Entry) -> bool:
    """Whether it has a shape that no ics-console writes, and that could stop a view."""
    says, seen = entry.says, entry.seen or {}
    names = (says.sender, says.recipient, says.channel, says.link)
    texts = (entry.origin, entry.label, entry.operator, says.kind, says.text, says.typed, entry.place[1], *says.effects)
    return not (
        all(isinstance(text, str) for text in (*texts, *(name for name in names if name is not None)))
        and (not entry.label or LABEL.fullmatch(entry.label))
        and isinstance(seen, dict)
        and isinstance(says.detail, dict | None)
        and all(type(number) is int for number in (entry.seq, entry.place[2], *seen.values()))
        and all(time.tzinfo and 1900 < time.year < 9000 for time in (says.time, entry.recorded, entry.order))
    )


def take_in(record: Record, entries: Sequence[Entry]) -> int:
    """Append those that the record lacks, all or none. Gives how many that was."""
    with record.writing():
        ends = {chain.origin: chain.end for chain in record.chains()}
        # Another process may have brought some in since they were asked for.
        fresh = [entry for entry in entries if entry.origin not in ends or entry.seq > ends[entry.origin].seq]
        starts = {entry.origin: entry for entry in reversed(fresh) if entry.origin not in ends}
        cited = [("", 1), *((start.label, start.seq - 1) for start in starts.values())]
        chains = Chains([*(held.chain_end for ref in cited for _, held in record.numbered(*ref)), *ends.values()])
        for entry in fresh:
            chains.take(entry)
        if chains.fault:
            raise Problem(f"The other machine's entries are NOT whole. {chains.fault}")
        record.append(fresh)
    return len(fresh)
