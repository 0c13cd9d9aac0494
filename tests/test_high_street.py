"""The shared scenario: each comment in it is a row of TRUE."""

import json
from datetime import datetime

import pytest

from ics_console import open_incident

OPEN = ("new", "12 High Street, Shrewsbury", "--number", "4471", "--zone", "Europe/London", "--at", "2026-03-13T23:41")


def facts(board):
    return {
        **board,
        **board["incident"],
        **{resource["call_sign"]: resource["status"] for resource in board["resources"]},
        "people": sum(person["on_scene"] for person in board["people"]),
        "sectors": [sector["mode"] for sector in board["sectors"]],
        "prompts": {prompt["id"] for prompt in board["prompts"]},
    }


# The time, what the board shows, prompts that stand, and prompts that do not.
TRUE = [
    ("13T23:47", {"control_point": None}, [], ["declare-mode", "roll-missing"]),
    ("13T23:48", {"address": "15 High Street Shrewsbury", "control_point": "SY8"}, [], []),
    ("13T23:48", {}, ["declare-mode", "roll-missing"], []),
    ("13T23:50", {"SY9": "mobile"}, [], []),
    ("13T23:52", {"mode": "offensive", "flags": ["persons-reported"]}, [], []),
    ("13T23:52", {}, [], ["declare-mode", "roll-missing", "tell-control-mode"]),
    ("13T23:55", {}, [], ["control-sheet", "specialist-officer"]),
    ("13T23:56", {"make_pumps": 4}, ["control-sheet", "specialist-officer"], []),
    ("14T00:05", {}, [], ["tell-control-command"]),
    ("14T00:06", {}, ["tell-control-command"], []),
    ("14T00:07", {}, [], ["tell-control-command"]),
    ("14T00:08", {"control_point": "India One", "commander": "SM Hughes D", "level": 2}, [], ["specialist-officer"]),
    ("14T00:12", {"people": 14, "WL2": "mobile", "TF3": "staging"}, [], ["tell-control-mode"]),
    ("14T00:14", {"sectors": ["offensive", "defensive"], "mode": "transitional"}, ["tell-control-mode"], []),
    ("14T00:15", {"make_pumps": 4}, [], []),
    ("14T00:35", {"make_pumps": 6}, [], ["update-due", "tell-control-mode"]),
    ("14T00:37", {}, ["update-due"], []),
    ("14T01:20", {"sectors": ["defensive", "defensive"]}, [], ["update-due"]),
    ("14T01:45", {"people": 10}, [], []),
]  # fmt: skip


def check(home):
    with open_incident(home=home) as incident:
        for time, shown, standing, absent in TRUE:
            board = facts(incident.board(datetime.fromisoformat(f"2026-03-{time}Z")))
            assert {name: board[name] for name in shown} == shown, time
            assert board["prompts"] >= set(standing), time
            assert not board["prompts"] & set(absent), time


@pytest.fixture
def scenario(shared, ics):
    ics(*OPEN)
    return shared / "scenarios" / "high-street.txt"


def test_through_log_file(scenario, ics, home):
    ics("log", "--file", scenario)
    check(home)
    board = json.loads(ics("board", "--json").stdout)
    refusal = ics("log", "/close", status=1).stderr
    assert all(person["name"] in refusal for person in board["people"] if person["on_scene"])
    assert "red tabard" in refusal


def test_typed_into_the_console(scenario, terminal, home):
    lines = [line for line in scenario.read_text().splitlines() if not line.startswith("#")]
    console = terminal()
    console.see("12 High Street")
    console.send("\r".join(lines) + "\r")
    console.see(f"Saved as {len(lines) + 1}:")
    check(home)
    console.enter("/close")
    console.see("10 people on scene", "red tabard")
