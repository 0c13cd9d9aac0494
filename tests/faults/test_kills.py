"""200 SIGKILLs at random moments. Whatever a process had acknowledged must be in the record."""

import os
import random
import re
import select
import termios
import time

import pytest

from ics_console.links.gd92.frames import Frames, envelope
from ics_console.record import verify
from tests.forked import fork
from tests.links.wire import configure, gd92, string
from tests.scene import eventually


def read_for(descriptor, seconds):
    data, end = b"", time.monotonic() + seconds
    while select.select([descriptor], [], [], max(0, end - time.monotonic()))[0] and time.monotonic() < end + 0.05:
        data += os.read(descriptor, 65536)
    return data


def kill(child):
    child.kill()
    child.join()


def logged(scene):
    assert verify(scene.desk.record).fault is None
    return [entry["text"] for entry in scene.entries]


@pytest.mark.parametrize("seed", [1, 2])
def test_log(scene, env, tmp_path, seed):
    chance, printed = random.Random(seed), set()
    for round in range(70):
        lines, output = tmp_path / "lines", tmp_path / f"output{round}"
        lines.write_text("".join(f"note {round}-{n}\n" for n in range(500)))
        output.touch()
        child = fork(["log"], env, [lines, output, os.devnull])
        eventually(output.read_text)
        time.sleep(chance.uniform(0, 0.02))
        kill(child)
        printed |= set(re.findall(r'(?m)"(note .*)"$', output.read_text()))
    assert len(printed) >= 70
    assert printed <= set(logged(scene))


def test_bridge(scene, env, home, wire):
    configure(home, wire.path, "gd92", 'access = "attach"')
    chance, acknowledged = random.Random(3), set()
    for round in range(45):
        before, child = scene.desk.record.end(), fork(["bridge"], env, [os.devnull] * 3)
        eventually(lambda before=before: scene.desk.record.end() > before)
        replies = b""
        for number in range(round * 10, round * 10 + chance.randint(1, 9)):
            wire.write(gd92(27, b"\x01\x01" + string(f"text {number}", 2), number))
            replies += read_for(wire.radio, chance.uniform(0, 0.05))
        kill(child)
        frames = Frames().feed(replies + read_for(wire.radio, 0), 0)
        acknowledged |= {f"text {envelope(raw).word >> 1}" for kind, raw in frames if kind == "frame"}
    texts = [text for text in logged(scene) if text.startswith("text ")]
    assert len(acknowledged) > 5
    assert acknowledged <= set(texts)
    assert len(texts) == len(set(texts))


def test_console(scene, env):
    chance, saved = random.Random(4), set()
    for round in range(15):
        keyboard, terminal = os.openpty()
        termios.tcsetwinsize(terminal, (24, 80))
        child = fork(["--operator", f"op{round}"], env | {"TERM": "xterm"}, [os.ttyname(terminal)] * 3)
        eventually(lambda keyboard=keyboard: b"High Street" in read_for(keyboard, 0.1))
        shown = b""
        for number in range(chance.randint(2, 6)):
            os.write(keyboard, b"note %d-%d\r" % (round, number))
            shown += read_for(keyboard, chance.uniform(0, 0.15))
        kill(child)
        saved |= {int(ref) for ref in re.findall(rb"Saved as (\d+):", shown)}
        assert scene.desk.record.end() >= max(saved, default=0)
        os.close(keyboard)
        os.close(terminal)
    assert len(logged(scene)) >= max(saved)
