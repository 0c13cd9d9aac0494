"""The console beside a bare Textual app, on a real pseudo-terminal at 80 by 24. Times are medians."""

import os
import re
import select
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from statistics import median

from ics_console.desk import Desk
from ics_console.home import Home
from tests.benchmarks.incidents import incident, lines
from tests.links.wire import Wire, configure, text
from tests.terminal import KEYS, Terminal

ENV = {name: value for name, value in os.environ.items() if name != "COLORTERM"} | {"TERM": "xterm"}
_CODES = re.compile(rb"\x1b\[[\d;?>]*[A-Za-z]")


class Driven:
    """Reads the bytes themselves, so that drawing a screen here adds nothing to the times."""

    def __init__(self, *arguments, **options):
        began = time.perf_counter()
        self.process = Terminal(*arguments, env=ENV, **options).process
        self.until("Invented Mill")
        self.start = time.perf_counter() - began
        self.drain(0.5)

    def drain(self, seconds):
        size, end = 0, time.monotonic() + seconds
        while select.select([self.process], [], [], max(0, end - time.monotonic()))[0] and time.monotonic() < end:
            size += len(os.read(self.process.child_fd, 65536))
        return size

    def until(self, words):
        data, end = b"", time.monotonic() + 30
        while words.encode() not in _CODES.sub(b"", data):
            waiting = end - time.monotonic()
            assert waiting > 0 and select.select([self.process], [], [], waiting)[0], f"never saw {words}"
            data += os.read(self.process.child_fd, 65536)

    def time(self, keys, words, typed=""):
        self.process.send(typed)
        self.drain(0.4 if typed else 0.08)
        began = time.perf_counter()
        self.process.send(keys)
        self.until(words)
        return time.perf_counter() - began

    def echo(self):
        line = "P101: make pumps 41 now please"
        took = median(self.time(line[n], line[: n + 1].rstrip()) for n in range(len(line)))
        self.process.send("\x15")
        return took

    def bytes_a_key(self):
        self.drain(0.3)
        sizes = [(self.process.send(key), self.drain(0.1))[1] for key in "P101: crews are making progress"]
        self.process.send("\x15")
        return median(sizes)

    def megabytes(self):
        return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1]) / 1024


def started(*arguments, **options):
    starts = []
    for _ in range(2):
        starts.append((app := Driven(*arguments, **options)).start)
        app.process.close(force=True)
    app = Driven(*arguments, **options)
    return app, {"start": median([*starts, app.start]), "bytes a key": app.bytes_a_key()}


def under_traffic(home, wire, measure):
    configure(home.path, wire.path)
    command = [sys.executable, "-m", "ics_console", "--home", home.path, "bridge", "--until-input-ends"]
    stop = threading.Event()

    def chatter():
        while not stop.wait(0.05):
            wire.write(text("invented traffic"))

    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL):
        threading.Thread(target=chatter).start()
        try:
            return measure()
        finally:
            stop.set()
            (home.path / "config.toml").unlink()


def measure(folder, size):
    home = Home(Path(folder, str(size)))
    path, wire = incident(home, size), Wire(Path(folder, f"port{size}"))
    console, found = started("--home", home.path, "--operator", "bench")
    console.drain(0.3)
    found |= {"idle bytes a second": console.drain(10) / 10, "memory": console.megabytes()}
    found["enter"] = median(console.time("\r", "Saved as", f"P101: message {n}") for n in range(-30, 9))
    found["search"] = median(console.time("\r", "Nothing matches", "/back\r/find zzz") for _ in range(5))
    console.process.send("/back\r")
    views = (("f3", "Control Sheet"), ("f4", "next"), ("f5", "on scene"), ("f6", "Log Book"), ("f2", "message 5"))
    found["change of view"] = max(console.time(KEYS[key], words) for key, words in views)
    found["correction"] = median(
        console.time("\r", "Saved as", f"/correct {n} /tally SM Other{'abc'[n - 6]} B") for n in (6, 7, 8)
    )
    with Desk.open(home, path, "other") as other:
        other.submit("warm")
        found["another's entry"] = seen(console, other)
    found["echo"] = under_traffic(home, wire, lambda: (console.until("invented traffic"), console.echo())[1])
    began = time.perf_counter()
    console.process.ptyproc.fileobj.close()
    console.process.wait()
    found["hang-up"] = time.perf_counter() - began
    replay = Driven("--home", home.path, "replay")
    replay.time("\x1b[F", "REPLAY")
    found["replay step"] = median(replay.time("\x1b[D", "REPLAY") for _ in range(25))
    replay.process.close(force=True)
    return found


def seen(console, other):
    took = []
    for n in range(9):
        console.drain(0.07)
        other.submit(f"seen {n}.")
        began = time.perf_counter()
        console.until(f"seen {n}.")
        took.append(time.perf_counter() - began)
    return max(took)


def lines_a_second(folder, size):
    home = Home(Path(folder, f"file{size}"))
    incident(home, 1)
    (file := Path(folder, "lines")).write_text("\n".join(lines(size)))
    began = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "ics_console", "--home", home.path, "log", "--file", file],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    return size / (time.perf_counter() - began)


def main(*sizes):
    bare, baseline = started(command=(sys.executable, "-m", "tests.benchmarks.baseline"))
    baseline |= {"echo": bare.echo(), "memory": bare.megabytes()}
    bare.process.close(force=True)
    sizes = sizes or (100, 10_000, 100_000)
    with tempfile.TemporaryDirectory() as folder:
        results = [
            measure(folder, size) | {"log --file, lines a second": lines_a_second(folder, size)} for size in sizes
        ]
    print(
        f"{'seconds, bytes or MB':<28}{'baseline':>10}"
        + "".join(f"{size:>12,}" for size in sizes)
        + "  times the baseline"
    )
    for name, last in results[-1].items():
        against = baseline.get(
            name, baseline["echo"] if name in ("enter", "search", "change of view", "correction", "replay step") else 0
        )
        cells = "".join(f"{found[name]:>12.4f}" for found in results)
        print(
            f"{name:<28}{f'{baseline[name]:.4f}' if name in baseline else '':>10}{cells}"
            + (f"  {last / against:.1f}" if against else "")
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
