"""Commands that keep a record safe, or get one back."""

from pathlib import Path

import click

from ics_console.cli.options import Options, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean, counted


@click.command()
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@option("incident", "home")
@pass_options
def backup(options: Options, folder: Path | None) -> None:
    """Copy the record to FOLDER, or to the one that config.toml names."""
    from ics_console.safekeeping.backup import back_up

    home = options.home_folder()
    if folder is None and home.config.backup is None:
        raise Problem("Give a folder, or set backup in config.toml")
    folder = folder or home.path / Path(home.config.backup or "").expanduser()
    with options.desk() as desk:
        target, fingerprint = back_up(desk.record.path, folder, desk.origin.label)
    click.echo(clean(f"Backed up to {target}. Fingerprint {fingerprint}"))


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--output", "-o", required=True, type=click.Path(path_type=Path), help="The new record.")
def salvage(files: tuple[Path, ...], output: Path) -> int:
    """Make a new record from a damaged one and any backups of it, changing none of them."""
    from ics_console.safekeeping import salvage

    kept, lost = salvage.salvage(files, output)
    click.echo(clean(f"{output} has {counted(kept, 'entry')}. Lost: {', '.join(lost) or 'none before its last'}"))
    return int(bool(lost))


COMMANDS = (backup, salvage)
