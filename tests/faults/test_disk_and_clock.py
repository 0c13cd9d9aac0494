import resource
import shutil
from datetime import UTC, datetime

import pytest

from ics_console import clock
from tests.scene import eventually


def test_no_room_is_warned_of_then_said_plainly_then_recovered_from(scene, terminal, home):
    (home / "config.toml").write_text("low_disk_mb = 999_999_999")
    console = terminal()
    console.see("DISK IS NEARLY FULL")
    resource.prlimit(console.process.pid, resource.RLIMIT_FSIZE, (100, resource.RLIM_INFINITY))
    console.enter("typed with no room")
    console.see("NOT SAVED, 1 line: typed with no room")
    assert len(scene.entries) == 1
    resource.prlimit(console.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    console.see("Saved as 2")


def test_a_deleted_folder_is_rescued_from_an_open_console(crewed, terminal, home, ics):
    console = terminal()
    console.see("12 High Street")
    shutil.rmtree(home / "incidents")
    console.see("MOVED OR DELETED")
    console.enter("typed meanwhile")
    console.see("NOT SAVED, 1 line")
    console.enter("/rescue")
    console.until(lambda: "NOT SAVED" not in console.text and "DELETED" not in console.text)
    assert "7 entries" in ics("verify").stdout
    assert crewed.entries[-1]["text"] == "typed meanwhile"


def test_timed_backups_and_a_missing_stick(crewed, terminal, home, tmp_path, ics):
    (home / "config.toml").write_text(f'backup = "{tmp_path / "stick"}"\nbackup_minutes = 0.01')
    console = terminal()
    console.see("No backup:")
    (tmp_path / "stick").mkdir()
    console.until(lambda: "No backup:" not in console.text)
    assert "6 entries" in ics("verify", "--incident", tmp_path / "stick" / "4471.sqlite").stdout


def test_a_backup_is_never_replaced_by_a_damaged_or_shorter_record(crewed, tmp_path, ics):
    (stick := tmp_path / "stick").mkdir()
    short = crewed.path.read_bytes()
    crewed.log("the last word")
    ics("backup", stick)
    crewed.path.write_bytes(short.replace(b"Patel", b"Patal"))
    assert "NOT whole" in ics("backup", stick, status=1).stderr
    crewed.path.write_bytes(short)
    ics("backup", stick)
    assert sorted(b"the last word" in path.read_bytes() for path in stick.iterdir()) == [False, True]


@pytest.mark.parametrize("where", ["header", "middle"])
def test_a_damaged_record_is_left_alone_and_salvaged(scene, tmp_path, ics, where):
    (stick := tmp_path / "stick").mkdir()
    ics("backup", stick)
    scene.desk.submit_all([f"note {n}." for n in range(200)])
    data = bytearray(scene.path.read_bytes())
    start = 0 if where == "header" else data.index(b"note 100.") // 4096 * 4096
    data[start : start + 4096] = bytes(4096)
    scene.path.write_bytes(data)
    ics("verify", status=1)
    said = ics(
        "salvage", scene.path, stick / "4471.sqlite", "-o", tmp_path / "new.sqlite", status=int(where == "middle")
    ).stdout
    exported = ics(
        "export", "--incident", tmp_path / "new.sqlite", "--format", "csv", status=int(where == "middle")
    ).stdout
    lost = [str(n + 2) for n in range(200) if f"note {n}." not in exported]
    assert (said.partition("Lost: ")[2].strip(), len(lost) < 12) == (", ".join(lost) or "none before its last", True)
    assert scene.path.read_bytes() == data
    assert "never writes over" in ics("salvage", stick / "4471.sqlite", "-o", scene.path, status=1).stderr


@pytest.mark.parametrize("minutes", [-90, 90])
def test_setting_the_clock_is_logged_once_and_moves_no_timer(scene, operator_at, monkeypatch, minutes):
    scene.log("/arrive SY8", "/ba A1: FF Hall J whistle +30")
    operator, real = operator_at(scene), clock.offset
    scene.wait(12 + minutes)
    monkeypatch.setattr(clock, "offset", lambda: real() + minutes * 60)
    eventually(lambda: "The clock was put" in operator.sees())
    scene.log("after")
    assert ([entry["text"][:9] for entry in scene.entries[3:]], "+0:22" in operator.sees()) == (
        ["The clock", "after"],
        True,
    )
    scene.wait(7)
    assert "update-due" not in scene.prompts
    scene.wait(2)
    assert "update-due" in scene.prompts
    # A whistle can come early, but never late.
    assert ("ba-overdue" in scene.prompts) == (minutes > 0)
    scene.wait(10)
    assert "ba-overdue" in scene.prompts


@pytest.mark.parametrize("start", ["2026-03-13T23:50", "2026-03-29T00:50", "2026-10-25T00:50"])
def test_timers_run_through_midnight_and_both_clock_changes(scene_for, operator_at, start):
    scene = scene_for(start=datetime.fromisoformat(start).replace(tzinfo=UTC))
    scene.log("/arrive SY8")
    scene.wait(23)
    assert ("3 min overdue" in scene.prompts["update-due"], "+0:33" in operator_at(scene).sees()) == (True, True)
