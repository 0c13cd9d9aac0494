"""`config.toml` in the home folder."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ics_console.incident.profile import Table, Text


class LinkConfig(Table):
    name: Text
    port: Text
    protocol: Literal["text", "tetra-pei"]
    baud: int | None = Field(None, ge=50, le=4_000_000)
    access: Literal["listen"] = "listen"
    rtscts: bool = False
    dtr: bool = False
    rts: bool = False
    identities: dict[Text, Text] = {}
    statuses: dict[int, Text] = {}


class Config(Table):
    profile: Text
    zone: Text | None = None
    call_sign: Text | None = None
    keymap: Text
    link: list[LinkConfig] = []

    @model_validator(mode="after")
    def _links_differ(self) -> Self:
        for field in ("name", "port"):
            values = [getattr(link, field) for link in self.link]
            if twice := next((value for value in values if values.count(value) > 1), None):
                raise ValueError(f"two links have the {field} '{twice}'")
        return self
