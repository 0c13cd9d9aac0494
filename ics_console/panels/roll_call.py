"""The roll call: who has not answered, and where they were last."""

from datetime import datetime

from ics_console.incident.board import Attendee, Board, Person
from ics_console.incident.facts.roll_call import place_of
from ics_console.incident.facts.sectors import HOLDING_PLACES
from ics_console.incident.stamp import Stamp
from ics_console.panels.drawing import NO_BREAK, Cell, Line, box, table, wrap
from ics_console.panels.wording import at, elapsed
from ics_console.text import sentence


def draw(board: Board, now: datetime, width: int, height: int = 0, more: str = "") -> list[Line]:
    call, words = board.roll_call, board.profile.words
    if call is None:
        return []
    title, total = f"{sentence(words.roll_call)} of {at(board, call.started)}", len(call.people) + len(call.crews)
    if call.completed:
        return wrap((f" {title} was complete at {at(board, call.completed)}: all {total} accounted for", "good"), width)
    groups: dict[tuple[str, str], list[Attendee]] = {}
    # Those in a sector are the ones to worry about.
    for one in sorted(call.outstanding, key=lambda one: place_of(one) in (None, *HOLDING_PLACES)):
        crew = (
            one.resource.name if isinstance(one, Person) and one.resource else "-" if one in call.people else one.name
        )
        groups.setdefault((crew, _last_known(board, one)[0]), []).append(one)
    unnamed = f"whole crew: no {words.roll}"
    rows: list[list[Cell]] = [
        [
            (crew, "strong"),
            (", ".join(o.label.replace(" ", NO_BREAK) if isinstance(o, Person) else unnamed for o in group), "bad"),
            place,
            at(board, min(_last_known(board, one)[1] for one in group)),
        ]
        for (crew, place), group in groups.items()
    ]
    lines = table(rows, width - 2, ("Crew", "Outstanding", "Last in", "Since"))
    state = f"{title}: {len(call.outstanding)} of {total} outstanding after {elapsed(call.started.time, now)}"
    return box((state, "bad"), lines, width, min(height, len(lines) + 2), more)


def _last_known(board: Board, one: Attendee) -> tuple[str, Stamp]:
    if left := one.spells[-1].left:
        return "booked out", left
    where = one.position if isinstance(one, Person) else one
    return board.place_name(where.place) or "no place", max(where.in_place_since, one.spells[-1].arrived)
