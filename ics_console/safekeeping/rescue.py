"""Writing back a record that was deleted, which can still be read through the handle that is open on it."""

import tempfile
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem, Refused
from ics_console.home import Home
from ics_console.record import Record


def rescue(home: Home, record: Record) -> None:
    if record.path.exists():
        raise Refused("The record is still there, so there is nothing to rescue")
    try:
        home.folder("incidents")
        with tempfile.TemporaryDirectory(dir=record.path.parent) as scratch:
            record.copy_to(copy := Path(scratch, "copy"))
            copy.rename(record.path)
        files.sync_folder(record.path.parent)
        if home.current() is None:
            home.make_current(record.path)
    except OSError as error:
        raise Problem(f"Cannot write {record.path}: {files.cause(error)}") from None
