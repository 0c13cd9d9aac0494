import random
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from datetime import timedelta

import pytest

from ics_console.errors import Problem, Refused
from ics_console.home import Home
from ics_console.hub import by_file, joining
from ics_console.incident.entry import Draft, digest, seal
from ics_console.record import take_in, verify
from tests.conftest import ROOT


def join(scene, folder, label):
    with by_file.checked(Home(folder), scene.path) as source:
        path = joining.join(Home(folder), source.ledger.opening, "4471", label, lambda d: by_file.merge(d, source))
    return scene.beside(folder, path)


def plain_copy(scene, folder):
    folder.mkdir()
    return scene.beside(folder, shutil.copy(scene.path, folder / "copy.sqlite"))


def merge(into, source, **options):
    with by_file.checked(into.home, source.path) as other:
        return by_file.merge(into.desk, other, **options)


def meet(one, other):
    merge(one, other)
    merge(other, one)
    one.now = other.now = max(one.now, other.now)
    assert (one.entries, one.board) == (other.entries, other.board)


def conflicts(scene):
    return [prompt["text"] for prompt in scene.board["prompts"] if prompt["id"] == "conflict"]


@pytest.fixture
def second(crewed, tmp_path):
    other = join(crewed, tmp_path / "second", "TW2I")
    other.wait(1)
    return other


def test_join_and_merge_from_the_command_line(ics, tmp_path, home):
    (plan := tmp_path / "plan.txt").write_text("invented plan")
    ours, theirs, there = home / "incidents/7.sqlite", tmp_path / "b/incidents/7-2.sqlite", ("--home", tmp_path / "b")
    ics("new", "3 Mill Lane", "--number", "7")
    ics("log", "/arrive SY8", f"/attach {plan}")
    ics(*there, "new", "Somewhere else", "--number", "7")
    assert "as TW2I: 3 entries" in ics(*there, "join", ours, "--as", "tw2i").stdout
    assert ics(*there, "log", "> FC: make pumps 6").stdout.split()[::2][:3] == ["TW2I-1", "Message", "to"]
    assert "Message TW2I to" in ics(*there, "log", "> FC: informative").stdout
    assert ics(*there, "verify").stderr == ""
    ics("log", "/arrive SY9")
    assert "Took in 2 entries" in ics("merge", theirs).stdout
    assert "Took in 0 entries" in ics("merge", theirs).stdout
    assert "strikes 4" in ics("log", "/undo").stdout.lower()
    ics("log", "/strike tw2i-1 misheard")
    ics(*there, "merge", ours)
    assert ics(*there, "export", "--format", "jsonl").stdout == ics("export", "--format", "jsonl").stdout
    assert "opened that incident" in ics("join", theirs, "--as", "X1", status=1).stderr
    assert "cannot name a machine" in ics(*there, "join", ours, "--as", "../1", status=1).stderr
    assert "another incident" in ics("merge", theirs.with_name("7.sqlite"), status=1).stderr


def test_with_no_origin_it_only_follows_until_it_joins_again(crewed, tmp_path):
    follower = join(crewed, tmp_path / "gold", None)
    assert "only follows" in follower.refusal("a note")
    join(crewed, tmp_path / "gold", "GOLD")
    assert follower.log("a note").entry.ref == "GOLD-1"


def test_a_restored_record_is_still_written_to_under_its_label(second, tmp_path):
    second.log("one")
    shutil.copy(second.path, tmp_path / "backup")
    second.path.unlink()
    shutil.copy(tmp_path / "backup", second.path)
    assert second.open().submit("two").entry.ref == "TW2I-2"


@pytest.mark.parametrize("rehash", [False, True])
def test_an_altered_file_is_refused_with_nothing_changed(crewed, second, rehash):
    crewed.log("the last word")
    merge(second, crewed)
    second.log("news")
    with closing(sqlite3.connect(second.path, isolation_level=None)) as raw:
        raw.execute("DROP TRIGGER entry_no_update")
        body = raw.execute("SELECT body FROM entry WHERE seq = 7").fetchone()[0].replace('"Ash"', '"Bo"')
        raw.execute("UPDATE entry SET body = ?, hash = iif(?, ?, hash) WHERE seq = 7", (body, rehash, digest(body)))
    before = crewed.path.read_bytes()
    with pytest.raises(Problem, match="has been altered" if rehash else "Entry 7 has been changed"):
        merge(crewed, second)
    assert crewed.path.read_bytes() == before


def test_an_entry_of_the_wrong_shape_is_refused_although_its_hash_is_right(crewed, second):
    last = second.log("news").entry
    take_in(second.desk.record, [seal(Draft(second.now, "note", "x"), last.chain_end, 7, second.now, second.now)])
    with pytest.raises(Problem, match="TW2I-2 was not written by ics-console"):
        merge(crewed, second)


def test_a_copy_written_to_on_both_machines_keeps_both_under_refs_that_differ(crewed, tmp_path, ics, operator_at):
    copy = plain_copy(crewed, tmp_path / "copy")
    copy.wait(1)
    crewed.log("/issue radio 1 to Jones")
    copy.log("/issue radio 2 to Evans", "second on the copy")
    watching = operator_at(copy)
    assert "7B" not in watching.sees()
    assert "copied and written to in two places" in ics("merge", copy.path).stderr
    meet(crewed, copy)
    assert (crewed.log("next here").entry.ref, copy.log("next there").entry.ref) == ("8", "9B")
    assert "  7B " in watching.sees()
    crewed.log("/strike 7b wrong radio")
    meet(crewed, copy)
    assert [entry["ref"] for entry in copy.entries[6:]] == ["7", "7B", "8", "8B", "9", "9B"]
    assert copy.kit == [("radio 1", "WM Jones A")]
    outside = subprocess.check_output([sys.executable, ROOT / "data/check_chain.py", copy.path], text=True)
    assert "fingerprint matches" in ics("verify", "--fingerprint", outside.split()[-1]).stdout


def test_a_whole_machine_that_was_copied_is_recovered_with_no_entry_lost(crewed, home, tmp_path, ics):
    snapshot = {path: path.read_bytes() for path in home.rglob("*") if path.is_file()}
    crewed.log("/issue radio 2 to Evans", "/issue radio 3 to Evans", "/undo")
    shutil.copy(crewed.path, clone := tmp_path / "clone.sqlite")
    for path, data in snapshot.items():
        path.write_bytes(data)
    crewed.desk = crewed.open()
    crewed.log("/issue radio 1 to Jones")
    assert "--recover" in ics("merge", clone, status=1).stderr
    assert "recovered 3" in ics("merge", clone, "--recover").stdout
    ics("merge", clone, "--recover")
    assert (len(crewed.entries), sorted(crewed.kit)) == (10, [("radio 1", "WM Jones A"), ("radio 2", "CM Evans C")])
    assert "recovered from a copy" in conflicts(crewed)[0]
    ics("verify")


@pytest.mark.parametrize(
    ("here", "there", "words"),
    [
        ("/command Jones", "/command Evans", "who is in command: WM Jones A (entry 7) or CM Evans C (entry TW2I-1)"),
        ("/mode delta", "/mode oscar", "the mode: Delta"),
        ("/mode delta", "/mode oscar in 1", "the mode in"),
        ("/assign SY9 to 1", "/assign SY9 to 2", "where SY9 is"),
        ("/issue radio 12 to Jones", "/issue radio 12 to Evans", "already has it"),
        ("/correct 6 /sector 2 at yard", "/correct 6 /sector 2 at roof", "correct the same entry"),
        ("/strike 6 never opened", "/correct 6 /sector 2 at roof", "that entry 7 strikes"),
        ("/casualty adult", "/casualty child", "now C1B"),
        ("/close anyway stood down", "/arrive TF3", "without knowing of entry TW2I-1"),
    ],
)
def test_a_disagreement_keeps_both_entries_and_asks_a_person(crewed, second, here, there, words):
    crewed.log(here)
    second.log(there)
    meet(crewed, second)
    assert ({entry["typed"] for entry in crewed.entries[6:]}, len(conflicts(crewed))) == ({here, there}, 1)
    assert words in conflicts(crewed)[0]


def case(scene):
    return scene.board["cases"][0]


@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize(
    ("before", "here", "there", "safe"),
    [
        ("/rollcall", "/evacuate",
            "/safe SY8 SY9|/safe Hughes", lambda s: len(s.board["roll_call"]["outstanding"]) == 6),
        ("/rollcall", "/missing Patel", "/safe Patel", lambda s: "missing" in s.prompts),
        ("", "/evacuate|/safe SY8 SY9|/safe Hughes", "/roll TF3: FF New N", lambda s: "roll-call" in s.prompts),
        ("/fsg 42 2 people|/fsg 42 passed", "/fsg 42 5 people", "/fsg 42 outcome 2 rescued|/fsg 42 told",
         lambda s: case(s)["open"] and conflicts(s)),
        ("/mayday Patel", "/mayday location floor 2", "/mayday over", lambda s: case(s)["open"] and conflicts(s)),
        ("/casualty adult", "/casualty C1 P1", "/casualty C1 P2", conflicts),
        ("/ba A1: Patel", "/ba A1 whistle 02:10", "/ba A1 whistle 02:30",
         lambda s: "02:10" in s.board["ba"][0]["whistle"] and conflicts(s)),
        ("", "/ba A1: Patel", "/ba A1: Singh", lambda s: [wear["team"] for wear in s.board["ba"]] == ["A1", "A1B"]),
        ("", "/mayday Patel", "/mayday Singh", lambda s: s.log("/mayday 1b over") and case(s)["open"]),
        ("", "/move Patel to SY9", "/leave SY9", lambda s: "Patel R" in s.on_scene and conflicts(s)),
        ("", "/assign SY9 to 1", "/leave SY9", conflicts),
        ("/issue radio 12 to Jones", "/return radio 12|/issue radio 12 to Evans", "/return radio 12",
         lambda s: s.kit == [("radio 12", "CM Evans C")]),
        ("", "/role safety: Jones", "/role safety: Evans", conflicts),
        ("", "/command level 3", "/command level 2", conflicts),
    ],
)  # fmt: skip
def test_in_either_order_what_was_done_apart_errs_on_the_safe_side(crewed, second, before, here, there, safe, flipped):
    for line in filter(None, before.split("|")):
        crewed.log(line)
    meet(crewed, second)
    for one, lines in [(crewed, here), (second, there)][:: -1 if flipped else 1]:
        one.now = max(crewed.now, second.now) + timedelta(seconds=10)
        one.log(*lines.split("|"))
    meet(crewed, second)
    assert safe(crewed)


def test_agreement_and_a_known_handover_raise_nothing_and_saying_it_again_settles_it(crewed, second):
    crewed.log("/mode oscar", "/command Jones")
    second.log("/mode oscar")
    meet(crewed, second)
    second.log("/command Evans")
    meet(crewed, second)
    assert conflicts(crewed) == []
    crewed.log("/command Hughes")
    second.log("/command Jones")
    meet(crewed, second)
    assert conflicts(second)
    crewed.log("/command Hughes")
    meet(crewed, second)
    assert (conflicts(second), second.board["commander"]) == ([], "SM Hughes D")


def test_a_clock_that_is_ahead_is_warned_of_and_reorders_nothing_said_after(crewed, second, operator_at):
    second.wait(29)
    second.log("/mode oscar")
    merge(crewed, second)
    crewed.log("/mode delta")
    assert "the clock of TW2I is at least 30 min ahead" in operator_at(crewed).sees()
    assert (crewed.board["mode"], conflicts(crewed)) == ("defensive", [])


LINES = [
    "/command {who}", "/mode oscar", "/mode delta in 1", "/assign {pump} to 1", "/assign {pump} to 2", "/leave {pump}",
    "/roll {pump}: WM Jones A; FF New {n}", "/issue radio {n} to {who}", "/return radio {n}", "/undo", "a note",
    "/strike {ref} wrong", "/correct {ref} /mode delta", "/correct {ref} /arrive TF{n}", "@-{n} /arrive TF{n}",
    "/casualty adult", "/rollcall", "/safe {pump}", "/done conflict", "/ba A{n}: {who}", "{pump} > FC: make pumps 1{n}",
    "/close anyway test", "/reopen test", "/reopen test",
]  # fmt: skip


@pytest.mark.parametrize("seed", range(20))
def test_any_interleaving_of_writes_and_merges_among_three_machines_converges(crewed, second, tmp_path, seed):
    chance = random.Random(seed)
    third = plain_copy(second, tmp_path / "third") if seed % 2 else join(second, tmp_path / "third", "GOLD")
    machines, written = [crewed, second, third], {entry["hash"] for entry in crewed.entries}
    for _ in range(60):
        one, other = chance.sample(machines, 2)
        one.wait(seconds=chance.choice([0, 0, 1, 90, -30]))
        if chance.random() < 0.25:
            merge(one, other)
            continue
        line = chance.choice(LINES).format(
            who=chance.choice(["Jones", "Evans", "Hughes"]),
            pump=chance.choice(["SY8", "SY9"]),
            n=chance.randint(1, 3),
            ref=chance.choice(one.entries)["ref"],
        )
        with suppress(Refused):
            written.add(one.log(line).entry.hash)
    chance.shuffle(machines)
    for into, source in ((0, 1), (0, 2), (1, 0), (2, 1)):
        merge(machines[into], machines[source])
    machines.append(crewed.beside(crewed.home.path, crewed.path))
    results = []
    for one in machines:
        one.now = crewed.now
        assert verify(one.desk.record).fault is None
        results.append((one.entries, one.board, one.desk.record.fingerprint(one.desk.end)))
    assert results[1:] == results[:-1]
    assert sorted(entry["hash"] for entry in crewed.entries) == sorted(written)
    assert len({entry["ref"] for entry in crewed.entries}) == len(written)
    assert not any("could not be put" in text for text in conflicts(crewed))
