"""The incident's SQLite file: append, read in pages, verify."""

from ics_console.record.store import Record, Search
from ics_console.record.verify import Chains, Verdict, verify

__all__ = ["Chains", "Record", "Search", "Verdict", "verify"]
