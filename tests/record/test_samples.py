"""Records as each release wrote them. They must open, whole, for ever."""

import json
import shutil
from datetime import datetime

import pytest

import ics_console
from ics_console.exports import FORMATS
from ics_console.incident.entry import BACKGROUND_KINDS, KINDS
from ics_console.incident.facts.base import FACTS, Unknown, fact_from_json
from tests.record.make_sample import SAMPLES

NAMES = sorted(path.stem for path in SAMPLES.glob("*.sqlite"))


def copied(name, home):
    return shutil.copy(SAMPLES / f"{name}.sqlite", home / f"{name}.sqlite")


def bodies(path, home):
    with ics_console.open_incident(path, home=home, operator="Ash") as incident:
        return [json.loads(entry["body"]) for entry in incident.entries()]


def as_far_as(now, then):
    """Without the keys that have been added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_far_as(value, then[key]) for key, value in now.items() if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [as_far_as(*pair) for pair in zip(now, then, strict=True)]
    return now


@pytest.mark.parametrize("name", NAMES)
def test_a_released_record_gives_the_same_log_and_board(home, name):
    board, *entries = map(json.loads, (SAMPLES / f"{name}.jsonl").read_text("utf-8").splitlines())
    # A prompt's wording is not promised.
    board["prompts"] = [{"id": prompt["id"], "since": prompt["since"]} for prompt in board["prompts"]]
    with ics_console.open_incident(path := copied(name, home), home=home, operator="Ash") as incident:
        assert as_far_as(list(incident.entries()), entries) == entries
        assert as_far_as(incident.board(datetime.fromisoformat(board["at"])), board) == board
    facts = [fact for body in bodies(path, home) for fact in body.get("facts", ())]
    assert [fact for fact in facts if isinstance(fact_from_json(fact), Unknown)] == []


@pytest.mark.parametrize("name", NAMES)
def test_a_released_record_verifies_exports_and_takes_more(home, ics, tmp_path, name):
    incident = ("--incident", copied(name, home))
    ics("log", *incident, "one more")
    ics("verify", *incident)
    for format in FORMATS:
        ics("export", *incident, "--format", format, "--output", tmp_path / format)
    assert "one more" in (tmp_path / "jsonl").read_text("utf-8").splitlines()[-1]


def test_the_samples_hold_every_kind_of_entry_and_fact(home):
    stored = [body for name in NAMES for body in bodies(copied(name, home), home)]
    assert {body["kind"] for body in stored} == {*KINDS, *BACKGROUND_KINDS}
    assert {fact["fact"] for body in stored for fact in body.get("facts", ())} == FACTS.keys()
    assert "TW2I" in {body.get("label") for body in stored}
