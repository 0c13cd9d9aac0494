"""What one holder of an incident has that another lacks. It keeps no state, so it can stop and start anywhere."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Protocol

from ics_console.errors import Problem
from ics_console.incident.entry import Entry
from ics_console.record import Chain, Record, in_log_order, malformed, take_in

BATCH = 1000


class Holder(Protocol):
    """A record, or the hub's copy of one."""

    def chains(self) -> list[Chain]: ...

    def entry_at(self, origin: str, seq: int) -> Entry: ...

    def read(self, chain: Chain, seq: int) -> Iterator[Entry]: ...


def diverged(one: Holder, ones: Iterable[Chain], other: Holder, others: Iterable[Chain]) -> list[Chain]:
    """Those of `ones` whose origin has written something else, under the same numbers, in `other`."""

    def hash_at(holder: Holder, chain: Chain, seq: int) -> str:
        return chain.hash if seq == chain.last else holder.entry_at(chain.origin, seq).hash

    rivals = {chain.origin: chain for chain in others}
    return [
        chain
        for chain in ones
        if (rival := rivals.get(chain.origin))
        and hash_at(one, chain, seq := min(chain.last, rival.last)) != hash_at(other, rival, seq)
    ]


def missing(source: Holder, offered: Iterable[Chain], held: Iterable[Chain], faults: list[str]) -> Iterator[Entry]:
    """A bad entry stops its own chain and no other, and is added to `faults`."""
    ends = {chain.origin: chain.last for chain in held}

    def read(chain: Chain) -> Iterator[Entry]:
        try:
            for entry in source.read(chain, ends.get(chain.origin, 0)):
                if malformed(entry):
                    raise ValueError
                yield entry
        except (ValueError, KeyError, TypeError, AttributeError, IndexError):
            faults.append(f"An entry from {machine_name(chain.label)} cannot be read, so its later ones are left out")

    return in_log_order((chain for chain in offered if chain.last > ends.get(chain.origin, 0)), read)


def receive(record: Record, entries: Iterator[Entry], size: int = BATCH) -> Iterator[int]:
    """A batch at a time, so that the consoles can write in between. Gives how many of each were new."""
    while batch := list(islice(entries, size)):
        yield take_in(record, batch)


def machine_name(label: str) -> str:
    return label or "the opening machine"


def refuse_if_diverged(chains: list[Chain], remedy: str) -> None:
    if chains:
        raise Problem(
            f"The two copies hold different entries from {machine_name(chains[0].label)} under the same numbers: "
            f"one has been altered, or a whole machine was copied. {remedy}"
        )
