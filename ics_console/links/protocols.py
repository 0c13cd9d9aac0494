"""A link's codec, and how what it hears becomes a draft entry."""

from datetime import datetime, timedelta
from pkgutil import resolve_name

from ics_console.config import PROTOCOLS, LinkConfig
from ics_console.incident.entry import Draft
from ics_console.links import grid
from ics_console.links.heard import Codec, Heard
from ics_console.text import clean


def codec_class(protocol: str) -> type[Codec]:
    codec: type[Codec] = resolve_name(f"ics_console.links.{PROTOCOLS[protocol][0]}")
    return codec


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
