"""Plain text: a line, or a printer's block, is an entry."""

import re

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.heard import LONGEST_FRAME, Codec, Heard, printable, progress, undecoded

# Text with no ending is logged after this many seconds of silence.
SILENCE = 2.0
# A code's argument can be any byte, even a line end.
_CODES = {
    "epson-fx": rb"\x1b[@EFGH45MP02]|\x1b[-!WwxRt3AJlQ].|[\x0e\x0f\x12\x14]",
    "esc-pos": rb"\x1b[@2]|\x1b[-!EaMt=d].|\x1d!.",
}
_CUT = rb"\x1dV(?:[AB].|[^AB])"


class TextCodec(Codec):
    def __init__(self, link: LinkConfig) -> None:
        super().__init__(link)
        end = rb"\x0c|" + _CUT + (rb"|\r\n?|\n" if link.framing == "lines" else b"")
        self._entry = re.compile(b"(?:%s|(?!%s).)*+(?:%s)" % (_CODES[link.printer], end, end), re.DOTALL)
        self._codes = re.compile(_CODES[link.printer] + rb"|\x0c|" + _CUT, re.DOTALL)
        self._held, self._last_byte = b"", 0.0

    def feed(self, data: bytes, now: float) -> list[Heard]:
        if not data:
            return self.flush(now) if now - self._last_byte >= SILENCE else []
        held, start, heard = self._held + data, 0, []
        while (whole := self._entry.match(held, start, start + LONGEST_FRAME)) or len(held) - start >= LONGEST_FRAME:
            end = whole.end() if whole else start + LONGEST_FRAME
            heard += self._read(held[start:end])
            start = end
        self._held, self._last_byte = held[start:], now
        return heard

    def flush(self, now: float) -> list[Heard]:
        held, self._held = self._held, b""
        return self._read(held)

    def send(self, order: Order, now: float) -> list[Heard]:
        self.write(line := printable(order.value, "utf-8") + b"\r\n")
        return [progress(order, "sent", raw=line)]

    def _read(self, raw: bytes) -> list[Heard]:
        data = self._codes.sub(b"", raw)
        try:
            page = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            page = data.decode("cp1252", "backslashreplace")
        lines = [line for line in map(str.strip, re.split(r"[\r\n]", page)) if line]
        text = "; ".join(lines)
        if not text:
            return []
        # Noise on the line, or the wrong speed, is mostly not text at all.
        if sum(c.isprintable() and (c.isascii() or b"\xff" not in raw) for c in text) * 2 <= len(text):
            return [undecoded(raw)]
        found = self._picked_out("\n".join(lines))
        detail: dict[str, str] = {name: found[name] for name in ("address", "incident") if name in found}
        detail |= {"not_an_incident": "a test"} if "test" in found else {}
        return [Heard("message", text, raw, detail=detail, call_sign=found.get("call_sign"))]

    def _picked_out(self, page: str) -> dict[str, str]:
        """What each pattern's first group matches, or else the whole pattern."""
        found = {}
        for name, pattern in self.link.patterns:
            if pattern and (match := re.search(pattern, page, re.MULTILINE | re.IGNORECASE)):
                value = next(filter(None, match.groups()), match[0])
                found[name] = ", ".join(value.strip().split("\n"))[: 300 if name == "address" else 40]
        return found
