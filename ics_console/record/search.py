"""Which entries to read."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sqlalchemy import ColumnElement, func, or_

from ics_console.record.schema import TABLE
from ics_console.text import fold

_c = TABLE.c


class Search(NamedTuple):
    """Entries with all of these words, of one of these kinds if any are given, and of none of those."""

    words: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    not_kinds: tuple[str, ...] = ()
    # A channel's name, or a link's.
    channel: str = ""
    # A radio's identity, or where there is none its sender's name.
    identity: str | None = None
    sender: str = ""

    def conditions(self) -> Iterator[ColumnElement[bool]]:
        # Words first, because they rule out the most.
        for word in map(fold, self.words):
            yield _c.words.op("GLOB")("*" + re.sub(r"[*?[]", r"[\g<0>]", word) + "*")
            if word[-1:].isdigit() and word.isalnum():
                # SY1 must not find SY12.
                yield (" " + _c.words + " ").op("GLOB")(f"*[^0-9]{word}[^0-9]*")
        if self.kinds:
            yield _c.kind.in_(self.kinds)
        if self.not_kinds:
            yield _c.kind.not_in(self.not_kinds)
        if self.channel:
            names = (func.lower(func.json_extract(_c.body, path)) for path in ("$.channel", "$.link"))
            yield or_(*(name == func.lower(self.channel) for name in names))
        if wanted := self.identity or self.sender:
            yield func.json_extract(_c.body, "$.detail.from_id" if self.identity else "$.from") == wanted
