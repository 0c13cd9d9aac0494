"""Writes an invented record with every kind of entry and fact, and what it must always give.

When the format gains something: python -m tests.record.make_sample NEW-NAME. A released sample is never rewritten.
"""

import json
import shutil
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from ics_console import clock
from ics_console.incident.entry import Draft
from ics_console.language.verbs import VERBS
from tests.hub.test_merge import join, merge
from tests.links.test_traffic import POSITION, radio
from tests.links.wire import short_data, status, text, turnout
from tests.scene import Scene

SAMPLES = Path(__file__).parent / "samples"
_LINKS = """link = [
    { name = "radio", port = "unused", protocol = "tetra-pei", access = "send" },
    { name = "link", port = "unused too", protocol = "gd92", access = "attach", address = "26:101:26" },
]"""
_LAST = ("accept", "ignore", "ack", "terminate", "close", "reopen")
_MORE = [
    "@-3 SY8 > FC: informative, heavy smoke, 4 BA in use, tactical mode Oscar",
    "Jones > Hughes: sector 1 is now defensive mode",
    "/mayday over",
    "SY8: mayday mayday",
    "/ba stage 2",
    "/ba out Patel",
    "/sector 4",
    "/sector 4 closed",
    "/striketeam 1 closed",
    "/command Jones as High Street Command",
    "/rename TF4 to TF5",
    "/correct 3 /arrive SY8, SY9, TF3",
]


def _every_verb(scene):
    for verb in VERBS:
        if verb.name not in _LAST:
            scene.wait(0, 20)
            scene.log(scene.desk.ledger.profile.example(verb.example))
            if verb.kind == "strike":
                scene.log(f"/strike {scene.entries[-1]['ref']} struck in error")


def _on_the_links(scene):
    sent = next(entry["hash"] for entry in scene.entries if entry["delivery"])
    scene.desk.receive([
        Draft(scene.now, "signal", "text sent", link="radio", detail={"order": sent, "state": "sent"}),
        Draft(scene.now, "link", "1 message held", detail={"held": "invented", "summary": "1 message held"}),
    ])  # fmt: skip
    scene.log("/accept")
    tetra = radio(scene, "tetra-pei", identities={"1001": "SY8"})
    for frame in (short_data(POSITION), status(0), status(5), b"\xff\xfe noise\r\n", text("make pumps 9")):
        tetra(frame, 5)
    scene.log("/accept")
    fleetsync = radio(scene, "fleetsync", identities={"100-2023": "SY9"}, channel="4")
    fleetsync(b"\x02I110020231002023\x03", 5)
    fleetsync(b"\x02I010020231002023\x03", 6)
    radio(scene, "gd92", access="attach", address="26:101:26")(turnout(4472, manual=True))
    scene.log("/ack", "/ignore", "/skip all")


def _write(scene, folder, patch):
    scene.log("An invented incident: nobody and nothing in it is real. Zoë, 消防, and an escape \x1b[31m")
    _every_verb(scene)
    _on_the_links(scene)
    for line in _MORE:
        scene.wait(0, 20)
        scene.log(line)
    real = clock.offset
    patch.setattr(clock, "offset", lambda: real() + 120)
    scene.wait(2)
    scene.log("after the clock was set")
    second = join(scene, folder / "second", "TW2I")
    scene.log("/issue radio 30 to Jones")
    second.wait(1)
    second.log("/issue radio 30 to Hughes", "> FC: second command vehicle in attendance")
    merge(scene, second)
    scene.wait(2)
    scene.log("/terminate", "/close anyway it is only a sample", "/reopen to leave the board in view")


def main(name):
    with tempfile.TemporaryDirectory() as temporary, pytest.MonkeyPatch.context() as patch:
        patch.setattr(clock, "boot", lambda: "invented")
        (home := (folder := Path(temporary)) / "home").mkdir()
        (home / "config.toml").write_text(_LINKS)
        (home / "sketch.jpg").write_bytes(b"invented")
        (home / "profiles").mkdir()
        (home / "profiles/sample.toml").write_text('extends = "shropshire"\ntopics.conditions = ["smoke"]')
        scene = Scene(home, "sample")
        with closing(scene.desk):
            _write(scene, folder, patch)
            # One item a line, so that a difference can be read.
            entries = [{key: value for key, value in entry.items() if key != "body"} for entry in scene.entries]
            lines = [json.dumps(item, ensure_ascii=False) for item in (scene.board, *entries)]
        with (SAMPLES / f"{name}.jsonl").open("x", encoding="utf-8") as file:
            file.write("\n".join(lines) + "\n")
        shutil.copyfile(scene.path, SAMPLES / f"{name}.sqlite")


if __name__ == "__main__":
    main(*sys.argv[1:])
