"""A pseudo-terminal that stands in for a radio's cable, behind a name that survives unplugging."""

import json
import os
import tty


class Wire:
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
