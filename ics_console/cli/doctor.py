"""A check of the set-up. It changes nothing, and opens no port: that could key a transmitter."""

import os
import shutil
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path

from ics_console.config import LinkConfig
from ics_console.desk import Desk, zone_named
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.jobs import Job
from ics_console.links import port
from ics_console.links.status import read_status
from ics_console.text import counted
from ics_console.tui.actions import ACTIONS
from ics_console.tui.keymap import load_keymap

# "ok", "note", "WARN" or "FAULT", and the words.
Finding = tuple[str, str]
MEGABYTE = 2**20
VERY_LOW = 20 * MEGABYTE


def findings(home: Home) -> Iterator[Finding]:
    said = set()
    checks: tuple[Callable[[Home], Iterator[Finding]], ...] = (_folder, _settings, _lists, _clock, _ports, _links)
    for check in checks:
        try:
            yield from check(home)
        except (Problem, OSError) as problem:
            if str(problem) not in said:
                said.add(str(problem))
                yield "FAULT", str(problem)


def _folder(home: Home) -> Iterator[Finding]:
    existing = next(path for path in (home.path, *home.path.parents) if path.exists())
    folders = [path for path in (existing, home.path / "incidents", home.path / "bridge") if path.exists()]
    if barred := [path for path in (*folders, *home.records()) if not os.access(path, os.R_OK | os.W_OK)]:
        yield "FAULT", f"This user cannot write to {barred[0]}"
    elif existing == home.path and existing.stat().st_mode & 0o007:
        yield "WARN", f"Other users can look in the home folder. Run: chmod 700 {home.path}"
    else:
        yield "ok", f"The home folder is {home.path}"
    free = shutil.disk_usage(existing).free
    yield (
        "FAULT" if free < VERY_LOW else "WARN" if free < home.config.low_disk_mb * MEGABYTE else "ok",
        f"The disk has {free // MEGABYTE:,} MB free",
    )


def _settings(home: Home) -> Iterator[Finding]:
    profile = home.profile(home.config.profile)
    load_keymap(home, None, ACTIONS)
    yield "ok", f"The settings are sound. The profile is {home.config.profile}: {profile['title']}"


def _lists(home: Home) -> Iterator[Finding]:
    fleet, stock = counted(len(home.fleet), "call sign"), counted(len(home.stock), "item")
    yield "ok", f"The fleet list has {fleet}, and the stock list {stock}"


def _clock(home: Home) -> Iterator[Finding]:
    now, zone = datetime.now(UTC), zone_named(home.config.zone)
    # The program's own files cannot be from the future either.
    latest = datetime.fromtimestamp(Path(__file__).stat().st_mtime, UTC) - timedelta(days=1)
    if current := home.current():
        with Desk.open(home, current) as desk:
            latest = max(latest, desk.record.newest_order() - timedelta(minutes=1))
    shown = f"The clock says {now.astimezone(zone):%Y-%m-%d %H:%M} in {zone}"
    yield (
        ("FAULT", f"{shown}, which is before things already recorded")
        if now < latest
        else ("ok", f"{shown}. Check it against Control's")
    )


def _ports(home: Home) -> Iterator[Finding]:
    yield from [("note", f"Serial port {device}: {about}") for device, about in port.ports()] or [
        ("note", "No serial port was found")
    ]


def _links(home: Home) -> Iterator[Finding]:
    if not home.config.link:
        yield "note", "No link is configured"
        return
    for link in home.config.link:
        yield _link(link)
    status = read_status(home)
    if not Job(home, "bridge").running():
        yield "WARN", "The bridge is not running. A console starts it, or run: ics-console bridge"
    elif not (status and status.fresh):
        yield "FAULT", "The bridge is running, but has stopped answering"
    else:
        yield ("FAULT", status.trouble) if status.trouble else ("ok", "The bridge is running")
        yield from (("FAULT", state.text) for state in status.links if not state.up)


def _link(link: LinkConfig) -> Finding:
    port.check_url(link)
    about, device = f"Link {link.name} ({link.protocol}, {link.access}): {link.port}", Path(link.port)
    if "://" in link.port:
        return "note", f"{about} is not tried from here"
    if not device.is_char_device():
        return "FAULT", f"{about} is {'not a serial device' if device.exists() else 'missing'}"
    if not os.access(device, os.R_OK | os.W_OK):
        return "FAULT", f"{about} cannot be opened by this user. Add them to the group {device.group()}"
    if device.name.startswith(("ttyUSB", "ttyACM")):
        return "WARN", f"{about} can change its number when replugged. Use its name in /dev/serial/by-id"
    return "ok", about
