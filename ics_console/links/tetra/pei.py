"""The lines that a TETRA radio writes to its data port."""

import re
from collections.abc import Callable

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.heard import Codec, Heard, Lines, undecoded
from ics_console.links.tetra import short_data
from ics_console.links.tetra.bits import Bits
from ics_console.links.tetra.calls import Calls, identity
from ics_console.links.tetra.commands import Commands
from ics_console.links.tetra.long_messages import LongMessages

# The rest of a frame is given up on after this many seconds of silence.
SILENCE = 5.0
_REPLY = re.compile(rb"\+(C[A-Z]{2,6}|CME ERROR|GPSPOS): ?")
_HEX = re.compile(rb"[0-9A-Fa-f]+")
_HOUSEKEEPING = {
    "CTCC": "call connected",
    "CTGS": "talkgroup",
    "CTOM": "radio mode",
    "CNUMF": "own identity",
    "CREG": "registration",
    "CSQ": "signal strength",
    "CMGS": "sending",
    "CME ERROR": "radio error",
    "GPSPOS": "own position",
}


class PeiCodec(Codec):
    baud = 38400

    def __init__(self, link: LinkConfig) -> None:
        super().__init__(link)
        self.probes = link.access != "listen"
        self._commands = Commands(link, self.write)
        self._lines, self._calls, self._long = Lines(), Calls(), LongMessages()
        # A +CTSDSR line's fields and bytes, while its line of hex is awaited.
        self._header: tuple[list[str], bytes] | None = None
        self._call_lines: dict[str, Callable[[list[str], bytes, float], list[Heard]]] = {
            "CTICN": self._calls.incoming,
            "CTXG": self._calls.granted,
            "CDTXC": self._calls.ceased,
            "CTCR": self._calls.cleared,
        }

    def feed(self, data: bytes, now: float) -> list[Heard]:
        heard = [event for line in self._lines.feed(data, now) for event in self._line(line, now)]
        if now - self._lines.last_byte >= SILENCE:
            heard += self._unfinished(now)
        heard += self._calls.overs.expire(now) + self._long.expire(now)
        return heard + self._commands.tick(now, self._lines.last_byte)

    def flush(self, now: float) -> list[Heard]:
        return (
            self._unfinished(now) + self._calls.overs.expire(now, 0) + self._long.expire(now, 0) + self._commands.lost()
        )

    def opened(self, now: float) -> None:
        self._commands.start_up()

    def closing(self) -> None:
        self._commands.hand_back()

    def send(self, order: Order, now: float) -> list[Heard]:
        self._commands.send(order)
        return self._commands.tick(now, now)

    def _unfinished(self, now: float) -> list[Heard]:
        rest = self._lines.rest()
        if self._header and _HEX.fullmatch(rest.strip()):
            return self._line(rest, now)
        return self._lost_header() + ([undecoded(rest, "cut short")] if rest else [])

    def _lost_header(self) -> list[Heard]:
        header, self._header = self._header, None
        return [undecoded(header[1], "short data with no content")] if header else []

    def _line(self, raw: bytes, now: float) -> list[Heard]:
        # Noise or a cut frame can run straight into a good line, and must cost only itself.
        starts = [reply.start() for reply in _REPLY.finditer(raw) if raw[: reply.start()].strip(b"\r\n> ")]
        pieces = [raw[start:end] for start, end in zip([0, *starts], [*starts, len(raw)], strict=True)]
        heard = []
        for index, piece in enumerate(pieces):
            cut = index < len(starts)
            if self._header and _HEX.fullmatch(piece.strip()):
                (fields, header), self._header = self._header, None
                heard += self._short_data(fields, piece.strip().decode(), header + piece, now)
            else:
                heard += self._lost_header()
                heard += [undecoded(piece, "cut short")] if cut else self._reply(piece, now)
        return heard

    def _reply(self, raw: bytes, now: float) -> list[Heard]:
        line = raw.strip(b"\r\n> ").decode("latin-1")
        name, _, rest = line.removeprefix("+").partition(":")
        fields = [field.strip() for field in rest.split(",")]
        if not line:
            return []
        if line in ("OK", "ERROR") or name == "CME ERROR":
            answer = self._commands.answered(None if line == "OK" else rest.strip() or "unknown", raw, now)
            if answer is not None:
                return answer
        if name == "CMGS" and (result := self._commands.result(fields, raw)):
            return result
        if line in ("OK", "ERROR") or line.startswith("AT"):
            return [Heard("signal", line, raw)]
        if name == "CTSDSR":
            self._header = fields, raw
            return []
        if name in _HOUSEKEEPING:
            return [Heard("signal", f"{_HOUSEKEEPING[name]}: {rest.strip()}", raw)]
        try:
            return self._call_lines[name](fields, raw, now) if fields[0].isdigit() else [undecoded(raw)]
        except (KeyError, ValueError):
            return [undecoded(raw)]

    def _short_data(self, fields: list[str], digits: str, raw: bytes, now: float) -> list[Heard]:
        try:
            if len(fields) in (6, 7):
                sender, recipient, length = identity(fields[1]), identity(fields[3]), int(fields[5])
            elif len(fields) in (3, 4):
                sender, recipient, length = None, identity(fields[1]), int(fields[-1])
            else:
                raise ValueError("wrong number of fields")
            if not 0 < length <= len(digits) * 4:
                return [undecoded(raw, "cut short")._replace(sender=sender, recipient=recipient)]
            decoded = short_data.decode(int(fields[0]), Bits(digits, length))
            if isinstance(decoded, short_data.Part):
                return self._long.add(decoded, raw, sender, recipient, now)
        except ValueError:
            return [undecoded(raw)]
        return [self._commands.reported(decoded._replace(raw=raw, sender=sender, recipient=recipient))]
