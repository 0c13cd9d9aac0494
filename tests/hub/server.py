"""A PostgreSQL server of the test's own on loopback, which takes only TLS and passwords; and a relay to cut."""

import os
import select
import shutil
import socket
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

import psycopg

ADMIN = "Adm1n/pass@word"


def binaries():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    return found[-1] and Path(found[-1]).parent


class Server:
    def __init__(self):
        # PostgreSQL will not run as root, and its account cannot reach pytest's folders.
        self.folder, self._user = Path(tempfile.mkdtemp()), None if os.getuid() else "postgres"
        if self._user:
            shutil.chown(self.folder, self._user)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        (self.folder / "password").write_text(ADMIN)
        self._run(
            binaries() / "initdb",
            *["-D", "data", "-U", "admin", "--pwfile", "password", "-E", "UTF8", "--no-locale", "--no-sync"],
        )
        request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost"
        self._run("openssl", *request.split(), "-keyout", "data/server.key", "-out", "data/server.crt")
        (self.folder / "data/server.key").chmod(0o600)
        (self.folder / "data/pg_hba.conf").write_text("hostssl all all 127.0.0.1/32 scram-sha-256\n")
        settings = f"port={self.port}\nlisten_addresses='127.0.0.1'\nunix_socket_directories=''\nssl=on\n"
        (self.folder / "data/postgresql.auto.conf").write_text(settings)
        self.start()

    def _run(self, *command):
        subprocess.run(command, cwd=self.folder, user=self._user, check=True, capture_output=True)

    def start(self):
        self._run(binaries() / "pg_ctl", "-D", "data", "-l", "log", "-w", "start")

    def crash(self):
        self._run(binaries() / "pg_ctl", "-D", "data", "-m", "immediate", "stop")

    def close(self):
        self.crash()
        shutil.rmtree(self.folder)

    def url(self, role="admin", password=ADMIN, port=None):
        return f"postgresql://{role}:{password}@127.0.0.1:{port or self.port}/hub"

    def connect(self, user="admin", password=ADMIN, dbname="hub"):
        where = {"host": "127.0.0.1", "port": self.port, "dbname": dbname}
        return psycopg.connect(user=user, password=password, autocommit=True, **where)

    def empty(self):
        with self.connect(dbname="postgres") as admin:
            admin.execute("DROP DATABASE IF EXISTS hub WITH (FORCE)")
            for (role,) in admin.execute("SELECT rolname FROM pg_roles WHERE rolname !~ '^(pg_|admin$)'").fetchall():
                admin.execute(f'DROP ROLE "{role}"')
            admin.execute("CREATE DATABASE hub")

    def count(self):
        with self.connect() as admin:
            return admin.execute("SELECT count(*) FROM ics.entry").fetchone()[0]


class Relay:
    """Passes bytes to the server, and drops each connection once it has carried `most` of them."""

    def __init__(self, server, most):
        self._listener, self._to, self.most = socket.create_server(("127.0.0.1", 0)), server.port, most
        self.port, self.cuts, self.frozen = self._listener.getsockname()[1], 0, False
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                threading.Thread(target=self._carry, args=[self._listener.accept()[0]], daemon=True).start()

    def _carry(self, near):
        with suppress(OSError), near, socket.create_connection(("127.0.0.1", self._to)) as far:
            carried = 0
            while carried < self.most:
                source = select.select([near, far], [], [])[0][0]
                if not (data := source.recv(8192)):
                    return
                if not self.frozen:
                    (far if source is near else near).sendall(data)
                carried += len(data)
            self.cuts += 1

    def close(self):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
