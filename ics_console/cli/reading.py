"""Commands that only read the record."""

import json
import shutil
import sys
from pathlib import Path

import click

from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean, counted


@click.command()
@click.option("--json", "as_json", is_flag=True, help="For other programs.")
@click.option("--at", metavar="TIME", help="As it stood then, spelled as after @.")
@option("incident", "home")
@pass_options
def board(options: Options, as_json: bool, at: str | None) -> None:
    """Show the board and its prompts."""
    from ics_console.incident.summary import board_json
    from ics_console.language.times import read_time
    from ics_console.panels.printout import printout

    with options.desk() as desk:
        now = read_time(at, desk.clock(), desk.ledger.zone, future=True) if at else desk.clock()
        state = desk.ledger.board_at(now) if at else desk.ledger.board()
        if as_json:
            click.echo(json.dumps(board_json(state, now), ensure_ascii=False, indent=2).encode())
        else:
            click.echo(printout(state, now, max(80, shutil.get_terminal_size((100, 24)).columns)))


@click.command()
@click.option("--format", "format", metavar="csv|jsonl", help="csv for a spreadsheet; jsonl is exact.")
@click.option("--output", "-o", type=click.Path(path_type=Path), help="A file to write (else standard output).")
@option("incident", "home")
@pass_options
def export(options: Options, format: str | None, output: Path | None) -> None:
    """Write out the whole log."""
    from ics_console import exports

    format = (format or (output.suffix[1:] if output else "")).lower()
    if format not in exports.FORMATS:
        raise click.UsageError(f"Give --format {' or '.join(exports.FORMATS)}")
    with options.desk() as desk:
        if output is None or str(output) == "-":
            exports.FORMATS[format](desk, sys.stdout.buffer)
        else:
            exports.save(desk, format, output)


@click.command()
@option("incident", "home")
@pass_options
def verify(options: Options) -> int:
    """Check that the record has not been altered."""
    from contextlib import closing

    from ics_console import record
    from ics_console.desk import locate
    from ics_console.incident.facts.support import Attached
    from ics_console.papers import attachments

    with closing(record.Record.open(locate(options.home_folder(), options.incident))) as opened:
        verdict = record.verify(opened)
        entries = () if verdict.fault else opened.with_facts(0, opened.end())
        attached = [fact for entry in entries for fact in entry.says.facts if isinstance(fact, Attached)]
        wrong = list(attachments.faults(opened.path, attached))
    if fault := verdict.fault or next((text for text, altered in wrong if altered), None):
        complain(f"The record is NOT whole. {fault}")
        return 1
    for text, _ in wrong:
        complain(text)
    click.echo(f"The record is whole: {counted(verdict.entries, 'entry')}")
    return 0


@click.command("list")
@option("home")
@pass_options
def list_incidents(options: Options) -> int:
    """List the incidents in the home folder, the newest last."""
    from ics_console.desk import Desk

    home, rows, status = options.home_folder(), [], 0
    for path in home.records():
        try:
            with Desk.open(home, path) as desk:
                state = desk.ledger.board()
        except Problem as problem:
            complain(str(problem))
            status = 1
            continue
        about = ("closed" if state.closed else "open") + (", current" if path == home.current() else "")
        called = f"{state.called.astimezone(state.zone):%Y-%m-%d %H:%M}"
        rows.append((state.called, f"{state.number:<14} {called}  {about:<15}  {state.address}"))
    for _, row in sorted(rows):
        click.echo(clean(row))
    if not rows and not status:
        complain(f"There are no incidents in {home.path}")
    return status


COMMANDS = (board, export, verify, list_incidents)
