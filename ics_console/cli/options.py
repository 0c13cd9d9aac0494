"""The options that commands share. Each can be given before the command or after it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ics_console.text import clean

if TYPE_CHECKING:
    from ics_console.desk import Desk
    from ics_console.home import Home

Command = TypeVar("Command", bound=Callable[..., Any])

_SHARED = {
    "home": ("FOLDER", "Where incidents and settings are kept (else ICS_CONSOLE_HOME)."),
    "incident": ("NUMBER_OR_FILE", "Work on this incident, not the current one."),
    "operator": ("NAME", "Who is typing (else ICS_CONSOLE_OPERATOR, else the login name)."),
    "keymap": ("NAME_OR_FILE", "The console's keys: default, no-function-keys, or your own."),
}


@dataclass
class Options:
    home: str | None = None
    incident: str | None = None
    operator: str | None = None
    keymap: str | None = None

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


def _remember(context: click.Context, parameter: click.Parameter, value: str | None) -> None:
    if value is not None and parameter.name:
        setattr(context.ensure_object(Options), parameter.name, value)


def option(*names: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for name in reversed(names):
            metavar, help = _SHARED[name]
            command = click.option(f"--{name}", metavar=metavar, help=help, expose_value=False, callback=_remember)(
                command
            )
        return command

    return decorate


def complain(text: str) -> None:
    click.echo(clean(text), err=True)
