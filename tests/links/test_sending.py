"""Pretend equipment on real pseudo-terminals and sockets, against the real bridge."""

import re
import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import pytest

from ics_console.incident.radio import Order
from ics_console.links.gd92.frames import envelope
from tests.links.wire import codec_for, configure, gd92, last_is, short_data, turnout
from tests.scene import eventually

SEND = 'access = "send"'
MDT = 'address = "26:101:26"\ncall_sign = "ICV1"\nappliances = { P = "pump" }\n'
START_UP = [
    b"AT",
    b"ATE0",
    b"AT+CTSP=2,0,0",
    b"AT+CTSP=2,2,20",
    *(b"AT+CTSP=2,3,%d" % n for n in (2, 9, 130, 137, 138, 140, 10)),
]


@pytest.fixture
def live(scene):
    """The bridge sends only what has just been typed, so this scene keeps real time."""
    scene.desk.clock = lambda: datetime.now(UTC)
    return scene


def reaches(scene, ref, state):
    eventually(lambda: scene.entries[int(ref) - 1]["delivery"] == state)


def accept_start_up(cable):
    for command in START_UP:
        assert cable.read_until(b"\r") == command + b"\r"
        cable.write(b"\r\nOK\r\n")


def test_a_radio_text_is_accepted_then_sent_then_delivered(live, bridge, any_wire):
    bridge(live, settings=SEND, cable=any_wire)
    accept_start_up(any_wire)
    ref = live.log("/send sy8: café").entry.ref
    assert any_wire.read_until(b"\r") == b"AT+CTSDS=12,0,0,0,0\r"
    any_wire.write(b"OK\r\n")
    assert any_wire.read_until(b"\x1a") == b"AT+CMGS=1001,64\r\n82060101636166E9\x1a"
    any_wire.write(b"+CMGS: 0\r\nOK\r\n")
    reaches(live, ref, "accepted")
    any_wire.write(short_data(b"\x82\x10\x00\x01", sender=1002) + b"+CMGS: 0,4,1\r\n")
    reaches(live, ref, "sent")
    any_wire.write(short_data(b"\x82\x10\x00\x01"))
    reaches(live, ref, "delivered")


def test_a_failed_status_raises_a_prompt_and_nothing_is_sent_after_replugging(live, bridge, any_wire):
    bridge(live, settings=SEND, cable=any_wire)
    accept_start_up(any_wire)
    ref = live.log("/send SY9 status: in attendance").entry.ref
    assert any_wire.read_until(b"\r") == b"AT+CTSDS=13,0\r"
    any_wire.write(b"OK\r\n")
    assert any_wire.read_until(b"\x1a") == b"AT+CMGS=1002,16\r\n8002\x1a"
    any_wire.unplug()
    reaches(live, ref, "failed")
    reaches(live, live.log("/send SY9: while unplugged").entry.ref, "failed")
    assert "FAILED to send" in live.prompts["not-sent"]
    any_wire.plug_in()
    accept_start_up(any_wire)
    any_wire.write(short_data(b"\x02\x01done"))
    last_is(live, "done")
    assert any_wire.unread() == b""


def test_a_restarted_bridge_sends_nothing_old(scene, live, bridge, wire, home):
    configure(home, wire.path, "text", SEND)
    with scene.open() as long_ago:
        ref = long_ago.submit("/send SY8: stale").entry.ref
    process = bridge(live, "text", SEND)
    reaches(live, ref, "failed")
    reaches(live, live.log("/send SY8: fresh").entry.ref, "sent")
    process.kill()
    process.wait()
    bridge(live, "text", SEND)
    reaches(live, live.log("/send SY8: last").entry.ref, "sent")
    assert wire.read_until(b"last\r\n") == b"fresh\r\nlast\r\n"


def test_fleetsync_sends_one_text_at_a_time(live, bridge, any_wire):
    bridge(live, "fleetsync", SEND, cable=any_wire)
    first, second = (live.log(f"/send {to}: hello").entry.ref for to in ("SY8", "03001"))
    assert any_wire.read_until(b"\x03") == b"\x02F1002023hello\x03"
    reaches(live, second, "sending")
    assert any_wire.unread() == b""
    any_wire.write(b"\x020\x03")
    assert any_wire.read_until(b"\x03") == b"\x02gFU03001hello\x03"
    any_wire.write(b"\x021\x03")
    reaches(live, first, "delivered")
    reaches(live, second, "failed")


def test_a_make_up_goes_to_the_mdt_is_retried_and_moves_the_board(live, bridge, any_wire):
    bridge(live, "gd92", MDT + SEND, cable=any_wire)
    ref = live.log("/send FC make-up: 6 pumps").entry.ref
    frame = any_wire.read_until(b"P  \x06.\x04")
    assert envelope(frame).body == b"\x04ICV1" + (4471).to_bytes(4) + b"\x01P  \x06"
    assert any_wire.read_until(re.escape(frame)) == frame
    any_wire.write(b"\x06")
    reaches(live, ref, "sent")
    any_wire.write(gd92(50, sequence=envelope(frame).word >> 1, reply=False))
    reaches(live, ref, "delivered")
    assert live.board["make_pumps"] == 6


def test_only_a_person_acknowledges_a_turnout_and_only_once_it_is_on_the_disk(live, bridge, wire, home):
    bridge(live, "gd92", MDT + 'access = "attach"')
    with closing(sqlite3.connect(live.path, isolation_level=None)) as lock:
        lock.execute("BEGIN IMMEDIATE")
        wire.write(turnout(4471, manual=True))
        assert envelope(wire.read_until(b"\x01\x09.\x04")[1:]).type == 51
        assert b"MILL LANE" in (home / "bridge" / "4471.spool").read_bytes()
    wire.write(b"\x06")
    eventually(lambda: "acknowledge" in live.prompts)
    assert (wire.unread(), "access" in live.refusal("/send FC: hello")) == (b"", True)
    live.log("/ack")
    assert envelope(wire.read_until(b"\x32.\x04"))[4:] == (2, 50, b"")


@pytest.mark.parametrize(
    ("protocol", "line", "cause"),
    [
        ("tetra-pei", "/send TF3: hello", "No identity is known for TF3"),
        ("tetra-pei", "/send SY8 status: 0", "from 32768"),
        ("tetra-pei", "/send SY8: " + "x" * 145, "144 characters"),
        ("tetra-pei", "/send SY8 stop: 1", "can carry a stop"),
        ("tetra-pei", "@-5 /send SY8: hello", "never transmits"),
        ("fleetsync", "/send SY8: café", "cannot carry 'é'"),
        ("gd92", "/send FC: hello", "needs address"),
    ],
)
def test_what_cannot_be_sent_is_refused_at_the_keyboard(home, scene_for, protocol, line, cause):
    configure(home, "unused", protocol, SEND)
    assert cause in scene_for().refusal(line)


@pytest.mark.parametrize("take_texts", [False, True])
def test_texts_are_taken_off_the_radios_screen_only_if_asked_and_are_given_back(take_texts):
    codec, written, warnings = codec_for("tetra-pei", access="attach", take_texts=take_texts), [], []
    codec.opened(0)
    codec.feed(b"", 0)
    while command := codec.output():
        written.append(command)
        warnings += codec.feed(b"+CME ERROR: 3\r\n" if command == b"AT+CTSP=2,3,130\r" else b"OK\r\n", 0)
    codec.closing()
    assert (b"AT+CTSP=1,3,130\r" in written, len(warnings)) == (take_texts, not take_texts)
    assert codec.output() == b"AT+CTSP=0,3,130\r" * take_texts


def test_a_silent_radio_fails_a_text_and_is_set_up_again_when_it_answers():
    codec = codec_for("tetra-pei", access="send")
    codec.send(Order("id", "1001", "text", "hello"), 0)
    assert codec.feed(b"", 4)[0].detail["state"] == "failed"
    codec.feed(b"", 40)
    assert codec.output().endswith(b"\rAT\r")
    codec.feed(b"OK\r\n", 41)
    codec.feed(b"OK\r\n", 41)
    assert codec.output() == b"AT\rATE0\r"
