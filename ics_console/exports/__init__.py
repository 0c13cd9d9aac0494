"""The incident in other formats. To add one: a module with a `write` function, and a row here."""

import importlib
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import IO

from ics_console import files
from ics_console.errors import Problem
from ics_console.exports.dossier import Dossier

Writer = Callable[[Dossier, IO[bytes]], None]
# Each format's module, imported only when it is used, and its file's ending.
FORMATS = {
    "csv": ("csv_log", "csv"),
    "jsonl": ("jsonl_log", "jsonl"),
    "xlsx": ("workbook", "xlsx"),
    "pdf": ("pdf.report", "pdf"),
    "bundle": ("bundle", "zip"),
}
TEXT_FORMATS = ("csv", "jsonl")


def writer(format: str) -> Writer:
    write: Writer = importlib.import_module(f"{__name__}.{FORMATS[format][0]}").write
    return write


def save(dossier: Dossier, write: Writer, path: Path) -> None:
    """Export to a file. A failure leaves no partial file, and any earlier one as it was."""
    try:
        if path.is_file():
            with path.open("rb") as existing:
                if existing.read(15) == b"SQLite format 3":
                    raise Problem(f"{path} is a record, and an export is never written over one")
        if path.exists() and not path.is_file():
            with path.open("wb") as device:
                stream(dossier, write, device)
        else:
            with files.replacing(path.resolve()) as file:
                write(dossier, file)
    except OSError as error:
        raise Problem(f"Cannot write {path}: {files.cause(error)}") from error


def stream(dossier: Dossier, write: Writer, output: IO[bytes]) -> None:
    """It is made whole first, so that a failure sends nothing."""
    with tempfile.SpooledTemporaryFile(32 * 2**20) as whole:
        write(dossier, whole)
        whole.seek(0)
        shutil.copyfileobj(whole, output)
