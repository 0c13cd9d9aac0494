"""NMEA 0183: the vehicle's own position, and the sentences that some radios carry."""

import logging
import math
import re
from typing import NamedTuple

from pynmeagps import NMEAReader, haversine

from ics_console.config import LinkConfig
from ics_console.links.heard import Codec, Heard, Lines, undecoded

# On the move, a position is logged at most this often.
INTERVAL = 10.0
_SENTENCE = re.compile(rb"\$[A-Z0-9]{4,8},[ -#%-)+-~]*\*[0-9A-Fa-f]{2}")
logging.getLogger("pynmeagps").setLevel(logging.CRITICAL)


class Fix(NamedTuple):
    name: str
    fields: list[str]
    position: tuple[float, float] | None


def read_sentence(sentence: bytes) -> Fix | None:
    """None if it is about something else. Raises ValueError if it is damaged."""
    if not _SENTENCE.fullmatch(sentence):
        raise ValueError("not a whole sentence")
    name, *fields = sentence[1:-3].decode().split(",")
    if name[2:] not in ("RMC", "GGA", "LSH", "NSH", "LDS", "NDS"):
        return None
    try:
        said = NMEAReader.parse(sentence + b"\r\n")
        valid = bool(said.quality) if name.endswith("GGA") else said.status == "A"
        latitude, longitude = said.lat, said.lon
    except Exception as error:
        raise ValueError("bad checksum or fields") from error
    # Even a fix flagged as valid can have an empty longitude.
    if not (valid and isinstance(latitude, float) and isinstance(longitude, float) and (latitude or longitude)):
        return Fix(name, fields, None)
    if not (abs(latitude) <= 90 and abs(longitude) <= 180):
        raise ValueError("not a position")
    return Fix(name, fields, (round(latitude, 6), round(longitude, 6)))


class NmeaCodec(Codec):
    baud = 4800

    def __init__(self, link: LinkConfig) -> None:
        super().__init__(link)
        self._lines = Lines()
        self._logged: Fix | None = None
        self._logged_at = -math.inf

    def feed(self, data: bytes, now: float) -> list[Heard]:
        pieces = (piece for line in self._lines.feed(data, now) for piece in re.split(rb"(?=\$)", line))
        return [event for piece in pieces if piece.strip() for event in self._sentence(piece, now)]

    def flush(self, now: float) -> list[Heard]:
        rest = self._lines.rest()
        return [undecoded(rest, "cut short")] if rest else []

    def _sentence(self, raw: bytes, now: float) -> list[Heard]:
        try:
            fix = read_sentence(raw.strip())
        except ValueError as error:
            return [undecoded(raw, str(error))]
        if fix is None or not self._is_news(fix, now):
            return []
        self._logged, self._logged_at = fix, now
        text = "vehicle's position" if fix.position else "vehicle has no position fix"
        return [Heard("position", text, raw, position=fix.position, detail={"own": True})]

    def _is_news(self, fix: Fix, now: float) -> bool:
        if self._logged is None or (fix.position and not self._logged.position):
            return True
        was = self._logged.position
        if was is None or now - self._logged_at < INTERVAL:
            return False
        return fix.position is None or bool(haversine(*was, *fix.position) * 1000 >= self.link.moved_metres)
