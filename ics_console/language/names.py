"""Working out whom or where a name means: a call sign, a person, a sector, Control or another agency."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Literal, NamedTuple

from ics_console.errors import Refused
from ics_console.incident.board import STAGING, Person, Resource
from ics_console.incident.facts.sectors import HOLDING_PLACES
from ics_console.incident.posts import BRANCH, COMMANDER
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, people, sector_names
from ics_console.language.parts import Incomplete, split_list
from ics_console.language.reading import Reading
from ics_console.text import fold, key, sentence, suggest


class Caller(NamedTuple):
    """One end of a message."""

    name: str
    role: Literal["control", "resource", "person", "sector", "post", "everyone", "agency", "other"]
    id: str = ""
    # Set for a call sign that belongs to a post, whoever holds it.
    post: str = ""


def caller(reading: Reading, text: str) -> Caller | None:
    """Who `NAME:` is, or None if the words do not name anyone."""
    profile, id = reading.profile, key(text)
    if not id or len(text) > call_signs.LONGEST_NAME:
        return None
    if id in map(key, (profile.words.control, *profile.names.control)):
        return Caller(profile.words.control, "control")
    if name := call_signs.known(reading, text):
        return Caller(name, "resource", id)
    if named := _sector_caller(reading, text) or _post_caller(reading, text):
        return named
    if id in map(key, profile.names.everyone):
        return Caller(profile.names.everyone[0], "everyone")
    for name in (*profile.names.agencies, *profile.names.others):
        if key(name) == id:
            return Caller(name, "agency" if name in profile.names.agencies else "other")
    found = people.matching(reading, text, partly=False)
    if len(found) == 1:
        return Caller(found[0].label, "person", found[0].id)
    if found:
        return Caller(text, "other")
    if call_signs.looks_like_call_sign(text):
        if " " in text and len(both := call_signs.split_run(reading, text) or []) > 1:
            return Caller(" and ".join(both), "other")
        return Caller(call_signs.spelling(reading, text), "resource", id)
    return None


def _sector_caller(reading: Reading, text: str) -> Caller | None:
    profile, board = reading.profile, reading.board
    if (named := re.fullmatch("(.+) staging", text, re.IGNORECASE)) and (
        _is_command(reading, f"{named[1]} command") or fold(profile.title).startswith(fold(named[1]) + " ")
    ):
        text = STAGING
    name, bare = sector_names.spelling(profile, text), sector_names.bare(profile, text)
    id, sector = key(name), board.sectors.get(key(name))
    # With no word such as "sector", only a name will do: `2:` and `Red:` could start any note.
    if id not in HOLDING_PLACES and bare == text and (id.isdigit() or len(text) < 3 or not sector or sector.closed):
        return None
    if key(bare) in map(key, profile.sectors.colours):
        label = f"{bare.lower()} {profile.words.sector}"
    elif sector:
        label = sector.label
    elif id.isdigit() or id in profile.sector_names:
        label = sector_names.label(profile, name, "sector")
    else:
        return None
    return Caller(sentence(label), "sector", id, f"sector:{id}")


def _is_command(reading: Reading, text: str) -> bool:
    return key(text).replace(".", "") == key(reading.board.command_name).replace(".", "")


def _post_caller(reading: Reading, text: str) -> Caller | None:
    profile, board, id = reading.profile, reading.board, key(text)
    if _is_command(reading, text):
        return Caller(board.command_name, "post", post=COMMANDER)
    if id in map(key, profile.names.commander):
        return Caller(profile.names.commander[0], "post", post=COMMANDER)
    if formation := board.formations.get(id):
        return Caller(formation.label, "post", post=formation.post)
    listed = (f"role:{profile.role_names[id]}",) if id in profile.role_names else ()
    posts = (*listed, *(post for post, title in board.posts.titles.items() if key(title) == id))
    return Caller(board.post_title(posts[0]), "post", post=posts[0]) if posts else None


def find(reading: Reading, text: str, *, partly: bool = True) -> Resource | Person | None:
    """A post's name finds whoever holds it."""
    board = reading.board
    if found := board.resources.get(key(text)) or people.find_person(reading, text, partly=False):
        return found
    if key(text) and (named := _post_caller(reading, text)):
        holder = board.posts.holder(named.post)
        if holder is None:
            raise Refused(f"Nobody is {named.name}{reading.then}")
        return board.find(holder.who)
    return people.find_person(reading, text, partly=partly)


def need(reading: Reading, text: str) -> Resource | Person:
    """Someone who must already be on the board."""
    if found := find(reading, text):
        return found
    board = reading.board
    if call_signs.looks_like_call_sign(text):
        name = call_signs.spelling(reading, text)
        hint = suggest(text, (r.name for r in board.resources.values()))
        raise Refused(f"{name} is not on the board{reading.then}. {hint} /arrive {name} books it in".replace("  ", " "))
    if re.search(r"(?i)^(all|everyone)$|\b(except|but|minus|less)\b", text):
        raise Refused("Name each one that it applies to, so that nobody is taken for granted")
    words = text.split()
    if len(words) > 1 and any(len(word) > 2 and people.matching(reading, word, partly=False) for word in words[:1]):
        known = people.matching(reading, words[0], partly=False)[0].label
        raise Refused(
            f"Nobody called {text[:60]} is on the board{reading.then}. Did you mean {known}? Put commas between names"
        )
    spellings = {r.name: r.name for r in board.resources.values()}
    for person in board.people.values():
        spellings |= dict.fromkeys((person.label, person.name, person.name.split()[0]), person.label)
    hint = suggest(text, spellings, "Book them in first with /tally or /roll")
    raise Refused(f"Nobody called {text[:60]} is on the board{reading.then}. {hint}")


def need_present(reading: Reading, text: str) -> Resource | Person:
    found = need(reading, text)
    if left := found.spells[-1].left if found.gone and found.spells else None:
        raise Refused(f"{found.label} left at {reading.board.clock(left.time)}. /arrive books them in again")
    if found.gone:
        raise Refused(f"{found.label} is no longer coming. /mobile or /arrive puts them back")
    return found


def need_person(reading: Reading, text: str) -> Person:
    found = need_present(reading, text)
    if not isinstance(found, Person):
        raise Refused(f"{found.label} is a call sign, and a person's name is needed here")
    return found


def need_holder(reading: Reading, text: str, *, present: bool = True) -> Party:
    """Kit for a sector goes to its officer, if it has one. It can also go to an agency that has no tally."""
    named = caller(reading, text)
    if named and named.role == "sector":
        sector = sector_names.need_sector(reading, text)
        whole = Party("", sentence(sector.label))
        if sector.officer is None or (not present and reading.board.held_by(whole)):
            return whole
        return sector.officer._replace(name=reading.board.name_of(sector.officer))
    if named and named.role == "agency":
        return Party("", named.name)
    return (need_present if present else need)(reading, text).party


def several(reading: Reading, text: str) -> list[str]:
    """The names in a list. Call signs need no commas between them, and a team stands for its members."""
    names: dict[str, str] = {}
    for item in split_list(text):
        whole = call_signs.known(reading, item) or people.matching(reading, item, partly=False)
        for name in [item] if whole else _members(reading, item) or call_signs.split_run(reading, item) or [item]:
            names.setdefault(key(name), name)
    if not any(c.isalnum() for c in "".join(names)):
        raise Incomplete("Say who")
    return list(names.values())


def split_ending(text: str, fits: Callable[[str], object]) -> tuple[str, str] | None:
    """For when `to` or `from` is left out: the words, and the last of them that name someone or somewhere."""
    words = text.split()
    for size in (3, 2, 1):
        with suppress(Refused):
            if len(words) > size and fits(ending := " ".join(words[-size:])):
                return " ".join(words[:-size]), ending
    return None


def _members(reading: Reading, text: str) -> list[str]:
    team = reading.board.formations.get(key(text))
    members = filter(None, map(reading.board.find, team.members if team and team.kind != BRANCH else ()))
    return [people.unmistakable(one) if isinstance(one, Person) else one.name for one in members if not one.gone]
