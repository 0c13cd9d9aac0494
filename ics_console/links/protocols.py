"""The protocols that a link can speak, and how what they hear becomes a draft entry."""

from datetime import datetime, timedelta

from ics_console.config import LinkConfig
from ics_console.incident.entry import Draft
from ics_console.links import grid
from ics_console.links.fleetsync import FleetSyncCodec
from ics_console.links.gd92.codec import Gd92Codec
from ics_console.links.heard import Codec, Heard
from ics_console.links.nmea import NmeaCodec
from ics_console.links.tetra.pei import PeiCodec
from ics_console.links.text import TextCodec
from ics_console.text import clean

CODECS: dict[str, type[Codec]] = {
    "text": TextCodec,
    "tetra-pei": PeiCodec,
    "gd92": Gd92Codec,
    "fleetsync": FleetSyncCodec,
    "nmea": NmeaCodec,
}


def draft_of(heard: Heard, link: LinkConfig, now: datetime) -> Draft:
    """Put names to identities and statuses. One that the settings do not list is shown as it came."""

    def named(identity: str | None) -> str | None:
        return None if identity is None else clean(link.identities.get(identity, identity))

    text = (heard.status is not None and link.meanings.get(heard.status)) or heard.text
    where = grid.where(*heard.position) if heard.position else None
    detail = {**(heard.detail or {}), "from_id": heard.sender, "to_id": heard.recipient}
    detail |= {"call_sign": heard.call_sign, "where": where}
    return Draft(
        now - timedelta(seconds=heard.age),
        heard.kind,
        clean(f"{text}: {where}" if where else text),
        sender=named(heard.call_sign or heard.sender),
        recipient=named(heard.recipient),
        channel=named(heard.channel) or (link.channel and heard.kind != "link" and clean(link.channel)) or None,
        link=clean(link.name),
        raw=heard.raw or None,
        position=heard.position,
        detail={name: clean(v) if isinstance(v, str) else v for name, v in detail.items() if v is not None},
    )
