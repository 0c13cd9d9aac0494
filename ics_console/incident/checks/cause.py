from datetime import datetime
from typing import NamedTuple

from ics_console.incident.stamp import Stamp


class Cause(NamedTuple):
    """One reason for a prompt. `/done` answers a subject until it has a later `since`."""

    since: Stamp
    subject: str = ""
    words: str = ""
    # It counts only from then on.
    due: datetime | None = None
