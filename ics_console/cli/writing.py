"""Commands that write to the record."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import NotSaved, Refused
from ics_console.text import counted, is_comment

if TYPE_CHECKING:
    from ics_console.desk import Desk, Logged

MOST_COMPLAINTS = 20


@click.command()
@click.argument("address", nargs=-1, required=True)
@click.option("--number", help="The incident's number (else one is made from the date and time).")
@click.option("--profile", metavar="NAME_OR_FILE", help="The service's words and rules (else as in config.toml).")
@click.option("--zone", help="The time zone, such as Europe/London (else this machine's).")
@click.option("--at", metavar="TIME", help="The time of call, spelled as after @.")
@option("operator", "home")
@pass_options
def new(
    options: Options,
    address: tuple[str, ...],
    number: str | None,
    profile: str | None,
    zone: str | None,
    at: str | None,
) -> None:
    """Open an incident and make it the current one."""
    from ics_console.desk import Desk, new_incident

    home = options.home_folder()
    path = new_incident(
        home, " ".join(address), options.operator_name(), number=number, profile=profile, zone=zone, at=at
    )
    with Desk.open(home, path) as desk:
        click.echo(desk.ledger.opening.says.text)


@click.command()
@click.argument("lines", nargs=-1)
@click.option("--file", type=click.Path(path_type=Path), help="Log all of this file, or none of it.")
@click.option("--encoding", help="The file's encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
@option("incident", "operator", "home")
@pass_options
def log(options: Options, lines: tuple[str, ...], file: Path | None, encoding: str | None) -> int:
    """Log LINES, or standard input line by line.

    The lines are the same as at the console. Each is printed, its number first, once it is saved.
    """
    if file and lines:
        raise click.UsageError("Give lines or --file, not both")
    with options.desk(writing=True) as desk:
        if file:
            return _log_file(desk, file, encoding)
        return _log_each(desk, enumerate(lines, 1) if lines else _worth_logging(_standard_input()))


def _standard_input() -> Iterator[str]:
    from ics_console.files import stream_lines
    from ics_console.language.line import LONGEST_LINE

    return stream_lines(sys.stdin.buffer, LONGEST_LINE)


def _worth_logging(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not is_comment(line):
            yield number, line


def _shown(desk: "Desk", logged: "Logged") -> str:
    says = logged.entry.says
    words = f' · "{says.text}"' if says.kind in ("note", "message") else ""
    warnings = "".join(f" ({warning})" for warning in logged.warnings)
    return f"{logged.entry.ref} {says.time.astimezone(desk.ledger.zone):%H:%M} {logged.summary}{words}{warnings}"


def _log_each(desk: "Desk", lines: Iterable[tuple[int, str]]) -> int:
    status = 0
    for number, line in lines:
        try:
            click.echo(_shown(desk, desk.submit(line)))
        except Refused as reason:
            complain(f"line {number}: {reason}")
            status = 1
        except NotSaved as reason:
            complain(f"line {number}: NOT SAVED. {reason}. The line was: {line}")
            status = 1
    return status


def _log_file(desk: "Desk", file: Path, encoding: str | None) -> int:
    from ics_console.desk import RefusedLines
    from ics_console.files import read_text

    numbered = list(_worth_logging(read_text(file, encoding).split("\n")))
    try:
        logged = desk.submit_all([line for _, line in numbered])
    except RefusedLines as refused:
        reports = [f"{file}, line {numbered[index][0]}: {reason}" for index, reason in refused.reasons.items()]
        more = len(reports) - MOST_COMPLAINTS
        ending = f" (and {counted(more, 'more bad line')})" if more > 0 else ""
        *first, last = reports[:MOST_COMPLAINTS]
        for report in (*first, f"{last.rstrip('.?')}{ending}. Nothing from the file was logged"):
            complain(report)
        return 1
    sys.stdout.writelines(_shown(desk, one) + "\n" for one in logged)
    return 0


COMMANDS = (new, log)
