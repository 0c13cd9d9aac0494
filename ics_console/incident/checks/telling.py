"""Checks on who has not yet been told what."""

from collections.abc import Iterator

from ics_console.incident import resources
from ics_console.incident.board import STAGING, Board
from ics_console.incident.checks.cause import Cause
from ics_console.incident.profile import Rule
from ics_console.incident.stamp import Stamp
from ics_console.text import key


def _told(board: Board, audiences: tuple[str, ...], what: str, value: str, since: Stamp | None = None) -> bool:
    said = (board.told.get((audience, what)) for audience in audiences)
    last = max(filter(None, said), key=lambda remark: remark.stamp, default=None)
    return last is not None and key(last.text) == key(value) and (since is None or last.stamp >= since)


def mode_untold(board: Board, rule: Rule) -> Iterator[Cause]:
    told = board.told.get(("control", "mode"))
    if board.mode and board.mode_since and not _told(board, ("control",), "mode", board.mode):
        yield Cause(max(board.mode_since, told.stamp) if told else board.mode_since)


def command_untold(board: Board, rule: Rule) -> Iterator[Cause]:
    if board.commander and (since := board.command_since):
        value = f"{board.commander.who} {board.figure('level')}"
        if not _told(board, ("control",), "command", value, since):
            yield Cause(since)


def command_unannounced(board: Board, rule: Rule) -> Iterator[Cause]:
    since = board.latest(["commander-changed"])
    if since and board.commander and not _told(board, ("everyone",), "commander", board.commander.who, since):
        yield Cause(since)


def staging_untold(board: Board, rule: Rule) -> Iterator[Cause]:
    if where := board.locations.get(STAGING):
        if not _told(board, ("control",), STAGING, where.text):
            yield Cause(where.stamp)
    elif waiting := resources.in_place(board, STAGING):
        yield Cause(waiting[0].in_place_since)


def oncoming_unbriefed(board: Board, rule: Rule) -> Iterator[Cause]:
    """The RVP is the staging area if there is no other."""
    news = [("mode", board.mode, board.mode_since)] if board.mode and board.mode_since else []
    places = [(what, *board.locations[what]) for what in ("rvp", STAGING) if what in board.locations]
    for one in board.oncoming():
        for what, value, since in (*news, *places[:1]):
            if one.mobile and not _told(board, ("everyone", one.id), what, value, one.mobile):
                yield Cause(max(since, one.mobile), f"{one.id} {what}", one.label)


def reinforcements_untold(board: Board, rule: Rule) -> Iterator[Cause]:
    """Reinforcements are whatever is mobilised once the first attendance is there, or after a make-up."""
    starts = [stamps[0] for event in ("first-attendance", "make-up") if (stamps := board.events.get(event))]
    for one in board.oncoming() if starts else ():
        if one.mobile and one.mobile >= min(starts) and not _told(board, ("commander",), one.id, "", one.mobile):
            yield Cause(one.mobile, one.id, resources.with_station(one))
