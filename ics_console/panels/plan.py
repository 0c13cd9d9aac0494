"""The building as seen from the address side, and the objectives and tasks."""

from datetime import datetime

from ics_console.incident.board import Board
from ics_console.incident.plan import Job, building_text, sector_spots, spot_name
from ics_console.incident.profile import DIRECTIONS
from ics_console.panels import wording
from ics_console.panels.drawing import Cell, Line, beside, box, fields, joined, shares, table, width_of, wrap
from ics_console.text import sentence

_STATES = {"done": "good", "started": "coming", "open": "", "not finished": "warn"}
RECENT_TASKS = 10
Contents = dict[str, list[Line]]


def contents_of(board: Board) -> Contents:
    """What is at each spot; under "" are the sectors that are at none."""
    contents: Contents = {}
    for sector in board.open_sectors():
        about = joined([wording.sector(sector), wording.sector_mode(board, sector)], " ")
        for spot in sector_spots(board.profile.plan, sector.name, sector.location) or [""]:
            contents.setdefault(spot, []).append(about)
    for spot, marks in board.plan.marks.items():
        contents.setdefault(spot, []).extend([(mark.text, "warn")] for mark in marks)
    return contents


def storeys(board: Board, contents: Contents) -> list[str]:
    """From the top down."""
    names = board.profile.plan
    used = {int(spot[6:]) for spot in contents if spot.startswith("floor:")}
    top = names.lowest_floor + max(board.plan.floors, 1) - 1
    # A tower block is drawn with only the floors that matter.
    floors = used | ({*range(names.lowest_floor, top + 1)} if board.plan.floors <= 6 else {names.lowest_floor, top})
    return [
        *(level for level in ("roof", "attic") if level in contents),
        *(f"floor:{floor}" for floor in sorted(floors, reverse=True)),
        *(level for level in ("basement", "inside") if level in contents),
    ]


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    contents = contents_of(board)
    inner = min(width - 2, 120)
    side = max(1, inner // 4)
    widths = [side, max(1, inner - 2 * side - 2), side]

    def row(*blocks: list[Line]) -> list[Line]:
        return beside(blocks, widths, 1)

    lines = [
        *row([], _side(board, contents, 2, widths[1]), []),
        *row(_side(board, contents, 1, side), _building(board, contents, widths[1]), _side(board, contents, 3, side)),
        *row([], _side(board, contents, 0, widths[1]), []),
    ]
    if "" in contents:
        lines += wrap([("Not on the plan: ", "dim"), *joined(contents[""], ", ")], width - 2, 2)
    if not (board.plan.building or board.plan.marks):
        lines += wording.to_type(board, "/building, /mark and /exposure draw on it", width - 2)
    title = f"Plan: {building_text(board.plan.building, board.plan.floors) or board.address}"
    return [*box(title, lines, width), *_objectives(board, width), *_tasks(board, width)]


def _side(board: Board, contents: Contents, index: int, width: int) -> list[Line]:
    names = board.profile.plan
    name, direction = spot_name(names, f"side:{index}"), DIRECTIONS[index]
    title = sentence(name) + f" ({direction})" * (name != direction)
    lines = wrap(joined([(title, "dim"), *contents.get(f"side:{index}", ())]), width)
    if exposed := contents.get(f"exposure:{index}"):
        block = wrap(joined([(sentence(spot_name(names, f"exposure:{index}")), "bad"), *exposed]), width)
        lines = [*block, *lines] if index == 2 else [*lines, *block]
    # Front and rear are centred on the building; the left side stands against it.
    share = (2, 1, 2, 0)[index]
    return [[(" " * ((width - width_of(line)) // share if share else 0), ""), *line] for line in lines]


def _building(board: Board, contents: Contents, width: int) -> list[Line]:
    names, inner = board.profile.plan, max(1, width - 2)
    spots = storeys(board, contents)
    rows: list[tuple[str, Cell]] = [(sentence(spot_name(names, s)), joined(contents.get(s, ())) or " ") for s in spots]
    lines = [[("┃", ""), *line, ("┃", "")] for line in beside([fields(rows, inner)], [inner])]
    if names.quadrants:
        lines += [[("┠" + "─" * inner + "┨", "")]]
        lines += [[("┃", ""), *line, ("┃", "")] for line in _quadrants(board, contents, inner)]
    return [[("┏" + "━" * inner + "┓", "")], *lines, [("┗" + "━" * inner + "┛", "")]]


def _quadrants(board: Board, contents: Contents, width: int) -> list[Line]:
    """Clockwise from the front left; a fifth is the middle."""
    names = dict(enumerate(board.profile.plan.quadrants))
    widths = shares(width, 3 if len(names) > 4 else 2)
    rows = [(1, -1, 2), (-1, 4, -1), (0, -1, 3)] if len(names) > 4 else [(1, 2), (0, 3)]

    def cell(index: int, size: int) -> list[Line]:
        name = names.get(index, "")
        return wrap(joined([(name, "dim"), *contents.get(f"quadrant:{name}", ())], " "), size - 1, 2)

    return [line for row in rows for line in beside(list(map(cell, row, widths)), widths)]


def _job(board: Board, job: Job) -> list[Cell]:
    owner = board.name_of(job.owner) if job.owner else "-"
    return [job.text, owner, (job.state, _STATES.get(job.state, "dim")), (wording.at(board, job.stamp), "dim")]


def _objectives(board: Board, width: int) -> list[Line]:
    rows: list[list[Cell]] = [[str(n), *_job(board, job)] for n, job in enumerate(board.plan.objectives.values(), 1)]
    lines = table(rows, width - 2, ("", "Objective", "Owner", "State", "Set"))
    return box("Objectives", lines or wording.to_type(board, "None. /objective search the flats", width - 2), width)


def _tasks(board: Board, width: int) -> list[Line]:
    tasks = board.plan.tasks
    ended = [job for job in reversed(tasks) if job.state != "open"][:RECENT_TASKS]
    rows = [_job(board, job) for job in (*(job for job in tasks if job.state == "open"), *ended)]
    return box("Tasks", table(rows, width - 2, ("Task", "Owner", "State", "Set")), width) if rows else []
