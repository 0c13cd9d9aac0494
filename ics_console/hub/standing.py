"""How an incident stands with the hub. The sync writes it; consoles and walls read it."""

import json
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from ics_console import files
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.hub.clocks import SKEW, spoken
from ics_console.record import Chain
from ics_console.text import counted

# With nothing to exchange, the hub is still asked this often, in seconds.
BEAT = 5.0
STALE = timedelta(seconds=4 * BEAT)


class Standing(NamedTuple):
    # When the two last held the same, as a Unix time.
    exchanged: float | None
    # By origin, the last entry that the hub was known to have.
    held: dict[str, int]
    trouble: str = ""
    # Seconds by which this machine's clock is ahead of the hub's.
    lead: float = 0.0
    # No longer current, long quiet, and all sent.
    finished: bool = False

    def waiting(self, chains: Iterable[Chain], label: str | None) -> tuple[int, int]:
        """How many entries there are to send, and to fetch."""
        here = {chain.origin: chain for chain in chains}
        own = (chain for chain in here.values() if chain.label == label)
        return (
            sum(max(0, chain.last - self.held.get(chain.origin, chain.first - 1)) for chain in own),
            sum(max(0, last - here[origin].last) for origin, last in self.held.items() if origin in here),
        )

    def others_unsent(self, chains: Iterable[Chain], label: str | None) -> str:
        """Entries that came by file, which only their own machine can send."""
        others = [chain for chain in chains if chain.label != label]
        count = sum(max(0, chain.last - self.held.get(chain.origin, chain.first - 1)) for chain in others)
        return f"The hub lacks {counted(count, 'entry')} that only another machine can send" * bool(count)

    def clock_warnings(self) -> list[str]:
        lead = timedelta(seconds=self.lead)
        way = "ahead of" if self.lead > 0 else "behind"
        return [f"CLOCKS DIFFER: this machine's clock is {spoken(lead)} {way} the hub's"] * (abs(lead) > SKEW)


def _path(home: Home, record: Path) -> Path:
    return home.path / "sync" / f"{record.stem}.json"


def read(home: Home, record: Path) -> Standing | None:
    """None for an incident that has never been meant for the hub."""
    with suppress(OSError, ValueError, TypeError):
        return Standing(*json.loads(_path(home, record).read_bytes()))
    return None


def write(home: Home, record: Path, standing: Standing) -> None:
    # If it cannot be written it goes stale, and that is shown.
    with suppress(OSError, Problem):
        home.folder("sync")
        with files.replacing(_path(home, record), sync=False) as file:
            file.write(json.dumps(standing).encode())


def summary(standing: Standing, desk: Desk, now: datetime) -> tuple[str, bool]:
    """Its words for the header, and whether all is well."""
    age = None if standing.exchanged is None else timedelta(seconds=max(0, now.timestamp() - standing.exchanged))
    to_send, to_fetch = standing.waiting(chains := desk.record.chains(), desk.origin.label)
    well = age is not None and age < STALE and not standing.trouble
    # Counting every second would keep a slow line busy.
    when = (
        f"last exchange {spoken(age) if age.total_seconds() >= 10 else 'under 10 s'} ago"
        if age is not None
        else "no exchange yet"
    )
    counts = f"{counted(to_send, 'entry')} waiting" + f", {to_fetch:,} to fetch" * bool(to_fetch)
    more = standing.trouble or standing.others_unsent(chains, desk.origin.label)
    return f"{'Hub' if well else 'HUB DOWN'}: {when}, {counts}{f'. {more}' * bool(more)}", well
