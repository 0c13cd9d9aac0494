"""A pseudo-terminal that stands in for a radio's cable, behind a name that survives unplugging."""

import json
import os
import re
import select
import socket
import tty

from ics_console.config import LinkConfig
from ics_console.links.protocols import codec_class
from tests.scene import eventually


class Wire:
    _unread = b""

    def __init__(self, path):
        self.path = path
        self.plug_in()

    def plug_in(self):
        self.radio, self._port = os.openpty()
        tty.setraw(self._port)
        self.path.symlink_to(os.ttyname(self._port))

    def unplug(self):
        if self.path.is_symlink():
            self.path.unlink()
            os.close(self.radio)
            os.close(self._port)

    def write(self, data):
        while data:
            data = data[os.write(self.radio, data) :]

    def read_until(self, wanted):
        """What the bridge has written, up to the first match of a pattern."""
        while not (found := re.search(wanted, self._unread, re.DOTALL)):
            assert select.select([self.radio], [], [], 30)[0], f"gave up waiting, with {self._unread}"
            self._unread += os.read(self.radio, 4096)
        read, self._unread = self._unread[: found.end()], self._unread[found.end() :]
        return read

    def unread(self):
        waiting = os.read(self.radio, 4096) if select.select([self.radio], [], [], 0)[0] else b""
        return self._unread + waiting


class SocketWire(Wire):
    """A serial server on loopback."""

    def __init__(self):
        self._number = 0
        self.plug_in()
        self.path = f"socket://127.0.0.1:{self._number}"

    def plug_in(self):
        self._server, self._peer = socket.create_server(("127.0.0.1", self._number)), None
        self._server.settimeout(30)
        self._number = self._server.getsockname()[1]

    @property
    def radio(self):
        self._peer = self._peer or self._server.accept()[0]
        return self._peer.fileno()

    def unplug(self):
        for end in filter(None, (self._server, self._peer)):
            end.close()


def configure(home, port, protocol="tetra-pei", settings=""):
    (home / "config.toml").write_text(
        f'[[link]]\nname = "radio"\nport = "{port}"\nprotocol = "{protocol}"\n'
        f'identities = {{ 1001 = "SY8", 1002 = "SY9", 100-2023 = "SY8", "26:100:25" = "FC" }}\n'
        f'statuses = {{ 32770 = "in attendance" }}\n{settings}'
    )


def last_is(scene, words):
    return eventually(lambda: (entry := scene.entries[-1])["text"] == words and entry)


def samples(shared, *protocols, direction="rx"):
    frames = map(json.loads, (shared / "samples" / "frames.jsonl").read_text().splitlines())
    wanted = (f for f in frames if f["protocol"] in protocols and f["direction"] == direction)
    return [(frame["wire"].encode("latin-1"), frame["expect"]) for frame in wanted]


def short_data(data, sender=1001, service=12):
    return f"\r\n+CTSDSR: {service},{sender},0,9000,0,{len(data) * 8}\r\n{data.hex().upper()}\r\n".encode()


def text(words, sender=1001):
    return short_data(b"\x02\x01" + words.encode("latin-1"), sender)


def status(number, sender=1001):
    return short_data(number.to_bytes(2), sender, 13)


def codec_for(protocol, **settings):
    return codec_class(protocol)(LinkConfig(name="link", port="unused", protocol=protocol, **settings))


def hear(codec, *chunks, now=0):
    return [event for chunk in chunks for event in codec.feed(chunk, now)] + codec.flush(now)


def string(words, size=1):
    return len(words).to_bytes(size) + words.encode()


def gd92(type, body=b"", sequence=1, reply=True, to=b"\x1a\x19\x5a", priority=1):
    """A frame from 26:100:25 to 26:101:26, built here so that the codec is not checked against itself."""
    data = b"\x1a\x19\x19" + (len(body) * 64 + 1).to_bytes(2) + to + bytes([priority * 16 + 1])
    data += (sequence * 2 + reply).to_bytes(2) + bytes([type]) + body
    check = 0
    for byte in data:
        check ^= byte
    return b"\x01" + data + bytes([check, 4])


def gd92_status(call_sign, code, sequence=1):
    return gd92(20, string(call_sign) + bytes([0, 0, code, 0]), sequence)


def turnout(number, kind=1, manual=False, words="FIRE", block=(1, 1), sequence=1):
    address = b"".join(map(string, ["", "7", "MILL LANE", "", "", "WEM", "", "", "", ""]))
    head = bytes([*block, manual]) + b"14MAR26020000\x01" + string("SY8")
    return gd92(2, head + number.to_bytes(4) + bytes([kind]) + address + string(words, 2), sequence)
