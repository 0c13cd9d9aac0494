"""The protocols that a link can speak, and how what they hear becomes a draft entry."""

from collections.abc import Callable
from datetime import datetime, timedelta

from ics_console.config import LinkConfig
from ics_console.incident.entry import Draft
from ics_console.links.heard import Codec, Heard
from ics_console.links.tetra.pei import PeiCodec
from ics_console.links.text import TextCodec
from ics_console.text import clean

CODECS: dict[str, Callable[[], Codec]] = {"text": TextCodec, "tetra-pei": PeiCodec}


def draft_of(heard: Heard, link: LinkConfig, now: datetime) -> Draft:
    """Put names to identities and statuses. One that the settings do not list is shown as it came."""

    def named(identity: str | None) -> str | None:
        return None if identity is None else clean(link.identities.get(identity, identity))

    ids = {"from_id": heard.sender, "to_id": heard.recipient}
    meaning = None if heard.status is None else link.statuses.get(heard.status)
    return Draft(
        now - timedelta(seconds=heard.age),
        heard.kind,
        clean(meaning or heard.text),
        sender=named(heard.sender),
        recipient=named(heard.recipient),
        channel=named(heard.channel),
        link=clean(link.name),
        raw=heard.raw,
        position=heard.position,
        detail={**(heard.detail or {}), **{name: id for name, id in ids.items() if id}},
    )
