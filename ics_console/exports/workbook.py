"""A spreadsheet with a sheet for each table."""

import tempfile
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import IO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from ics_console.errors import Problem
from ics_console.exports import safety_tables, tables
from ics_console.exports.dossier import Dossier
from ics_console.exports.tables import Row
from ics_console.incident.summary import delivery, holder

LONGEST_CELL, MOST_ROWS = 32_767, 1_048_575
_LOG = {
    "Entry": 1, "Time": 2, "UTC offset": 1.5, "Recorded": 2, "Late": 1, "Operator": 2, "Kind": 1.5, "From": 2, "To": 2,
    "Channel": 1.5, "Text": 9, "Effects": 5, "Struck": 5, "Held by": 2.5, "Link": 1.5, "Delivery": 1.5, "Typed": 5,
}  # fmt: skip


def _log(dossier: Dossier) -> Iterator[Row]:
    ledger = dossier.ledger
    for entry in dossier.entries:
        says = entry.says
        yield (
            int(entry.ref) if entry.ref.isdecimal() else entry.ref, says.time,
            f"{says.time.astimezone(ledger.zone):%z}",
            entry.recorded, "yes" * says.late, entry.operator, says.kind, says.sender, says.recipient, says.channel,
            says.text, "; ".join(says.effects), dossier.strike(entry), holder(entry, ledger, "from"), says.link,
            delivery(entry, ledger), says.typed,
        )  # fmt: skip


class _Book:
    def __init__(self, dossier: Dossier, file: IO[bytes], scratch: str) -> None:
        self.book, self._zone = (
            xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": scratch}),
            dossier.ledger.zone,
        )
        self._heading = self.book.add_format({"bold": True, "bottom": 1})
        top = {"valign": "top"}
        self._date = self.book.add_format(top | {"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"})
        self._number = self.book.add_format(top | {"align": "left"})
        # Marked as text, so that it stays text when someone edits the cell.
        text = top | {"text_wrap": True, "quote_prefix": True}
        self._text, self._struck = self.book.add_format(text), self.book.add_format(text | {"font_strikeout": True})

    def sheet(self, title: str, columns: dict[str, float], rows: Iterable[Row]) -> None:
        sheet, number = self.book.add_worksheet(title[:31]), 0
        struck = list(columns).index("Struck") if "Struck" in columns else None
        for column, (heading, share) in enumerate(columns.items()):
            sheet.set_column(column, column, 20 if share == 2 else max(share * 8, len(heading) + 4))
            sheet.write_string(0, column, heading, self._heading)
        for number, row in enumerate(rows, 1):
            if number > MOST_ROWS:
                raise Problem(f"A sheet can have {MOST_ROWS:,} rows. Filter the export, or use csv")
            for column, value in enumerate(row):
                if isinstance(value, datetime):
                    sheet.write_datetime(number, column, value.astimezone(self._zone).replace(tzinfo=None), self._date)
                elif isinstance(value, int):
                    sheet.write_number(number, column, value, self._number)
                elif value:
                    style = self._struck if struck and row[struck] and column < struck else self._text
                    text = (
                        value
                        if len(value) <= LONGEST_CELL
                        else value[: LONGEST_CELL - 40] + " [cut: the jsonl export has it all]"
                    )
                    if text.startswith("<r>"):
                        # The library would write it into the file as XML.
                        sheet.write_rich_string(number, column, text[:1], text[1:2], text[2:], style)
                    else:
                        sheet.write_string(number, column, text, style)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, number, len(columns) - 1)


def write(dossier: Dossier, file: IO[bytes]) -> None:
    whole = [
        tables.COMMAND,
        tables.RESOURCES,
        tables.SECTORS,
        tables.REMARKS,
        tables.JOBS,
        *safety_tables.TABLES,
        *tables.RECORDS,
    ]
    with tempfile.TemporaryDirectory() as scratch:
        book = _Book(dossier, file, scratch)
        book.sheet("Log (filtered)" if dossier.filtered else "Log", _LOG, _log(dossier))
        for table in () if dossier.filtered else whole:
            book.sheet(table.title, table.columns, table.rows(dossier))
        book.sheet("About", {"About": 2, "This export": 10}, dossier.about())
        try:
            book.book.close()
        except FileCreateError as error:
            raise error.args[0] from None
