"""The console's memory through 72 hours of invented traffic and typing, on a clock that runs fast."""

import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from itertools import cycle

from ics_console.cli import main as ics_console
from ics_console.desk import Desk, desk
from ics_console.home import Home
from ics_console.incident.entry import Draft
from tests.benchmarks.console import Driven
from tests.benchmarks.incidents import incident
from tests.terminal import KEYS

SECONDS_AN_HOUR = 1.5


def fast_clock(began):
    return lambda: datetime.fromtimestamp(began, UTC) + timedelta(hours=(time.time() - began) / SECONDS_AN_HOUR)


def main():
    with tempfile.TemporaryDirectory() as folder:
        home, began = Home(folder), time.time()
        path, views = incident(home, 100), cycle(["f2", "f3", "f4", "f5", "f6", "f7", "f8"])
        console = Driven(began, "--home", folder, command=(sys.executable, "-m", "tests.benchmarks.endurance"))
        with Desk.open(home, path, "bridge") as bridge:
            bridge.clock = fast_clock(began)
            for hour in range(1, 73):
                for _ in range(10):
                    heard = Draft(bridge.clock(), "transmission", "spoke", sender="P101", link="radio")
                    bridge.receive([heard._replace(detail={"seconds": 4})] * 120)
                    console.process.send(f"P102: invented message {hour}\r" + KEYS[next(views)])
                    console.drain(SECONDS_AN_HOUR / 12)
                if hour in (6, 24, 48, 72):
                    print(f"hour {hour:>2}: {bridge.end:>6,} entries, {console.megabytes():.1f} MB")
        console.process.close(force=True)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        desk.utc_now = fast_clock(float(sys.argv.pop(1)))
        ics_console()
    main()
