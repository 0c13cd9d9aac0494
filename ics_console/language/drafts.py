"""Messages drafted from the board. What the board cannot say is left as a blank to type over."""

import re
from functools import lru_cache

from ics_console.errors import Refused
from ics_console.incident.board import Board
from ics_console.incident.profile import Profile
from ics_console.incident.slots import SLOTS, filled
from ics_console.text import key, suggest


def _blank(slot: str) -> str:
    return f"‹{slot.replace('_', ' ')}›"


@lru_cache(maxsize=8)
def blanks(profile: Profile) -> re.Pattern[str]:
    """Only the profile's own: words that a person puts in the same marks are text like any other."""
    written = (blank for template in profile.drafts.values() for blank in re.findall("‹[^‹›]*›", template))
    return re.compile("|".join(map(re.escape, {*written, *map(_blank, SLOTS)})))


def named(profile: Profile, text: str) -> str:
    """`change of mode`, `CAN report` and `Control Point` find their drafts too."""
    wanted = key(re.sub(r"^change of | (report|message)$|-", "", text, flags=re.IGNORECASE))
    for name in profile.drafts:
        if name.replace("-", "") == wanted:
            return name
    hint = suggest(text, profile.drafts, f"There are: {', '.join(profile.drafts) or 'none'}")
    raise Refused(f"There is no draft '{text[:40]}'. {hint}")


def draft(board: Board, name: str, vehicle: str) -> str:
    return filled(board.profile.drafts[name], board, _blank, vehicle=vehicle)


def without_blanks(profile: Profile, line: str) -> str:
    """A blank that nobody filled in was not said."""
    text, found = blanks(profile).subn("", line)
    if not found:
        return line
    text = re.sub(r"(?<=[,:])(\s*,)+", "", re.sub(r" {2,}", " ", text))
    return re.sub(r" ,", ",", text).strip(" ,")
