"""Commands for the serial links and the set-up."""

import os
import signal
import threading
import time
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

import click

from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean

if TYPE_CHECKING:
    from ics_console.links.bridge import Bridge


@click.command()
@click.option("--port", metavar="URL", help="Run this one link: a device, or any pyserial URL.")
@click.option("--protocol", help="What it speaks: text, tetra-pei, gd92, fleetsync or nmea.")
@click.option("--baud", type=int, help="Its speed (else the protocol's usual one).")
@click.option("--monitor", is_flag=True, help="Also print every byte and what it was read as.")
@click.option("--stop", is_flag=True, help="Stop the bridge that is running.")
@click.option("--until-input-ends", is_flag=True, hidden=True)
@option("incident", "home")
@pass_options
def bridge(
    options: Options,
    port: str | None,
    protocol: str | None,
    baud: int | None,
    monitor: bool,
    stop: bool,
    until_input_ends: bool,
) -> None:
    """Log the traffic on the serial links until stopped."""
    from ics_console import files
    from ics_console.config import LinkConfig
    from ics_console.jobs import Job
    from ics_console.links.bridge import Bridge

    home = options.home_folder()
    if stop:
        Job(home, "bridge").stop()
        return
    links = home.config.link
    if port:
        # The settings for that port, or else for that protocol, still name its radios and statuses.
        alike = [link for link in links if link.port == port] or [link for link in links if link.protocol == protocol]
        if not (protocol or alike):
            raise click.UsageError("--port needs --protocol")
        given = {"port": port, "protocol": protocol, "baud": baud}
        settings = alike[0].model_dump(exclude_unset=True) if len(alike) == 1 else {"name": protocol}
        if len(alike) == 1 and (alike[0].port != port or protocol not in (None, alike[0].protocol)):
            # Leave to write, or to raise a control line, is for one piece of equipment only.
            settings = {name: value for name, value in settings.items() if name not in ("access", "dtr", "rts")}
        links = [files.checked(LinkConfig, settings | {k: v for k, v in given.items() if v}, "The link")]
    elif protocol or baud:
        raise click.UsageError("--protocol and --baud need --port")
    if not links:
        raise Problem(
            f"There are no links. Add a [[link]] to {home.path / 'config.toml'}, or give --port and --protocol"
        )

    running = Bridge(home, links, options.incident, complain)
    if monitor:
        _monitor(running)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    for stopping in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stopping, lambda *_: running.stop.set())
    if until_input_ends:
        # An exercise's bridge must not outlive the exercise.
        threading.Thread(target=_stop_at_end_of_input, args=[running.stop], daemon=True).start()
    running.run()


def _monitor(running: "Bridge") -> None:
    def show(link: str | None, text: str) -> None:
        with suppress(OSError):
            click.echo(clean(f"{time.strftime('%H:%M:%S')} {link} {text}"))

    def raw(link: str, way: str, data: bytes) -> None:
        show(link, f"{way} {data.hex(' ')}  {repr(data)[1:]}")

    running.watch = lambda draft: show(
        draft.link, f"= {draft.kind} {' > '.join(filter(None, (draft.sender, draft.recipient)))}: {draft.text}"
    )
    for port in running.ports:
        port.watch = partial(raw, port.link.name)


def _stop_at_end_of_input(stop: threading.Event) -> None:
    os.read(0, 1)
    stop.set()


@click.command()
@option("home")
@pass_options
def doctor(options: Options) -> int:
    """Check the set-up, and list the serial ports without opening them."""
    from ics_console.cli.doctor import findings

    found = list(findings(options.home_folder()))
    for level, text in found:
        click.echo(clean(f"{level:<6}{text}"))
    return int(any(level == "FAULT" for level, _ in found))


COMMANDS = (bridge, doctor)
