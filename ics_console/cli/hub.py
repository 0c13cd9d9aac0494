"""Commands for the hub."""

import signal
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean, counted, key, suggest

if TYPE_CHECKING:
    from ics_console.desk import Desk
    from ics_console.hub.postgres.store import Heading


@click.command()
@click.argument("url", required=False)
@click.option("--once", is_flag=True, help="Exchange what is missing, then end.")
@click.option("--stop", is_flag=True, help="Stop the sync that is running.")
@option("incident", "home")
@pass_options
def sync(options: Options, url: str | None, once: bool, stop: bool) -> int:
    """Exchange entries with the hub at URL, or the one in config.toml, until stopped."""
    from ics_console.desk import locate
    from ics_console.hub.address import address
    from ics_console.hub.sync import Sync
    from ics_console.jobs import Job

    home = options.home_folder()
    if stop:
        Job(home, "sync").stop()
        return 0
    if not (url := url or home.config.hub):
        raise Problem("Give the hub's URL, or set hub in config.toml")
    if once:
        locate(home, options.incident)

    record = locate(home, options.incident) if options.incident else None
    with closing(Sync(home, address(url), record, complain)) as syncing:
        if not once:
            signal.signal(signal.SIGHUP, signal.SIG_IGN)
            for stopping in (signal.SIGINT, signal.SIGTERM):
                signal.signal(stopping, lambda *_: sys.exit(0))
            with Job(home, "sync").claimed():
                syncing.forever()
        troubles = syncing.once()
        for feed in syncing.feeds.values():
            number = feed.desk.ledger.board().number
            click.echo(clean(f"Incident {number}: sent {counted(feed.sent, 'entry')}, fetched {feed.fetched}"))
            warn_after_exchange(feed.desk)
            if unsent := feed.standing.others_unsent(feed.desk.record.chains(), feed.desk.origin.label):
                complain(f"{unsent}. If that machine lacks them too, merge this record there by file")
        for text in (*syncing.clock_warnings(), *troubles):
            complain(text)
    return int(bool(troubles))


@click.command("hub-setup")
@click.argument("url")
@click.option("--vehicle", "vehicles", multiple=True, metavar="CALL_SIGN", help="A role that appends as this origin.")
@click.option("--viewer", "viewers", multiple=True, metavar="NAME", help="A role that only reads.")
@option("home")
@pass_options
def hub_setup(options: Options, url: str, vehicles: tuple[str, ...], viewers: tuple[str, ...]) -> None:
    """Make the PostgreSQL database at URL into a hub, and add roles. It needs an administrator's login."""
    from ics_console.hub.address import address
    from ics_console.hub.joining import label_for
    from ics_console.hub.postgres.setup import set_up

    writing, reading = ([label_for(name).lower() for name in names] for names in (vehicles, viewers))
    written = set_up(hub := address(url), writing, reading, options.home_folder().folder("passwords"))
    click.echo(clean(f"{hub} is set up as a hub"))
    for path in written:
        click.echo(clean(f"New role {path.stem}: move {path} to its machine, as ~/.pgpass"))


def join_hub(options: Options, url: str, wanted: str | None, label: str | None) -> Path:
    from ics_console.hub import joining
    from ics_console.hub.address import address
    from ics_console.hub.feed import Feed
    from ics_console.hub.postgres.store import Hub, Shared

    with closing(Hub(address(url))) as hub:
        if label and not (hub.may_write and label == hub.role.upper()):
            allowed = f"write only as {hub.role.upper()}" if hub.may_write else "only read. Leave out --as"
            raise Problem(f"The role {hub.role} can {allowed}")
        heading = _chosen(hub.headings(), wanted)
        opening = Shared(hub, heading.incident).opening()
        return joining.join(options.home_folder(), opening, heading.number, label, lambda desk: Feed(desk).run(hub))


def _chosen(headings: list["Heading"], wanted: str | None) -> "Heading":
    named = [h for h in headings if wanted and key(wanted) in (key(h.number), h.incident[:8])]
    found = [heading for heading in (named if wanted else headings) if not heading.closed] or named
    if len(found) == 1:
        return found[0]
    if found:
        raise Problem(f"{len(found)} incidents fit. Give --incident with the number or the id that list URL shows")
    if wanted:
        hint = suggest(wanted, (heading.number for heading in headings), "See: ics-console list URL")
        raise Problem(f"The hub has no incident '{wanted[:40]}'. {hint}")
    raise Problem("The hub has no open incident")


def list_hub(url: str, words: str, date: str | None) -> None:
    from ics_console.hub.address import address
    from ics_console.hub.postgres.store import Hub

    with closing(Hub(address(url))) as hub:
        rows = [
            f"{h.number:<14} {h.called}  {'closed' if h.closed else 'open':<6}  {h.incident[:8]}  {h.address}"
            for h in hub.headings()
            if h.called.startswith(date or "")
        ]
    rows = [row for row in rows if all(key(word) in key(row) for word in words.split())]
    for row in rows:
        click.echo(clean(row))
    if not rows:
        complain("The hub has no such incident" if words or date else "The hub has no incidents")


def warn_after_exchange(desk: "Desk") -> None:
    from ics_console.hub.clocks import clock_warnings

    for chain in desk.record.chains():
        if chain.origin in desk.suffixes:
            first = desk.record.entry_at(chain.origin, chain.first).ref
            complain(
                f"This record was copied and written to in two places. Both are kept, one as entry {first} onward. "
                "A second machine should use join with --as"
            )
    for warning in clock_warnings(desk):
        complain(warning)
    for notice in desk.ledger.board().notices.values():
        if notice.id == "conflict":
            complain(notice.text)


COMMANDS = (sync, hub_setup)
