"""One bridge a home folder: claiming that place, and starting or stopping whoever has it."""

import fcntl
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from ics_console.errors import Problem
from ics_console.home import Home


def _locked(lock: IO[str], patience: float) -> bool:
    end = time.monotonic() + patience
    while True:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return True
        except BlockingIOError:
            if time.monotonic() >= end:
                return False
            time.sleep(0.05)


@contextmanager
def only_bridge(home: Home) -> Iterator[None]:
    with (home.folder("bridge") / "lock").open("a") as lock:
        # A console holds it for an instant to see whether it is free.
        if not _locked(lock, 0.5):
            raise Problem(f"A bridge is already running for {home.path}. ics-console bridge --stop ends it")
        lock.truncate(0)
        os.write(lock.fileno(), str(os.getpid()).encode())
        yield


def running(home: Home) -> bool:
    try:
        with (home.path / "bridge" / "lock").open() as lock:
            return not _locked(lock, 0)
    except FileNotFoundError:
        return False


def start(home: Home) -> subprocess.Popen[bytes]:
    """In a session of its own, so that it outlives the console and the login."""
    with (home.folder("bridge") / "output").open("wb") as output:
        command = [sys.executable, "-m", "ics_console", "--home", str(home.path), "bridge"]
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True)


def stop(home: Home) -> None:
    if not running(home):
        raise Problem(f"No bridge is running for {home.path}")
    lock, end = home.path / "bridge" / "lock", time.monotonic() + 20
    os.kill(int(pid := lock.read_text()), signal.SIGTERM)
    # An open console may start another straight away.
    while running(home) and lock.read_text() == pid:
        if time.monotonic() > end:
            raise Problem("The bridge was asked to stop, but is still running")
        time.sleep(0.05)
