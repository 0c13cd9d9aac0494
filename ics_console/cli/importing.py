"""The import command."""

from contextlib import ExitStack
from pathlib import Path

import click

from ics_console.cli.options import Options, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean, counted


@click.command("import")
@click.argument("kind", type=click.Choice(["fleet", "rolls", "stock", "resources"], case_sensitive=False))
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--dry-run", is_flag=True, help="Show what would be taken, and change nothing.")
@click.option("--column", "columns", multiple=True, metavar="NAME=HEADING", help="Which heading holds a column.")
@click.option("--sheet", help="Which sheet of a workbook.")
@click.option("--encoding", help="The file's encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
@click.option("--call-sign", "call_signs", multiple=True, help="For rolls and resources: only this one.")
@click.option("--number", help="For resources: the incident's number in the file (else this incident's).")
@click.option("--dates", type=click.Choice(["dmy", "mdy"]), help="For resources: day first, or month first.")
@click.option("--zone", help="For resources: the file's time zone (else the incident's).")
@click.option("--replace", is_flag=True, help="For fleet and stock: drop what the file does not list.")
@option("incident", "operator", "home")
@pass_options
def import_file(
    options: Options,
    kind: str,
    file: Path,
    dry_run: bool,
    columns: tuple[str, ...],
    sheet: str | None,
    encoding: str | None,
    call_signs: tuple[str, ...],
    number: str | None,
    dates: str | None,
    zone: str | None,
    replace: bool,
) -> None:
    """Bring in a CSV, TSV, XLSX or XLS file, all of it or none.

    fleet and stock go to the home folder; rolls and resources go to the incident.
    """
    from ics_console.imports import Request, home_lists, resources, rolls
    from ics_console.tables import Hints

    if not all("=" in column for column in columns):
        raise click.UsageError('Give a column as NAME=HEADING, such as --column call_sign="Fleet No"')
    pairs = (column.partition("=") for column in columns)
    headings = {name.strip().lower().replace("-", "_").replace(" ", "_"): heading for name, _, heading in pairs}
    request = Request(file, Hints(encoding, sheet, headings), call_signs, number, dates, zone, replace)
    with ExitStack() as stack:
        if kind in ("fleet", "stock"):
            found = (home_lists.fleet if kind == "fleet" else home_lists.stock)(options.home_folder(), request)
        else:
            desk = stack.enter_context(options.desk(writing=True))
            found = (rolls.rolls if kind == "rolls" else resources.resources)(desk, request)
        if not (found.taken or found.already):
            raise Problem(f"{file} has nothing to take")
        if found.taken and not dry_run:
            found.apply()
    lines = [f"Columns: {', '.join(f'{name}={heading}' for name, heading in found.table.headings.items())}"]
    lines += [*(found.taken if dry_run else ()), *(f"Passed over {note}" for note in found.table.passed_over)]
    thing = {"fleet": "call sign", "stock": "item", "rolls": "roll", "resources": "time"}[kind]
    done = f"{'Would import' if dry_run else 'Imported'} {counted(len(found.taken), thing)}"
    for line in (*lines, done + f"; {found.already} there already" * bool(found.already)):
        click.echo(clean(line))


COMMANDS = (import_file,)
