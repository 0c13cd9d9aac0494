"""Commands that run until they are stopped."""

import sys

import click

from ics_console.cli.options import Options, option, pass_options
from ics_console.errors import Problem
from ics_console.text import suggest


def _need_terminal() -> None:
    if not (sys.stdin.isatty() and sys.stderr.isatty()):
        raise Problem("The console needs a terminal (over SSH, use ssh -t). For scripts, see ics-console --help")


def console(options: Options) -> None:
    from ics_console.tui import launch

    _need_terminal()
    launch.console(options.home_folder(), options.incident, options.operator_name(), options.keymap, options.look())


@click.command()
@click.argument("name", required=False)
@click.option("--speed", type=click.FloatRange(0.1, 1000), default=1.0, help="Play it this many times as fast.")
@option("operator", "keymap", "theme", "ascii", "home")
@pass_options
def exercise(options: Options, name: str | None, speed: float) -> None:
    """Play an invented incident that you can type into. Nothing is kept."""
    from ics_console.exercise.script import find_script
    from ics_console.tui import launch

    script = find_script(name, options.home_folder())
    _need_terminal()
    launch.exercise(options.home_folder(), script, options.operator_name(), options.keymap, speed, options.look())


@click.command()
@click.option(
    "--view",
    "views",
    multiple=True,
    metavar="NAME",
    help="A panel, such as board, plan, chart, safety, wearers or flats. Give several to rotate.",
)
@click.option(
    "--rotate",
    type=click.FloatRange(1, 3600),
    is_flag=False,
    flag_value=20.0,
    metavar="[SECONDS]",
    help="How long each page stays (20). With no --view, it rotates board, plan and chart.",
)
@option("incident", "theme", "ascii", "home")
@pass_options
def wall(options: Options, views: tuple[str, ...], rotate: float | None) -> None:
    """Show the board on a large screen, read-only."""
    from ics_console.desk import locate
    from ics_console.panels.catalogue import PANELS
    from ics_console.tui import terminal
    from ics_console.tui.wall import Wall

    names = " ".join(views).lower().replace(",", " ").split() or (["board", "plan", "chart"] if rotate else ["board"])
    if unknown := next((name for name in names if name not in PANELS), None):
        raise Problem(f"The wall has no view '{unknown}'. {suggest(unknown, PANELS, 'It has: ' + ', '.join(PANELS))}")
    home = options.home_folder()
    record = locate(home, options.incident) if options.incident else None
    _need_terminal()
    state = Wall(home, record, list(dict.fromkeys(names)), rotate or 20.0)
    state.look = options.look()
    state.tick()
    terminal.run(state, state.draw)


@click.command()
@click.argument("number_or_file", required=False)
@click.option("--at", metavar="TIME", help="Start at this time.")
@click.option("--as-known", is_flag=True, help="Show only what had been recorded at each moment.")
@option("incident", "keymap", "theme", "ascii", "home")
@pass_options
def replay(options: Options, number_or_file: str | None, at: str | None, as_known: bool) -> None:
    """Step through an incident, read-only, with every view as it stood."""
    from ics_console.tui import launch

    _need_terminal()
    launch.replay(
        options.home_folder(), number_or_file or options.incident, options.keymap, at, as_known, options.look()
    )


COMMANDS = (wall, replay, exercise)
