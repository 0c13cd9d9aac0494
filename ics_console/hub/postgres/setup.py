"""Making a database into a hub, and giving machines their roles. It can be run again to add more."""

import secrets
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from psycopg import sql

from ics_console import files
from ics_console.errors import Problem
from ics_console.hub.address import Address
from ics_console.hub.postgres.connection import Connection
from ics_console.hub.postgres.schema import FORMAT, METADATA


def set_up(address: Address, vehicles: Sequence[str], viewers: Sequence[str], folder: Path) -> list[Path]:
    """A new role's password goes to a file in `folder`, and those are returned."""
    if both := set(vehicles) & set(viewers):
        raise Problem(f"{min(both)} cannot be both a vehicle and a viewer")
    with closing(Connection(address)) as hub, hub.explained(), hub.driver.transaction():
        vehicle, viewer = _make_schema(hub)
        passwords = {}
        for role in dict.fromkeys((*vehicles, *viewers)):
            if password := _make_role(hub, role):
                passwords[folder / f"{role}.pgpass"] = f"*:*:*:{role}:{password}\n"
            name, group = sql.Identifier(role), vehicle if role in vehicles else viewer
            hub.driver.execute(sql.SQL("REVOKE {}, {} FROM {}").format(vehicle, viewer, name))
            hub.driver.execute(sql.SQL("GRANT {} TO {}").format(group, name))
        # Before the commit, so that no role is ever left with a password that nobody has.
        for path, line in passwords.items():
            with files.replacing(path) as file:
                file.write(line.encode())
    return list(passwords)


def _make_schema(hub: Connection) -> list[sql.Identifier]:
    """Gives its two groups. Roles belong to the whole server, so they are named for the database."""
    run, info = hub.driver.execute, hub.driver.info
    if info.parameter_status("server_encoding") != "UTF8":
        raise Problem("The hub's database must be in UTF8. Make it with:  createdb -E UTF8 -T template0")
    made_before = run("SELECT FROM pg_proc WHERE oid = to_regproc('ics.format')").rowcount
    if made_before and run("SELECT WHERE ics.format() > %s", [FORMAT]).rowcount:
        raise Problem("The hub has a newer format than this ics-console knows. Upgrade to use it")
    groups = {kind: f"{info.dbname[:50]}_{kind}" for kind in ("vehicle", "viewer")}
    for group in groups.values():
        if not run("SELECT FROM pg_roles WHERE rolname = %s", [group]).rowcount:
            run(sql.SQL("CREATE ROLE {}").format(sql.Identifier(group)))
    run("CREATE SCHEMA IF NOT EXISTS ics")
    METADATA.create_all(hub.sql)
    names = {kind: sql.Identifier(group) for kind, group in groups.items()}
    run(sql.SQL(files.read_text(files.shipped("data") / "hub.sql")).format(**names))
    return list(names.values())


def _make_role(hub: Connection, role: str) -> str | None:
    """Gives its password, if it is new."""
    if role.endswith(("_vehicle", "_viewer")):
        raise Problem(f"{role} is named like one of the hub's groups. Use the machine's call sign")
    if hub.driver.execute("SELECT FROM pg_roles WHERE rolname = %s", [role]).rowcount:
        return None
    password = secrets.token_urlsafe(24)
    # Hashed here, so that it is not in the server's log either.
    verifier = hub.driver.pgconn.encrypt_password(password.encode(), role.encode(), b"scram-sha-256").decode()
    hub.driver.execute(sql.SQL("CREATE ROLE {} LOGIN PASSWORD {}").format(sql.Identifier(role), sql.Literal(verifier)))
    return password
