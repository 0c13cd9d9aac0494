import os
import shutil
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import psycopg
import pytest

from ics_console.desk import Desk
from ics_console.home import Home
from ics_console.hub import standing
from ics_console.hub.address import address
from ics_console.hub.postgres import connection, store
from ics_console.hub.sync import Sync
from ics_console.incident.entry import ChainEnd, Draft, digest, seal
from tests.conftest import missing
from tests.hub.server import ADMIN, Relay, Server, binaries
from tests.scene import eventually


@pytest.fixture(scope="module")
def server():
    with closing(Server() if binaries() and shutil.which("openssl") else missing("PostgreSQL or openssl")) as server:
        yield server


@pytest.fixture
def passwords(server, ics, tmp_path):
    server.empty()
    roles = ("--vehicle", "India 1", "--vehicle", "TW2I", "--viewer", "gold")
    said = ics("--home", tmp_path / "admin", "hub-setup", server.url(), *roles).stdout
    found = {path.stem: path.read_text().strip().rpartition(":")[2] for path in tmp_path.glob("admin/passwords/*")}
    assert not any(password in said for password in (ADMIN, *found.values()))
    return found


@pytest.fixture
def url(server, passwords):
    return lambda role, **options: server.url(role, passwords[role], **options)


@pytest.fixture
def there(tmp_path):
    return "--home", tmp_path / "second"


def exported(ics, *where):
    return ics(*where, "export", "--format", "jsonl").stdout


def test_two_vehicles_and_a_viewer_share_an_incident(crewed, ics, url, there, tmp_path, server, env):
    assert "sent 6 entries" in ics("sync", url("india1"), "--once").stdout
    crewed.log("/address 15 High Street")
    ics("sync", url("india1"), "--once")
    env["PGPASSFILE"] = str(tmp_path / "admin/passwords/gold.pgpass")
    no_password, gold = f"postgresql://gold@127.0.0.1:{server.port}/hub", ("--home", tmp_path / "gold")
    assert ics("list", no_password).stdout.split()[::3] == ["4471", "open", "High"]
    assert "read-only" in ics(*gold, "join", no_password).stdout
    assert "only follows" in ics(*gold, "log", "hello", status=1).stderr
    assert "can only read" in ics(*gold, "join", no_password, "--as", "gold", status=1).stderr
    assert "write only as TW2I" in ics(*there, "join", url("tw2i"), "--as", "india1", status=1).stderr
    ics(*there, "join", url("tw2i"), "--as", "TW2I", "--incident", "4471")
    ics(*there, "log", "/command Evans", "Tŷ Gŵyn \\u0000 '); DROP TABLE ics.entry; -- %s :x")
    crewed.log("/command Jones")
    ics(*there, "sync", url("tw2i"), "--once")
    assert "disagree on who is in command" in ics("sync", url("india1"), "--once").stderr
    ics(*there, "sync", url("tw2i"), "--once")
    ics(*gold, "sync", no_password, "--once")
    assert exported(ics) == exported(ics, *there) == exported(ics, *gold)
    assert server.count() == len(crewed.entries) == 10
    ics("hub-setup", server.url(), "--viewer", "tw2i")
    ics(*there, "log", "after being made a viewer")
    assert "can only read" in ics(*there, "sync", url("tw2i"), "--once", status=1).stderr


def test_a_role_can_only_append_and_only_as_itself(crewed, ics, url, server, passwords):
    ics("sync", url("india1"), "--once")
    opening, now = crewed.desk.ledger.opening, crewed.now
    last = crewed.desk.record.label_end("")

    def append(role, after, change=lambda body: body):
        entry = seal(Draft(now, "note", "x"), after, "Ash", now, now)
        with server.connect(role, passwords[role]) as hub:
            values = opening.hash, entry.hash, change(entry.body)
            hub.execute("INSERT INTO ics.entry (incident, hash, body) VALUES (%s, %s, %s)", values)

    for role, after in (
        ("gold", ChainEnd("a", "GOLD", 0, opening.hash)),
        ("tw2i", last),
        ("tw2i", last._replace(origin="b")),
        ("india1", ChainEnd("c", "TW2I", 0, opening.hash)),
    ):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            append(role, after)
    for after in (last._replace(seq=9), last._replace(hash=digest("")), last._replace(label="INDIA1")):
        with pytest.raises(psycopg.errors.RaiseException, match="does not follow"):
            append("india1", after)
    with pytest.raises(psycopg.errors.RaiseException, match="has been changed"):
        append("india1", last, lambda body: body.replace("Ash", "Bo"))
    for statement in (
        "UPDATE ics.entry SET body = ''",
        "DELETE FROM ics.entry",
        "TRUNCATE ics.entry",
        "INSERT INTO ics.chain VALUES ('', '', '', 1, '')",
        f"INSERT INTO ics.heading (incident, number, called, closed, address) VALUES ('{opening.hash}', 1, 1, true, 1)",
    ):
        with server.connect("tw2i", passwords["tw2i"]) as hub, pytest.raises(psycopg.errors.InsufficientPrivilege):
            hub.execute(statement)
    append("tw2i", ChainEnd("c", "TW2I", 0, opening.hash))
    assert server.count() == 7


def test_cut_connections_and_a_crashed_server_lose_and_double_nothing(scene, ics, spawn, url, there, server):
    ics("sync", url("india1"), "--once")
    ics(*there, "join", url("tw2i"), "--as", "TW2I")
    scene.desk.submit_all([f"note {n}" for n in range(3000)])
    with closing(Relay(server, 150_000)) as up, closing(Relay(server, 150_000)) as down:
        spawn("sync", url("india1", port=up.port))
        spawn(*there, "sync", url("tw2i", port=down.port))
        eventually(lambda: server.count() > 500)
        server.crash()
        scene.log("typed while the hub was down")
        server.start()
        with Desk.open(Home(there[1]), Home(there[1]).current()) as second:
            eventually(lambda: second.record.end() >= 3002, 90)
    assert min(up.cuts, down.cuts) > 3
    assert (server.count(), exported(ics, *there)) == (3002, exported(ics))
    ics(*there, "verify")


def test_a_frozen_link_is_given_up(url, server, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 1.0)
    with closing(Relay(server, 10**9)) as relay, closing(store.Hub(address(url("gold", port=relay.port)))) as hub:
        relay.frozen = True
        with pytest.raises(connection.Outage):
            hub.headings()


def test_a_listener_is_woken_by_another_machines_entry(scene, ics, url):
    with closing(store.Hub(address(url("gold")))) as hub:
        store.Shared(hub, scene.desk.ledger.opening.hash).listen()
        assert not hub.notified(0.05)
        ics("sync", url("india1"), "--once")
        assert hub.notified(30)


def test_the_console_starts_the_sync_and_shows_what_is_waiting(ics, home, terminal, url, server, passwords):
    ics("new", "3 Mill Lane")
    (home / "config.toml").write_text(f'hub = "{url("india1")}"')
    console = terminal()
    console.see("Hub: last exchange under 10 s ago, 0 entries waiting")
    server.crash()
    try:
        console.enter("one\rtwo")
        console.see("Saved as 3", "HUB DOWN", "2 entries waiting")
        console.enter("/close")
        console.see("Saved as 4")
        console.enter("/new 9 Low Road")
        console.see("9 Low Road", "no exchange yet, 1 entry waiting")
    finally:
        server.start()
    eventually(lambda: [row.split()[3] for row in ics("list", url("gold")).stdout.splitlines()].count("closed") == 1)
    console.see("0 entries waiting")
    assert server.count() == 5
    kept = b"".join(path.read_bytes() for path in home.glob("*/*"))
    assert passwords["india1"].encode() not in console.output + kept


def test_a_quiet_incident_is_let_go_and_taken_up_again_when_it_changes(crewed, ics, url, server, home):
    ics("sync", url("india1"), "--once")
    ics("new", "9 Low Road")
    os.utime(crewed.path, (0, 0))
    ics("sync", url("india1"), "--once")
    assert standing.read(crewed.home, crewed.path).finished
    crewed.log("an afterthought")
    assert "4471: sent 1 entry" in ics("sync", url("india1"), "--once").stdout


def test_entries_that_only_another_machine_can_send_are_named(crewed, ics, url, there):
    ics("sync", url("india1"), "--once")
    crewed.log("not sent yet")
    ics(*there, "join", crewed.path, "--as", "TW2I")
    assert "The hub lacks 1 entry" in ics(*there, "sync", url("tw2i"), "--once").stderr


def test_a_role_of_one_hub_has_nothing_in_another_on_the_same_server(ics, url, server):
    with server.connect() as admin:
        admin.execute("CREATE DATABASE hub2")
        try:
            ics("hub-setup", server.url() + "2")
            assert "permission denied" in ics("list", url("tw2i") + "2", status=1).stderr
        finally:
            admin.execute("DROP DATABASE hub2 WITH (FORCE)")
    assert "hub's groups" in ics("hub-setup", server.url(), "--vehicle", "hub_viewer", status=1).stderr


def test_a_hub_that_lost_its_data_is_filled_again(crewed, ics, url, server):
    ics("sync", url("india1"), "--once")
    with server.connect() as admin:
        admin.execute("DELETE FROM ics.entry WHERE seq > 2")
    assert "sent 4 entries" in ics("sync", url("india1"), "--once").stdout


def test_a_clock_that_differs_from_the_hubs_is_warned_of(scene, url, monkeypatch):
    class Slow(datetime):
        @classmethod
        def now(cls, zone):
            return datetime.now(UTC) - timedelta(minutes=5.5)

    monkeypatch.setattr(store, "datetime", Slow)
    with closing(Sync(scene.home, address(url("india1")), None, print)) as sync:
        assert sync.once() == []
    assert "5 min behind the hub's" in standing.read(scene.home, scene.path).clock_warnings()[0]


def test_tls_is_checked(url, ics, server):
    named = url("gold").replace("127.0.0.1", "localhost") + "?hostaddr=127.0.0.1"
    ics("list", f"{named}&sslmode=verify-full&sslrootcert={server.folder}/data/server.crt")
    assert "certificate" in ics("list", f"{named}&sslmode=verify-full", status=1).stderr
    assert "no encryption" in ics("list", f"{named}&sslmode=disable", status=1).stderr
    assert address("postgresql://gold@hub.invalid/hub").settings["sslmode"] == "verify-full"


@pytest.mark.parametrize(
    "command",
    [
        "list postgresql://gold:{secret}@{here}/hub",
        "list postgresql://gold@{here}/hub?password={secret}",
        "list postgresql://gold:{secret}@{here}/hub?nonsense=1",
        "list postgresql://gold:S3cr",
        "join postgres:/gold:{secret}@{here}/hub",
        "merge postgresql://gold:{secret}@{here}/hub",
        "sync --once postgresql://gold:{secret}@{here}/hub",
        "sync one postgresql://gold:{secret}@{here}/hub",
        "board --incident postgresql://gold:{secret}@{here}/hub",
        "log postgresql://gold:{secret}@{here}/hub",
        "doctor",
    ],
)
def test_a_password_is_never_repeated(scene, ics, server, home, command):
    words = command.format(secret="S3cr/et@Pa55", here=f"127.0.0.1:{server.port}").split()
    if command == "doctor":
        (home / "config.toml").write_text(f"hub = postgresql://gold:S3cr/et@Pa55{'x' * 80}@127.0.0.1/hub")
    done = ics(*words, status=2 if "one" in words else 1)
    said = done.stdout + done.stderr + str(scene.entries) + "".join(map(Path.read_text, home.glob("sync/*")))
    assert ("S3cr" in said, "Pa55" in said) == (False, False)
