"""The thin loop that owns one serial port: read, decode, write, and reconnect whatever happens."""

import queue
import termios
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime

import serial
from serial.tools import list_ports

from ics_console.config import LinkConfig
from ics_console.errors import Problem
from ics_console.incident.entry import Draft
from ics_console.incident.radio import Order
from ics_console.links.heard import Heard, progress, undecoded
from ics_console.links.noise import Noise
from ics_console.links.protocols import codec_class, draft_of

RETRY = 0.5
# Where the codec asks for signs of life, this much silence is a link down.
SILENT = 90.0
# Losing a device raises any of these, depending on the call that notices.
_PORT_ERRORS = (OSError, termios.error, ValueError, TypeError)


def ports() -> list[tuple[str, str]]:
    """Each serial device and what it is, found without opening it."""
    return [(port.device, port.description) for port in sorted(list_ports.comports(include_links=True))]


def check_url(link: LinkConfig) -> None:
    try:
        serial.serial_for_url(link.port, do_not_open=True)
    except _PORT_ERRORS as error:
        raise Problem(f"Link {link.name}: {link.port} is not a port: {error}") from None


class Port(threading.Thread):
    def __init__(self, link: LinkConfig, deliver: Callable[["Port", Draft], None], stop: threading.Event) -> None:
        super().__init__(name=link.name, daemon=True)
        check_url(link)
        self.link, self._deliver, self._stopping = link, deliver, stop
        self.watch: Callable[[str, bytes], None] = lambda way, data: None
        self.orders: queue.SimpleQueue[Order] = queue.SimpleQueue()
        self.state: Heard | None = None
        self.last_frame: float | None = None
        # How many drafts it has given out, and how many of those the bridge has put on the disk.
        self.given = self.secured = 0
        self._codec, self._noise = codec_class(link.protocol)(link), Noise()
        self._replies: deque[tuple[int, bytes]] = deque(maxlen=1000)

    @property
    def up(self) -> bool:
        return bool(self.state and self.state.detail and self.state.detail["up"])

    def run(self) -> None:
        while not self._stopping.is_set():
            try:
                self._serve()
            except _PORT_ERRORS as error:
                self._lose(str(error))
                self._stopping.wait(RETRY)
        self._lose("the bridge was stopped")

    def _lose(self, cause: str) -> None:
        self._give(self._codec.flush(now := time.monotonic()))
        self._give(self._noise.gathered(now))
        self._change(False, f"is DOWN: {cause}")
        # Nothing meant for the old connection is written to the next.
        self._codec.output()
        self._replies.clear()
        while not self.orders.empty():
            self._give([progress(self.orders.get(), "failed", "the link is down")])

    def _open(self) -> serial.Serial:
        link, codec = self.link, self._codec
        port: serial.Serial = serial.serial_for_url(link.port, do_not_open=True)
        port.baudrate, port.stopbits = link.baud or codec.baud, link.stop_bits or codec.stop_bits
        port.parity, port.timeout, port.rtscts = link.parity[0].upper(), 0.05, link.rtscts
        port.write_timeout = None if link.port.startswith("rfc2217:") else 5
        # Set before opening: pyserial would raise both lines, and either can key a transmitter.
        port.dtr, port.rts, port.exclusive = link.dtr, link.rts, True
        port.open()
        return port

    def _serve(self) -> None:
        port = self._open()
        try:
            self._codec.opened(last_byte := time.monotonic())
            self._change(True, f"is up on {self.link.port}")
            while not self._stopping.is_set():
                if self._read(port):
                    last_byte = time.monotonic()
                elif self._codec.probes and time.monotonic() - last_byte > SILENT:
                    self._change(False, "is DOWN: the equipment does not answer")
                self._write(port, self._take_orders())
            self._read(port)
            self._codec.closing()
            self._write(port, [])
        finally:
            with suppress(*_PORT_ERRORS):
                port.close()

    def _read(self, port: serial.Serial) -> bool:
        # Asking for more than is waiting would lose it if a socket closed meanwhile.
        data = port.read(max(1, port.in_waiting))
        try:
            while data and len(data) < 4096 and (waiting := port.in_waiting):
                data += port.read(waiting)
        finally:
            self._decode(data)
        return bool(data)

    def _decode(self, data: bytes) -> None:
        now = time.monotonic()
        if data:
            self.watch("<", data)
            self._change(True, f"is up on {self.link.port}")
        try:
            heard = self._codec.feed(data, now)
        except Exception as error:
            # A fault in a codec must not deafen the link.
            self._codec = codec_class(self.link.protocol)(self.link)
            heard = [undecoded(data, f"decoder fault ({type(error).__name__})")]
        if data and not any(event.kind == "undecoded" for event in heard):
            self.last_frame = now
        self._give(heard)

    def _take_orders(self) -> list[tuple[Order, list[Heard]]]:
        taken = []
        while not self.orders.empty():
            order = self.orders.get()
            try:
                if self.link.access != "send" and (order.form, self.link.access) != ("ack", "attach"):
                    raise ValueError(f'link {self.link.name} is not set to access = "send"')
                taken.append((order, self._codec.send(order, time.monotonic())))
            except (ValueError, OverflowError) as error:
                self._give([progress(order, "failed", str(error))])
        return taken

    def _write(self, port: serial.Serial, taken: list[tuple[Order, list[Heard]]]) -> None:
        if data := self._codec.output():
            self._replies.append((self.given if self._codec.acknowledges else 0, data))
        try:
            while self._replies and self._replies[0][0] <= self.secured:
                self.watch(">", data := self._replies.popleft()[1])
                port.write(data)
        except _PORT_ERRORS:
            self._give([progress(order, "failed", "the link went down") for order, _ in taken])
            raise
        self._give([event for _, heard in taken for event in heard])

    def _change(self, up: bool, text: str) -> None:
        if self.state is None or up != self.up:
            self.state = Heard("link", f"link {self.link.name} {text}", b"", detail={"up": up})
            self._give([self.state])

    def _give(self, heard: list[Heard]) -> None:
        for event in self._noise.limit(heard, time.monotonic()):
            self.given += 1
            self._deliver(self, draft_of(event, self.link, datetime.now(UTC)))
