"""What the vehicle's crew look after besides the fireground: channels, agencies, reliefs and papers."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from ics_console.incident.stamp import Party, Remark, Stamp


@dataclass
class Agency:
    name: str
    since: Stamp
    state: str = ""
    liaison: str = ""


@dataclass
class Relief:
    requested: Stamp
    due: datetime | None = None
    by: Party | None = None
    arrived: Stamp | None = None


class Paper(NamedTuple):
    """A notebook page pinned into the record, or a file attached to it."""

    title: str
    text: str
    sha256: str
    stamp: Stamp


@dataclass
class Support:
    # Changes to the profile's channel plan; "" takes a channel off it.
    channels: dict[str, str] = field(default_factory=dict)
    agencies: dict[str, Agency] = field(default_factory=dict)
    reliefs: dict[str, Relief] = field(default_factory=dict)
    faxes: list[Remark] = field(default_factory=list)
    feeding: list[Remark] = field(default_factory=list)
    pins: list[Paper] = field(default_factory=list)
    attachments: list[Paper] = field(default_factory=list)
