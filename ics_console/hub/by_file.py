"""Taking in another machine's record, say from a USB stick."""

import json
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.hub import exchange
from ics_console.incident.entry import Entry
from ics_console.incident.facts import fact_from_json
from ics_console.incident.facts.amendments import ClockSet
from ics_console.incident.facts.radio import Transmit
from ics_console.incident.facts.support import Attached
from ics_console.papers import attachments
from ics_console.record import Chain, Record, Search, malformed, verify


class Merged(NamedTuple):
    taken: int
    recovered: int
    # This record's entries that the file lacks.
    lacking: int


@contextmanager
def checked(home: Home, path: Path) -> Iterator[Desk]:
    """The other machine's record, if every chain in it is whole."""
    with closing(Record.open(path)) as record:
        record.pragma("query_only = ON")
        fault = verify(record).fault
        if bad := None if fault else next(filter(malformed, record.everything(record.end())), None):
            fault = f"Entry {bad.ref} was not written by ics-console"
    if fault:
        raise Problem(f"{path} is NOT whole, so nothing was taken from it. {fault}")
    with Desk.open(home, path) as desk:
        yield desk


def merge(desk: Desk, other: Desk, recover: bool = False) -> Merged:
    if other.ledger.opening.hash != desk.ledger.opening.hash:
        board = other.ledger.board()
        raise Problem(
            f"{other.record.path} is another incident ({board.number}, {board.address}), so nothing was taken from it"
        )
    ours, theirs = desk.record.chains(), other.record.chains()
    split = exchange.diverged(other.record, theirs, desk.record, ours)
    if not recover:
        exchange.refuse_if_diverged(split, "Nothing was taken. If it was copied, merge --recover keeps both")
    strays = _strays(desk, other, split) if split else {}
    for entry in other.ledger.entries():
        attachments.bring(other.record.path, desk.record.path, (f for f in entry.says.facts if isinstance(f, Attached)))
    news = exchange.missing(other.record, theirs, ours, [])
    taken = sum(exchange.receive(desk.record, (entry for entry in news if entry.hash not in strays)))
    recovered = _log_again(desk, list(strays.values())) if strays else 0
    desk.catch_up()
    ends = {chain.origin: chain.last for chain in theirs}
    return Merged(taken, recovered, sum(max(0, c.last - ends.get(c.origin, c.first - 1)) for c in ours))


def _strays(desk: Desk, other: Desk, split: list[Chain]) -> dict[str, Entry]:
    """Entries that cannot be taken in as they are: those from where a chain split, and all that follow from them."""
    held = {entry.hash for chain in split for entry in desk.record.read(chain, 0)}
    origins, strays = {chain.origin for chain in split}, {}
    for entry in other.entries():
        if entry.previous in strays or (entry.origin in origins and entry.hash not in held):
            strays[entry.hash] = entry
    return strays


def _log_again(desk: Desk, strays: list[Entry]) -> int:
    """As this machine's own entries, each in its old place and with the whole original inside it."""
    count = 0
    with desk.appending() as add:
        earlier = (e for _, e in desk.record.page(Search(), 0, desk.end) if "recovered" in (e.says.detail or {}))
        hashes = {(entry.says.detail or {})["recovered"]["hash"]: entry.hash for entry in earlier}
        for entry in (entry for entry in strays if entry.hash not in hashes):
            says = entry.says
            # These two belong to the machine that wrote them: a text must not be sent twice.
            stored = [fact.to_json() for fact in says.facts if not isinstance(fact, Transmit | ClockSet)]
            facts = tuple(fact_from_json(json.loads(_recited(json.dumps(fact), hashes))) for fact in stored)
            detail = {**(says.detail or {}), "recovered": {"hash": entry.hash, "body": entry.body}}
            effects = (*says.effects, f"recovered from a copy's entry {entry.ref}")
            draft = says._replace(facts=facts, place=entry.place, detail=detail, effects=effects)
            hashes[entry.hash] = add(draft, entry.operator).hash
            count += 1
    return count


def _recited(text: str, hashes: dict[str, str]) -> str:
    return re.sub("[0-9a-f]{64}", lambda hash: hashes.get(hash[0], hash[0]), text)
