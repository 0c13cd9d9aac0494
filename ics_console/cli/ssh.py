"""The forced command of an SSH key. It runs only what that kind of key may, and never a shell."""

import os
import shlex
from pathlib import Path

import click

from ics_console.cli.options import Options, option, pass_options
from ics_console.errors import Problem

# Each kind of key's commands. The first is what it gets when it asks for none.
ALLOWED = {
    "operator": ("", "wall", "replay", "exercise", "new", "log", "board", "list", "verify", "export"),
    "wall": ("wall",),
    "export": ("export",),
}


@click.command()
@click.argument("kind", type=click.Choice(list(ALLOWED)))
@option("operator", "home")
@pass_options
def ssh(options: Options, kind: str) -> int:
    """Be the forced command of an SSH key: operator, wall or export."""
    from ics_console.cli import ics_console as group
    from ics_console.cli.running import console
    from ics_console.home import Home
    from ics_console.hub.address import is_url

    Home.confined = True
    try:
        words = shlex.split(os.environ.get("SSH_ORIGINAL_COMMAND", ""))
    except ValueError as error:
        raise Problem(f"That command cannot be read: {error}") from None
    words = words[words[:1] == ["ics-console"] :]
    name = words.pop(0) if words and not words[0].startswith("-") else ALLOWED[kind][0]
    if name not in ALLOWED[kind]:
        raise Problem(f"This key can run only: {', '.join(name or 'the console' for name in ALLOWED[kind])}")
    command, asked = group.commands[name] if name else group, Options()
    with command.make_context(name or "ics-console", words, obj=asked) as context:
        given = context.params
        if asked.home or asked.operator or given.get("file") or str(given.get("output") or "-") != "-":
            raise Problem(
                "Over SSH, the home folder and operator are fixed, and files go through standard input and output"
            )
        if any(map(is_url, given.get("words", ()))):
            raise Problem("Over SSH, list shows only this machine's incidents")
        asked.home, asked.operator = options.home, options.operator
        if "output" in given:
            given["output"] = Path("-")
        if not name:
            console(asked)
        return int(command.invoke(context) or 0) if name else 0


COMMANDS = (ssh,)
