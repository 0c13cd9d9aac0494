"""Nominal rolls and personal tallies: who is on the incident ground."""

from datetime import datetime

from ics_console.incident.board import Board, Person, Resource
from ics_console.panels import roll_call, wording
from ics_console.panels.drawing import Cell, Line, box, hint, joined, shares, stack, table, wrap
from ics_console.text import counted


def draw(board: Board, now: datetime, width: int) -> list[Line]:
    widths = shares(width, max(1, width // 26))
    size = widths[-1]
    here = board.people_on_scene()
    own = [person for person in board.people.values() if person.resource is None and person.on_scene]
    blocks = [_roll(board, resource, size) for resource in board.resources_on_scene()]
    for title, people in (
        (board.profile.example("Personal tallies"), [person for person in own if not person.agency]),
        ("Visitors and agencies", [person for person in own if person.agency]),
    ):
        if people:
            blocks.append(box(title, [line for p in people for line in _tally(board, p, size - 2)], size))
    uncounted = [resource.name for resource in board.resources_on_scene() if not resource.roll]
    total = joined([
        (f" {counted(len(here), 'person', 'people')} on scene", "strong"),
        f"{sum(person.ba for person in here)} with the BA tick",
        (f"plus the crew of {', '.join(uncounted)}: no {board.profile.words.roll} yet", "warn") if uncounted else "",
    ])  # fmt: skip
    empty = wording.to_type(board, " Type  /roll SY8: WM Jones A; FF Patel R ba   or  /tally SM Hughes D", width)
    return [
        *roll_call.draw(board, now, width),
        *wrap(total, width, 1),
        *(stack(blocks, widths) if blocks else empty),
        *_left(board, width),
    ]


def _roll(board: Board, resource: Resource, width: int) -> list[Line]:
    riders = board.riders(resource)
    rows: list[list[Cell]] = []
    for rider in riders:
        rows.append([rider.rank, rider.name, ("BA", "good") if rider.ba else ""])
        if rider.place and rider.place != resource.place:
            rows.append(["", (f"in {board.place_name(rider.place)}", "coming"), ""])
    lines = table(rows, width - 2) if resource.roll else [[(f"No {board.profile.words.roll} handed in", "warn")]]
    notes = [resource.service, "names taken, no board" if resource.roll == "names" else ""]
    lines += [line for note in notes if note for line in hint(note, width - 2)]
    count = f" ({len(riders)})" if resource.roll else ""
    return box(joined([resource.name + count, (wording.whereabouts(board, resource)[0], "plain")], " "), lines, width)


def _tally(board: Board, person: Person, width: int) -> list[Line]:
    where = wording.whereabouts(board, person)[0]
    about = ", ".join(filter(None, (person.agency, person.vehicle, where)))
    return [
        *wrap(joined([person.label, ("BA", "good") if person.ba else ""]), width),
        *wrap((f" {about}", "dim"), width, 1),
    ]


def _left(board: Board, width: int) -> list[Line]:
    groups: dict[tuple[datetime, str], list[str]] = {}
    rows: list[list[Cell]] = []
    for person in board.people.values():
        if left := person.spells[-1].left if person.spells else None:
            groups.setdefault((left.time, person.resource.name if person.resource else ""), []).append(person.label)
    for (time, call_sign), names in sorted(groups.items()):
        rows.append([(board.clock(time), "dim"), call_sign, ", ".join(names)])
    return (
        box(board.profile.example("Left: rolls and tallies handed back"), table(rows, width - 2), width) if rows else []
    )
