"""Verbs for command, the mode and benchmarks."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.command import CommandPassed, CommandTerminated
from ics_console.incident.stamp import Party
from ics_console.language import changes, names, sector_names
from ics_console.language.parts import Incomplete, needed, number, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.language.verbs.attendance import known_or_new
from ics_console.text import key, suggest

_LEVEL = re.compile(r"[ ,]*(?:\bat )?\b(?:level ?(\w*)|(?<= )l(\d)$)[ ,]*", re.IGNORECASE)


def command(reading: Reading, text: str) -> None:
    levels = reading.profile.levels
    level = None
    if given := _LEVEL.search(text):
        level, text = number(given[1] or given[2] or ""), _LEVEL.sub(" ", text, count=1).strip()
        if level is None or not 1 <= level <= levels:
            raise Refused(f"The level is a number from 1 to {levels}" if levels > 1 else "This service has no levels")
    text, working = re.subn(r"^working\b ?|,? working( command)?\b", "", text, flags=re.IGNORECASE)
    who, parts = split_parts(text, "as", "at")
    if who or not (level or working or parts):
        party = known_or_new(reading, needed(who, "who takes command"), a_person=True)
        changes.take_command(reading, party, level, bool(working))
    elif level or working:
        changes.take_command(reading, _commander(reading), level, bool(working))
    if "as" in parts:
        changes.name_command(reading, parts["as"])
    if "at" in parts:
        changes.locate(reading, "command-post", parts["at"])


def _commander(reading: Reading) -> Party:
    board = reading.board
    if board.commander is None:
        raise Refused(f"Nobody holds command{reading.then}. Type /command and their name")
    return board.commander._replace(name=board.name_of(board.commander))


def pass_(reading: Reading, text: str) -> None:
    passer = _commander(reading)
    name = re.sub(r"^(command )?to ", "", needed(text, "to whom command is passed"), flags=re.IGNORECASE)
    taker = names.need_present(reading, name).party
    if reading.board.same(passer, taker):
        raise Refused(f"{passer.name} already holds command")
    reading.add(CommandPassed(*taker), f"command passed to {taker.name}; {passer.name} holds it until they acknowledge")


def terminate(reading: Reading, remark: str) -> None:
    reading.add(CommandTerminated(), f"command terminated by {_commander(reading).name}")
    reading.effects += [remark] * (remark.lower() not in ("", "command"))


def mode(reading: Reading, text: str) -> None:
    profile = reading.profile
    choices = ", ".join(mode.word for mode in profile.modes.values())
    words = needed(text, f"which mode: {choices}").split()
    named = [word for word in words if word.lower() in profile.mode_names][:1]
    starts = [name for name in profile.mode_names if len(words[0]) > 2 and name.startswith(words[0].lower())]
    if not named and len({profile.mode_names[name] for name in starts}) == 1:
        named = words[:1] = starts[:1]
    if not named:
        raise Refused(f"'{words[0]}' is not a mode. {suggest(words[0], profile.mode_names, f'Type one of {choices}')}")
    words.remove(named[0])
    where = re.sub(r"^(in|for)\b ?", "", " ".join(words), flags=re.IGNORECASE)
    if words and not where:
        raise Incomplete(f"Say which {profile.words.sector}")
    for name in split_list(where) or [""]:
        sector = sector_names.need_sector(reading, name) if name else None
        changes.declare_mode(reading, profile.mode_names[named[0].lower()], sector)


def benchmark(reading: Reading, text: str) -> None:
    known = reading.profile.benchmarks
    text, taken_back = re.subn(r" off$", "", needed(text, f"which: {', '.join(known)}"), flags=re.IGNORECASE)
    spellings = {key(s.replace("-", "")): name for name, one in known.items() for s in (name, *one.also)}
    if (name := spellings.get(key(text.replace("-", "")))) is None:
        raise Refused(f"There is no benchmark '{text[:60]}'. {suggest(text, known, 'There are: ' + ', '.join(known))}")
    changes.benchmark(reading, name, not taken_back)
