import json
import re
import shutil
import sqlite3
from contextlib import closing

import pytest

from ics_console.errors import NotSaved
from ics_console.incident.entry import digest
from ics_console.record import verify


def sql(path, *statements):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return [connection.execute(statement).fetchall() for statement in statements][-1]


def unguarded(path, *statements):
    sql(path, *(f"DROP TRIGGER entry_no_{what}" for what in ("update", "delete", "replace")), *statements)


@pytest.mark.parametrize(
    "statement",
    ["UPDATE entry SET body = ''", "DELETE FROM entry", "INSERT OR REPLACE INTO entry SELECT * FROM entry"],
)
def test_the_log_is_append_only(crewed, statement):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        sql(crewed.path, statement)


def test_each_hash_covers_the_body_and_the_hash_before(crewed):
    previous = ""
    for body, hash in sql(crewed.path, "SELECT body, hash FROM entry ORDER BY position"):
        assert (json.loads(body)["previous"], digest(body)) == (previous, hash)
        previous = hash


@pytest.mark.parametrize(
    ("statement", "fault"),
    [
        ("UPDATE entry SET body = replace(body, 'Singh', 'Smith')", "Entry 3 has been changed"),
        ("UPDATE entry SET has_facts = 0 WHERE seq = 4", "Entry 4 has been changed"),
        ("DELETE FROM entry WHERE seq = 3", "Entry 3 is missing"),
        ("DELETE FROM entry WHERE seq = 1", "Entry 1 is missing"),
        ("UPDATE entry SET position = 99 WHERE seq = 3", "Entry 3 is missing or out of place"),
    ],
)
def test_verify_names_the_first_bad_entry(crewed, ics, statement, fault):
    assert verify(crewed.desk.record).fault is None
    unguarded(crewed.path, statement)
    assert fault in ics("verify", status=1).stderr


def test_a_copy_goes_on_under_a_new_origin_with_the_next_number(crewed, tmp_path):
    copy = shutil.copy(crewed.path, tmp_path / "copy.sqlite")
    with crewed.open(path=copy) as desk:
        there = desk.submit("on the other laptop").entry
        assert verify(desk.record) == (7, None)
    here = crewed.log("on this laptop").entry
    assert here.ref == there.ref == "7"
    assert here.origin != there.origin


def test_nothing_is_logged_into_a_record_that_has_been_removed(crewed):
    crewed.path.unlink()
    with pytest.raises(NotSaved, match="removed"):
        crewed.log("/arrive TF3")
    assert "TF3" not in crewed.statuses


def test_a_newer_format_is_refused_and_left_alone(scene, ics):
    sql(scene.path, "PRAGMA user_version = 99")
    before = scene.path.read_bytes()
    assert "newer format" in ics("log", "a note", status=1).stderr
    assert scene.path.read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"just some words\n" * 20])
def test_a_file_that_is_not_an_incident(ics, tmp_path, content):
    (path := tmp_path / "other.sqlite").write_bytes(content)
    assert ics("log", "--incident", path, "a note", status=1).stderr == f"{path} is not an incident record\n"
    assert path.read_bytes() == content


def test_a_read_only_folder_can_be_read_and_says_why_it_cannot_be_written(scene, ics, unprivileged):
    scene.path.parent.chmod(0o500)
    try:
        assert "12 High Street" in ics("board", before=unprivileged).stdout
        complaint = ics("log", "a note", before=unprivileged, status=1).stderr
        assert re.fullmatch(r"line 1: NOT SAVED.*folder.*a note\n", complaint)
        assert "Cannot write in" in ics("new", "1 Low Street", before=unprivileged, status=1).stderr
    finally:
        scene.path.parent.chmod(0o700)


def test_the_commit_is_synced_before_the_entry_is_printed(scene, ics, tool, tmp_path):
    trace = tmp_path / "trace"
    ics("log", "a note", before=[tool("strace"), "-fyo", trace, "-e", "trace=fsync,fdatasync,write,unlink,unlinkat"])
    steps = r"sync\(\d+<[^>]*\.sqlite>.*unlink[^\n]*-journal.*sync\(\d+<[^>]*incidents>.*write\(1<[^\n]*\"2 "
    assert re.search(steps, trace.read_text(), re.DOTALL)
