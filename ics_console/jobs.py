"""The bridge and the sync each run once for a home folder: claiming that place, and starting or stopping its holder."""

import fcntl
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Literal, NamedTuple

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


class Job(NamedTuple):
    home: Home
    # Its command, and its folder.
    name: Literal["bridge", "sync"]

    @contextmanager
    def claimed(self) -> Iterator[None]:
        home, name = self
        with (home.folder(name) / "lock").open("a") as lock:
            # A console holds it for an instant to see whether it is free.
            if not _locked(lock, 0.5):
                raise Problem(f"A {name} is already running for {home.path}. ics-console {name} --stop ends it")
            lock.truncate(0)
            os.write(lock.fileno(), str(os.getpid()).encode())
            yield

    def running(self) -> bool:
        try:
            with (self.home.path / self.name / "lock").open() as lock:
                return not _locked(lock, 0)
        except FileNotFoundError:
            return False

    def start(self) -> subprocess.Popen[bytes]:
        """In a session of its own, so that it outlives the console and the login."""
        with (self.home.folder(self.name) / "output").open("wb") as output:
            command = [sys.executable, "-m", "ics_console", "--home", str(self.home.path), self.name]
            return subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True
            )

    def last_words(self) -> str:
        """Of the one that `start` started."""
        try:
            return (self.home.path / self.name / "output").read_text(errors="replace").splitlines()[-1]
        except (OSError, IndexError):
            return ""

    def stop(self) -> None:
        if not self.running():
            raise Problem(f"No {self.name} is running for {self.home.path}")
        lock, end = self.home.path / self.name / "lock", time.monotonic() + 20
        os.kill(int(pid := lock.read_text()), signal.SIGTERM)
        # An open console may start another straight away.
        while self.running() and lock.read_text() == pid:
            if time.monotonic() > end:
                raise Problem(f"The {self.name} was asked to stop, but is still running")
            time.sleep(0.05)
