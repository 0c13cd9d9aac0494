"""Noticing that two machines' clocks differ."""

from datetime import timedelta

from ics_console.desk import Desk
from ics_console.hub.exchange import machine_name

# Clocks that are further apart than this are worth a warning.
SKEW = timedelta(seconds=60)


def spoken(difference: timedelta) -> str:
    seconds = abs(round(difference.total_seconds()))
    if seconds < 60:
        return f"{seconds} s"
    return f"{seconds // 60} min" if seconds < 7200 else f"{seconds // 3600} h"


def clock_warnings(desk: Desk) -> list[str]:
    """An entry cannot have been saved in the future, so one of the two clocks is wrong."""
    ahead = {
        machine_name(chain.label): lead
        for chain in desk.record.chains()
        if chain.label != desk.origin.label
        and (lead := desk.record.entry_at(chain.origin, chain.last).recorded - desk.clock()) > SKEW
    }
    return [
        f"CLOCKS DIFFER: the clock of {name} is at least {spoken(lead)} ahead of this one. Check both"
        for name, lead in ahead.items()
    ]
