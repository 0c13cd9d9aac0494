"""The many ways to name a sector: `1`, `red`, `Red sector`, `Division A`, `Ventilation`."""

import re

from ics_console.errors import Refused
from ics_console.incident.board import Sector
from ics_console.incident.profile import DIRECTIONS, Profile
from ics_console.language.parts import number
from ics_console.language.reading import Reading
from ics_console.text import key, suggest


def any_word(profile: Profile) -> str:
    """A pattern for each word that means a sector."""
    words = {"sector", profile.words.sector, profile.words.division, profile.words.group}
    return f"(?:{'|'.join(map(re.escape, sorted(words)))})"


def bare(profile: Profile, text: str) -> str:
    """`Red sector` and `sector red` are both `red`."""
    word = any_word(profile)
    return re.sub(rf"^(?:the )?(?:{word}|sec|sect|div)(?: |(?=\d))| {word}$", "", text, flags=re.IGNORECASE)


def spelling(profile: Profile, text: str) -> str:
    name = bare(profile, text)
    colours = [key(colour) for colour in profile.sectors.colours]
    if key(name) in colours:
        return str(colours.index(key(name)) + 1)
    count = number(name)
    return profile.sector_names.get(key(name), name) if count is None else str(count)


def sector_id(profile: Profile, text: str) -> str:
    return key(spelling(profile, text))


def label(profile: Profile, name: str, kind: str) -> str:
    """`sector 1` and `division Alpha`, but `Roof group`; a functional sector is just its name."""
    if name in profile.sectors.functional:
        return name
    word = getattr(profile.words, kind)
    if profile.plan.numbers == "side" and name in profile.plan.sides:
        return f"{word} side {name}"
    follows = name[-1].isdigit() or (name in profile.plan.sides and name not in DIRECTIONS)
    return f"{word} {name}" if follows else f"{name} {word}"


def open_sector(reading: Reading, text: str) -> Sector | None:
    sector = reading.board.sectors.get(sector_id(reading.profile, text))
    return sector if sector and not sector.closed else None


def need_sector(reading: Reading, text: str, also: tuple[str, ...] = ()) -> Sector:
    if sector := open_sector(reading, text):
        return sector
    sectors, name, word = reading.board.open_sectors(), bare(reading.profile, text), reading.profile.words.sector
    names = [*also, *(s.name for s in sectors), *(s.colour for s in sectors if s.colour)]
    hint = suggest(name, names, f"Open: {', '.join(s.name for s in sectors) or 'none'}.")
    raise Refused(
        f"No {word} {name} is open{reading.then}. {hint} {reading.profile.example('/sector')} {name} opens it"
    )
