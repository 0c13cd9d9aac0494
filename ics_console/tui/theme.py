"""What each named style looks like, in the sixteen colours that every terminal has."""

from functools import cache

from rich.style import Style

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


@cache
def style(name: str) -> Style:
    return Style.parse(_STYLES.get(name, "none"))
