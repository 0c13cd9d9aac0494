"""Plain text: a line is an entry."""

from ics_console.links.heard import Heard, Lines, undecoded

# A last line with no line end is logged after this many seconds of silence.
SILENCE = 2.0


class TextCodec:
    baud = 9600

    def __init__(self) -> None:
        self._lines = Lines()

    def feed(self, data: bytes, now: float) -> list[Heard]:
        heard = [event for line in self._lines.feed(data, now) for event in _line(line)]
        return heard + self.flush(now) if now - self._lines.last_byte >= SILENCE else heard

    def flush(self, now: float) -> list[Heard]:
        return _line(self._lines.rest())


def _line(raw: bytes) -> list[Heard]:
    try:
        text = raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = raw.decode("cp1252", "backslashreplace")
    text = text.strip()
    if not text:
        return []
    # Noise on the line, or the wrong speed, is mostly not text at all.
    readable = sum(c.isprintable() and (c.isascii() or b"\xff" not in raw) for c in text)
    return [Heard("message", text, raw) if readable * 2 > len(text) else undecoded(raw)]
