"""The one table of views. To add one: a module that draws it, a row here, and a key in the keymaps."""

from collections.abc import Callable
from typing import NamedTuple

from ics_console.panels.drawing import Line
from ics_console.tui.console import Console
from ics_console.tui.views import boards, help, log


class View(NamedTuple):
    # In the key bar; a view with no title is reached from elsewhere.
    title: str
    summary: str
    # Given a width and a height. More lines than that can be scrolled.
    draw: Callable[[Console, int, int], list[Line]]


VIEWS = {
    "log": View("Log", "The log, under a summary of the board", log.messages),
    "sheet": View("Sheet", "The control sheet", boards.control_sheet),
    "tallies": View("Tallies", "Nominal rolls and tallies: who is on scene", boards.rolls),
    "kit": View("Kit", "The Equipment Log Book", boards.equipment),
    "radio": View("Radio", "All traffic, with who spoke and for how long", log.traffic),
    "prompts": View("", "Every prompt that stands", boards.standing),
    "help": View("Help", "What to type in this view, and every key", help.draw),
}
