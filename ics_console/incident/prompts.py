"""What the crew should do next, worked out afresh from the board and the time."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from ics_console.incident.board import Board
from ics_console.incident.checks import CHECKS, TIMED
from ics_console.incident.checks.cause import Cause
from ics_console.incident.profile import Rule
from ics_console.incident.slots import filled

# Prompts that every profile has: how urgent each is, and how it is answered.
NOTICES = {
    "emergency": (0, "/done emergency"),
    "missing": (0, "/safe and their name"),
    "conflict": (1, "/done conflict"),
    "off-roll": (2, "/done off-roll"),
    "not-sent": (1, "/done not-sent"),
    "acknowledge": (1, "/ack"),
    "offer": (2, "/accept or /ignore"),
}
MOST_NAMED = 6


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
    if not (rule.minutes and first and _applies(rule, board)) or board.terminated:
        return None
    if any(map(board.holds_since, rule.stops)):
        return None
    interval = timedelta(minutes=board.intervals.get(id, rule.minutes))
    answers = filter(None, (board.latest(rule.until), board.done.get((id, "timer"))))
    answered = max(answers, default=first).time
    if rule.fixed:
        return first.time + interval * (max(0, (answered - first.time) // interval) + 1)
    return max(answered, first.time) + interval


def times_due(board: Board) -> Iterator[datetime]:
    """Every moment at which a prompt can arise with no new entry."""
    for id, rule in board.profile.rules.items():
        yield from filter(None, [due(id, rule, board)])
        if rule.check in TIMED:
            yield from filter(None, (cause.due for cause in CHECKS[rule.check](board, rule)))


def _applies(rule: Rule, board: Board) -> bool:
    return (not rule.only or any(map(board.holds_since, rule.only))) and not any(map(board.holds_since, rule.unless))


def _prompt(id: str, rule: Rule, board: Board, now: datetime) -> Prompt | None:
    if not _applies(rule, board):
        return None
    met = board.latest(rule.until)
    causes = [
        cause._replace(since=cause.since._replace(time=cause.due)) if cause.due else cause
        for cause in _causes(rule, board)
        if not (cause.due and cause.due > now)
        if not any(answer and answer.step >= cause.since.step for answer in (met, board.done.get((id, cause.subject))))
    ]
    if (due_at := due(id, rule, board)) and due_at <= now:
        causes.append(Cause(board.stamp._replace(time=due_at), "timer"))
    if not causes:
        return None
    since = min(cause.since.time for cause in causes)
    minutes = int((now - since).total_seconds() // 60)
    words = list(dict.fromkeys(cause.words for cause in causes if cause.words))
    text = filled(
        rule.text,
        board,
        lambda slot: "the commander" if slot == "commander" else "",
        subjects=", ".join(words[:MOST_NAMED]) + f" and {len(words) - MOST_NAMED} more" * (len(words) > MOST_NAMED),
        first="".join(words[:1]).partition(" (")[0],
        overdue=f"{minutes} min overdue" if minutes > 0 else "due now",
    )
    return Prompt(id, text, rule.urgency, since, list(dict.fromkeys(cause.subject for cause in causes)))


def _causes(rule: Rule, board: Board) -> Iterator[Cause]:
    for condition in rule.when:
        if since := board.holds_since(condition):
            yield Cause(since, "", (condition.flag or "").replace("-", " "))
    for event in rule.after:
        if since := board.latest([event]):
            yield Cause(since, event, event.rpartition(":")[2].replace("-", " "))
    if rule.check:
        yield from CHECKS[rule.check](board, rule)
