"""Copying a record to a second folder or a stick, without ever making the backup worse."""

import shutil
import tempfile
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.record import Record, verify


def back_up(path: Path, folder: Path, label: str | None) -> tuple[Path, str]:
    """Gives the backup and its fingerprint. A joined machine's has its label, so that two can share a stick."""
    # Never made here: with the stick out, that would fill the disk that it was meant to stand in for.
    if not folder.is_dir():
        raise Problem(f"No backup: {folder} is not there. Is the stick in?")
    target = folder / (f"{path.stem}-{label}.sqlite" if label else path.name)
    if folder.resolve() == path.resolve().parent:
        raise Problem("No backup: that folder is the record's own")
    try:
        # To a local file first, so that a slow stick never holds up the writers.
        with tempfile.TemporaryDirectory() as scratch, closing(Record.open(path)) as record:
            record.copy_to(local := Path(scratch, path.name))
            with closing(Record.open(local)) as copy:
                if fault := verify(copy).fault:
                    raise Problem(f"No backup, because the record is NOT whole. {fault}")
                fingerprint = copy.fingerprint(copy.end())
                if target.exists() and not _all_in(target, copy):
                    target.rename(target.with_stem(f"{target.stem}-until-{datetime.now(UTC):%Y%m%d-%H%M%S}"))
            _copy(local, target)
        for attachment in path.with_suffix(".files").glob("[!.]*"):
            target.with_suffix(".files").mkdir(0o700, exist_ok=True)
            if not (kept := target.with_suffix(".files") / attachment.name).exists():
                _copy(attachment, kept)
    except OSError as error:
        raise Problem(f"No backup in {folder}: {files.cause(error)}") from None
    return target, fingerprint


def _all_in(earlier: Path, copy: Record) -> bool:
    try:
        with closing(Record.open(earlier)) as old:
            return old.end() <= copy.end() and old.fingerprint(old.end()) == copy.fingerprint(old.end())
    except Problem:
        return False


def _copy(source: Path, target: Path) -> None:
    with source.open("rb") as original, files.replacing(target) as file:
        shutil.copyfileobj(original, file)
