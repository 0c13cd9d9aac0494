"""The whole log on paper."""

from collections.abc import Iterator, Sequence

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.pages import LABEL, NOTE, PLAIN, STRONG, STRUCK, Cell, Pages
from ics_console.incident.entry import BACKGROUND_KINDS, Entry
from ics_console.incident.summary import delivery, holder

COLUMNS = {"Entry": 1.25, "Time": 1.5, "From > to": 3, "Words": 10, "Logged by": 1.6}


def draw(pages: Pages, dossier: Dossier) -> None:
    pages.rows(COLUMNS, rows(dossier))


def rows(dossier: Dossier) -> Iterator[Sequence[Cell]]:
    day = None
    for entry in dossier.entries:
        time = entry.says.time.astimezone(dossier.ledger.zone)
        if day != (day := (time.date(), time.utcoffset())):
            yield [(), (), (), [(f"{time:%A %d %B %Y, %Z}", LABEL)], ()]
        yield [
            [(entry.ref, PLAIN)],
            [(time.time().isoformat("seconds"), PLAIN)],
            _ends(dossier, entry),
            words(dossier, entry),
            [(entry.operator, PLAIN)],
        ]


def _ends(dossier: Dossier, entry: Entry) -> Cell:
    says = entry.says
    if not (says.sender or says.recipient or says.channel):
        return ()
    held = (holder(entry, dossier.ledger, end) for end in ("from", "to")) if says.detail else (None, None)
    names = (f"{name} ({who})" if who else name for name, who in zip((says.sender, says.recipient), held, strict=True))
    return [(" > ".join(filter(None, names)) + (f" via {says.channel}" if says.channel else ""), PLAIN)]


def words(dossier: Dossier, entry: Entry) -> Cell:
    """What was said or typed, then what it did, and whether it was late or struck."""
    says, struck = entry.says, dossier.strike(entry)
    notes = list(says.effects)
    if says.late or says.place:
        recorded = entry.recorded.astimezone(dossier.ledger.zone)
        notes.append(f"{'Late entry, recorded' if says.late else 'Recorded'} {recorded:%d %b %Y %H:%M:%S}")
    if says.link and says.kind in ("message", "status", "emergency"):
        notes.append(f"heard on {says.link}")
    if says.facts and (state := delivery(entry, dossier.ledger)):
        notes.append(state)
    style = (
        STRUCK if struck else NOTE if says.kind in BACKGROUND_KINDS else STRONG if says.kind == "emergency" else PLAIN
    )
    return [(says.text, style), ("; ".join(notes), NOTE), (struck, STRONG)]
