"""The incident's SQLite file: append, read in pages, verify, take in."""

from ics_console.record.chains import Chain, in_log_order
from ics_console.record.intake import malformed, take_in
from ics_console.record.search import Search
from ics_console.record.store import Record
from ics_console.record.verify import Chains, Verdict, verify

__all__ = ["Chain", "Chains", "Record", "Search", "Verdict", "in_log_order", "malformed", "take_in", "verify"]
