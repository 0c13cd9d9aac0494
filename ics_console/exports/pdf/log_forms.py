"""ICS 213, 214 and 309, which are filled from the entries."""

from collections.abc import Iterator

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import log
from ics_console.exports.pdf.form_parts import period, signed
from ics_console.exports.pdf.pages import PLAIN, Cell, Pages
from ics_console.incident.entry import BACKGROUND_KINDS, Entry
from ics_console.incident.summary import holder

GENERAL_MESSAGE = "ICS 213 General Message"


def _spoken(dossier: Dossier) -> Iterator[Entry]:
    return (entry for entry in dossier.entries if entry.says.kind in ("message", "status", "emergency"))


def _timed(pages: Pages, dossier: Dossier, entries: Iterator[Entry]) -> Iterator[list[Cell]]:
    for entry in sorted(entries, key=lambda entry: entry.says.time):
        ends = " > ".join(filter(None, (entry.says.sender, entry.says.recipient)))
        yield [[(pages.shown(entry.says.time), PLAIN)], [(ends, PLAIN), *log.words(dossier, entry)]]


def general_message(pages: Pages, dossier: Dossier) -> None:
    """A page for each message that is selected and not struck."""
    messages: list[Entry | None] = [e for e in _spoken(dossier) if not dossier.strike(e) and not pages.blank]
    for index, entry in enumerate(messages or [None]):
        if index:
            pages.new_page()
            pages.heading(GENERAL_MESSAGE, 14)
        time = entry.says.time.astimezone(dossier.ledger.zone) if entry else None
        ends = (
            (
                (entry.says.recipient, holder(entry, dossier.ledger, "to")),
                (entry.says.sender, holder(entry, dossier.ledger, "from")),
            )
            if entry
            else ((), ())
        )
        pages.boxes(("1. Incident Name (Optional)", dossier.board.address))
        for label, names in zip(("2. To", "3. From"), ends, strict=True):
            pages.boxes((f"{label} (Name and Position)", ", ".join(filter(None, reversed(names)))), lines=2)
        subject = ("4. Subject", entry and f"Log entry {entry.ref}")
        pages.boxes(
            subject,
            ("5. Date", time and f"{time:%d %b %Y}"),
            ("6. Time", time and f"{time:%H:%M}"),
            weights=[3, 1, 1],
            lines=2,
        )
        pages.boxes(("7. Message", entry and entry.says.text), lines=20)
        pages.boxes(("8. Approved by: Name", None), ("Signature", None), ("Position/Title", None), lines=2)
        pages.boxes(("9. Reply", None), lines=20)
        pages.boxes(
            ("10. Replied by: Name", None), ("Position/Title", None), ("Signature", None), ("Date/Time", None), lines=2
        )


def activity_log(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    pages.boxes(("1. Incident Name", board.address), ("2. Operational Period", period(dossier)))
    pages.boxes(
        ("3. Name", dossier.desk.operator),
        ("4. ICS Position", dossier.desk.vehicle),
        ("5. Home Agency (and Unit)", board.profile.title),
    )
    pages.heading("6. Resources Assigned", 9)
    assigned = [(board.name_of(who), board.post_title(post), "") for post, who in board.posts.filled()]
    assigned += [
        (r.name, board.place_name(r.place), r.service or r.station) for r in board.resources.values() if r.spells
    ]
    pages.table({"Name": 1, "ICS Position": 1, "Home Agency (and Unit)": 1}, assigned, boxed=True, least=8)
    pages.heading("7. Activity Log", 9)
    entries = (entry for entry in dossier.entries if entry.says.kind not in BACKGROUND_KINDS)
    pages.rows(
        {"Date/Time": 2, "Notable Activities": 13}, _timed(pages, dossier, entries), boxed=True, least=24 * pages.blank
    )
    signed(pages, dossier, "8. Prepared by")


def communications_log(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    pages.boxes(
        ("1. Incident Name and Activation Number", f"{board.address}, {board.number}"),
        ("2. Operational Period", period(dossier)),
    )
    operators = ", ".join(dict.fromkeys(entry.operator for entry in _spoken(dossier) if entry.says.typed))
    net = ", ".join((dossier.desk.vehicle, *dossier.selection.channels))
    pages.boxes(
        ("3. Radio Net Name or Position/Tactical Call", net), ("4. Radio Operator (Name, Call Sign)", operators)
    )
    pages.heading("5. Communications Log", 9)

    def rows() -> Iterator[list[Cell]]:
        for entry in sorted(_spoken(dossier), key=lambda entry: entry.says.time):
            says, ours = entry.says, entry.says.sender == (entry.label or board.vehicle)
            cells = (pages.shown(says.time), says.sender, entry.ref * ours, says.recipient, entry.ref * (not ours))
            yield [*([(cell or "", PLAIN)] for cell in cells), log.words(dossier, entry)]

    columns = {
        "Time (24 h)": 2.0,
        "From: Call Sign/ID": 2.2,
        "From: Msg #": 1.1,
        "To: Call Sign/ID": 2.2,
        "To: Msg #": 1.1,
        "Message": 7.5,
    }
    pages.rows(columns, rows(), boxed=True, least=34 * pages.blank)
    pages.boxes(
        ("6. Prepared By", dossier.desk.operator),
        ("6A. Signature", None),
        ("7. Date and Time Prepared", dossier.now),
        lines=2,
    )
