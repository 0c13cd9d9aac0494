"""The control sheet, filled in or blank."""

from ics_console.exports import tables
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.pages import Pages
from ics_console.incident.slots import filled
from ics_console.text import sentence


def draw(pages: Pages, dossier: Dossier) -> None:
    board, words = dossier.board, dossier.board.profile.words
    pages.heading(words.sheet, 14)
    fields = [(label, filled(template, board)) for label, template in board.profile.sheet.items()]
    for start in range(0, len(fields), 4):
        row = fields[start : start + 4]
        pages.boxes(*row, weights=[1.6, 1, 1, 1][: len(row)], lines=2)
    for title, table, least in (
        ("Resources", tables.RESOURCES, 8),
        (sentence(f"{words.sector}s"), tables.SECTORS, 4),
        (tables.REMARKS.title, tables.REMARKS, 4),
    ):
        pages.heading(title, 9)
        pages.table(table.columns, table.rows(dossier), boxed=True, least=least if pages.blank else 2)
    pages.heading(f"Messages sent to {words.control}", 9)
    sent = ((message.stamp.time, message.text) for message in board.sent)
    pages.table({"Time": 2, "Message": 13.5}, sent, boxed=True, least=6 if pages.blank else 2)
    for checklist in (one for one in board.profile.checklists.values() if one.view == "sheet"):
        pages.heading(checklist.title, 9)
        done = [(item.text, tables.when(board.ticked(id, item))) for id, item in checklist.items.items()]
        for start in range(0, len(done), 4):
            pages.boxes(*[*done[start : start + 4], *[("", None)] * 3][:4], lines=2)
