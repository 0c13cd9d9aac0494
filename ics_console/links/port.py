"""The thin loop that owns one serial port: read, decode, and reconnect whatever happens."""

import termios
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime

import serial

from ics_console.config import LinkConfig
from ics_console.errors import Problem
from ics_console.incident.entry import Draft
from ics_console.links.heard import Heard, undecoded
from ics_console.links.protocols import CODECS, draft_of

RETRY = 0.5
# Losing a device raises any of these, depending on the call that notices.
_PORT_ERRORS = (OSError, termios.error, ValueError, TypeError)


class Port(threading.Thread):
    def __init__(self, link: LinkConfig, deliver: Callable[[Draft], None], stop: threading.Event) -> None:
        super().__init__(name=link.name, daemon=True)
        self.link, self._deliver, self._stopping = link, deliver, stop
        self._codec = CODECS[link.protocol]()
        self.up: bool | None = None
        if "://" in link.port:
            try:
                serial.serial_for_url(link.port, do_not_open=True)
            except _PORT_ERRORS as error:
                raise Problem(f"Link {link.name}: {link.port} is not a port: {error}") from None

    def run(self) -> None:
        while not self._stopping.is_set():
            try:
                self._listen()
            except _PORT_ERRORS as error:
                self._give(self._codec.flush(time.monotonic()))
                self._change(False, f"link {self.link.name} is DOWN: {error}")
                self._stopping.wait(RETRY)
        self._give(self._codec.flush(time.monotonic()))
        if self.up:
            self._change(False, f"link {self.link.name} is DOWN: the bridge was stopped")

    def _listen(self) -> None:
        link = self.link
        port = serial.serial_for_url(link.port, do_not_open=True)
        port.baudrate, port.timeout, port.rtscts = link.baud or self._codec.baud, 0.05, link.rtscts
        # Set before opening: pyserial would raise both lines, and either can key a transmitter.
        port.dtr, port.rts, port.exclusive = link.dtr, link.rts, True
        port.open()
        try:
            self._change(True, f"link {link.name} is up on {link.port}")
            while not self._stopping.is_set():
                # Asking for more than is waiting would lose it if a socket closed meanwhile.
                self._decode(port.read(max(1, port.in_waiting)))
            self._decode(port.read(port.in_waiting))
        finally:
            with suppress(*_PORT_ERRORS):
                port.close()

    def _decode(self, data: bytes) -> None:
        try:
            heard = self._codec.feed(data, time.monotonic())
        except Exception as error:
            # A fault in a codec must not deafen the link.
            self._codec = CODECS[self.link.protocol]()
            heard = [undecoded(data, f"decoder fault ({type(error).__name__})")]
        self._give(heard)

    def _change(self, up: bool, text: str) -> None:
        if up != self.up:
            self.up = up
            self._give([Heard("link", text, b"", detail={"up": up})])

    def _give(self, heard: list[Heard]) -> None:
        for event in heard:
            draft = draft_of(event, self.link, datetime.now(UTC))
            self._deliver(draft if event.raw else draft._replace(raw=None))
