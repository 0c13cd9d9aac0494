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
from ics_console.jobs import Job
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


def started(*arguments):
    """The console and the baseline, each started five times in turn."""
    apps, starts = [], []
    for _ in range(5):
        for app in apps:
            app.process.close(force=True)
        apps = [Driven(*arguments), Driven(command=(sys.executable, "-m", "tests.benchmarks.baseline"))]
        starts.append([app.start for app in apps])
    return *apps, tuple(map(median, zip(*starts, strict=True)))


def beside(bare, measure):
    """A time, with the baseline's key echo just before and after: a shared machine's speed drifts within a run."""
    before = bare.echo()
    return measure(), (before + bare.echo()) / 2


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
            # The console may have been first to start one, and that one would outlive the run.
            Job(home, "bridge").stop()


def measure(folder, size):
    """Each measure's figure, and the baseline's if it has one."""
    home = Home(Path(folder, str(size)))
    path, wire = incident(home, size), Wire(Path(folder, f"port{size}"))
    console, bare, start = started("--home", home.path, "--operator", "bench")
    found = {"start": start, "bytes a key": (console.bytes_a_key(), bare.bytes_a_key())}
    console.drain(0.3)
    found["idle bytes a second"] = console.drain(10) / 10, None
    found["memory"] = console.megabytes(), bare.megabytes()

    def entered(words, typed):
        return beside(bare, lambda: median(console.time("\r", words, line) for line in typed))

    found["enter"] = entered("Saved as", [f"P101: message {n}" for n in range(-30, 9)])
    found["search"] = entered("Nothing matches", ["/back\r/find zzz"] * 5)
    console.process.send("/back\r")
    views = (("f3", "Control Sheet"), ("f4", "next"), ("f5", "on scene"), ("f6", "Log Book"), ("f2", "message 5"))
    found["change of view"] = beside(bare, lambda: max(console.time(KEYS[key], words) for key, words in views))
    found["correction"] = entered("Saved as", [f"/correct {n} /tally SM Other{'abc'[n - 6]} B" for n in (6, 7, 8)])
    with Desk.open(home, path, "other") as other:
        other.submit("warm")
        found["another's entry"] = seen(console, other), None
    found["echo"] = beside(
        bare, lambda: under_traffic(home, wire, lambda: (console.until("invented traffic"), console.echo())[1])
    )
    began = time.perf_counter()
    console.process.ptyproc.fileobj.close()
    console.process.wait()
    found["hang-up"] = time.perf_counter() - began, None
    replay = Driven("--home", home.path, "replay")
    replay.time("\x1b[F", "REPLAY")
    found["replay step"] = beside(bare, lambda: median(replay.time("\x1b[D", "REPLAY") for _ in range(25)))
    for app in (replay, bare):
        app.process.close(force=True)
    return found | {"log --file, lines a second": (lines_a_second(folder, size), None)}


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
    sizes = sizes or (100, 10_000, 100_000)
    with tempfile.TemporaryDirectory() as folder:
        results = [measure(folder, size) for size in sizes]
    print(f"{'seconds, bytes or MB':<28}" + "".join(f"{size:>12,}" for size in sizes) + "    baseline  ratio")
    for name, (last, baseline) in results[-1].items():
        cells = "".join(f"{found[name][0]:>12.4f}" for found in results)
        print(f"{name:<28}{cells}" + (f"{baseline:>12.4f}  {last / baseline:5.1f}" if baseline else ""))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
