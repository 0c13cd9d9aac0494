"""Which entries an export takes."""

from datetime import datetime, tzinfo
from typing import NamedTuple

from ics_console.incident.entry import Entry
from ics_console.incident.ledger import Ledger
from ics_console.incident.transmissions import sender_of
from ics_console.text import key, mentions


class Selection(NamedTuple):
    since: datetime | None = None
    until: datetime | None = None
    call_signs: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()
    refs: tuple[str, ...] = ()

    def takes(self, entry: Entry, ledger: Ledger) -> bool:
        says = entry.says
        if (self.since and says.time < self.since) or (self.until and says.time > self.until):
            return False
        if (self.kinds and says.kind not in self.kinds) or (self.refs and entry.ref not in self.refs):
            return False
        if self.channels and key(says.channel or "") not in map(key, self.channels):
            return False
        words = (sender_of(entry, ledger.board()), says.recipient, says.text, *says.effects) if self.call_signs else ()
        return not words or any(mentions(" | ".join(filter(None, words)), name) for name in self.call_signs)

    def described(self, zone: tzinfo) -> str:
        """Empty for the whole log."""
        times = {"from": self.since, "until": self.until}
        lists = {"naming": self.call_signs, "of kind": self.kinds, "on channel": self.channels, "numbered": self.refs}
        parts = [f"{word} {time.astimezone(zone):%Y-%m-%d %H:%M}" for word, time in times.items() if time]
        parts += [f"{word} {' or '.join(values)}" for word, values in lists.items() if values]
        return f"FILTERED, not the whole log: only entries {', '.join(parts)}" if parts else ""
