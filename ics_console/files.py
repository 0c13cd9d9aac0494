"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import io
import os
import re
import secrets
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeVar

from pydantic import BaseModel, ValidationError

from ics_console.errors import Problem
from ics_console.text import clean, suggest, without_passwords

LARGEST_FILE = 32 * 1024 * 1024
Model = TypeVar("Model", bound=BaseModel)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def shipped(folder: str) -> Path:
    """`data` or `keymaps`: inside an installed package, beside it in a checkout."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def version(path: Path) -> tuple[int, int]:
    """Changes whenever the file does."""
    status = path.stat()
    return status.st_ctime_ns, status.st_size


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise Problem(f"Cannot read {path}: {cause(error)}") from error
    if len(data) > LARGEST_FILE:
        raise Problem(f"{path} is over the limit of {LARGEST_FILE // 2**20} MB")
    return data


def read_text(path: Path, encoding: str | None = None) -> str:
    """A text file with `\\n` line ends, whichever editor saved it."""
    text = _decode(read_bytes(path), path, encoding)
    return re.sub(r"\r+\n?", "\n", text.removesuffix("\x1a").replace("\ufeff", ""))


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the first bytes prove: a byte-order mark, or the zeros of UTF-16."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:200]
    for half, name in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if len(half) > 1 and half.count(0) > 0.7 * len(half) and start.count(0) < 0.6 * len(start):
            return name
    return None


def _decode(data: bytes, path: Path, encoding: str | None) -> str:
    if data.startswith((b"PK\x03\x04", b"%PDF", b"SQLite format 3", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise Problem(f"{path} is not plain text. Save it as a text file")
    known = marked_encoding(data) or encoding
    try:
        return data.decode(known or "utf-8")
    except LookupError:
        raise Problem(f"There is no encoding called {encoding}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        # Notepad's "ANSI", unless some of it is UTF-8, or whole words are in another alphabet.
        if not known and data.decode("utf-8", "ignore").isascii() and not re.search(rb"[\xa1-\xff]{4}", data):
            try:
                return data.decode("cp1252")
            except UnicodeDecodeError:
                pass
        raise Problem(
            f"{path}, line {line}: not {known or 'UTF-8'} text. Save the file as UTF-8, or give --encoding"
        ) from None


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(read_text(path), path)


def parse_toml(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"line (\d+)", str(error))
        lines = text.split("\n")
        number = int(place[1]) if place else len(lines)
        line = lines[number - 1].strip()
        hint = " Use straight quotes." if re.search("[“”‘’]", line) else ""
        reason = str(error).split(" (at ")[0]
        raise Problem(
            f"{path}, line {number}: {reason}.{hint} The line is: {clean(without_passwords(line)[:80])}"
        ) from None


def checked(model: type[Model], data: Mapping[str, Any], source: object) -> Model:
    """Validate settings; a mistake names the file, the key and the cause."""
    try:
        return model.model_validate(data)
    except ValidationError as errors:
        # A misspelt key also makes the right one missing; the misspelling is the cause.
        error = min(errors.errors(), key=lambda e: e["type"] != "extra_forbidden")
        where = ".".join(str(part + 1 if isinstance(part, int) else part) for part in error["loc"])
        reason = error["msg"].removeprefix("Value error, ")
        if error["type"] == "extra_forbidden":
            reason = f"no such key. {suggest(str(error['loc'][-1]), _keys(model))}".strip()
        raise Problem(f"{source}: {where}: {reason}" if where else f"{source}: {reason}") from None


def _keys(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {k for table in (schema, *schema.get("$defs", {}).values()) for k in table.get("properties", ())}


@contextmanager
def replacing(path: Path, *, sync: bool = True) -> Iterator[IO[bytes]]:
    """Write beside `path`, then take its place: a failure leaves any earlier file intact."""
    partial = path.with_name(f".{secrets.token_hex(6)}.partial")
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            yield file
            if sync:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(path)
        if sync:
            sync_folder(path.parent)
    finally:
        partial.unlink(missing_ok=True)


def sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def stream_lines(stream: IO[bytes], longest: int) -> Iterator[str]:
    """Lines from a pipe as they arrive. One over `longest` is cut just past it, so that it can be refused."""
    reader = io.BufferedReader(io.FileIO(stream.fileno(), closefd=False))
    encoding = marked_encoding(reader.peek(4)) or "utf-8"
    text = io.TextIOWrapper(reader, encoding, "replace" if "16" in encoding else "surrogateescape")
    while line := text.readline(longest + 2):
        rest = line
        while rest and not rest.endswith("\n"):
            rest = text.readline(65536)
        # Bytes that are not UTF-8 are Notepad's "ANSI".
        yield re.sub(
            "[\udc80-\udcff]",
            lambda b: bytes([ord(b[0]) - 0xDC00]).decode("cp1252", "backslashreplace"),
            line,
        ).rstrip("\n")
