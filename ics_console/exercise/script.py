"""An exercise as a text file: a few settings, then lines that each start with minutes and seconds."""

import re
from pathlib import Path
from typing import NamedTuple

from ics_console import files
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.text import suggest

_STEP = re.compile(r"(\d{1,3}):([0-5]\d) +(\S.*)")
_SETTING = re.compile(r"(address|profile) *[:=] *(\S.*)", re.IGNORECASE)
_RADIO = re.compile(r"radio +(.+?) +(?:(text|status) +(.{1,240})|(speaks) +(\d{1,2})|(emergency))", re.IGNORECASE)


class Step(NamedTuple):
    seconds: int
    # "line" to log, "coach" to show, or from a radio: "text", "status", "speaks" or "emergency".
    kind: str
    text: str
    radio: str = ""


class Script(NamedTuple):
    address: str
    profile: str
    steps: list[Step]


def find_script(name: str | None, home: Home, *, shipped_only: bool = False) -> Script:
    """With no name, the exercise for this service's profile."""
    shipped = {path.stem: path for path in sorted((files.shipped("data") / "exercises").glob("*.txt"))}
    default = files.read_toml(files.shipped("data") / "defaults.toml")["profile"]
    name = name or (home.config.profile if home.config.profile in shipped else default)
    if name.lower() in shipped:
        return read_script(shipped[name.lower()])
    if not (shipped_only or home.confined) and Path(name).is_file():
        return read_script(Path(name))
    raise Problem(f"There is no exercise '{name}'. {suggest(name, shipped, 'There are: ' + ', '.join(shipped))}")


def read_script(path: Path) -> Script:
    settings = {"profile": ""}
    steps = []
    for number, line in enumerate(map(str.strip, files.read_text(path).split("\n")), 1):
        if setting := _SETTING.fullmatch(line):
            settings[setting[1].lower()] = setting[2]
        elif timed := _STEP.fullmatch(line):
            steps.append(_step(int(timed[1]) * 60 + int(timed[2]), timed[3], f"{path}, line {number}"))
        elif line and not line.startswith("#"):
            raise Problem(f"{path}, line {number}: start with minutes and seconds, as in  0:30 SY8: in attendance")
    if "address" not in settings:
        raise Problem(f"{path}: it needs a line such as  address: 12 High Street")
    return Script(settings["address"], settings["profile"], sorted(steps, key=lambda step: step.seconds))


def _step(seconds: int, text: str, where: str) -> Step:
    word, _, rest = text.partition(" ")
    if word.lower() == "coach":
        return Step(seconds, "coach", rest.strip())
    if word.lower() != "radio":
        return Step(seconds, "line", text)
    radio = _RADIO.fullmatch(text)
    if radio is None:
        raise Problem(
            f"{where}: after radio and a call sign comes text WORDS, status WORDS, speaks SECONDS or emergency"
        )
    return Step(seconds, (radio[2] or radio[4] or radio[6]).lower(), radio[3] or radio[5] or "", radio[1])
