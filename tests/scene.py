"""An invented incident in a real record, with a clock that the test moves."""

import copy
import time
from datetime import UTC, datetime, timedelta

import pytest

from ics_console.desk import Desk, new_incident
from ics_console.errors import Refused
from ics_console.home import Home
from ics_console.incident.summary import board_json, entry_json

START = datetime(2026, 3, 14, 2, 0, tzinfo=UTC)


class Scene:
    def __init__(self, folder, profile, number="4471", start=START):
        self.home, self.now = Home(folder), start
        at = (start - timedelta(minutes=10)).isoformat()
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("ics_console.desk.incidents.utc_now", lambda: start)
            self.path = new_incident(
                self.home, "12 High Street", "Ash", number=number, profile=profile, zone="Europe/London", at=at
            )
        self.desk = self.open()

    def beside(self, folder, path):
        """The same incident on another machine, with a clock of its own."""
        other = copy.copy(self)
        other.home, other.path = Home(folder), path
        other.desk = other.open()
        return other

    def open(self, operator="Ash", path=None):
        desk = Desk.open(self.home, path or self.path, operator)
        desk.clock = lambda: self.now
        return desk

    def log(self, *lines):
        return [self.desk.submit(line) for line in lines][-1]

    def refusal(self, line):
        end = self.desk.record.end()
        with pytest.raises(Refused) as refused:
            self.desk.submit(line)
        assert self.desk.record.end() == end
        return str(refused.value)

    def wait(self, minutes=0, seconds=0):
        self.now += timedelta(minutes=minutes, seconds=seconds)

    @property
    def board(self):
        self.desk.catch_up()
        return board_json(self.desk.ledger.board(), self.now)

    @property
    def entries(self):
        self.desk.catch_up()
        return [entry_json(entry, self.desk.ledger) for entry in self.desk.entries()]

    @property
    def prompts(self):
        return {prompt["id"]: prompt["text"] for prompt in self.board["prompts"]}

    @property
    def statuses(self):
        return {resource["call_sign"]: resource["status"] for resource in self.board["resources"]}

    @property
    def on_scene(self):
        return [person["name"] for person in self.board["people"] if person["on_scene"]]

    @property
    def kit(self):
        return [(loan["item"], loan["holder"]) for loan in self.board["equipment_out"]]

    @property
    def modes(self):
        return self.board["mode"], *(sector["mode"] for sector in self.board["sectors"])


def eventually(check, patience=30):
    """Wait for another process. The patience is only there to end a test that has failed."""
    end = time.monotonic() + patience
    while not (result := check()):
        assert time.monotonic() < end, "gave up waiting"
        time.sleep(0.02)
    return result
