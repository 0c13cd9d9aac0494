"""The home folder: where incidents, settings and the crew's own lists are kept."""

import getpass
import hashlib
import os
import socket
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import platformdirs

from ics_console import files, lists
from ics_console.config import Config
from ics_console.errors import Problem, Refused
from ics_console.incident.profile import Profile
from ics_console.incident.profile_faults import faults
from ics_console.language.reading import Appliance, Stocked
from ics_console.text import clean, squeeze, suggest


def operator_name(given: str | None = None) -> str:
    name = squeeze(given or os.environ.get("ICS_CONSOLE_OPERATOR", ""))
    try:
        return clean(name or getpass.getuser())[:60]
    except (KeyError, OSError):
        raise Problem("This login has no name. Say who is typing with --operator") from None


def file_name(text: str) -> str:
    """Text as a file name that cannot leave its folder: `F/123` is `F%2F123`."""
    return quote(text, safe=" ").replace(".", "%2E")


class Home:
    # Set for a whole SSH login, which may name no file outside the home folder.
    confined = False

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        chosen = folder or os.environ.get("ICS_CONSOLE_HOME") or platformdirs.user_data_dir("ics-console")
        self.path = Path(chosen).expanduser().absolute()

    def folder(self, name: str) -> Path:
        """A folder to write in, made if need be, for this user alone."""
        try:
            self.path.mkdir(0o700, parents=True, exist_ok=True)
            (self.path / name).mkdir(0o700, exist_ok=True)
        except OSError as error:
            raise Problem(f"Cannot write in {self.path}: {files.cause(error)}") from error
        return self.path / name

    def within(self, path: Path) -> Path:
        """A path that a user has typed, if they may use it."""
        roots = (self.path, files.shipped("data"), files.shipped("keymaps"))
        if self.confined and not any(path.resolve().is_relative_to(root.resolve()) for root in roots):
            raise Refused("This login can use only files in the home folder")
        return path

    def records(self) -> list[Path]:
        return sorted((self.path / "incidents").glob("*.sqlite"))

    def record_path(self, number: str) -> Path:
        return self.path / "incidents" / f"{file_name(number)}.sqlite"

    def current(self) -> Path | None:
        try:
            name = (self.path / "current").read_text(encoding="utf-8").strip()
        except FileNotFoundError:
            return None
        return self.path / "incidents" / Path(name).name if name else None

    def make_current(self, record: Path) -> None:
        with files.replacing(self.folder("") / "current") as file:
            file.write(f"{record.name}\n".encode())

    @property
    def config(self) -> Config:
        """This and the lists are read again when they change, so that an open console sees an import or a new link."""
        path = self.path / "config.toml"
        return _config(path, files.version(path) if path.exists() else None)

    @cached_property
    def machine(self) -> str:
        """Tells this home folder from any other that a record may reach."""
        return hashlib.sha256(os.fsencode(f"{socket.gethostname()} {self.path.resolve()}")).hexdigest()[:12]

    @property
    def fleet(self) -> dict[str, Appliance]:
        path = self.path / "fleet.csv"
        return _fleet(path, files.version(path)) if path.exists() else {}

    @property
    def stock(self) -> dict[str, Stocked]:
        path = self.path / "stock.csv"
        path = path if path.exists() else files.shipped("data") / "stock.csv"
        return _stock(path, files.version(path))

    def find(self, folder: str, shipped: Path, name: str) -> Path:
        """A TOML file by name, the crew's own before the shipped one; or by its path."""
        places = (self.path / folder, shipped)
        stem = name.removesuffix(".toml")
        choices = [Path(name).expanduser()] if stem != name else []
        choices += [place / f"{spelling}.toml" for place in places for spelling in (stem, stem.lower())]
        for path in choices:
            if self.within(path).is_file():
                return path
        known = sorted({path.stem for place in places for path in place.glob("*.toml")})
        raise Problem(f"There is no {folder[:-1]} '{name}'. {suggest(name, known, 'There are: ' + ', '.join(known))}")

    def profile(self, name: str) -> dict[str, Any]:
        """A checked profile with all that it extends merged in, as entry 1 stores it."""
        path = self.find("profiles", files.shipped("data") / "profiles", name)
        data = self._extended(path, [])
        profile = files.checked(Profile, data, path)
        if fault := next(faults(profile), None):
            raise Problem(f"{path}: {fault}")
        return profile.model_dump(mode="json", exclude_unset=True)

    def _extended(self, path: Path, within: list[Path]) -> dict[str, Any]:
        data = files.read_toml(path)
        if "extends" not in data:
            return data
        name, shipped = str(data.pop("extends")), files.shipped("data") / "profiles"
        try:
            base = self.find("profiles", shipped, name)
        except Problem as problem:
            raise Problem(f"{path}: extends: {problem}") from None
        if base == path and (shipped / base.name).is_file():
            # A service's own profile can extend the shipped one of the same name.
            base = shipped / base.name
        if base in (*within, path):
            raise Problem(f"{path}: extends: '{name}' leads back to this file")
        return _merged(self._extended(base, [*within, path]), data)


@lru_cache(maxsize=4)
def _config(path: Path, version: tuple[int, int] | None) -> Config:
    defaults = files.read_toml(files.shipped("data") / "defaults.toml")
    return files.checked(Config, defaults | (files.read_toml(path) if version else {}), path)


@lru_cache(maxsize=4)
def _fleet(path: Path, version: tuple[int, int]) -> dict[str, Appliance]:
    return lists.read_fleet(path)[0]


@lru_cache(maxsize=4)
def _stock(path: Path, version: tuple[int, int]) -> dict[str, Stocked]:
    return lists.read_stock(path)[0]


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for name, value in over.items():
        if isinstance(base.get(name), dict | str | list) and value is False:
            del merged[name]
        elif isinstance(base.get(name), dict) and isinstance(value, dict):
            merged[name] = _merged(base[name], value)
        else:
            merged[name] = value
    return merged
