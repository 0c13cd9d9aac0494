"""Facts about other entries and about prompts."""

from ics_console.incident.board import Board
from ics_console.incident.facts.base import Fact


class Struck(Fact, stored="struck"):
    """The ledger reads this before it folds; it does nothing to the board itself."""

    entry: str
    reason: str
    undo: bool


class Corrects(Fact, stored="corrects"):
    """Strikes the entry corrected, then any entries which that one corrected."""

    entries: list[str]


class Done(Fact, stored="done"):
    prompt: str
    subjects: list[str]
    remark: str

    def apply(self, board: Board) -> None:
        for subject in self.subjects:
            board.done[self.prompt, subject] = board.stamp
            board.notices.pop((self.prompt, subject), None)


class Interval(Fact, stored="interval"):
    """Changes how often a timed prompt falls due, without restarting it."""

    prompt: str
    minutes: int

    def apply(self, board: Board) -> None:
        board.intervals[self.prompt] = self.minutes


class ClockSet(Fact, stored="clock-set"):
    """The machine's clock was moved. The ledger puts earlier times on the board by the new clock."""

    seconds: float
    boot: str
    offset: float
