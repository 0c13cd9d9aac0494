"""The shipped OpenSSH set-up, on a real sshd of the test's own on loopback."""

import getpass
import os
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.conftest import ROOT
from tests.scene import eventually
from tests.terminal import Terminal

KINDS = ("operator", "wall", "export")


@pytest.fixture
def ssh(tool, home, tmp_path):
    """Gives the command line that logs in with a kind of key."""
    keys = (ROOT / "data/deploy/ics-console.keys").read_text().replace("/var/lib/ics-console", str(home))
    keys = keys.replace("/opt/ics-console/bin/ics-console", f"{sys.executable} -m ics_console")
    for name in (*KINDS, "host"):
        subprocess.run([tool("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True)
        keys = keys.replace(f"{name.upper()}_PUBLIC_KEY", (tmp_path / f"{name}.pub").read_text().strip())
    (tmp_path / "keys").write_text(keys)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    shipped = (ROOT / "data/deploy/sshd.conf").read_text().replace("/etc/ssh/ics-console.keys", str(tmp_path / "keys"))
    own = f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nPidFile none\n"
    own += "StrictModes no\nSubsystem sftp internal-sftp\n"
    (tmp_path / "config").write_text(own + shipped.replace("User ics", f"User {getpass.getuser()}"))
    if os.getuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)
    server = subprocess.Popen([tool("/usr/sbin/sshd"), "-D", "-f", tmp_path / "config", "-E", tmp_path / "sshd.log"])

    def listening():
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    eventually(listening)
    trust = [
        "-oStrictHostKeyChecking=no",
        f"-oUserKnownHostsFile={tmp_path}/known",
        "-oLogLevel=ERROR",
        "-oBatchMode=yes",
    ]
    yield lambda kind: [
        tool("ssh"),
        "-F/dev/null",
        *trust,
        "-oIdentitiesOnly=yes",
        f"-i{tmp_path / kind}",
        f"-p{port}",
        "127.0.0.1",
    ]
    server.terminate()
    server.wait()


def run(*command):
    return subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=60)


def test_each_key_gets_its_own_thing_and_nothing_more(ssh, scene, env, tmp_path):
    (secret := tmp_path / "secret").write_text("outside")
    console, wall = (Terminal(env=env, command=ssh(kind)) for kind in ("operator", "wall"))
    try:
        console.see("12 High Street")
        console.enter("/sector 1")
        wall.see("1 RED", "read-only")
        console.enter(f"/attach {secret}")
        console.see("only files in the home folder")
    finally:
        console.close()
        wall.close()
    assert scene.entries[-1]["operator"] == "FF Example A"
    assert run(*ssh("export"), "export --format pdf").stdout.startswith(b"%PDF")
    assert b"can run only: export" in run(*ssh("export"), "log hello").stderr
    assert b"can run only" in run(*ssh("operator"), f"cat {secret}").stderr
    assert run(*ssh("operator"), "-s", "sftp").returncode == 1
    with socket.create_server(("127.0.0.1", 0)) as own:
        assert run(*ssh("operator"), "-W", f"127.0.0.1:{own.getsockname()[1]}").returncode == 255


@pytest.mark.parametrize(
    ("kind", "command"),
    [
        ("operator", "log --file {outside}/lines"),
        ("operator", "log '/attach ../lines'"),
        ("operator", "log --operator Someone hello"),
        ("operator", "board --home {outside}"),
        ("operator", "board --incident {outside}/copy.sqlite"),
        ("operator", "new Somewhere --profile {outside}/own.toml"),
        ("operator", "new Somewhere --profile ../../own"),
        ("operator", "exercise {outside}/lines"),
        ("operator", "import rolls {outside}/lines"),
        ("operator", "backup {outside}"),
        ("operator", "ssh operator"),
        ("export", "export --format csv -o{outside}/out.csv"),
        ("export", "export --format csv --output config.toml"),
        ("wall", "log hello"),
    ],
)
def test_no_verb_or_option_reaches_outside(scene, ics, env, tmp_path, kind, command):
    (tmp_path / "lines").write_text("address: somewhere")
    (tmp_path / "own.toml").write_text('extends = "shropshire"')
    (tmp_path / "copy.sqlite").write_bytes(scene.path.read_bytes())
    (scene.home.path / "profiles").mkdir()
    before = set(tmp_path.rglob("*.*"))
    env["SSH_ORIGINAL_COMMAND"] = command.format(outside=tmp_path)
    refusal = ics("ssh", kind, status=1).stderr
    assert any(words in refusal for words in ("only", "fixed", "There is no"))
    assert (len(scene.entries), set(tmp_path.rglob("*.*"))) == (1, before)


def test_nothing_in_a_new_home_folder_is_open_to_other_users(ics, tmp_path):
    for command in (["new", "Somewhere"], ["log", "hello"]):
        ics("--home", tmp_path / "fresh", *command)
    assert [path for path in (tmp_path / "fresh", *tmp_path.glob("fresh/**/*")) if path.stat().st_mode & 0o077] == []
