"""Users' text: made safe to show, and compared the way a hurried person types it."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# Controls, line separators, direction overrides and bytes that were not UTF-8.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# Text pasted from a web page or a document has these where it shows a space.
_SPACES = re.compile("[\t\xa0\u2000-\u200a\u202f\u205f\u3000]")
_APOSTROPHES = re.compile("['’‘`]")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\xad]")
PLACEHOLDER = re.compile(r"\{(\w+)\}")


def _spell_out(match: re.Match[str]) -> str:
    code = ord(match[0])
    if 0xDC80 <= code <= 0xDCFF:
        code -= 0xDC00
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def clean(text: str) -> str:
    """Spell out whatever a terminal would obey, so that it is only ever shown."""
    return _UNSAFE.sub(_spell_out, _SPACES.sub(" ", text))


def without_passwords(text: str) -> str:
    """For words that may quote a database's address, however it was mistyped."""
    text = re.sub(r"(?i)(password\s*=\s*)[^&]*", r"\1***", text)
    return re.sub(r"(?i)(\b(?:postgres\S*?:/*|[a-z]+:/+)[^:/@\s]*:).*@", r"\1***@", text)


def squeeze(text: str) -> str:
    return " ".join(text.split())


def is_comment(line: str) -> bool:
    """In a file of lines. `#3 hydrant` is not one."""
    return line.split(None, 1)[:1] == ["#"]


def fold(text: str) -> str:
    """Drop case, accents and apostrophes. The record's search column is stored in this form."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", _INVISIBLE.sub("", text))
        text = "".join(c for c in parts if not unicodedata.combining(c))
    return _APOSTROPHES.sub("", text.casefold())


@lru_cache(maxsize=2048)
def key(name: str) -> str:
    """What two spellings of one name share: `sy 8` and `SY8`."""
    return "".join(fold(name).split())


def mentions(text: str, name: str) -> bool:
    """Whether a name stands in a text as whole words, however it is spaced."""
    spaced = r"[\W_]*".join(map(re.escape, re.findall(r"[^\W\d]+|\d+", fold(name))))
    return bool(spaced and re.search(rf"(?<!\w){spaced}(?!\w)", fold(text)))


def as_cell(text: str) -> str:
    """For a CSV file: a spreadsheet would run these as formulas."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def nearest(wanted: str, names: Iterable[str], most: int = 3, cutoff: float = 0.6) -> list[str]:
    by_key = {key(name): name for name in names}
    wanted = key(wanted)[:60]
    close = difflib.get_close_matches(wanted, by_key, most, cutoff)
    scores = [difflib.SequenceMatcher(None, spelling, wanted).ratio() for spelling in close]
    # A clear best is offered alone.
    return [by_key[spelling] for spelling, score in zip(close, scores, strict=True) if score > scores[0] - 0.12]


def suggest(wanted: str, names: Iterable[str], otherwise: str = "") -> str:
    """The end of a refusal: the nearest valid spellings, or else `otherwise`."""
    near = nearest(wanted, names)
    return f"Did you mean {' or '.join(near)}?" if near else otherwise


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number} {one if number == 1 else many or plural(one)}"


def plural(noun: str) -> str:
    if re.search(r"[^aeiou]y$", noun):
        return noun[:-1] + "ies"
    return noun + ("es" if re.search(r"(s|x|ch|sh)$", noun) else "s")
