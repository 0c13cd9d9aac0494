"""Commands that take in another machine's entries."""

from pathlib import Path

import click

from ics_console.cli.hub import join_hub, warn_after_exchange
from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.text import clean, counted


@click.command()
@click.argument("file_or_url")
@click.option("--as", "name", metavar="ORIGIN", help="This machine's call sign. Without it, it follows read-only.")
@click.option("--incident", "wanted", metavar="NUMBER", help="Which of the hub's incidents, if more than one is open.")
@option("home")
@pass_options
def join(options: Options, file_or_url: str, name: str | None, wanted: str | None) -> None:
    """Take up another machine's incident, from its file or the hub, and make it the current one."""
    from ics_console.desk import Desk
    from ics_console.hub import by_file, joining
    from ics_console.hub.address import is_url

    home, label = options.home_folder(), None if name is None else joining.label_for(name)
    if is_url(file_or_url):
        path = join_hub(options, file_or_url, wanted or options.incident, label)
    else:
        with by_file.checked(home, Path(file_or_url)) as other:
            number = other.ledger.board().number
            path = joining.join(home, other.ledger.opening, number, label, lambda desk: by_file.merge(desk, other))
    with Desk.open(home, path) as desk:
        board = desk.ledger.board()
        how = f"as {label}" if label else "read-only (to write to it, join with --as and a call sign)"
        click.echo(clean(f"Joined incident {board.number}, {board.address}, {how}: {counted(desk.end, 'entry')}"))
        if label and (last := desk.record.label_end(label)):
            complain(f"{label} has written {counted(last.seq, 'entry')} already. Only one machine should use that name")
        warn_after_exchange(desk)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--recover", is_flag=True, help="If a whole machine was copied, log the copy's entries again here.")
@option("incident", "home")
@pass_options
def merge(options: Options, file: Path, recover: bool) -> None:
    """Take in what another machine has written to this incident."""
    from ics_console.hub import by_file

    with options.desk() as desk, by_file.checked(desk.home, file) as other:
        merged = by_file.merge(desk, other, recover)
        click.echo(
            f"Took in {counted(merged.taken, 'entry')}"
            + f", and recovered {merged.recovered}. The other machine must now join afresh" * bool(merged.recovered)
            + f". Fingerprint {desk.record.fingerprint(desk.end)}"
        )
        if merged.lacking and not merged.recovered:
            click.echo(f"That file lacks {counted(merged.lacking, 'entry')} from here: merge the other way too")
        warn_after_exchange(desk)


COMMANDS = (join, merge)
