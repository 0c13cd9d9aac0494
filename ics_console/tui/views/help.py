"""Help, led by the verbs of the view that it was opened from."""

from collections.abc import Iterable

from ics_console.language.verbs import VERBS
from ics_console.panels.drawing import Cell, Line, box, table
from ics_console.tui.console import Console

LINES = (
    ("SY8: in attendance", "A message from SY8 to this vehicle"),
    ("SY8 > FC: make pumps 4", "From SY8 to Control"),
    ("> FC: informative, ...", "From this vehicle"),
    ("Red sector > SY8 via 4: ...", "With its channel"),
    ("Gas board on site", "A note: it never changes the board"),
    ("@02:10 ...   @-5 ...", "It happened then, or 5 minutes ago"),
    ("'SY8: make pumps 4", "The words alone, with no effect"),
)


def _box(console: Console, title: str, lines: Iterable[tuple[str, str]], width: int) -> list[Line]:
    rows: list[list[Cell]] = [[(console.in_own_words(a), "key"), console.in_own_words(b)] for a, b in lines]
    return box(title, table(rows, width - 2), width) if rows else []


def draw(console: Console, width: int, height: int) -> list[Line]:
    view = console.came_from
    fitting = [verb for verb in VERBS if view in verb.views.split()]
    lines = _box(console, "Messages and notes", LINES, width)
    first = _box(console, f"For the {view} view", ((verb.example, verb.summary) for verb in fitting), width)
    keys: list[list[Cell]] = [
        [
            (", ".join(console.keymap.keys(name)), "key"),
            "" if action.argument is None else f"/{name} {action.argument}".strip(),
            console.in_own_words(action.summary),
        ]
        for name, action in console.actions.items()
    ]
    return [
        *(lines + first if view == "log" else first + lines),
        *box("Keys, and what to type instead", table(keys, width - 2), width),
        *_box(console, "Other verbs", ((verb.example, verb.summary) for verb in VERBS if verb not in fitting), width),
    ]


def key_test(console: Console, width: int, height: int) -> list[Line]:
    lines: list[Line] = [[(said, "")] for said in console.tested[-max(1, height - 2) :]]
    return box("Key test: press any keys to see what arrives. Enter ends it", lines, width, height)
