"""Boxes that several forms have."""

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.pages import Pages


def period(dossier: Dossier) -> str:
    zone, selection = dossier.ledger.zone, dossier.selection
    since, until = selection.since or dossier.board.called, selection.until or dossier.ended
    return f"{since.astimezone(zone):%d %b %Y %H:%M} to {until.astimezone(zone):%d %b %Y %H:%M}"


def signed(pages: Pages, dossier: Dossier, label: str, *, title: bool = True) -> None:
    position = [("Position/Title", None)] * title
    pages.boxes(
        (f"{label}: Name", dossier.desk.operator), *position, ("Signature", None), ("Date/Time", dossier.now), lines=2
    )
