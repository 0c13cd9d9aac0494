"""Opening the file, and turning SQLite's errors into ones that a person can act on."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, NullPool
from sqlalchemy.exc import DBAPIError
from sqlmodel import create_engine

from ics_console.errors import NotSaved, Problem

_PASSING = {
    "BUSY": "is locked by another program",
    "LOCKED": "is locked by another program",
    "FULL": "cannot grow: the disk is full",
    "IOERR": "cannot be used: the disk is full, failing or removed",
    "READONLY": "is read-only, or its folder is",
    "CANTOPEN": "cannot be opened: check that it and its folder can be read and written",
    "PERM": "is read-only, or its folder is",
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (DBAPIError, sqlite3.Error) as wrapped:
        error = getattr(wrapped, "orig", wrapped)
        code = (getattr(error, "sqlite_errorname", None) or "SQLITE_ERROR").split("_")[1]
        if code in _PASSING:
            raise NotSaved(f"The record {_PASSING[code]} ({path})") from wrapped
        if code == "NOTADB":
            raise Problem(f"{path} is not an incident record") from wrapped
        raise Problem(
            f"{path} is damaged ({str(error)[:80]}). Keep it, and see: ics-console salvage --help"
        ) from wrapped


def connect(path: Path, wait: float) -> Connection:
    def opened() -> sqlite3.Connection:
        # mode=rw never creates a file, and falls back to reading one that is write-protected.
        raw = sqlite3.connect(f"{path.as_uri()}?mode=rw", wait, uri=True, check_same_thread=False)
        # With the rollback journal, only EXTRA syncs the journal's removal, which is the commit.
        raw.execute("PRAGMA synchronous = EXTRA")
        return raw

    # Transactions are begun by hand: only a write may take the write lock.
    engine = create_engine("sqlite://", creator=opened, poolclass=NullPool, isolation_level="AUTOCOMMIT")
    return engine.connect()


def backup(connection: Connection, path: Path) -> None:
    source = connection.connection.driver_connection
    assert isinstance(source, sqlite3.Connection)
    path.touch(0o600)
    with closing(sqlite3.connect(path)) as target:
        source.backup(target)
