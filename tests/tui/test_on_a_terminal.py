import sqlite3
from contextlib import closing

import pytest

from tests.links.wire import status, text
from tests.scene import eventually


@pytest.fixture
def console(scene, terminal):
    console = terminal()
    console.see("12 High Street")
    return console


def texts(scene):
    return [entry["text"] for entry in scene.entries if entry["typed"]]


def test_a_newcomer_opens_an_incident_and_logs_a_message_from_the_screen_alone(terminal, ics):
    console = terminal()
    console.see("Type its address", "/exercise")
    console.enter("3 Mill Lane")
    console.see("SY8: in attendance", "Type a line")
    console.send("SY8: in attendance")
    console.see("Message SY8 to India One · SY8 in attendance")
    console.press("enter")
    console.see("Saved as 2", "No tactical mode")
    console.until(lambda: b"\x07" in console.output)
    console.press("ctrl+q")
    assert console.ended() == 0
    assert "3 Mill Lane" in ics("list").stdout


def test_keys_that_arrive_together_are_handled_in_order(scene, console):
    console.send("one\rabx\x7fc\r\x1bORtwo\r\x1b[15~/arr\tSY8\rthree\r")
    console.see("Saved as 6")
    assert texts(scene) == ["one", "abc", "two", "/arrive SY8", "three"]


def test_a_pasted_block_loses_no_line_not_even_a_bad_one(scene, console):
    lines = [f"line {n}" for n in range(40)]
    console.paste("\r\n".join([*lines[:20], "/arive SY8", *lines[20:], "unfinished"]))
    console.see("line 39", "NOT LOGGED, 1 line", "/arive SY8", "» unfinished")
    assert texts(scene) == lines


def test_a_refused_line_stays_in_place_with_its_cause(scene, console):
    console.enter("/leave SY8")
    console.see("» /leave SY8", "Not logged. SY8 is not on the board")


def test_markup_escape_codes_and_stray_bytes_are_shown_as_text(scene, console):
    scene.log("pump [/] [urgent] \x1b[2J\x1b]0;x\x07 消防")
    console.send(b"caf\xfc \r")
    console.see("pump [/] [urgent] \\x1b[2J\\x1b]0;x\\x07", "Saved as 3")


def test_traffic_and_alarms_never_interrupt_typing(scene, console, bridge, wire):
    bridge(scene)
    line = "the quick brown fox jumps over the lazy dog " * 4 + "end"
    for index, character in enumerate(line):
        console.send(character)
        wire.write(status(0) if index == 50 else text(f"traffic {index}") * (index % 4 == 0))
        console.read(0.005)
    console.see("EMERGENCY BUTTON: SY8", "traffic 176")
    console.press("enter")
    assert eventually(lambda: texts(scene)) == [line]


def test_a_locked_record_says_not_saved_and_then_saves(scene, console):
    with closing(sqlite3.connect(scene.path, isolation_level=None)) as lock:
        lock.execute("BEGIN IMMEDIATE")
        console.enter("crews withdrawn")
        console.see("NOT SAVED, 1 line: crews withdrawn")
    console.see("Saved as 2")
    assert texts(scene) == ["crews withdrawn"]


def test_a_half_typed_line_survives_a_dropped_connection(console, terminal):
    console.send("SY8: half a mess")
    console.see("» SY8: half a mess")
    console.process.ptyproc.fileobj.close()
    eventually(lambda: not console.process.isalive())
    terminal().see("» SY8: half a mess")


def test_the_exercise_plays_from_the_first_screen_and_keeps_nothing(terminal, home):
    console = terminal()
    console.see("/exercise")
    console.enter("/exercise")
    console.see("EXERCISE", "[SY8 in attendance")
    console.enter("my own note")
    console.see("Saved as")
    console.press("ctrl+q")
    console.see("Type its address")
    assert not list(home.rglob("*.sqlite"))
