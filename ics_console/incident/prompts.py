"""What the crew should do next, worked out afresh from the board and the time."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from ics_console.incident.board import Board, Stamp
from ics_console.incident.checks import CHECKS, Cause
from ics_console.incident.profile import Condition, Rule
from ics_console.text import fill

# Prompts that every profile has: how urgent each is, and how it is answered.
NOTICES = {
    "emergency": (0, "/done emergency"),
    "conflict": (2, "/done conflict"),
    "off-roll": (2, "/done off-roll"),
    "offer": (2, "/accept or /ignore"),
}


class Prompt(NamedTuple):
    id: str
    text: str
    urgency: int
    since: datetime
    subjects: list[str]


def standing(board: Board, now: datetime) -> list[Prompt]:
    """Every prompt that stands, the most urgent first."""
    prompts = []
    for notice in board.notices.values():
        urgency, answer = NOTICES[notice.id]
        prompts.append(Prompt(notice.id, f"{notice.text}. {answer}", urgency, notice.stamp.time, [notice.subject]))
    if not board.closed:
        rules = board.profile.rules.items()
        prompts += filter(None, (_prompt(id, rule, board, now) for id, rule in rules))
    return sorted(prompts, key=lambda prompt: (prompt.urgency, prompt.since))


def due(id: str, rule: Rule, board: Board) -> datetime | None:
    """When a timed rule next falls due, or did."""
    first = board.latest(["first-attendance"])
    if not (rule.minutes and first):
        return None
    restarts = (first, board.latest(rule.until), board.done.get((id, "timer")))
    return max(filter(None, restarts)).time + timedelta(minutes=rule.minutes)


def _prompt(id: str, rule: Rule, board: Board, now: datetime) -> Prompt | None:
    met = board.latest(rule.until)
    causes = [
        cause
        for cause in _causes(rule, board)
        if not any(answer and answer >= cause.since for answer in (met, board.done.get((id, cause.subject))))
    ]
    times = [cause.since.time for cause in causes]
    subjects = [cause.subject for cause in causes]
    if (due_at := due(id, rule, board)) and due_at <= now:
        times.append(due_at)
        subjects.append("timer")
    if not times:
        return None
    minutes = int((now - min(times)).total_seconds() // 60)
    slots = {
        "subjects": ", ".join(dict.fromkeys(cause.words for cause in causes if cause.words)),
        "overdue": f"{minutes} min overdue" if minutes > 0 else "due now",
        "mode": board.profile.mode_word(board.mode),
        "control": board.profile.words.control,
        "commander": board.commander_name or "the commander",
        "level": str(board.figure("level")),
    }
    return Prompt(id, fill(rule.text, slots), rule.urgency, min(times), list(dict.fromkeys(subjects)))


def _causes(rule: Rule, board: Board) -> Iterator[Cause]:
    for condition in rule.when:
        if since := _holds_since(condition, board):
            yield Cause(since)
    if since := board.latest(rule.after):
        yield Cause(since)
    if rule.check:
        yield from CHECKS[rule.check](board)


def _holds_since(condition: Condition, board: Board) -> Stamp | None:
    starts = []
    for figure, threshold in condition.thresholds.items():
        start = None
        for value, stamp in reversed(board.figures.get(figure, ())):
            if value < threshold:
                break
            start = stamp
        if start is None:
            return None
        starts.append(start)
    return max(starts)
