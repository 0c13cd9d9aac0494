import shutil
import sqlite3
from contextlib import closing

from ics_console.desk import Desk
from ics_console.home import Home


def test_a_fingerprint_holds_as_the_log_grows_however_it_is_read_out(scene, ics):
    fingerprint = ics("log", "one", "/close").stdout.split()[-1].rstrip(")")
    assert fingerprint.startswith("3-")
    ics("log", "/reopen more to add", "two")
    for spelling in (fingerprint, fingerprint.lower().replace("-", " ").replace("0", "o")):
        assert "fingerprint matches" in ics("verify", "--fingerprint", spelling).stdout
    assert "four groups of four" in ics("verify", "--fingerprint", "K3QF", status=1).stderr


def test_it_finds_a_cut_off_end_and_a_recomputed_chain(scene, ics):
    scene.log("one", "two")
    fingerprint = ics("verify").stdout.split()[-1]
    with closing(sqlite3.connect(scene.path)) as forger:
        forger.executescript("DROP TRIGGER entry_no_delete; DELETE FROM entry WHERE seq = 3")
    ics("verify")
    assert "cut off" in ics("verify", "--fingerprint", fingerprint, status=1).stderr
    ics("log", "forged")
    ics("verify")
    assert "does not match" in ics("verify", "--fingerprint", fingerprint, status=1).stderr


def test_a_copy_that_goes_on_has_one_chain_end(scene, tmp_path, ics):
    scene.log("one")
    copy = shutil.copy(scene.path, tmp_path / "copy.sqlite")
    with Desk.open(Home(tmp_path / "other"), copy, "Bo") as desk:
        desk.submit("two")
        fingerprint = desk.record.fingerprint(desk.end)
    assert fingerprint.count("-") == 4
    ics("verify", "--incident", copy, "--fingerprint", fingerprint)
