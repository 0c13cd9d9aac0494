"""What each named style looks like, in the sixteen colours that every terminal has."""

import os
import sys
from dataclasses import dataclass
from functools import cache

from rich.segment import Segment
from rich.style import Style

from ics_console.config import Config
from ics_console.errors import Refused

_STYLES = {
    "dim": "dim",
    "frame": "bright_black",
    "title": "bold",
    "strong": "bold",
    "good": "green",
    "warn": "yellow",
    "bad": "bold bright_red",
    "coming": "cyan",
    "late": "bright_magenta",
    "struck": "strike dim",
    "cursor": "reverse",
    "chosen": "reverse",
    "key": "bold cyan",
    # Reversed rather than given a background, so that they stand out with no colour too.
    "prompt": "reverse yellow",
    "alarm": "reverse bold bright_red",
    "offensive": "reverse bold bright_red",
    "defensive": "reverse bold bright_green",
    "transitional": "reverse bold bright_yellow",
    "sector-red": "bold bright_red",
    "sector-blue": "bold bright_blue",
    "sector-green": "bold bright_green",
    "sector-orange": "bold yellow",
}


# Each theme's ground, and the colours that it changes.
_THEMES: dict[str, tuple[str, dict[str, str]]] = {
    "night": ("none", {}),
    "day": (
        "black on bright_white",
        {"dim": "bright_black", "cyan": "blue", "yellow": "magenta", "bright_yellow": "magenta", "bright_red": "red",
         "bright_green": "green", "bright_blue": "blue", "bright_magenta": "magenta"},
    ),
    "high-contrast": (
        "bright_white on black",
        {"dim": "white", "bright_black": "white", "green": "bright_green", "yellow": "bright_yellow",
        "cyan": "bright_cyan"},
    ),
}  # fmt: skip
# A character for a character, so that nothing moves.
_ASCII = str.maketrans("─━│┃┠┨┌┐└┘┏┓┗┛├»·…×‹›←→↑↓", "-=||||+++++++++>-~x<><>^v")


@dataclass
class Look:
    theme: str = "night"
    ascii: bool = False

    def choose(self, theme: str) -> None:
        if theme.lower() not in _THEMES:
            raise Refused(f"The themes are {', '.join(_THEMES)}")
        self.theme = theme.lower()

    def segment(self, text: str, style: str) -> Segment:
        return Segment(text.translate(_ASCII) if self.ascii else text, _style(self.theme, style))


def look_for(config: Config, theme: str | None, ascii: bool) -> Look:
    """A terminal that cannot draw boxes gets ASCII without being asked."""
    plain = os.environ.get("TERM", "").startswith(("vt", "dumb")) or "utf" not in (sys.stderr.encoding or "").lower()
    look = Look(ascii=ascii or config.ascii or plain)
    look.choose(theme or config.theme)
    return look


@cache
def _style(theme: str, name: str) -> Style:
    ground, changes = _THEMES[theme]
    words = (changes.get(word, word) for word in _STYLES.get(name, "none").split())
    return Style.parse(ground) + Style.parse(" ".join(words))
