"""Commands that only read the record."""

import json
import re
import shutil
from typing import TYPE_CHECKING

import click

from ics_console.cli.hub import list_hub
from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean, counted, fold, key

if TYPE_CHECKING:
    from ics_console.incident.board import Board


@click.command()
@click.option("--json", "as_json", is_flag=True, help="For other programs.")
@click.option("--at", metavar="TIME", help="As it stood then, spelled as after @.")
@click.option("--as-known", is_flag=True, help="With only what had been recorded by that time.")
@option("incident", "home")
@pass_options
def board(options: Options, as_json: bool, at: str | None, as_known: bool) -> None:
    """Show the board and its prompts."""
    from ics_console.incident.summary import board_json
    from ics_console.panels.printout import printout

    with options.desk() as desk:
        now = desk.time_in(at) if at else desk.clock()
        ledger = desk.ledger.known_at(now) if as_known else desk.ledger
        state = ledger.board_at(now) if at else ledger.board()
        if as_json:
            click.echo(json.dumps(board_json(state, now), ensure_ascii=False, indent=2).encode())
        else:
            click.echo(printout(state, now, max(80, shutil.get_terminal_size((100, 24)).columns)))


@click.command()
@click.option("--fingerprint", metavar="X", help="Also check that it still holds all that it did when X was taken.")
@option("incident", "home")
@pass_options
def verify(options: Options, fingerprint: str | None) -> int:
    """Check that the record has not been altered."""
    from contextlib import closing

    from ics_console import record
    from ics_console.desk import locate
    from ics_console.incident.facts.support import Attached
    from ics_console.papers import attachments

    with closing(record.Record.open(locate(options.home_folder(), options.incident))) as opened:
        verdict = record.verify(opened, fingerprint)
        entries = () if verdict.fault else opened.with_facts(0, opened.end())
        attached = [fact for _, entry in entries for fact in entry.says.facts if isinstance(fact, Attached)]
        now = "" if verdict.fault else opened.fingerprint(opened.end())
        wrong = list(attachments.faults(opened.path, attached))
    if fault := verdict.fault or next((text for text, altered in wrong if altered), None):
        complain(f"The record is NOT whole. {fault}")
        return 1
    for text, _ in wrong:
        complain(text)
    click.echo(
        f"The record is whole: {counted(verdict.entries, 'entry')}{', and the fingerprint matches' * bool(fingerprint)}"
    )
    click.echo(f"Fingerprint {now}")
    return 0


@click.command("list")
@click.argument("words", nargs=-1)
@click.option("--date", metavar="YYYY-MM-DD", help="Open on that day; or give just the month or year.")
@click.option("--address", help="With these words in its address.")
@click.option("--call-sign", help="With this call sign on its board.")
@option("home")
@pass_options
def list_incidents(
    options: Options, words: tuple[str, ...], date: str | None, address: str | None, call_sign: str | None
) -> int:
    """List the incidents in the home folder, the newest last.

    WORDS can be a date, a number, a call sign or part of an address. With the hub's URL first, it lists the hub's.
    """
    from ics_console.desk import Desk
    from ics_console.hub.address import is_url

    if date and not re.fullmatch(r"\d{4}(-\d\d){0,2}", date):
        raise Problem("Give the date as 2026-03-14, 2026-03 or 2026")
    if words and is_url(words[0]):
        if call_sign:
            raise Problem("The hub's list has no call signs. Search it by number, date or address")
        list_hub(words[0], " ".join((*words[1:], address or "")).strip(), date)
        return 0
    home, rows, status = options.home_folder(), [], 0
    for path in home.records():
        try:
            with Desk.open(home, path) as desk:
                state = desk.ledger.board()
        except Problem as problem:
            complain(str(problem))
            status = 1
            continue
        if not _matches(state, " ".join(words), date, address, call_sign):
            continue
        about = ("closed" if state.closed else "open") + (", current" if path == home.current() else "")
        called = f"{state.called.astimezone(state.zone):%Y-%m-%d %H:%M}"
        rows.append((state.called, f"{state.number:<14} {called}  {about:<15}  {state.address}"))
    for _, row in sorted(rows):
        click.echo(clean(row))
    if not rows and not status:
        complain(f"No incident in {home.path} matches" if home.records() else f"There are no incidents in {home.path}")
    return status


def _matches(board: "Board", words: str, date: str | None, address: str | None, call_sign: str | None) -> bool:
    first, last = (
        str(time.astimezone(board.zone).date()) for time in (board.called, max(board.called, board.stamp.time))
    )

    def on(day: str) -> bool:
        return bool(re.fullmatch(r"\d{4}(-\d\d){0,2}", day)) and first[: len(day)] <= day <= last[: len(day)]

    def at(text: str) -> bool:
        return all(word in fold(board.address) for word in fold(text).split())

    def attended(name: str) -> bool:
        return key(name) in board.resources

    def any_way(text: str) -> bool:
        return on(text) or at(text) or attended(text) or key(text) == key(board.number)

    wanted = ((date, on), (address, at), (call_sign, attended))
    return all(test(text) for text, test in wanted if text) and (any_way(words) or all(map(any_way, words.split())))


COMMANDS = (board, verify, list_incidents)
