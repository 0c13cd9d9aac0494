"""Speech that a radio heard and nobody has logged."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from ics_console.incident.board import Board
from ics_console.incident.entry import Entry
from ics_console.incident.ledger import Ledger
from ics_console.text import key

THIS_RADIO = "this radio"
# Anything shorter is a knocked button.
SHORTEST = 1.0
# Overs this close together are one exchange, which one entry covers.
EXCHANGE = timedelta(seconds=15)
# An entry is about an exchange if it was begun in this long after it.
PROMPTLY = timedelta(minutes=2)


@dataclass
class Exchange:
    first: Entry
    sender: str | None
    ended: datetime
    overs: int = 0
    seconds: float = 0.0

    @property
    def began(self) -> datetime:
        return self.first.says.time


def sender_of(entry: Entry, board: Board) -> str | None:
    """An identity that was unknown when it was heard may have been named since."""
    says = entry.says
    unnamed = says.link and says.sender == (says.detail or {}).get("from_id")
    return (board.radio.name(says.link, says.sender) if unnamed else None) or says.sender


def unlogged(entries: Iterable[Entry], ledger: Ledger, *, skipped_too: bool = False) -> list[Exchange]:
    """From the transmissions and typed messages among `entries`; the oldest first."""
    board = ledger.board()
    exchanges: list[Exchange] = []
    open_ones: dict[tuple[str | None, str | None], Exchange] = {}
    # By each sender, and by the very second, which is how the key that starts an entry marks it.
    waiting: dict[object, list[Exchange]] = {}
    messages = []
    for entry in sorted(entries, key=lambda entry: entry.says.time):
        says, seconds = entry.says, (entry.says.detail or {}).get("seconds")
        if says.kind == "message" and says.typed and not ledger.struck_by(entry.hash):
            messages.append(says)
        elif says.kind == "transmission" and (seconds is None or seconds >= SHORTEST):
            sender = (entry.label or board.vehicle) if says.sender == THIS_RADIO else sender_of(entry, board)
            exchange = open_ones.get((sender, says.channel))
            if (
                exchange is None
                or says.time - exchange.ended > EXCHANGE
                or _covered_by_skip(board, exchange, says.time)
            ):
                exchange = open_ones[sender, says.channel] = Exchange(entry, sender, says.time)
                exchanges.append(exchange)
                for mark in (key(sender or ""), key(says.sender or ""), says.time.replace(microsecond=0)):
                    waiting.setdefault(mark, []).append(exchange)
            exchange.ended = says.time + timedelta(seconds=seconds or 0)
            exchange.overs, exchange.seconds = exchange.overs + 1, exchange.seconds + (seconds or 0)
    logged: set[str] = set()
    for says in messages:
        # A time typed by hand is only to the minute.
        early = timedelta(seconds=60 if says.late else 5)
        near = (
            e for e in waiting.get(key(says.sender or ""), ()) if e.began - early <= says.time <= e.ended + PROMPTLY
        )
        exact = waiting.get(says.time, []) if says.late else []
        candidates = [e for e in (*exact, *near) if e.first.hash not in logged]
        if candidates:
            best = min(candidates, key=lambda e: (e not in exact, e.sender != says.sender, abs(says.time - e.began)))
            logged.add(best.first.hash)
    return [e for e in exchanges if e.first.hash not in logged and (skipped_too or not is_skipped(board, e))]


def is_skipped(board: Board, exchange: Exchange) -> bool:
    until = board.radio.skipped_until
    return exchange.first.hash in board.radio.skipped or bool(until and exchange.began <= until)


def _covered_by_skip(board: Board, exchange: Exchange, time: datetime) -> bool:
    """What is said after `/skip all` is new."""
    return board.radio.skipped_until is not None and exchange.began <= board.radio.skipped_until < time
