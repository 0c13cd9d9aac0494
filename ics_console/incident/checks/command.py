"""Checks on who commands, and how many report to them."""

from collections.abc import Iterator

from ics_console.incident import chart, resources
from ics_console.incident.board import STAGING, Board, Person, Resource
from ics_console.incident.checks.cause import Cause
from ics_console.incident.profile import Rule


def no_commander(board: Board, rule: Rule) -> Iterator[Cause]:
    first = board.latest(["first-attendance"])
    if not first or not (board.resources_on_scene() or board.people_on_scene()):
        return
    commander = board.find(board.commander.who) if board.commander else None
    if board.commander is None:
        yield Cause(board.terminated or first, "", "command was terminated" * bool(board.terminated))
    elif commander and commander.spells and (left := commander.spells[-1].left):
        yield Cause(left, commander.id, f"{commander.label} has left")


def command_passed(board: Board, rule: Rule) -> Iterator[Cause]:
    if board.passed_to:
        yield Cause(board.passed_to[1])


def _others(board: Board) -> Iterator[tuple[int, int, Cause]]:
    """Each who could take command from the commander: their seniority, and the commander's."""
    commander = board.find(board.commander.who) if board.commander else None
    if commander is None or board.command_since is None:
        return
    own = chart.seniority(board, commander)
    people = [person for person in board.people_on_scene() if not (person.agency or person.resource is commander)]
    others: list[Resource | Person] = [*people, *(r for r in board.resources_on_scene() if not r.roll)]
    for other in others:
        if other is not commander:
            since = max(other.spells[-1].arrived, board.command_since)
            yield chart.seniority(board, other), own, Cause(since, other.id, other.label)


def outranked(board: Board, rule: Rule) -> Iterator[Cause]:
    others = list(_others(board))
    highest = max((theirs for theirs, _, _ in others), default=0)
    yield from (cause for theirs, own, cause in others if theirs == highest > own)


def working_command(board: Board, rule: Rule) -> Iterator[Cause]:
    yield from (cause for theirs, _, cause in _others(board) if theirs and board.working_command)


def role_not_in_command(board: Board, rule: Rule) -> Iterator[Cause]:
    party, since = board.posts.holder(f"role:{rule.about}"), board.posts.since(f"role:{rule.about}")
    holder = board.find(party.who) if party else None
    if since and holder and holder.on_scene and not (board.commander and board.same(board.commander, holder.party)):
        yield Cause(max(since, holder.spells[-1].arrived), holder.id, holder.label)


def span_of_control(board: Board, rule: Rule) -> Iterator[Cause]:
    for node in chart.chart(board).walk():
        if node.holder and len(reports := node.direct()) > board.profile.span:
            since = max(node.since, *(report.since for report in reports))
            yield Cause(since, node.holder.who, f"{node.holder.name} has {len(reports)}")


def officer_missing(board: Board, rule: Rule) -> Iterator[Cause]:
    for sector in board.open_sectors():
        if sector.officer is None and sector.id != STAGING:
            since = max(sector.opened, board.posts.since(f"sector:{sector.id}") or sector.opened)
            yield Cause(since, sector.id, sector.label)


def staging_unmanaged(board: Board, rule: Rule) -> Iterator[Cause]:
    """Its words offer the officer of the first company in."""
    waiting, post = resources.in_place(board, STAGING), f"sector:{STAGING}"
    if waiting and not board.posts.holder(post):
        first = waiting[0]
        riders = board.riders(first) if isinstance(first, Resource) else []
        officer = max(riders, key=lambda rider: chart.seniority(board, rider), default=first)
        yield Cause(max(first.in_place_since, board.posts.since(post) or first.in_place_since), "", officer.label)
