"""`make docs`: rewrites the reference from the tables, and the README's picture from the running console."""

import os
import tempfile
from pathlib import Path

import click

from ics_console.cli import ics_console
from ics_console.desk import Desk, new_incident
from ics_console.home import Home
from ics_console.language.verbs import VERBS
from ics_console.tui.actions import ACTIONS
from ics_console.tui.keymap import load_keymap
from tests.terminal import Terminal

DOCS = Path(__file__).parent.parent / "docs"
INVENTED = """\
@-36 FC: SY8 and SY9 mobile to incident
@-30 /roll SY8: WM Archer B; FF Dhillon S ba; FF Pryce G ba; FF Nowak E
@-28 /roll SY9: CM Okafor N; FF Reeve T ba; FF Mistry A ba; FF Vaughan H
@-26 SY8 > FC: make pumps 4, persons reported, tactical mode Oscar
@-25 FC: TF3 and WL2 mobile to incident
@-14 /command SM Lindo C level 2
@-13 /sector 1 officer Archer at front
@-13 /sector 2 officer Okafor at yard
@-12 /assign SY8 to 1
@-12 /assign SY9 to 2
/done specialist-officer
TF3: in attendance
/issue radio 12 to Lindo
Blue sector: propane cylinders in the yard, crews withdrawn, tactical mode Delta
"""


def _table(heads, rows):
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)


def _code(text):
    return f"`{text.strip()}`" if text.strip() else ""


def reference():
    keymaps = [load_keymap(Home(os.devnull), name, ACTIONS) for name in ("default", "no-function-keys")]
    verbs = [
        (" or ".join(map(_code, (verb.usage, *(f"/{a}" for a in verb.aliases)))), verb.summary, _code(verb.example))
        for verb in VERBS
    ]
    actions = [
        (
            _code(name),
            *(", ".join(keymap.keys(name)) for keymap in keymaps),
            "" if action.argument is None else _code(f"/{name} {action.argument}"),
            action.summary,
        )
        for name, action in ACTIONS.items()
    ]
    commands = []
    for name, command in {"": ics_console, **ics_console.commands}.items():
        context = click.Context(command)
        arguments = command.collect_usage_pieces(context)[1:] if name else []
        options = filter(None, (parameter.get_help_record(context) for parameter in command.params))
        summary = command.get_short_help_str(200)
        commands.append(
            (_code(" ".join([name, *arguments])) or "(none)", summary, ", ".join(_code(o) for o, _ in options))
        )
    return (
        "# Reference\n\nWritten by `make docs` from the tables that the program itself uses.\n\n"
        "## Verbs\n\nThe first dozen are all that a small incident needs. The examples are invented.\n\n"
        + _table(("Verb", "Does", "Example"), verbs)
        + "\n## Console keys\n\n"
        + _table(("Action", "default", "no-function-keys", "Typed", "Does"), actions)
        + "\n## Commands\n\n`ics-console COMMAND --help` explains each option.\n\n"
        + _table(("Command", "Does", "Options"), commands)
    )


def picture():
    with tempfile.TemporaryDirectory() as folder:
        home = Home(folder)
        record = new_incident(home, "8 Tannery Lane, Marchbury", "Ash", at="-37", exercise=True)
        with Desk.open(home, record, "Ash") as desk:
            desk.submit_all(INVENTED.splitlines())
        console = Terminal("--home", folder, "--operator", "Ash", env=dict(os.environ, TERM="xterm", COLORTERM=""))
        try:
            console.see("Tannery")
            console.send("> FC: make pumps 6, tactical mode Tango")
            console.see("(was 4)")
            console.read(0.3)
            return console.svg()
        finally:
            console.close()


if __name__ == "__main__":
    (DOCS / "reference.md").write_text(reference(), encoding="utf-8")
    (DOCS / "console.svg").write_text(picture(), encoding="utf-8")
