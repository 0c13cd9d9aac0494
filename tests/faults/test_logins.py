"""Terminals that differ, stall and drop, and many at once."""

import re
import signal
import subprocess
import sys

import pytest

from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import plain
from ics_console.record import Search
from tests.links.wire import text
from tests.scene import eventually


@pytest.mark.parametrize(
    ("settings", "f3", "corner"),
    [
        ({"TERM": "xterm"}, "\x1b[13~", "┌"),
        ({"TERM": "linux"}, "\x1b[[C", "┌"),
        ({"TERM": "vt100", "NO_COLOR": "1"}, "\x1bOR", "+"),
    ],
    ids=["putty", "linux", "vt100"],
)
def test_each_kind_of_terminal_and_any_size(scene, terminal, settings, f3, corner):
    console = terminal(more_env=settings)
    console.see("12 High Street")
    console.send(f3)
    console.see(f"{corner} Level 1 Control Sheet")
    assert console.output.isascii() == (corner == "+")
    assert bool(re.search(rb"\x1b\[[\d;]*\b[39][1-6]m", console.output)) != ("NO_COLOR" in settings)
    console.resize(30, 4)
    console.see("Too small")
    console.enter("typed in a slot")
    eventually(lambda: scene.entries[-1]["text"] == "typed in a slot")
    console.resize(120, 40)
    console.see("typed in a slot", "F9 Help")


def test_themes_and_the_key_test(scene, terminal):
    console = terminal("--theme", "day")
    console.see("12 High Street")
    assert console.screen.buffer[12][70].bg == "brightwhite"
    console.enter("/theme high-contrast")
    console.until(lambda: console.screen.buffer[12][70].bg == "black")
    console.enter("/keys")
    console.press("f6", "ctrl+q")
    console.see("f6: kit", "ctrl+q: quit")
    console.enter("")
    console.until(lambda: "Key test" not in console.text)


def test_through_tmux(scene, env, tool, tmp_path):
    def tmux(*words):
        return subprocess.run(
            [tool("tmux"), "-u", "-S", tmp_path / "s", *words], env=env, capture_output=True, text=True
        ).stdout

    tmux("new", "-d", "-x", "80", "-y", "24", f"{sys.executable} -m ics_console")
    try:
        eventually(lambda: "12 High Street" in tmux("capture-pane", "-p"))
        tmux("send-keys", "/roll SY8: WM Jones A", "Enter", "F5")
        eventually(lambda: "1 person on scene" in tmux("capture-pane", "-p"))
    finally:
        tmux("kill-server")


def test_a_stalled_console_holds_up_nobody_and_ends_when_it_drops_with_sighup_ignored(scene, terminal, bridge, wire):
    bridge(scene)
    stalled = terminal(size=(200, 60), preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    stalled.see("12 High Street")
    stalled.send("half a line")
    stalled.see("half a line")
    eventually(lambda: any(scene.home.path.glob("unsaved/*.json")))
    for round in range(40):
        scene.desk.submit_all([f"note {round} {n} " + "word " * (n + round) for n in range(30)])
        wire.write(text(f"radio {round}"))
        eventually(lambda round=round: scene.desk.record.page(Search(words=(f"radio {round}",)), 0, 1))
    stalled.process.ptyproc.fileobj.close()
    eventually(lambda: not stalled.process.isalive())
    terminal().see("» half a line")


def test_six_operators_and_the_bridge_at_once(scene, terminal, bridge, wire):
    bridge(scene)
    consoles = [terminal("--operator", f"op{n}") for n in range(6)]
    for console in consoles:
        console.see("12 High Street")
    for round in range(15):
        wire.write(text(f"line radio-{round}"))
        for number, console in enumerate(consoles):
            console.enter(f"line {number}-{round}")
            console.read(0.001)

    def lines():
        for console in consoles:
            console.read(0.01)
        return [entry["text"] for entry in scene.entries if entry["text"].startswith("line ")]

    eventually(lambda: len(lines()) >= 105)
    assert sorted(lines()) == sorted(f"line {who}-{n}" for who in (*range(6), "radio") for n in range(15))
    assert [entry["ref"] for entry in scene.entries] == [str(n) for n in range(1, 108)]
    consoles[0].enter("seen by all")
    for console in consoles:
        console.see("seen by all")
        assert b"database is locked" not in console.output


def test_a_fault_in_a_view_shows_none_of_the_record_and_logging_goes_on(crewed, operator, monkeypatch):
    monkeypatch.setitem(PANELS, "plan", lambda *_: int("Mrs Quill"))
    operator.enter("/plan", "still logging")
    shown = "".join(map(plain, operator.screen.draw(80, 24)))
    assert ("has a fault" in shown, "Quill" in shown, crewed.entries[-1]["text"]) == (True, False, "still logging")
