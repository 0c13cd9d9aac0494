"""How the origins' chains fit together: one order and one set of refs, whichever machine holds them."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from ics_console.incident.entry import ChainEnd, Entry


class Chain(NamedTuple):
    origin: str
    label: str
    first: int
    last: int
    hash: str

    @property
    def end(self) -> ChainEnd:
        return ChainEnd(self.origin, self.label, self.last, self.hash)


def in_log_order(chains: Iterable[Chain], read: Callable[[Chain], Iterator[Entry]]) -> Iterator[Entry]:
    """By when they were recorded, but never an entry before the one that it follows."""
    labels: dict[str, list[Iterator[Entry]]] = {}
    for chain in sorted(chains, key=lambda chain: (chain.label, chain.first, chain.origin)):
        labels.setdefault(chain.label, []).append(read(chain))
    numbered = (heapq.merge(*streams, key=lambda e: (e.seq, e.recorded)) for streams in labels.values())
    return heapq.merge(*numbered, key=lambda e: (e.previous != "", e.recorded))


def suffixes(chains: Sequence[Chain], start_of: Callable[[Chain], Entry]) -> dict[str, str]:
    """By origin. A copy keeps the plain numbers only if it is the first to go on from where they stopped."""
    found = {}
    for label in {chain.label for chain in chains}:
        rivals = [chain for chain in chains if chain.label == label]
        if len(rivals) == 1:
            continue
        # The end of each run of numbers.
        runs: list[Chain] = []
        for chain in sorted(rivals, key=lambda chain: (chain.first, start_of(chain).recorded, chain.origin)):
            run = next((n for n, end in enumerate(runs) if end.hash == start_of(chain).previous), len(runs))
            runs[run : run + 1] = [chain]
            if run:
                found[chain.origin] = ascii_uppercase[run % 26] * (1 + run // 26)
    return found
