"""How the mode, command, make-up and prompts stood through the incident, by the log as it is now."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from ics_console.incident import prompts
from ics_console.incident.board import Board
from ics_console.incident.ledger import Ledger
from ics_console.incident.stamp import Stamp

TRACKS: dict[str, Callable[[Board], str]] = {
    "mode": lambda b: b.mode or "",
    "commander": lambda b: (
        (b.commander_name or "") + f", Level {b.figure('level')}" * bool(b.commander and b.profile.levels > 1)
    ),
    "make-up": lambda b: str(b.figure("make_pumps") or ""),
}


@dataclass
class Prompted:
    id: str
    text: str
    raised: datetime
    ended: Stamp | None = None
    # "met", "cleared by hand" or "closed unmet".
    how: str = ""


@dataclass
class History:
    changes: dict[str, list[tuple[Stamp, str]]] = field(default_factory=lambda: {name: [] for name in TRACKS})
    prompts: list[Prompted] = field(default_factory=list)


def history(ledger: Ledger, now: datetime) -> History:
    found = History()
    standing: dict[tuple[str, str], Prompted] = {}
    time = ledger.opening.says.time + ledger.drift(ledger.opening)
    for board, following in ledger.history():
        for name, value in TRACKS.items():
            changes = found.changes[name]
            if value(board) != (changes[-1][1] if changes else ""):
                changes.append((board.stamp, value(board)))
        time = max(time, board.stamp.time)
        until = max(time, following.says.time + ledger.drift(following) if following else now)
        # Between two entries, only a timer can change anything.
        for at in (time, *sorted(due for due in prompts.times_due(board) if time < due <= until)):
            _compare(board, at, standing, found.prompts)
    return found


def _compare(board: Board, at: datetime, standing: dict[tuple[str, str], Prompted], every: list[Prompted]) -> None:
    now = {(p.id, p.subjects[0] if p.id in prompts.NOTICES else ""): p for p in prompts.standing(board, at)}
    for key in standing.keys() - now.keys():
        done = any(id == key[0] and stamp == board.stamp for (id, _), stamp in board.done.items())
        ended = standing.pop(key)
        ended.ended, ended.how = (
            board.stamp,
            "closed unmet" if board.closed == board.stamp else "cleared by hand" if done else "met",
        )
    for key, prompt in now.items():
        if key not in standing:
            standing[key] = Prompted(prompt.id, prompt.text, at)
            every.append(standing[key])
