"""The incident's SQLite file: append, read in pages, verify."""

from ics_console.record.store import Record, Search
from ics_console.record.verify import Verdict, verify

__all__ = ["Record", "Search", "Verdict", "verify"]
