"""Attached files. Each is copied to a folder beside the record, under its hash, before its entry is saved."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from ics_console import files
from ics_console.errors import Refused
from ics_console.home import Home
from ics_console.incident.facts import Fact
from ics_console.incident.facts.support import Attached
from ics_console.language.reading import File
from ics_console.text import clean

LARGEST = 50 * 2**20


@lru_cache(maxsize=256)
def _hash(path: Path, version: tuple[int, int]) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def file_hash(path: Path) -> str:
    """Remembered until the file changes, because a preview asks at every key."""
    return _hash(path, files.version(path))


def copy_path(record: Path, fact: Attached) -> Path:
    ending = re.search(r"\.[A-Za-z0-9]{1,8}$", fact.name)
    return record.with_suffix(".files") / (re.sub("[^0-9a-f]", "", fact.sha256) + (ending[0].lower() if ending else ""))


def faults(record: Path, facts: Iterable[Attached]) -> Iterator[tuple[str, bool]]:
    """What is wrong with each copy, and whether it was altered rather than just not brought along."""
    for fact in facts:
        path = copy_path(record, fact)
        if not path.is_file():
            yield f"The attachment {fact.name} is not in {path.parent}", False
        elif file_hash(path) != fact.sha256:
            yield f"The attachment {fact.name} has been changed", True


def bring(source: Path, target: Path, facts: Iterable[Attached]) -> None:
    """From beside one record to beside another, if they were brought along and are unchanged."""
    for fact in facts:
        if any(faults(target, [fact])) and not any(faults(source, [fact])):
            copy_path(target, fact).parent.mkdir(0o700, exist_ok=True)
            with files.replacing(copy_path(target, fact)) as file:
                file.write(copy_path(source, fact).read_bytes())


class Attachments:
    def __init__(self, home: Home, record: Path) -> None:
        self._home, self._record = home, record
        self._sources: dict[str, Path] = {}

    def describe(self, name: str) -> File:
        try:
            given = Path(name).expanduser()
            places = [self._home.within(self._home.path / given)]
            path = next((path for path in ([] if self._home.confined else [given]) + places if path.is_file()), None)
            if path is None:
                raise Refused(f"There is no file {name[:200]}, here or in {self._home.path}")
            if (size := path.stat().st_size) > LARGEST:
                raise Refused(f"{path.name} is over the limit of {LARGEST // 2**20} MB")
            sha256 = file_hash(path)
        except (OSError, RuntimeError) as error:
            raise Refused(
                f"Cannot read {name[:200]}: {files.cause(error) if isinstance(error, OSError) else error}"
            ) from None
        self._sources[sha256] = path
        return File(clean(path.name), size, sha256)

    def keep(self, facts: Iterable[Fact]) -> None:
        for fact in facts:
            if isinstance(fact, Attached) and any(faults(self._record, [fact])):
                self._copy(fact, copy_path(self._record, fact))

    def _copy(self, fact: Attached, target: Path) -> None:
        try:
            with self._sources[fact.sha256].open("rb") as source:
                data = source.read(LARGEST + 1)
            if hashlib.sha256(data).hexdigest() != fact.sha256:
                raise Refused(f"{fact.name} changed while it was being attached. Try again")
            target.parent.mkdir(0o700, exist_ok=True)
            files.sync_folder(self._record.parent)
            with files.replacing(target) as file:
                file.write(data)
        except OSError as error:
            # Refused, not retried: the lines behind it must not wait for room for a large file.
            raise Refused(f"Cannot copy {fact.name} to {target.parent}: {files.cause(error)}") from None
