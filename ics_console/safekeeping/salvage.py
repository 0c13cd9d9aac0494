"""A new record from whatever entries can still be proved right in damaged ones."""

import json
import mmap
import re
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.incident.entry import Entry, digest, unseal
from ics_console.record import Record

# In the file, an entry's hash stands just before its body.
_IN_THE_RAW = re.compile(rb'([0-9a-f]{64})(?=\{")')
_LONGEST_IN_A_PAGE = 4096
_JSON = json.JSONDecoder()


def _proved(body: str, hash: str) -> Iterator[Entry]:
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        if digest(body) == hash:
            yield unseal(body, hash)


def _entries(path: Path) -> Iterator[Entry]:
    """Through SQLite, which can join a long entry's pages; and from the bytes, which need no index or header."""
    with suppress(Problem), closing(Record(path)) as record:
        record.pragma("query_only = ON")
        for body, hash in record.readable_rows(path.stat().st_size // 300):
            yield from _proved(body, hash)
    with path.open("rb") as file, suppress(ValueError), mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        for found in _IN_THE_RAW.finditer(data):
            text = data[found.end() : found.end() + _LONGEST_IN_A_PAGE].decode(errors="replace")
            with suppress(ValueError):
                yield from _proved(text[: _JSON.raw_decode(text)[1]], found[1].decode())


def salvage(sources: Sequence[Path], output: Path) -> tuple[int, list[str]]:
    """Gives how many entries it kept, and the refs of those known to be lost."""
    try:
        found = {entry.hash: entry for path in sources for entry in _entries(path)}
        openings = [entry for entry in found.values() if not entry.previous]
        if len(openings) != 1:
            raise Problem(
                "Those are different incidents"
                if openings
                else "Entry 1 is lost. Name a backup or any earlier copy as well"
            )
        rest = sorted((entry for entry in found.values() if entry.previous), key=lambda entry: (entry.label, entry.seq))
        Record.create(output, openings[0], rest)
    except FileExistsError:
        raise Problem(f"{output} exists, and salvage never writes over a file") from None
    except OSError as error:
        raise Problem(f"{error.filename}: {files.cause(error)}") from None
    refs = {entry.ref for entry in found.values()}
    lasts = {entry.label: entry for entry in rest}.values()
    return len(found), [
        ref for last in lasts for n in range(1, last.seq) if (ref := last._replace(seq=n).ref) not in refs
    ]
