"""The command line. Commands import what they need when they run, so that `--help` is instant."""

import gc
import io
import os
import sys
from typing import NoReturn

import click

from ics_console import __version__
from ics_console.cli import exporting, hub, importing, links, reading, running, safekeeping, sharing, ssh, writing
from ics_console.cli.options import Options, complain, option
from ics_console.errors import Problem


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ics-console", message="%(prog)s %(version)s")
@option("home", "incident", "operator", "keymap", "theme", "ascii")
@click.pass_context
def ics_console(context: click.Context) -> None:
    """The command support desk of an Incident Command Vehicle.

    With no command, it opens the console on the current incident.
    """
    if context.invoked_subcommand is None:
        running.console(context.ensure_object(Options))


for _module in (writing, importing, reading, exporting, running, links, sharing, hub, safekeeping, ssh):
    for _command in _module.COMMANDS:
        ics_console.add_command(_command)


def main() -> NoReturn:
    # Starting makes many objects and no garbage; collecting as often as usual takes a tenth of the time.
    gc.set_threshold(20_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = 1
    try:
        status = ics_console.main(prog_name="ics-console", standalone_mode=False) or 0
        sys.stdout.flush()
    except click.ClickException as error:
        complain(" ".join(error.format_message().split()))
        status = error.exit_code
    except click.Abort:
        status = 130
    except Problem as problem:
        complain(str(problem))
    except OSError as error:
        complain(f"{error.filename or 'Output'}: {(error.strerror or str(error)).lower()}")
        # Python flushes once more on the way out, and would report the same fault with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as fault:
        if os.environ.get("ICS_CONSOLE_DEBUG"):
            raise
        complain(f"Internal fault ({type(fault).__name__}: {fault}). Set ICS_CONSOLE_DEBUG=1 for details")
    sys.exit(status)
