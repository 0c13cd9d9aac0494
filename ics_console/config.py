"""`config.toml` in the home folder."""

import re
from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from ics_console.incident.profile import Table, Text
from ics_console.incident.radio import GD92_STATUSES
from ics_console.text import plural


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except re.error as error:
        raise ValueError(f"not a regular expression: {error}") from None
    return text


Pattern = Annotated[str, AfterValidator(_pattern)]
Theme = Literal["night", "day", "high-contrast"]
GD92_ADDRESS = r"(?:25[0-5]|2[0-4]\d|1?\d?\d):(?:102[0-3]|10[01]\d|\d{1,3}):(?:6[0-3]|[1-5]?\d)"
# Each protocol's codec in `links/`, and the settings that only it has.
PROTOCOLS = {
    "text": ("text:TextCodec", ("framing", "printer", "patterns")),
    "tetra-pei": ("tetra.pei:PeiCodec", ("take_texts", "encrypt")),
    "gd92": ("gd92.codec:Gd92Codec", ("address", "call_sign", "role", "ack_bit", "appliances")),
    "fleetsync": ("fleetsync:FleetSyncCodec", ()),
    "nmea": ("nmea:NmeaCodec", ("moved_metres",)),
}


def _protocol(name: str) -> str:
    if name not in PROTOCOLS:
        raise ValueError(f"there is no protocol '{name[:30]}'. There are: {', '.join(PROTOCOLS)}")
    return name


class Patterns(Table):
    call_sign: Pattern | None = None
    address: Pattern | None = None
    incident: Pattern | None = None
    test: Pattern | None = None


class LinkConfig(Table):
    name: Text
    port: Text
    protocol: Annotated[str, AfterValidator(_protocol)]
    baud: int | None = Field(None, ge=50, le=4_000_000)
    parity: Literal["none", "even", "odd"] = "none"
    stop_bits: Literal[1, 2] | None = None
    access: Literal["listen", "attach", "send"] = "listen"
    rtscts: bool = False
    dtr: bool = False
    rts: bool = False
    channel: Text | None = None
    identities: dict[Text, Text] = {}
    statuses: dict[int, Text] = {}

    framing: Literal["lines", "blocks"] = "lines"
    printer: Literal["epson-fx", "esc-pos"] = "epson-fx"
    patterns: Patterns = Patterns()
    take_texts: bool = False
    encrypt: bool = False
    address: str | None = None
    call_sign: str | None = None
    role: Literal["slave", "master", "private-wire"] = "slave"
    ack_bit: Literal["low", "high"] = "low"
    appliances: dict[Text, Text] = {}
    moved_metres: int = Field(50, ge=1)

    @model_validator(mode="after")
    def _fits_its_protocol(self) -> Self:
        for protocol, (_, settings) in PROTOCOLS.items():
            for setting in self.model_fields_set.intersection(settings) if protocol != self.protocol else ():
                raise ValueError(f"{setting} is a setting of {protocol} links, and this one is {self.protocol}")
        if self.address and not re.fullmatch(GD92_ADDRESS, self.address, re.ASCII):
            raise ValueError('address is brigade:node:port, as in "26:100:25"')
        if self.call_sign and not re.fullmatch("[A-Za-z0-9 ]{1,6}", self.call_sign):
            raise ValueError("call_sign can have 6 letters, digits or spaces")
        return self

    def make_up_words(self, wanted: Mapping[str, int]) -> str:
        """A type that the settings do not name stays as its code, and so moves nothing."""
        named = {code: plural(self.appliances[code]) for code in wanted if code in self.appliances}
        return ", ".join(
            f"make {named[code]} {n}" if code in named else f"make-up: {n} of type {code}" for code, n in wanted.items()
        )

    @property
    def meanings(self) -> dict[int, str]:
        """Of status codes."""
        return (GD92_STATUSES if self.protocol == "gd92" else {}) | self.statuses


class Config(Table):
    profile: Text
    zone: Text | None = None
    call_sign: Text | None = None
    keymap: Text
    theme: Theme = "night"
    ascii: bool = False
    backup: Text | None = None
    backup_minutes: float = Field(5, ge=0.01, le=1440)
    hub: Text | None = Field(None, repr=False)
    low_disk_mb: int = Field(500, ge=0)
    paper: Literal["a4", "letter"] = "a4"
    font: Text | None = None
    link: list[LinkConfig] = []

    @model_validator(mode="after")
    def _links_differ(self) -> Self:
        for field in ("name", "port"):
            values = [getattr(link, field) for link in self.link]
            if twice := next((value for value in values if values.count(value) > 1), None):
                raise ValueError(f"two links have the {field} '{twice}'")
        return self
