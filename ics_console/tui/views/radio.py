"""The links, the transmissions not yet logged, and all traffic."""

import time

from ics_console.links.status import LinkState
from ics_console.panels.drawing import Cell, Line, box, fit, hint, joined, table
from ics_console.tui.console import Console
from ics_console.tui.views import log


def _last_frame(link: LinkState) -> str:
    if link.last_frame is None:
        return "nothing heard yet"
    seconds = max(0, int(time.monotonic() - link.last_frame))
    return f"last frame {seconds} s ago" if seconds < 120 else f"last frame {seconds // 60} min ago"


def draw(console: Console, width: int, height: int) -> list[Line]:
    shift, status = console.need_shift(), console.links.status
    rows: list[list[Cell]] = [
        [
            (link.name, "strong"),
            ("up", "good") if link.up else ("DOWN", "bad"),
            link.protocol,
            link.access,
            _last_frame(link),
        ]
        for link in (status.links if status else ())
    ]
    title = "Links: they carry no speech" + (f". Vehicle at {status.position}" if status and status.position else "")
    top = box(title, table(rows, width - 2, wrapped=False) or hint("No bridge is running", width - 2), width)
    chosen = shift.traffic.search.channel
    channels = [(f" {name} ", "chosen" if name.lower() == chosen.lower() else "") for name in shift.speech.channels()]
    if channels or chosen:
        top.append(
            fit(
                joined([(" All ", "" if chosen else "chosen"), *channels, ("/radio CHANNEL shows one", "dim")], " "),
                width,
            )
        )
    waiting = log.unlogged(console, width, max(2, height // 4))
    waiting = (
        [
            fit(("── Not logged: /skip NUMBER or /skip all if no entry is needed ".ljust(width, "─"), "frame"), width),
            *waiting,
        ]
        if waiting
        else []
    )
    return [*top, *log.pane(console, shift.traffic, width, max(0, height - len(top) - len(waiting))), *waiting]
