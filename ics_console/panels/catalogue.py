"""The panels that are drawn from the board alone, which the console and the wall share. None has casualty details."""

from collections.abc import Callable
from datetime import datetime

from ics_console.incident.board import Board
from ics_console.panels import (
    ba,
    chart,
    handover,
    judgement,
    kit,
    persons,
    plan,
    prompts,
    safety,
    sheet,
    smartboard,
    support,
    tallies,
)
from ics_console.panels.drawing import Line

# Given the board, the time, a width and a height. It may give more lines than that.
Panel = Callable[[Board, datetime, int, int], list[Line]]


def _any_height(draw: Callable[[Board, datetime, int], list[Line]]) -> Panel:
    return lambda board, now, width, _: draw(board, now, width)


PANELS: dict[str, Panel] = {
    "board": smartboard.draw,
    "plan": _any_height(plan.draw),
    "chart": _any_height(chart.draw),
    "handover": _any_height(handover.draw),
    "support": _any_height(support.draw),
    "sheet": _any_height(sheet.draw),
    "tallies": _any_height(tallies.draw),
    "kit": _any_height(kit.out),
    "safety": _any_height(safety.draw),
    "wearers": _any_height(ba.draw),
    "flats": _any_height(persons.floors),
    "risks": _any_height(judgement.risks),
    "prompts": _any_height(prompts.draw),
}
