"""A few characters that stand for the whole log up to some entry, short enough to read over the radio."""

import base64
import hashlib
import itertools
import re
from collections.abc import Iterable, Sequence

from ics_console.errors import Problem
from ics_console.incident.entry import ChainEnd

# Crockford's alphabet, which has no I, L, O or U to mishear.
_ALPHABET = bytes.maketrans(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", b"0123456789ABCDEFGHJKMNPQRSTVWXYZ")
_SPELLING = re.compile(r"(.*\d)[ -]+" + r"[ -]*".join([r"([0-9A-Z]{4})"] * 4))


def _code(hashes: Iterable[str]) -> str:
    digest = hashlib.sha256("".join(sorted(hashes)).encode()).digest()
    return base64.b32encode(digest[:10]).translate(_ALPHABET).decode()


def fingerprint(ends: Sequence[ChainEnd]) -> str:
    """The last entry of each chain, then 80 bits of their hashes."""
    refs = "+".join(f"{end.label}-{end.seq}".lstrip("-") for end in sorted(ends, key=lambda end: (end.label, end.seq)))
    return "-".join([refs, *re.findall("....", _code(end.hash for end in ends))])


def read_fingerprint(text: str) -> tuple[list[str], str]:
    parts = _SPELLING.fullmatch(text.strip().upper().replace("–", "-"))
    if parts is None:
        raise Problem("A fingerprint is an entry's number and four groups of four, as in  57-K3QF-9XMA-2B7D-HT4W")
    return parts[1].replace(" ", "").split("+"), "".join(parts.groups()[1:]).translate(str.maketrans("OIL", "011"))


def mismatch(text: str, ends: Iterable[ChainEnd]) -> str | None:
    """Why a whole record, whose every entry is one of `ends`, does not have this fingerprint."""
    refs, code = read_fingerprint(text)
    hashes: dict[str, list[str]] = {ref: [] for ref in refs}
    for end in ends:
        hashes.get(f"{end.label}-{end.seq}".lstrip("-"), []).append(end.hash)
    if missing := next((ref for ref in refs if not hashes[ref]), None):
        return f"Entry {missing} is missing: the end has been cut off, or this is an earlier copy"
    if code not in map(_code, itertools.product(*(hashes[ref] for ref in refs))):
        return f"The fingerprint does not match: it was misread, or the log up to {' and '.join(refs)} differs"
    return None
