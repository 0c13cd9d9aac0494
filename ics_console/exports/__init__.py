"""The log in other formats. To add one: a module with a `write` function, and a row here."""

from collections.abc import Callable
from pathlib import Path
from typing import IO

from ics_console import files
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.exports import csv_log, jsonl_log

FORMATS: dict[str, Callable[[Desk, IO[bytes]], None]] = {"csv": csv_log.write, "jsonl": jsonl_log.write}


def save(desk: Desk, format: str, path: Path) -> None:
    """Export to a file. A failure leaves no partial file, and any earlier one as it was."""
    try:
        if path.is_file():
            with path.open("rb") as existing:
                if existing.read(15) == b"SQLite format 3":
                    raise Problem(f"{path} is a record, and an export is never written over one")
        special = path.exists() and not path.is_file()
        with path.open("wb") if special else files.replacing(path.resolve()) as file:
            FORMATS[format](desk, file)
    except OSError as error:
        raise Problem(f"Cannot write {path}: {files.cause(error)}") from error
