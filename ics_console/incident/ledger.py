"""The entries that carry facts, in the order that they fold, and the board at any place among them."""

import copy
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from ics_console.incident import disagreements
from ics_console.incident.board import Board
from ics_console.incident.entry import Entry
from ics_console.incident.facts import Fact
from ics_console.incident.facts.amendments import ClockSet, Corrects, Struck
from ics_console.incident.facts.renaming import Renamed
from ics_console.incident.facts.sheet import Closed, Opened, Reopened
from ics_console.incident.profile import Profile
from ics_console.incident.stamp import Place


def _sort_key(entry: Entry) -> tuple[Place, str, int]:
    return entry.place, entry.origin, entry.seq


def strikes(entry: Entry) -> list[str]:
    """The hashes of the entries that this one strikes or corrects."""
    for fact in entry.says.facts:
        if isinstance(fact, Struck):
            return [fact.entry]
        if isinstance(fact, Corrects):
            return fact.entries
    return []


@dataclass
class _Fold:
    """A board that has taken the first `count` entries, and can be moved on without starting again."""

    board: Board
    count: int = 0
    without: str | None = None


class Ledger:
    """A board that it returns is valid until the next call; callers read it and never change it."""

    def __init__(self, opening: Entry, opened: Opened, profile: Profile) -> None:
        self.opening, self.opened, self.profile = opening, opened, profile
        self.zone = ZoneInfo(opened.zone)
        self._entries: list[Entry] = []
        self._closings: list[Entry] = []
        self._clock_sets: list[tuple[Entry, ClockSet]] = []
        self._renames: list[Entry] = []
        self._strikers: dict[str, tuple[Entry, ...]] = {}
        self._folds: dict[str, _Fold] = {}
        self._shared = False

    def copy(self, *, with_boards: bool = False) -> "Ledger":
        """`with_boards` hands over the boards already folded, which this one must then fold again."""
        twin = copy.copy(self)
        twin._clock_sets, twin._renames = list(self._clock_sets), list(self._renames)
        twin._entries, twin._closings = list(self._entries), list(self._closings)
        twin._strikers, twin._folds = dict(self._strikers), {}
        if with_boards:
            twin._folds, self._folds = self._folds, {}
        return twin

    def known_at(self, time: datetime) -> "Ledger":
        """With only what had been recorded by then."""
        known = Ledger(self.opening, self.opened, self.profile)
        known.add(entry for entry in self._entries if entry.recorded <= time)
        return known

    def entries(self) -> Iterator[Entry]:
        """Those that carry facts and are not struck, as they fold."""
        return (entry for entry in self._entries if not self.struck_by(entry.hash))

    def history(self) -> Iterator[tuple[Board, Entry | None]]:
        """One board as it stood before each entry, with that entry; and at the end, with none."""
        board = self._blank()
        for step, entry in enumerate(self._entries, 1):
            if not self.struck_by(entry.hash):
                yield board, entry
                self._apply(entry, step, board)
        yield board, None

    def add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if not entry.says.facts or entry.hash == self.opening.hash:
                continue
            if not self._shared and (entry.origin != self.opening.origin or "recovered" in (entry.says.detail or ())):
                self._shared, self._folds = True, {}
            index = len(self._entries)
            if index and _sort_key(entry) < _sort_key(self._entries[-1]):
                index = bisect_right(self._entries, _sort_key(entry), key=_sort_key)
            self._entries.insert(index, entry)
            if isinstance(entry.says.facts[-1], Closed | Reopened):
                insort(self._closings, entry, key=_sort_key)
            if isinstance(entry.says.facts[0], ClockSet):
                self._clock_sets.append((entry, entry.says.facts[0]))
                self._folds.clear()
            if isinstance(entry.says.facts[-1], Renamed):
                insort(self._renames, entry, key=_sort_key)
                self._folds.clear()
            for target in strikes(entry):
                self._strikers[target] = tuple(sorted((*self._strikers.get(target, ()), entry), key=_sort_key))
                self._folds.clear()
            if index < len(self._entries) - 1:
                self._folds = {name: fold for name, fold in self._folds.items() if fold.count <= index}

    @property
    def changes(self) -> int:
        """Grows whenever the board may have changed."""
        return len(self._entries)

    def clock_offset(self, boot: str) -> float | None:
        return next((fact.offset for _, fact in reversed(self._clock_sets) if fact.boot == boot), None)

    def drift(self, entry: Entry) -> timedelta:
        """How far its machine's clock has been moved since."""
        later = (
            f.seconds
            for e, f in self._clock_sets
            if (e.label, e.suffix) == (entry.label, entry.suffix) and e.seq > entry.seq and not self.struck_by(e.hash)
        )
        return timedelta(seconds=sum(later))

    def struck_by(self, hash: str) -> Entry | None:
        """The entry that strikes or corrects this one, unless that has been struck in its turn."""
        strikers: tuple[Entry, ...] = self._strikers.get(hash, ())
        return next((striker for striker in reversed(strikers) if not self.struck_by(striker.hash)), None)

    @property
    def closed(self) -> bool:
        """Whether the present board is closed, without folding it."""
        last = next((e for e in reversed(self._closings) if not self.struck_by(e.hash)), None)
        return last is not None and isinstance(last.says.facts[-1], Closed)

    def closed_or_reopened_after(self, time: datetime) -> bool:
        return any(entry.order > time and not self.struck_by(entry.hash) for entry in self._closings)

    def board(self) -> Board:
        return self._fold(len(self._entries))

    def board_at(self, time: datetime, without: str | None = None) -> Board:
        """The board once everything up to and including that time has happened."""
        return self._fold(bisect_right(self._entries, time, key=lambda e: e.order), without)

    def board_before(self, place: Place) -> Board:
        return self._fold(bisect_left(self._entries, place, key=lambda e: e.place))

    def board_after(self, place: Place) -> Board:
        return self._fold(bisect_right(self._entries, place, key=lambda e: e.place))

    def _fold(self, count: int, without: str | None = None) -> Board:
        # Two are kept, so that previewing a late line does not undo the present board.
        name = "present" if count == len(self._entries) and not without else "past"
        fold = self._folds.get(name)
        if fold is None or fold.count > count or fold.without != without:
            fold = self._folds[name] = _Fold(self._blank(), without=without)
        for step in range(fold.count, count):
            entry = self._entries[step]
            if entry.hash != without and not (entry.hash in self._strikers and self.struck_by(entry.hash)):
                self._apply(entry, step + 1, fold.board)
        fold.count = count
        return fold.board

    def _apply(self, entry: Entry, step: int, board: Board) -> None:
        board.drift = self.drift(entry) if self._clock_sets else timedelta()
        board.stamp = entry.stamp(step, entry.says.time + board.drift)
        for fact in entry.says.facts:
            try:
                if meant := self._as_renamed(fact, board) if self._renames else fact:
                    meant.apply(board)
                if isinstance(fact, Corrects):
                    self._check_sole_correction(entry, fact, board)
                if self._shared and fact is entry.says.facts[-1]:
                    disagreements.check(entry, board)
            except Exception as error:
                # One bad entry in an append-only log must not stop the board for good.
                board.conflict(f"could not be put on the board ({type(error).__name__}). Check it")

    def _as_renamed(self, fact: Fact | None, board: Board) -> Fact | None:
        for entry in self._renames:
            rename = entry.says.facts[-1]
            stands = not self.struck_by(entry.hash) and entry.stamp(0, entry.order).knew(board.stamp)
            if fact and stands and isinstance(rename, Renamed):
                fact = rename.rewrite(fact, board)
        return fact

    def _check_sole_correction(self, entry: Entry, fact: Corrects, board: Board) -> None:
        for rival in self._strikers[fact.entries[-1]]:
            if self.struck_by(rival.hash):
                continue
            if not isinstance(rival.says.facts[0], Corrects):
                board.conflict(f"corrects an entry that entry {rival.ref} strikes. Strike the wrong one")
            elif _sort_key(rival) < _sort_key(entry):
                board.conflict(f"and entry {rival.ref} correct the same entry. Strike the wrong one")

    def _blank(self) -> Board:
        opened, opening = self.opened, self.opening
        stamp = opening.stamp(0, opening.says.time + self.drift(opening))
        return Board(
            self.profile,
            self.zone,
            opened.id,
            opened.number,
            opened.address,
            opened.vehicle,
            opened.exercise,
            stamp.time,
            stamp,
        )
