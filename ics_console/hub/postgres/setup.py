"""Making a database into a hub, and giving machines their roles. It can be run again to add more."""

import secrets
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

from psycopg import sql

from ics_console import files
from ics_console.errors import Problem
from ics_console.hub.address import Address
from ics_console.hub.postgres.connection import Connection
from ics_console.hub.postgres.schema import FORMAT, METADATA

VEHICLE, VIEWER = GROUPS = ("ics_vehicle", "ics_viewer")


def set_up(address: Address, roles: Mapping[str, str], folder: Path) -> list[Path]:
    """`roles` gives each one's group. A new role's password goes to a file in `folder`, and those are returned."""
    written = []
    with closing(Connection(address)) as hub, hub.explained(), hub.driver.transaction():
        run = hub.driver.execute
        if hub.driver.info.parameter_status("server_encoding") != "UTF8":
            raise Problem("The hub's database must be in UTF8. Make it with:  createdb -E UTF8 -T template0")
        if run("SELECT FROM pg_proc WHERE oid = to_regproc('ics.format')").rowcount and (
            run("SELECT WHERE ics.format() > %s", [FORMAT]).rowcount
        ):
            raise Problem("The hub has a newer format than this ics-console knows. Upgrade to use it")
        existing = {name for (name,) in run("SELECT rolname FROM pg_roles")}
        for group in set(GROUPS) - existing:
            run(sql.SQL("CREATE ROLE {}").format(sql.Identifier(group)))
        run("CREATE SCHEMA IF NOT EXISTS ics")
        METADATA.create_all(hub.sql)
        run((files.shipped("data") / "hub.sql").read_bytes())
        for role, group in roles.items():
            name = sql.Identifier(role)
            if role not in existing:
                password = secrets.token_urlsafe(24)
                # Hashed here, so that it is not in the server's log either.
                verifier = hub.driver.pgconn.encrypt_password(password.encode(), role.encode(), b"scram-sha-256")
                run(sql.SQL("CREATE ROLE {} LOGIN PASSWORD {}").format(name, sql.Literal(verifier.decode())))
                with files.replacing(path := folder / f"{role}.pgpass") as file:
                    file.write(f"*:*:*:{role}:{password}\n".encode())
                written.append(path)
            run(sql.SQL("REVOKE ics_vehicle, ics_viewer FROM {}").format(name))
            run(sql.SQL("GRANT {} TO {}").format(sql.Identifier(group), name))
    return written
