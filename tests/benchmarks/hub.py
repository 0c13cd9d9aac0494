"""The hub, on a real PostgreSQL on loopback with TLS: one entry's delay, a backlog, and 50 vehicles at once."""

import os
import random
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from statistics import median, quantiles

from ics_console.desk import Desk
from ics_console.home import Home
from ics_console.hub import joining, standing
from ics_console.hub.address import address
from ics_console.hub.postgres.setup import set_up
from ics_console.hub.sync import Sync
from tests.benchmarks.incidents import incident
from tests.hub.server import Server
from tests.scene import eventually

VEHICLES, SECONDS = 50, 60


def once(home, url):
    began = time.perf_counter()
    with closing(Sync(home, address(url), None, print)) as sync:
        assert sync.once() == []
    return time.perf_counter() - began


def pair(folder, urls, size):
    """Two machines on a new incident. The second has only its opening entry."""
    homes = [Home(tempfile.mkdtemp(dir=folder)) for _ in urls]
    first = Desk.open(homes[0], incident(homes[0], size), "bench")
    label = address(urls[1]).settings["user"].upper()
    return first, Desk.open(homes[1], joining.join(homes[1], first.ledger.opening, "1", label, id), "bench")


@contextmanager
def syncing(desks, urls):
    with ExitStack() as stack:
        for desk, url in zip(desks, urls, strict=True):
            command = [sys.executable, "-m", "ics_console", "--home", desk.home.path, "sync", url]
            stack.callback(stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL)).terminate)
            eventually(lambda d=desk: (known := standing.read(d.home, d.record.path)) and known.exchanged)
        yield


def traffic(desks, rate, seconds):
    """Each entry's time from being saved to being in its partner's record."""
    dice, waiting, delays, count = random.Random(1), [], [], int(rate * seconds)
    # One loop writes and watches, so a desk that had still to read its backlog would stop the watch.
    for desk in desks:
        desk.catch_up()
        desk.ledger.board()
    start, written = time.perf_counter(), 0
    while len(delays) < count:
        assert time.perf_counter() - start < seconds + 120, "entries never arrived"
        if written < count and time.perf_counter() - start >= written / rate:
            index, written = dice.randrange(len(desks)), written + 1
            entry = desks[index].submit("P101: crews are making good progress on the first floor").entry
            waiting.append((desks[index ^ 1], entry, time.perf_counter()))
        for one in list(waiting):
            if (end := one[0].record.chain_end(one[1].origin)) and end.seq >= one[1].seq:
                delays.append(time.perf_counter() - one[2])
                waiting.remove(one)
        time.sleep(0.005)
    spread = f"median {median(delays):.2f} s, 99% {quantiles(delays, n=100, method='inclusive')[-1]:.2f} s"
    return f"{count:,} entries, {spread}, worst {max(delays):.2f} s"


def server_use(server):
    """The processor seconds and megabytes of all of the server's processes."""
    master = (server.folder / "data/postmaster.pid").read_text().split()[0]
    seconds = megabytes = 0
    for pid in (master, *Path(f"/proc/{master}/task/{master}/children").read_text().split()):
        seconds += sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")
        with suppress(OSError):
            megabytes += int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0]) / 1024
    return seconds, megabytes


def main():
    with tempfile.TemporaryDirectory() as folder, closing(Server()) as server:
        server.empty()
        roles = [f"v{n}" for n in range(VEHICLES)]
        files = set_up(address(server.url()), roles, [], Path(folder))
        urls = [server.url(path.stem, path.read_text().strip().rpartition(":")[2]) for path in files]
        for size in (10_000, 100_000):
            first, second = pair(folder, urls[:2], size)
            sent, fetched = once(first.home, urls[0]), once(second.home, urls[1])
            assert second.record.fingerprint(size) == first.record.fingerprint(size)
            print(f"backlog of {size:>7,}: sent in {sent:.1f} s, fetched in {fetched:.1f} s")
        with server.connect() as admin:
            size = admin.execute("SELECT pg_total_relation_size('ics.entry')").fetchone()[0]
        print(f"{size / server.count():.0f} bytes an entry on the hub")
        with syncing((first, second), urls[:2]):
            print(f"two machines, at 100,000 entries: {traffic((first, second), 3, 20)}")
        desks = [desk for n in range(0, VEHICLES, 2) for desk in pair(folder, urls[n : n + 2], 100)]
        with syncing(desks, urls):
            for rate in (10, 50):
                before, _ = server_use(server)
                delays = traffic(desks, rate, SECONDS)
                seconds, megabytes = server_use(server)
                use = f"{(seconds - before) / SECONDS:.0%} of a core and {megabytes:.0f} MB"
                print(f"{VEHICLES} vehicles, {rate} entries a second: {delays}; the server used {use}")


if __name__ == "__main__":
    main()
