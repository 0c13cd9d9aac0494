"""The one table of views. To add one: a module that draws it, a row here, and a key in the keymaps."""

from collections.abc import Callable
from typing import NamedTuple

from ics_console.panels import judgement, persons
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
    "safety": View("Safety", "Emergencies, BA, and each safety board in a line", boards.panel("safety")),
    "wearers": View("", "The BA board", boards.panel("wearers")),
    "flats": View("", "Fire survival guidance, floor by floor", boards.private(persons.flats)),
    "casualties": View("", "Persons reported, found and rescued", boards.private(persons.casualties)),
    "risks": View("", "Risk assessments and hazards", boards.panel("risks")),
    "decisions": View("", "Actions, decisions and M/ETHANE", boards.private(judgement.decisions)),
    "debrief": View("", "What has been missed so far", boards.missed),
    "prompts": View("", "Every prompt that stands", boards.panel("prompts")),
    "keys": View("", "Test which keys this terminal sends", help.key_test),
    "help": View("Help", "What to type in this view, and every key", help.draw),
}
# Each group shares one key, and a row of tabs. It is named for its first view.
GROUPS = {
    "board": ("board", "plan", "chart", "handover", "support", "notebook"),
    "safety": ("safety", "wearers", "flats", "casualties", "risks", "decisions"),
}


def group_of(view: str) -> str | None:
    return next((name for name, views in GROUPS.items() if view in views), None)
