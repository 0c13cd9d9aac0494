"""A connection to the hub that never hangs, and whose errors name the cause and never the password."""

import os
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psycopg
from sqlalchemy import Executable, NullPool
from sqlalchemy.exc import SQLAlchemyError
from sqlmodel import create_engine

from ics_console.errors import Problem
from ics_console.hub.address import Address

# Seconds that one statement may take. TCP cannot notice a server or a relay that has frozen.
PATIENCE = 60.0
_NOT_SET_UP = ("3F000", "42P01", "42883")


class Outage(Problem):
    """The hub cannot be reached, or the connection has dropped."""


class Connection:
    def __init__(self, address: Address) -> None:
        self.address = address
        with self.explained():
            self.driver: psycopg.Connection[Any] = psycopg.connect(psycopg.conninfo.make_conninfo(**address.settings))
            # Each statement commits by itself, so a vehicle that drops out holds no lock.
            engine = create_engine(
                "postgresql+psycopg://", creator=lambda: self.driver, poolclass=NullPool, isolation_level="AUTOCOMMIT"
            )
            with self._watched():
                self.sql = engine.connect()

    def close(self) -> None:
        with suppress(SQLAlchemyError, psycopg.Error):
            self.sql.invalidate()
        self.driver.close()

    def rows(self, query: Executable, **values: Any) -> Sequence[Any]:
        with self.explained(), self._watched():
            result = self.sql.execute(query, values)
            return result.all() if result.returns_rows else []

    def notified(self, seconds: float) -> bool:
        with self.explained():
            return bool(list(self.driver.notifies(timeout=seconds, stop_after=1)))

    @contextmanager
    def _watched(self) -> Iterator[None]:
        with socket.socket(fileno=os.dup(self.driver.fileno())) as line:

            def cut() -> None:
                with suppress(OSError):
                    line.shutdown(socket.SHUT_RDWR)

            timer = threading.Timer(PATIENCE, cut)
            timer.daemon = True
            timer.start()
            try:
                yield
            finally:
                timer.cancel()

    @contextmanager
    def explained(self) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, psycopg.Error) as wrapped:
            # The wrapper's own words quote the statement and its values.
            error = getattr(wrapped, "orig", None) or wrapped
            words = self.address.scrubbed(str(error).strip().partition("\n")[0])
            words = words.rpartition(" failed: ")[2].removeprefix("FATAL:").strip()[:200]
            if getattr(error, "sqlstate", None) in _NOT_SET_UP:
                raise Problem(f"{self.address} is not set up as a hub. See: ics-console hub-setup --help") from None
            if isinstance(error, psycopg.OperationalError | psycopg.InterfaceError):
                raise Outage(f"Cannot reach the hub at {self.address}: {words}") from None
            raise Problem(f"The hub refused: {words}") from None
