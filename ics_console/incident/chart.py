"""Who reports to whom."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ics_console.incident.board import REHAB, STAGING, Attendee, Board, Person, Resource, Sector
from ics_console.incident.posts import BRANCH, COMMANDER
from ics_console.incident.stamp import Party, Stamp
from ics_console.text import sentence


@dataclass
class Node:
    """A post, or with no title a single unit."""

    title: str
    holder: Party | None
    since: Stamp
    post: str = ""
    reports: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        yield self
        for report in self.reports:
            yield from report.walk()

    def direct(self) -> list["Node"]:
        """A vacant post's work falls to whoever is above it. Units waiting in staging or rehab are no work."""
        found = []
        for report in self.reports:
            if report.holder and report.holder != self.holder:
                found.append(report)
            elif report.post not in (f"sector:{STAGING}", f"sector:{REHAB}"):
                found += report.direct()
        return found


def chart(board: Board) -> Node:
    def post(title: str, id: str, since: Stamp, reports: list[Node]) -> Node:
        holder = board.posts.holder(id)
        found = board.find(holder.who) if holder else None
        return Node(sentence(title), found.party if found else holder, board.posts.since(id) or since, id, reports)

    in_post = {board.find(holder.who) for _, holder in board.posts.filled()}
    places: dict[str | None, list[Attendee]] = {}
    apart = [p for p in board.people_on_scene() if p.resource and p.place and p.place != p.resource.place]
    for unit in (*board.units(), *apart):
        if unit not in in_post:
            places.setdefault(unit.place, []).append(unit)

    def units(place: str | None) -> list[Node]:
        nodes = {one.id: Node("", one.party, one.in_place_since) for one in places.pop(place, [])}
        for team in board.formations.values():
            if members := [nodes.pop(id) for id in team.members if id in nodes and team.kind != BRANCH]:
                nodes[team.post] = post(team.label, team.post, members[0].since, members)
        return list(nodes.values())

    def sector(one: Sector) -> Node:
        return post(one.label, f"sector:{one.id}", one.opened, units(one.id))

    sectors = {one.id: sector(one) for one in board.open_sectors()}
    tactical = [
        post(branch.label, branch.post, board.stamp, [sectors.pop(id) for id in branch.members if id in sectors])
        for branch in board.formations.values()
        if branch.kind == BRANCH
    ]
    tactical += [*sectors.values(), *units(None)]
    tactical += [post(place, f"sector:{place}", board.stamp, units(place)) for place in list(places) if place]
    staff = []
    for id, role in board.profile.roles.items():
        if role.kind in ("staff", "section") and board.posts.holder(f"role:{id}"):
            staff.append(post(role.title, f"role:{id}", board.stamp, []))
            if role.leads_sectors:
                staff[-1].reports, tactical = tactical, []
    return post(board.command_name or "Incident Commander", COMMANDER, board.stamp, [*staff, *tactical])


def seniority(board: Board, one: Resource | Person) -> int:
    """A step in the profile's `seniority`. A crew is as senior as its most senior rider, or else as its type."""
    steps = board.profile.seniority
    if isinstance(one, Resource) and (riders := board.riders(one)):
        return max(seniority(board, rider) for rider in riders)
    name = one.rank if isinstance(one, Person) else one.type
    # A crew with no roll is taken to have its company officer.
    return next((step for step, names in enumerate(steps) if name in names), int(isinstance(one, Resource)))
