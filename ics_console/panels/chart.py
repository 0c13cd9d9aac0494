"""The command chart, and the officers who stand beside it."""

from datetime import datetime

from ics_console.incident.board import Board, Person
from ics_console.incident.chart import Node, chart
from ics_console.panels import wording
from ics_console.panels.drawing import NO_BREAK, Cell, Line, box, joined, table, wrap

_BESIDE = {"strategic": "Strategic", "monitoring": "Monitoring", "specialist": "Specialist"}


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    lines = _branch(board, chart(board), "", "", width - 2)
    return [*box("Command chart", lines, width), *_beside(board, width), *_officers(board, width)]


def _branch(board: Board, node: Node, lead: str, indent: str, width: int) -> list[Line]:
    posts, units = [r for r in node.reports if r.title], [r.holder for r in node.reports if r.holder and not r.title]
    span, most = len(node.direct()), board.profile.span
    reach = (f"span {span}, over {most}", "bad") if span > most else (f"span {span}", "dim")
    heading = joined([
        (node.title, "strong"),
        node.holder.name if node.holder else ("vacant", "warn"),
        reach if node.holder and span else "",
        (", ".join(unit.name.replace(" ", NO_BREAK) for unit in units), "coming"),
    ])  # fmt: skip
    first, *rest = wrap(heading, width - len(indent) - 3)
    lines = [[(lead, "frame"), *first], *([(indent + ("│  " if posts else "   "), "frame"), *line] for line in rest)]
    for post in posts:
        last = post is posts[-1]
        lines += _branch(board, post, indent + ("└─ " if last else "├─ "), indent + ("   " if last else "│  "), width)
    return lines


def _beside(board: Board, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    for post, holder in board.posts.filled():
        role = board.profile.roles.get(post.removeprefix("role:"))
        if post.startswith("role:") and (kind := _BESIDE.get(role.kind if role else "specialist")):
            since = wording.at(board, board.posts.since(post))
            rows.append([(kind, "dim"), (board.post_title(post), "strong"), board.name_of(holder), (since, "dim")])
    lines = table(rows, width - 2) or wording.to_type(board, "None. /role gives someone one", width - 2)
    return box("Other roles", lines, width)


def _officers(board: Board, width: int) -> list[Line]:
    def state(officer: Person) -> str:
        return officer.capacity or ("mobilised" if officer.mobile or officer.on_scene else "")

    officers = [p for p in board.people.values() if not (p.resource or p.agency or p.gone)]
    rows: list[list[Cell]] = [
        [officer.label, state(officer), "" if officer.capacity else wording.whereabouts(board, officer)]
        for officer in officers
    ]
    return box("Officers", table(rows, width - 2), width) if rows else []
