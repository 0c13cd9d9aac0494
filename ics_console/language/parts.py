"""Taking a verb's words apart."""

import re

from ics_console.errors import Refused

_UNITS = "one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_VALUES = {word: n for n, word in enumerate(f"{_UNITS} {_TEENS}".split(), 1)}
_VALUES |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}

NUMBER = "(?:[0-9]{{1,3}}|(?:{})(?:[ -]?(?:{}))?|{})".format(
    *(words.replace(" ", "|") for words in (_TENS, _UNITS, f"{_TEENS} {_UNITS}"))
)
_NUMBER_WORD = re.compile("|".join(sorted(_VALUES, key=len, reverse=True)))


class Incomplete(Refused):
    """The verb needs more words; its usage is added to the message."""


def number(text: str) -> int | None:
    """A count in digits or words."""
    if not re.fullmatch(NUMBER, text, re.IGNORECASE | re.ASCII):
        return None
    return int(text) if text.isdigit() else sum(_VALUES[word] for word in _NUMBER_WORD.findall(text.lower()))


def needed(text: str, what: str) -> str:
    if not any(c.isalnum() for c in text):
        raise Incomplete(f"Say {what}")
    return text.strip()


def split_parts(text: str, *keywords: str) -> tuple[str, dict[str, str]]:
    """`1 officer Jones at rear` gives `1` and the words after each keyword, in whatever order they come."""
    head: list[str] = []
    parts: dict[str, list[str]] = {}
    words = head
    for word in text.split():
        if word.lower() in keywords and word.lower() not in parts:
            words = parts[word.lower()] = []
        else:
            words.append(word)
    return " ".join(head).strip(" ,;:"), {
        keyword: needed(" ".join(words).strip(" ,;"), f"what comes after '{keyword}'")
        for keyword, words in parts.items()
    }


def split_list(text: str) -> list[str]:
    items: list[str] = []
    for item in filter(None, map(str.strip, re.split(r"[,;&]|\band\b", text, flags=re.IGNORECASE))):
        # `Jones, A` is one person.
        if items and re.fullmatch(r"[^\W\d]\.?( ba)?", item, re.IGNORECASE):
            items[-1] += f" {item}"
        else:
            items.append(item)
    return items
