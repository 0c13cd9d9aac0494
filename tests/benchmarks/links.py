"""Four links saturated at 115,200 baud. As on a real line, a byte that the port has no room for is lost."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from ics_console.desk import Desk, new_incident
from ics_console.home import Home
from tests.links.wire import Wire, gd92, gd92_status, short_data, status, string, text
from tests.scene import eventually

BYTES_A_SECOND = 11_520
FRAMES = {
    "text": lambda n: f"SY8 > FC: invented message number {n}\r\n".encode(),
    "tetra-pei": lambda n: (text(f"message {n}"), status(32770), short_data(bytes.fromhex("0A0FE0B60257A427FFE810")))[
        n % 3
    ],
    "gd92": lambda n: (
        gd92(27, b"\x01\x01" + string(f"message {n}", 2), n % 32768) if n % 2 else gd92_status("SY8", 2, n % 32768)
    ),
    "fleetsync": lambda n: b"\x02I%d100%04d100%04d\x03" % (1 - n % 2, 2000 + n // 2 % 50, 2000 + n // 2 % 50),
}


def saturate(wires, seconds):
    frames, sent, overrun = Counter(), Counter(), 0
    began = time.monotonic()
    while (elapsed := time.monotonic() - began) < seconds:
        for name, wire in wires.items():
            data = b""
            while sent[name] + len(data) < elapsed * BYTES_A_SECOND or frames[name] % 2:
                data += FRAMES[name](frames[name])
                frames[name] += 1
            sent[name] += len(data)
            try:
                overrun += len(data) - os.write(wire.radio, data)
            except BlockingIOError:
                overrun += len(data)
        time.sleep(0.005)
    return frames, overrun


def main(seconds=60):
    with tempfile.TemporaryDirectory() as folder:
        home = Home(folder)
        wires = {name: Wire(Path(folder, name)) for name in FRAMES}
        link = '[[link]]\nname = "{0}"\nport = "{1}"\nprotocol = "{0}"\nbaud = 115200\n'
        names = 'identities = { 1001 = "SY8" }\nstatuses = { 32770 = "in attendance" }\n'
        Path(folder, "config.toml").write_text("".join(link.format(n, w.path) + names for n, w in wires.items()))
        command = [sys.executable, "-m", "ics_console", "--home", folder, "bridge", "--until-input-ends"]
        with Desk.open(home, new_incident(home, "Invented Mill", "bench"), "bench") as desk:
            desk.submit("/mobile SY8")
            with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL):
                eventually(lambda: desk.record.end() == 2 + len(wires))
                for wire in wires.values():
                    os.set_blocking(wire.radio, False)
                frames, overrun = saturate(wires, seconds)
                time.sleep(1)
            desk.catch_up()
            heard = [entry for entry in desk.entries() if entry.says.raw]
        logged = Counter(entry.says.link for entry in heard if entry.says.kind != "undecoded")
        delays = [(e.recorded - e.says.time).total_seconds() for e in heard if e.says.kind != "transmission"]
    for name, count in frames.items():
        print(f"{name:<10} {count:>7,} frames written, {logged[name]:>7,} logged")
    print(
        f"{overrun} bytes overran. Read to saved: median {statistics.median(delays):.2f} s, worst {max(delays):.2f} s"
    )
    return frames == logged and not overrun


if __name__ == "__main__":
    sys.exit(not main(*map(int, sys.argv[1:])))
