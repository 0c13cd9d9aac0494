"""Finding the profile's standard phrases in a message."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ics_console.incident.profile import Profile
from ics_console.language.clauses import Clause, any_of, clauses, wording
from ics_console.language.parts import NUMBER


class Phrase(NamedTuple):
    # A key of the profile's `phrases`, or "flag", "benchmark", "order", "hint" or "report" with that one's `name`.
    meaning: str
    name: str
    said: str
    value: str
    before: str
    after: str
    clause: Clause


def _pattern(profile: Profile, phrase: str) -> re.Pattern[str]:
    slots = {
        "{n}": rf"(?P<value>{NUMBER})(?![.:/-]?\d)",
        "{mode}": f"(?P<value>{any_of(profile.mode_names)})",
        # Free text is cut short later, where the next phrase begins.
        "{text}": r"(?=\S)(?P<text>)",
        "{name}": r"(?P<value>\S+(?: \S+){0,3}?)",
        "...": r"(?:\S+ ){0,14}?\S+",
    }
    words = phrase.removeprefix("^").removesuffix("$").split()
    pattern = ""
    for index, word in enumerate(words):
        previous = next((earlier for earlier in reversed(words[:index]) if not earlier.startswith("(")), "")
        gap = r"\s*" * bool(index) if not previous else r"[\s:=]*" if "{n}" in (previous, word) else r"[\s:=-]+"
        choice = slots.get(word) or "|".join(wording(w.replace("_", " ")) for w in word.strip("()").split("/"))
        pattern += f"(?:{gap}(?:{choice}))" + ("??" if word == "{name}" else "?" * word.startswith("("))
    start = "^" if phrase.startswith("^") else r"(?<![\w'’-])"
    end = "$" if phrase.endswith("$") else "" if "{text}" in phrase else r"(?![\w'’])"
    return re.compile(start + pattern + end, re.IGNORECASE)


@lru_cache(maxsize=8)
def _patterns(profile: Profile) -> list[tuple[str, str, frozenset[str], re.Pattern[str]]]:
    listed = [(meaning, "", phrases) for meaning, phrases in profile.phrases.model_dump().items()]
    listed += [("flag", name, flag.phrases) for name, flag in profile.flags.items()]
    listed += [("benchmark", name, benchmark.phrases) for name, benchmark in profile.benchmarks.items()]
    listed += [("order", name, phrases) for name, phrases in profile.orders.items()]
    listed += [("hint", verb, phrases) for verb, phrases in profile.hints.items()]
    listed += [("report", name, phrases) for name, phrases in profile.reports.items()]
    return [
        (meaning, name, _clues(profile, phrase), _pattern(profile, phrase))
        for meaning, name, phrases in listed
        for phrase in phrases
    ]


def _clues(profile: Profile, phrase: str) -> frozenset[str]:
    """Words, one of which the phrase cannot match without: most messages then need no pattern run."""
    needed = [
        profile.mode_names if word == "{mode}" else word.split("/")
        for word in phrase.strip("^$").split()
        if word == "{mode}" or not word.startswith(("(", "{"))
    ]
    clues = [[max(re.split(r"[\W_]", one.lower()), key=len) for one in choices] for choices in needed if choices]
    return frozenset(max(clues, key=lambda words: min(map(len, words)), default=[""]))


@lru_cache(maxsize=8)
def _all_clues(profile: Profile) -> frozenset[str]:
    return frozenset(clue for _, _, clues, _ in _patterns(profile) for clue in clues)


def phrases_in(profile: Profile, text: str) -> Iterator[Phrase]:
    present = set(filter(text.lower().__contains__, _all_clues(profile)))
    patterns = [pattern for pattern in _patterns(profile) if not present.isdisjoint(pattern[2])] if present else []
    for clause in clauses(profile, text) if patterns else ():
        found = [
            (match, meaning, name) for meaning, name, _, pattern in patterns for match in pattern.finditer(clause.text)
        ]
        # Where two wordings overlap, the earlier and then the longer wins.
        kept: list[tuple[re.Match[str], str, str]] = []
        for candidate in sorted(found, key=lambda f: (f[0].start(), -f[0].end())):
            if not kept or candidate[0].start() >= kept[-1][0].end():
                kept.append(candidate)
        for index, (match, meaning, name) in enumerate(kept):
            if meaning == "unrelated":
                continue
            value, after = match.groupdict().get("value") or "", clause.text[match.end() :]
            if "text" in match.groupdict():
                end = kept[index + 1][0].start() if index + 1 < len(kept) else len(clause.text)
                value = clause.text[match.end() : end].strip()
            yield Phrase(meaning, name, match[0].strip(), value, clause.text[: match.start()], after, clause)
