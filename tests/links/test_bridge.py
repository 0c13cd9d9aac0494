import json
import select
import sqlite3
from contextlib import closing

from tests.links.wire import samples, status, text
from tests.scene import eventually


def last_is(scene, words):
    return eventually(lambda: (entry := scene.entries[-1])["text"] == words and entry)


def test_every_sample_text_status_and_talker_comes_out_right_in_the_export(shared, scene, bridge, wire, ics):
    frames = samples(shared, "tetra-pei")
    bridge(scene)
    wire.write(b"".join(frame for frame, _ in frames) + text("the end"))
    last_is(scene, "the end")
    exported = [json.loads(line) for line in ics("export", "--format", "jsonl").stdout.splitlines()]
    checked = set()
    for frame, expect in frames:
        wanted = {
            "text": ("message", expect.get("text")),
            "text_part": ("message", expect.get("text", "") * 2),
            "status": (
                ("emergency", "EMERGENCY button pressed")
                if expect.get("emergency")
                else ("status", f"status {expect.get('status')}")
            ),
            "tx_grant": ("key-up", "began speaking"),
            "call_incoming": ("signal", "call started"),
        }.get(expect["kind"])
        holding = [entry for entry in exported if frame.strip().hex() in (entry["raw"] or "")]
        assert holding or expect["kind"] == "sequence", expect
        if wanted:
            ends = str(expect["from"]), str(expect["to"]) if "to" in expect else None
            assert (*wanted, *ends) in [(e["kind"], e["text"], e["from"], e["to"]) for e in holding], expect
            checked.add(expect["kind"])
    assert len(checked) == 5


def test_a_status_moves_a_resource_on_the_board_and_is_offered_for_another(scene, bridge, wire):
    scene.log("/mobile SY8")
    bridge(scene)
    wire.write(status(32770) + status(32770, 1002) + status(89))
    last_is(scene, "status 89")
    assert scene.statuses == {"SY8": "available"}
    assert "SY9 in attendance" in scene.prompts["offer"]
    scene.log("/accept")
    assert scene.statuses["SY9"] == "available"


def test_free_text_moves_the_board_only_when_accepted(scene, bridge, wire):
    bridge(scene, "text")
    wire.write(b"\xff\xfe\x00\r\nSY8 > FC: make pumps 4\r\nSY8: make pumps 9\r/close\n\x1b[2J caf\xe9\n")
    last_is(scene, "\\x1b[2J café")
    assert (scene.board["make_pumps"], scene.board["incident"]["closed"]) == (None, False)
    scene.log("/accept", "/ignore")
    assert (scene.board["make_pumps"], "offer" in scene.prompts) == (4, False)


def test_an_emergency_is_one_alarm_a_radio_until_a_person_clears_it(scene, bridge, wire):
    bridge(scene)
    wire.write(status(0) * 3 + status(0, 1002) + text("done"))
    last_is(scene, "done")
    assert [prompt["id"] for prompt in scene.board["prompts"]] == ["emergency", "emergency"]
    scene.log("/done emergency SY9 pressed in error")
    assert "SY8" in scene.prompts["emergency"]


def test_unplugging_is_one_down_and_one_up_and_no_byte_is_ever_written(scene, bridge, wire):
    bridge(scene)
    wire.write(text("before"))
    last_is(scene, "before")
    assert not select.select([wire.radio], [], [], 0)[0]
    wire.unplug()
    eventually(lambda: "DOWN" in scene.entries[-1]["text"])
    wire.plug_in()
    eventually(lambda: "is up" in scene.entries[-1]["text"])
    wire.write(text("after"))
    last_is(scene, "after")
    assert [entry["detail"]["up"] for entry in scene.entries if entry["kind"] == "link"] == [True, False, True]


def test_traffic_outlives_a_locked_record_and_a_killed_bridge(scene, bridge, wire, home):
    process = bridge(scene)
    with closing(sqlite3.connect(scene.path, isolation_level=None)) as lock:
        lock.execute("BEGIN IMMEDIATE")
        wire.write(text("while locked"))
        eventually(lambda: any(b"while locked" in path.read_bytes() for path in home.glob("bridge/*.spool")))
        process.kill()
        process.wait()
    bridge(scene)
    assert [entry["text"] for entry in scene.entries].count("while locked") == 1


def test_a_second_bridge_is_refused(scene, bridge, ics):
    bridge(scene)
    assert "already running" in ics("bridge", status=1).stderr
