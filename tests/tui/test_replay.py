import json

import pytest


@pytest.fixture
def past(scene):
    """At 02:00 the board had Oscar; Delta at 02:05 was typed only at 02:10."""
    scene.log("/roll SY8: WM Jones A", "/mode oscar")
    scene.wait(10)
    scene.log("/pumps 4", "@-5 /mode delta", "/close anyway done")
    return scene


def test_what_was_the_case_and_what_had_been_recorded(past, ics):
    modes = [
        json.loads(ics("board", "--json", "--at", "2026-03-14T02:07", *o).stdout)["mode"] for o in ([], ["--as-known"])
    ]
    assert modes == ["defensive", "offensive"]


def test_it_steps_by_entry_and_minute_in_any_view_and_writes_nothing(past, terminal):
    before = past.path.read_bytes()
    replay = terminal("replay", "4471")
    replay.see("REPLAY 14 Mar 2026 01:50:00, entry 1", "NO MODE")
    replay.send("\x1b[C\x1b[C")
    replay.see("entry 3", "OSCAR")
    replay.press(*["down"] * 7)
    replay.see("02:07:00, entry 5", "DELTA", "late, logged 02:10")
    assert "MP 4" not in replay.text
    assert "pumps 4" not in replay.text
    replay.enter("/known")
    replay.see("02:07:00, entry 3", "OSCAR", "only what had been recorded")
    assert "Delta" not in replay.text
    replay.press("f5", "left")
    replay.see("entry 2", "Jones A", "NO MODE")
    replay.enter("/reopen to meddle")
    replay.see("nothing can be logged")
    replay.press("ctrl+u", "ctrl+q")
    assert (replay.ended(), past.path.read_bytes()) == (0, before)


@pytest.mark.parametrize(
    ("options", "found"),
    [
        (["sy 8"], ["4471"]),
        (["--address", "mill"], ["4472"]),
        (["--date", "2026-03-14"], ["4471", "4472"]),
        (["2026-03-15"], []),
    ],
)
def test_list_finds_past_incidents(past, scene_for, ics, options, found):
    scene_for().log("/address 3 Mill Lane")
    assert [line.split()[0] for line in ics("list", *options).stdout.splitlines()] == found
