"""Splitting a message into clauses, and deciding which of them plainly state something."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ics_console.incident.profile import Profile

# A full stop after an initial or a short form, or inside a number, ends nothing.
_SENTENCE_END = re.compile(
    r"[?!]+[.?!]*|(?=\.)(?<!\bst)(?<!\brd)(?<!\bave)(?<!\bdr)(?<!\bblvd)(?<!\bhwy)(?<!\bln)(?<!\bmt)(?<!\bapprox)(?<!\b[a-z])\.+(?!\d|[?!])",
    re.IGNORECASE,
)
_CLAUSE_END = re.compile(r"[,;]|\s[-–—]\s|\bbut\b", re.IGNORECASE)
_SOON = re.compile(
    r"\b(in|within) (about |approx\.? |around )?(\w+|a few) ?(min|mins|minutes?|hours?)\b", re.IGNORECASE
)
# "In attendance no signs of fire" denies the fire, not the attendance.
_DENIES_SOMETHING_ELSE = re.compile(
    r"\bno (?!longer|more|need)\w+|\b(?:persons?|people|occupants?) (?:are |still )*not (?:yet )?accounted for",
    re.IGNORECASE,
)
_URGENTLY = re.compile(r"\bas soon as possible\b", re.IGNORECASE)
_IS_HERE = re.compile(r"(is|are) (on|in|en|now|mobile|staged)\b", re.IGNORECASE)
_NOT_YET = re.compile(r"\b(if|case of|event of|risk of|danger of|potential|signs? of|watch for)\b", re.IGNORECASE)


class Clause(NamedTuple):
    text: str
    earlier: tuple[str, ...]
    later: tuple[str, ...]
    # Why nothing in this clause's sentence counts, if so.
    doubt: str


def wording(phrase: str) -> str:
    """A profile's phrase as a pattern: whole words, with either kind of apostrophe or none."""
    return re.escape(phrase).replace(r"\ ", r"[\s-]+").replace("'", "['’]?")


def any_of(phrases: Iterable[str]) -> str:
    choices = "|".join(wording(phrase) for phrase in sorted(phrases, key=len, reverse=True))
    return rf"(?<![\w'’])(?:{choices})(?![\w'’])" if choices else "(?!)"


@lru_cache(maxsize=8)
def _doubts(profile: Profile) -> dict[str, re.Pattern[str]]:
    lists = profile.doubts.model_dump() | {"agency": profile.names.agencies}
    lists["report"] = [phrase for phrases in profile.reports.values() for phrase in phrases]
    return {name: re.compile(any_of(words), re.IGNORECASE) for name, words in lists.items()}


def clauses(profile: Profile, text: str) -> Iterator[Clause]:
    doubts, start = _doubts(profile), 0
    ends = [(end.start(), end.end()) for end in _SENTENCE_END.finditer(text)]
    for end, after in (*ends, (len(text), len(text))):
        sentence = text[start:end]
        parts = tuple(filter(None, map(str.strip, _CLAUSE_END.split(sentence))))
        doubt = ""
        if (
            "?" in text[end:after]
            or doubts["question"].search(sentence)
            # "CAN report" and "is on scene" each open like a question.
            or any(
                doubts["question_opening"].match(part) and not (doubts["report"].match(part) or _IS_HERE.match(part))
                for part in parts
            )
        ):
            doubt = "it is a question"
        elif condition := doubts["condition"].search(_URGENTLY.sub("", sentence)):
            doubt = f"'{condition[0]}' makes it a condition"
        for index, part in enumerate(parts):
            yield Clause(part, parts[max(0, index - 12) : index], parts[index + 1 : index + 5], doubt)
        start = after


def doubt_about(profile: Profile, clause: Clause, before: str, after: str) -> str:
    """Why the phrase between `before` and `after` is not a plain statement; empty if it is one."""
    if clause.doubt:
        return clause.doubt
    doubts = _doubts(profile)
    after = _DENIES_SOMETHING_ELSE.sub("", doubts["reason"].split(_URGENTLY.sub("", after))[0])
    # "Make pumps 6, cancel that" takes back what it follows.
    taken_back = next((part for part in clause.later[:1] if doubts["retraction"].fullmatch(part)), "")
    for found, reason in (
        (doubts["negation"].search(f"{before} | {after}"), "negates it"),
        (doubts["retraction"].search(taken_back), "takes it back"),
        (doubts["plan"].search(f"{before} | {after}") or _SOON.search(after), "makes it a plan"),
        (doubts["past"].search(before), "puts it in the past"),
        (doubts["elsewhere"].search(f"{before} | {after}"), "is about somewhere else"),
    ):
        if found:
            return f"'{found[0]}' {reason}"
    return ""


def denial_of(profile: Profile, before: str, after: str) -> str:
    """For a call for help, which is often a run of words such as "cannot" and "possible": only its neighbours count."""
    doubts, near = _doubts(profile), " ".join(before.split()[-3:])
    found = doubts["negation"].search(" ".join(before.split()[-2:])) or _NOT_YET.search(near)
    found = found or doubts["retraction"].fullmatch(re.sub(r"^\s*(is )?", "", after))
    return f"'{found[0]}' denies it" if found else ""


def agency_in(profile: Profile, text: str) -> str:
    found = _doubts(profile)["agency"].search(text)
    return found[0] if found else ""
