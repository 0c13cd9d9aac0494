"""The cells of a CSV, TSV, XLSX or XLS file, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem

MOST_ROWS, MOST_COLUMNS = 500_000, 500
# Each row with its number.
Sheet = list[tuple[int, list[str]]]


def readings(path: Path, encoding: str | None) -> tuple[dict[str, Sheet], bool]:
    """A workbook's sheets, and True; or a text file as read with each separator that it may have, and False."""
    data = files.read_bytes(path)
    reader = _xlsx if data.startswith(b"PK\x03\x04") else _xls if data.startswith(b"\xd0\xcf\x11\xe0") else None
    if reader is None:
        text = files.read_text(path, encoding)
        return {
            mark: _limited(_text(text, mark, path), path) for mark in ",;\t|" if mark == "," or mark in text[:20_000]
        }, False
    try:
        with warnings.catch_warnings(action="ignore"):
            return {name: _limited(rows, path) for name, rows in reader(data)}, True
    except Problem:
        raise
    except Exception as error:
        raise Problem(f"{path} is not a workbook, or is damaged or has a password ({type(error).__name__})") from None


def _limited(rows: Iterator[tuple[int, list[str]]], path: Path) -> Sheet:
    sheet = []
    for row in rows:
        if any(map(str.strip, row[1])):
            sheet.append(row)
        if len(sheet) > MOST_ROWS:
            raise Problem(f"{path} is over the limit of {MOST_ROWS:,} rows")
    return sheet


def _text(text: str, mark: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        yield from ((reader.line_num, row) for row in reader)
    except csv.Error as error:
        raise Problem(f"{path}, line {reader.line_num}: {error}") from None


def _shown(value: object, format: str) -> str:
    """As the spreadsheet shows it: a call sign 03 is the number 3 with the format 00."""
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        return str(int(value)).zfill(len(format) if re.fullmatch("0+", format) else 0)
    return "" if value is None else str(value)


def _xlsx(data: bytes) -> Iterator[tuple[str, Iterator[tuple[int, list[str]]]]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        if sum(member.file_size for member in packed.infolist()) > 10 * files.LARGEST_FILE:
            raise Problem(f"The workbook unpacks to over the limit of {10 * files.LARGEST_FILE // 2**20} MB")
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state == "visible":
            # Some programs write a wrong size.
            sheet.reset_dimensions()
            rows = enumerate(sheet.iter_rows(), 1)
            yield (
                sheet.title,
                ((n, [_shown(c.value, c.number_format or "") for c in row[:MOST_COLUMNS]]) for n, row in rows),
            )


def _xls(data: bytes) -> Iterator[tuple[str, Iterator[tuple[int, list[str]]]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())

    def shown(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _shown(moment, "")[11 if cell.value < 1 else 0 :]
        return _shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)

    for sheet in book.sheets():
        if not sheet.visibility:
            yield sheet.name, ((n, list(map(shown, row))) for n, row in enumerate(sheet.get_rows(), 1))
