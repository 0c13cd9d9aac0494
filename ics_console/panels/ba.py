"""The BA board, by entry control point."""

from collections import Counter
from datetime import datetime, timedelta

from ics_console.incident.board import Board
from ics_console.incident.safety import Team
from ics_console.panels.drawing import NO_BREAK, Cell, Line, Span, box, table, wrap
from ics_console.panels.wording import at, to_type
from ics_console.text import counted


def _left(board: Board, team: Team, now: datetime) -> Span:
    if not team.entered:
        return "standing by", "coming"
    if team.whistle is None:
        return "no whistle", "warn"
    left = team.whistle - now
    if left <= timedelta():
        return f"OVERDUE {-left // timedelta(minutes=1)} min", "alarm"
    near = left <= timedelta(minutes=board.profile.safety.ba_warning)
    return f"{left // timedelta(minutes=1)} min", "bad" if near else "good"


def inside(board: Board, now: datetime, width: int) -> list[Line]:
    rows: list[list[Cell]] = []
    teams = [team for team in board.safety.teams.values() if not team.out]
    for team in sorted(teams, key=lambda team: (team.point, not team.entered, team.whistle or now)):
        wearers = (f"{board.name_of(wear.wearer)} {wear.pressure or ''}".strip() for wear in team.wears if not wear.out)
        rows.append([
            team.point,
            (team.name, "bad" if team.emergency else "strong"),
            ", ".join(wearer.replace(" ", NO_BREAK) for wearer in wearers) or ("not named", "warn"),
            at(board, team.entered),
            board.clock(team.whistle) if team.whistle else "",
            _left(board, team, now),
            team.task,
        ])  # fmt: skip
    lines = table(rows, width - 2, ("Point", "Team", "Wearers", "In", "Whistle", "Left", "Task"))
    stage = f", stage {board.safety.stage}" * bool(board.safety.stage)
    title = f"BA: {counted(len(board.safety.inside()), 'wearer')} in{stage}. Entry control's board is the authority"
    return box(title, lines or to_type(board, "/ba Alpha 1: Patel 280, Singh 270 whistle 02:45", width - 2), width)


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    worn = [wear for team in board.safety.teams.values() for wear in team.wears if wear.entered]
    wears = Counter(board.name_of(wear.wearer) for wear in worn)
    last_out = {board.name_of(wear.wearer): f"out {at(board, wear.out)}" if wear.out else "in" for wear in worn}
    words = (f"{name} ×{count} ({last_out[name]})".replace(" ", NO_BREAK) for name, count in wears.most_common())
    return [*inside(board, now, width), *(box("Wears", wrap(", ".join(words), width - 2), width) if wears else [])]
