"""The options that commands share. Each can be given before the command or after it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ics_console.text import clean, without_passwords

if TYPE_CHECKING:
    from ics_console.desk import Desk
    from ics_console.home import Home
    from ics_console.tui.theme import Look

Command = TypeVar("Command", bound=Callable[..., Any])

_SHARED = {
    "home": ("FOLDER", "Where incidents and settings are kept (else ICS_CONSOLE_HOME)."),
    "incident": ("NUMBER_OR_FILE", "Work on this incident, not the current one."),
    "operator": ("NAME", "Who is typing (else ICS_CONSOLE_OPERATOR, else the login name)."),
    "keymap": ("NAME_OR_FILE", "The console's keys: default, no-function-keys, or your own."),
    "theme": ("NAME", "night, day or high-contrast."),
    "ascii": ("", "Draw with ASCII only."),
}


@dataclass
class Options:
    home: str | None = None
    incident: str | None = None
    operator: str | None = None
    keymap: str | None = None
    theme: str | None = None
    ascii: bool = False

    def look(self) -> "Look":
        from ics_console.tui.theme import look_for

        return look_for(self.home_folder().config, self.theme, self.ascii)

    def home_folder(self) -> "Home":
        from ics_console.home import Home

        return Home(self.home)

    def operator_name(self) -> str:
        from ics_console.home import operator_name

        return operator_name(self.operator)

    def desk(self, *, writing: bool = False) -> "Desk":
        from ics_console.desk import Desk, locate

        home = self.home_folder()
        return Desk.open(home, locate(home, self.incident), self.operator_name() if writing else "")


pass_options = click.make_pass_decorator(Options, ensure=True)


def _remember(context: click.Context, parameter: click.Parameter, value: str | bool | None) -> None:
    if value is not None and value is not False and parameter.name:
        setattr(context.ensure_object(Options), parameter.name, value)


def option(*names: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for name in reversed(names):
            metavar, help = _SHARED[name]
            kind: dict[str, Any] = {"metavar": metavar} if metavar else {"is_flag": True}
            command = click.option(f"--{name}", help=help, expose_value=False, callback=_remember, **kind)(command)
        return command

    return decorate


def complain(text: str) -> None:
    # The terminal that started a bridge or a sync may be long gone.
    with suppress(OSError):
        click.echo(clean(without_passwords(text)), err=True)
