"""Kenwood FleetSync and NEXEDGE: who keyed up, where they are, and texts to them."""

import re
from collections import deque

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.heard import LONGEST_FRAME, Codec, Heard, printable, progress, undecoded
from ics_console.links.nmea import read_sentence
from ics_console.links.overs import Overs

SILENCE = 2.0
ANSWER = 15.0
SHORT_TEXT = 48
# A frame ends at ETX or is cut off by the next STX. Sentences come inside frames and outside them.
_PIECE = re.compile(
    rb"\x02?\$[^\x02\x03$\n]*+(?:[\n\x03]|(?=[\x02$]))"
    rb"|\x02(?!\$)[^\x02\x03]*+(?:\x03|(?=\x02))"
    rb"|[^\x02\x03$]*+\x03|[^\x02\x03$]++(?=[\x02$])"
)
_PTT = re.compile(rb"I([01])(\d{3})(\d{4})(\d{7})(?:\d\d)?|gI([01])U(\d{5})[UG](\d{5})")
_NEXEDGE_TEXT = re.compile(rb"g([EFG])U(\d{5}).{6}(.+)", re.DOTALL)
_BROADCAST = ("000-0000", "00000")


class FleetSyncCodec(Codec):
    stop_bits = 2

    def __init__(self, link: LinkConfig) -> None:
        super().__init__(link)
        self._held, self._last_byte = b"", 0.0
        self._overs = Overs()
        self._last_fix: tuple[str, object, float] = ("", None, 0.0)
        self._orders: deque[tuple[Order, bytes]] = deque()
        self._asked = 0.0

    def feed(self, data: bytes, now: float) -> list[Heard]:
        held, start, heard = self._held + data, 0, []
        while data and (piece := _PIECE.match(held, start)):
            heard += self._piece(piece[0], now)
            start = piece.end()
        self._held, self._last_byte = held[start:], now if data else self._last_byte
        if len(self._held) > LONGEST_FRAME or now - self._last_byte >= SILENCE:
            heard += self._unfinished(now)
        if self._orders and now - self._asked >= ANSWER:
            heard += self._answered("failed", "the radio did not answer", b"", now)
        return heard + self._overs.expire(now)

    def flush(self, now: float) -> list[Heard]:
        lost = [progress(order, "failed", "the link went down") for order, _ in self._orders]
        self._orders.clear()
        return self._unfinished(now) + self._overs.expire(now, 0) + lost

    def send(self, order: Order, now: float) -> list[Heard]:
        text = printable(order.value, "ascii")
        command = "F" if len(text) <= SHORT_TEXT else "G"
        if order.form != "text" or not re.fullmatch(r"\d{3}-\d{4}|\d{5}", order.to):
            raise ValueError("this radio takes only a text to one of its identities")
        head = (
            command + order.to.replace("-", "")
            if "-" in order.to
            else f"g{command}{'G' if order.to in _BROADCAST else 'U'}{order.to}"
        )
        self._orders.append((order, b"\x02" + head.encode() + text + b"\x03"))
        if len(self._orders) == 1:
            self._ask(now)
        return []

    def _ask(self, now: float) -> None:
        """One at a time, because an answer does not say which command it is for."""
        if self._orders:
            self.write(self._orders[0][1])
            self._asked = now

    def _answered(self, state: str, cause: str, raw: bytes, now: float) -> list[Heard]:
        order, _ = self._orders.popleft()
        self._ask(now)
        return [progress(order, "sent" if state == "delivered" and order.to in _BROADCAST else state, cause, raw)]

    def _unfinished(self, now: float) -> list[Heard]:
        held, self._held = self._held, b""
        return self._piece(held, now)

    def _piece(self, raw: bytes, now: float) -> list[Heard]:
        body = raw.strip(b"\x02\x03\r\n")
        if not body:
            return []
        if body.startswith(b"$"):
            return self._sentence(body, raw, now)
        if not (raw.startswith(b"\x02") and raw.endswith(b"\x03")):
            return [undecoded(raw, "cut short")]
        if ptt := _PTT.fullmatch(body):
            return self._ptt(ptt, raw, now)
        if body in (b"0", b"1") and self._orders:
            return self._answered(*(("delivered", "") if body == b"0" else ("failed", "no acknowledgement")), raw, now)
        if body in (b"0", b"1") or body.startswith(b"JA"):
            return [Heard("signal", {b"0": "command succeeded", b"1": "command failed"}.get(body, "lamp changed"), raw)]
        if re.fullmatch(rb"D\d{7}", body):
            return [Heard("signal", "caller", raw, f"{body[1:4].decode()}-{body[4:].decode()}")]
        if text := _NEXEDGE_TEXT.fullmatch(body):
            words = "status " * (text[1] == b"E") + text[3].decode("ascii", "backslashreplace")
            return [Heard("message", f"{words} [uncertain: layout]", raw, text[2].decode(), detail={"uncertain": True})]
        return [undecoded(raw)]

    def _ptt(self, ptt: re.Match[bytes], raw: bytes, now: float) -> list[Heard]:
        if ptt[1] and ptt[2] + ptt[3] != ptt[4]:
            return [undecoded(raw, "its two copies of the identity differ")]
        talker = f"{ptt[2].decode()}-{ptt[3].decode()}" if ptt[1] else ptt[6].decode()
        if (ptt[1] or ptt[5]) == b"1":
            return self._overs.begin(talker, talker, None, raw, now)
        return self._overs.end(talker, raw, now) or [
            Heard("transmission", "spoke, but the start was not heard", raw, talker)
        ]

    def _sentence(self, body: bytes, raw: bytes, now: float) -> list[Heard]:
        try:
            fix = read_sentence(body)
        except ValueError as error:
            return [undecoded(raw, str(error))]
        # A radio's fix is repeated as plain sentences, which are never the vehicle's own position.
        if fix is None or not fix.name.startswith("PK"):
            return [Heard("signal", "position sentence with no identity", raw)]
        named = ",".join(fix.fields[6 if fix.name.endswith("SH") else 11 :])
        if (identity := re.match(r"(\d{3}),(\d{4})\b|U(\d{5})\b", named)) is None:
            return [undecoded(raw, "no identity")]
        sender = identity[3] or f"{identity[1]}-{identity[2]}"
        (last_sender, last_position, then), self._last_fix = self._last_fix, (sender, fix.position, now)
        if (last_sender, last_position) == (sender, fix.position) and now - then < SILENCE:
            return [Heard("signal", "the same position again", raw, sender)]
        return [
            Heard("position", "position" if fix.position else "no position fix", raw, sender, position=fix.position)
        ]
