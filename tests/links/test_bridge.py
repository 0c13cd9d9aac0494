import json
import sqlite3
import subprocess
import sys
from contextlib import closing

from ics_console.incident.entry import Draft
from ics_console.links.spool import append_drafts
from ics_console.links.status import read_status
from tests.links.wire import configure, last_is, samples, status, text
from tests.scene import eventually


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


def test_unplugging_is_one_down_and_one_up_and_no_byte_is_ever_written(scene, bridge, any_wire):
    bridge(scene, cable=any_wire)
    any_wire.write(text("before"))
    last_is(scene, "before")
    assert any_wire.unread() == b""
    any_wire.write(text("half a frame")[:20])
    any_wire.unplug()
    eventually(lambda: "DOWN" in scene.entries[-1]["text"])
    any_wire.plug_in()
    eventually(lambda: "is up" in scene.entries[-1]["text"])
    any_wire.write(text("after"))
    last_is(scene, "after")
    assert [entry["detail"]["up"] for entry in scene.entries if entry["kind"] == "link"] == [True, False, True]


def test_a_port_that_is_missing_at_the_start_is_one_down_and_one_up(scene, wire, home, spawn):
    wire.unplug()
    configure(home, wire.path)
    spawn("bridge")
    eventually(lambda: "DOWN" in scene.entries[-1]["text"])
    wire.plug_in()
    eventually(lambda: "is up" in scene.entries[-1]["text"])
    assert len(scene.entries) == 3


def test_the_control_lines_are_lowered_and_never_raised(scene, wire, home, tool, env, tmp_path):
    configure(home, wire.path)
    trace = tmp_path / "trace"
    command = [tool("strace"), "-f", "-e", "ioctl", "-o", trace, sys.executable, "-m", "ics_console", "bridge"]
    with subprocess.Popen([*command, "--until-input-ends"], env=env, stdin=subprocess.PIPE):
        eventually(lambda: "is up" in scene.entries[-1]["text"])
    assert ("TIOCMBIC" in trace.read_text(), "TIOCMBIS" in trace.read_text()) == (True, False)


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


def test_traffic_saved_just_before_a_crash_is_not_saved_twice(scene, bridge, home):
    saved, unsaved = (Draft(scene.now, "message", words, link="radio", raw=words.encode()) for words in ("one", "two"))
    scene.desk.receive([saved])
    append_drafts(scene.home.folder("bridge") / "4471.spool", [saved, unsaved])
    bridge(scene)
    assert [entry["text"] for entry in scene.entries if entry["kind"] == "message"] == ["one", "two"]


def test_traffic_between_incidents_is_kept_and_offered_to_the_next(scene, scene_for, bridge, wire, home):
    process = bridge(scene)
    scene.log("/close")
    wire.write(text("while closed") + status(0))
    eventually(lambda: len(read_status(scene.home).held) == 2)
    process.kill()
    process.wait()
    second = scene_for()
    bridge(second)
    assert "2 messages heard before this incident was opened, with an EMERGENCY" in eventually(
        lambda: second.prompts.get("offer")
    )
    second.log("/accept")
    eventually(lambda: "emergency" in second.prompts)
    wire.write(text("now"))
    last_is(second, "now")
    assert [entry["text"] for entry in second.entries if entry["kind"] == "message"] == ["while closed", "now"]
    assert scene.entries[-1]["typed"] == "/close"


def test_held_traffic_that_is_ignored_stays_on_the_disk_and_the_bridge_follows(scene, scene_for, bridge, wire, home):
    bridge(scene)
    scene.log("/close")
    wire.write(text("not ours"))
    eventually(lambda: read_status(scene.home).held)
    second = scene_for()
    eventually(lambda: "offer" in second.prompts)
    second.log("/ignore")
    eventually(lambda: any(b"not ours" in path.read_bytes() for path in home.glob("bridge/kept/*")))
    assert [entry["kind"] for entry in second.entries] == ["opening", "link", "link", "board"]


def test_noise_is_gathered_and_costs_no_good_frame(scene, bridge, wire):
    process = bridge(scene)
    wire.write(b"\xff\xfe\x00\r\n" * 500 + text("good"))
    last_is(scene, "good")
    process.terminate()
    process.wait()
    noise = [bytes.fromhex(entry["raw"]) for entry in scene.entries if entry["kind"] == "undecoded"]
    assert (len(noise), b"".join(noise).count(b"\xff\xfe\x00")) == (11, 500)


def test_the_monitor_prints_bytes_and_their_meaning_with_no_incident_open(home, wire, spawn):
    configure(home, wire.path)
    monitor = spawn("bridge", "--monitor", stdout=subprocess.PIPE, text=True)
    assert "is up" in monitor.stdout.readline()
    wire.write(status(32770))
    assert "2b 43 54 53 44 53 52" in monitor.stdout.readline()
    assert monitor.stdout.readline().endswith("radio = status SY8 > 9000: in attendance\n")


def test_the_doctor_names_each_fault_and_opens_no_port(home, wire, ics, tool, tmp_path):
    configure(home, wire.path)
    trace = tmp_path / "trace"
    report = ics("doctor", before=[tool("strace"), "-f", "-e", "openat", "-o", trace]).stdout
    assert all(words in report for words in ("ok    Link radio", "MB free", "The clock says", "bridge is not running"))
    assert str(wire.path) not in trace.read_text()
    wire.unplug()
    assert f"{wire.path} is missing" in ics("doctor", status=1).stdout
    configure(home, wire.path, settings='role = "master"')
    assert ics("doctor", status=1).stdout.count("role is a setting of gd92 links") == 1
