"""Playing an exercise. Its radio traffic goes through the real bridge, over a pseudo-terminal."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ics_console.desk import Desk, new_incident
from ics_console.errors import Problem
from ics_console.exercise.radio import PretendRadio
from ics_console.exercise.script import Script, Step
from ics_console.home import Home
from ics_console.record import Search

OPERATOR = "exercise"
PATIENCE = 20.0


class Player(threading.Thread):
    def __init__(
        self, home: Home, record: Path, steps: list[tuple[int, Step | bytes]], wire: int, speed: float
    ) -> None:
        super().__init__(daemon=True)
        self.home, self.record, self.coaching = home, record, "Connecting the exercise's radio…"
        self.stopping = threading.Event()
        # Lines that no longer fitted, because of what the trainee had typed.
        self.skipped: list[str] = []
        self.speed, self.paused, self.debrief_due = speed, False, False
        self._steps, self._wire = steps, wire

    def run(self) -> None:
        with Desk.open(self.home, self.record, OPERATOR) as desk:
            if not self._await_traffic(desk, 0):
                self.coaching = "The exercise's radio did not start. /quit and try again"
                return
            self.coaching = ""
            played = 0.0
            for seconds, step in self._steps:
                while played < seconds or self.paused:
                    if self.stopping.wait(0.05):
                        return
                    played += 0.05 * self.speed * (not self.paused)
                try:
                    self._play(desk, step)
                except Problem as reason:
                    self.skipped.append(str(reason))
        self.debrief_due = True

    def advice(self) -> str:
        return "PAUSED, though the clock runs on. /pause goes on" if self.paused else self.coaching

    def _play(self, desk: Desk, step: Step | bytes) -> None:
        if isinstance(step, bytes):
            before = desk.record.end()
            os.write(self._wire, step)
            # However fast it is played, a line must not overtake the traffic before it.
            if not desk.ledger.closed:
                self._await_traffic(desk, before)
        elif step.kind == "coach":
            self.coaching = step.text
        else:
            desk.submit(step.text)

    def _await_traffic(self, desk: Desk, after: int) -> bool:
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and not self.stopping.wait(0.02):
            if any(entry.says.link for _, entry in desk.record.page(Search(), after, 50)):
                return True
        return False


@contextmanager
def playing(script: Script, real_home: Home, speed: float) -> Iterator[Player]:
    """Everything is in a temporary folder, which goes at the end: an exercise never meets a real incident."""
    with ExitStack() as stack:
        home = Home(stack.enter_context(tempfile.TemporaryDirectory(prefix="ics-exercise-")))
        wire, port = os.openpty()
        stack.callback(os.close, wire)
        stack.callback(os.close, port)
        radio = PretendRadio(script.steps)
        profile = script.profile or real_home.config.profile
        vehicle = real_home.profile(profile)["vehicle"]
        (home.path / "config.toml").write_text(radio.config(os.ttyname(port), vehicle), encoding="utf-8")
        if (real_home.path / "profiles").is_dir():
            (home.path / "profiles").symlink_to(real_home.path / "profiles")
        record = new_incident(
            home, script.address, OPERATOR, number="EXERCISE", profile=profile, zone=real_home.config.zone,
            exercise=True,
        )  # fmt: skip
        bridge = subprocess.Popen(
            [sys.executable, "-m", "ics_console", "--home", str(home.path), "bridge", "--until-input-ends"],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
        )  # fmt: skip
        # Closing its input stops it, which also happens if this process is killed.
        stack.enter_context(bridge)
        steps: list[tuple[int, Step | bytes]] = []
        for step in script.steps:
            steps += radio.frames(step) if step.radio else [(step.seconds, step)]
        player = Player(home, record, sorted(steps, key=lambda timed: timed[0]), wire, speed)
        player.start()
        stack.callback(player.join)
        stack.callback(player.stopping.set)
        yield player
