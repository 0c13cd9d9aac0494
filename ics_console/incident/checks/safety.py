"""Checks on the safety boards."""

from collections.abc import Iterator
from datetime import timedelta

from ics_console.incident import safety_words
from ics_console.incident.board import Board
from ics_console.incident.checks.cause import Cause
from ics_console.incident.profile import Rule
from ics_console.incident.safety import ACTION, DECISION, FSG, MAJOR, RISK
from ics_console.text import key


def alert(board: Board, rule: Rule) -> Iterator[Cause]:
    for case in board.safety.open(rule.about or ""):
        yield Cause(case.opened, case.id, f"{board.clock(case.opened.time)} {safety_words.alert(case)}".strip())


def _whistles(board: Board, minutes_before: int) -> Iterator[Cause]:
    for team in board.safety.teams.values():
        if team.inside and (whistle := team.whistle):
            words = f"{safety_words.team_name(board, team)} at {board.clock(whistle)}"
            yield Cause(team.changed, team.id, words, whistle - timedelta(minutes=minutes_before))


def ba_overdue(board: Board, rule: Rule) -> Iterator[Cause]:
    return _whistles(board, 0)


def ba_due(board: Board, rule: Rule) -> Iterator[Cause]:
    return _whistles(board, board.profile.safety.ba_warning)


def ba_untimed(board: Board, rule: Rule) -> Iterator[Cause]:
    for team in board.safety.teams.values():
        if team.inside and team.entered and not team.whistle:
            yield Cause(team.entered, team.id, team.name)


def fsg_stage(board: Board, rule: Rule) -> Iterator[Cause]:
    """The highest priority first."""
    waiting = [case for case in board.safety.open(FSG) if case.stage == rule.about]
    for case in sorted(waiting, key=lambda case: case["priority"] != "high"):
        yield Cause(case.changed, case.id, case.label)


def risk_review(board: Board, rule: Rule) -> Iterator[Cause]:
    interval = timedelta(minutes=board.profile.safety.risk_review)
    yield from (
        Cause(case.changed, case.id, case.label, case.changed.time + interval) for case in board.safety.open(RISK)
    )


def reason_missing(board: Board, rule: Rule) -> Iterator[Cause]:
    yield from (Cause(case.opened, case.id, case.label) for case in board.safety.all(DECISION) if not case["because"])


def action_due(board: Board, rule: Rule) -> Iterator[Cause]:
    for case in board.safety.open(ACTION):
        if case.due:
            yield Cause(case.changed, case.id, safety_words.action(board, case), case.due)


def major_untold(board: Board, rule: Rule) -> Iterator[Cause]:
    if since := board.raised("flag").get("major-incident"):
        declarers = {key(case["by"]) for case in board.safety.open(MAJOR)}
        for service in (board.profile.words.control, *board.profile.safety.services):
            told = board.told.get((key(service), MAJOR))
            if key(service) not in declarers and not (told and told.stamp >= since):
                yield Cause(since, service, service)
