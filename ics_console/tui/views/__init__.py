"""The one table of views. To add one: a module that draws it, a row here, and a key in the keymaps."""

from collections.abc import Callable
from typing import NamedTuple

from ics_console.panels.drawing import Line
from ics_console.tui.console import Console
from ics_console.tui.views import boards, help, log, notebook, radio


class View(NamedTuple):
    # In the key bar; a view with no title is reached from elsewhere.
    title: str
    summary: str
    # Given a width and a height. More lines than that can be scrolled.
    draw: Callable[[Console, int, int], list[Line]]


VIEWS = {
    "log": View("Log", "The log, under a summary of the board", log.messages),
    "sheet": View("Sheet", "The control sheet", boards.panel("sheet")),
    "board": View("Board", "Every sector, with its crews", boards.panel("board")),
    "plan": View("", "The building, objectives and tasks", boards.panel("plan")),
    "chart": View("", "Who reports to whom", boards.panel("chart")),
    "handover": View("", "The briefing for a new commander", boards.panel("handover")),
    "support": View("", "Reliefs, channels, agencies and the vehicle's checklists", boards.panel("support")),
    "notebook": View("", "Search premises information and procedures", notebook.draw),
    "tallies": View("Tallies", "Nominal rolls and tallies: who is on scene", boards.panel("tallies")),
    "kit": View("Kit", "The Equipment Log Book", boards.equipment),
    "radio": View("Radio", "The links, and all their traffic or one channel's", radio.draw),
    "prompts": View("", "Every prompt that stands", boards.panel("prompts")),
    "help": View("Help", "What to type in this view, and every key", help.draw),
}
# These share one key, and a row of tabs.
SMARTBOARD = ("board", "plan", "chart", "handover", "support", "notebook")
