"""Running the app on a real terminal, which can hang up or send any byte."""

import codecs
import gc
import os
import select
import signal
import sys
import threading
from collections.abc import Callable
from functools import partial

from textual import screen
from textual.drivers import linux_driver

from ics_console.errors import Problem
from ics_console.tui.app import ConsoleApp, Draw, State

GRACE = 1.2


def _forgiving_decoder(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
    return partial(codecs.getincrementaldecoder(encoding), "replace")


class _QuietApp(ConsoleApp):
    fault: Exception | None = None

    def _handle_exception(self, error: Exception) -> None:
        # Textual's own report prints local variables, which could hold casualty details.
        self.fault = error
        self.exit()


def run(state: State, draw: Draw) -> None:
    """Run until the operator quits or the connection drops; either way, unsaved text is kept."""
    # Textual's decoder raises on a byte that is not UTF-8.
    linux_driver.getincrementaldecoder = _forgiving_decoder  # type: ignore[attr-defined,assignment]
    # At Textual's 60 frames a second, "Saved" would wait a frame behind "Saving". Only changes are ever drawn.
    screen.UPDATE_PERIOD = 0.001  # type: ignore[misc]
    # The saver's thread and the keyboard's should not wait long for each other.
    sys.setswitchinterval(0.001)
    # What was read on opening stays to the end, so collections need not look through it.
    gc.freeze()
    over = threading.Event()

    def end(*_: object) -> None:
        state.ending = "hang-up"

    def watch() -> None:
        # Where SIGHUP is swallowed, Textual would spin on the dead terminal for ever.
        poll = select.poll()
        poll.register(0, select.POLLHUP)
        while not (over.is_set() or state.ending == "hang-up"):
            if poll.poll(100):
                end()
                # Anything still being written to the terminal must not fail or block.
                nowhere = os.open(os.devnull, os.O_WRONLY)
                os.dup2(nowhere, 1)
                os.dup2(nowhere, 2)
        # A terminal that stalled before it dropped has frozen the app. What was typed is already on the disk.
        if not over.wait(GRACE):
            os._exit(0)

    for ending in (signal.SIGHUP, signal.SIGTERM):
        signal.signal(ending, end)
    threading.Thread(target=watch, daemon=True).start()
    app = _QuietApp(state, draw)
    try:
        app.run(mouse=False)
    finally:
        over.set()
        state.close()
    if app.fault and os.environ.get("ICS_CONSOLE_DEBUG"):
        raise app.fault
    if app.fault:
        raise Problem(f"The console stopped with a fault ({type(app.fault).__name__}). The log is safe: start it again")
