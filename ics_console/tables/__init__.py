"""A table as people save it: finding its headings, under whatever titles, and its rows."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ics_console.errors import Problem
from ics_console.tables.sheets import Sheet, readings
from ics_console.text import clean, key, squeeze, suggest

# Each column's usual headings, the likeliest first.
Columns = Mapping[str, Sequence[str]]
_NOTHING = ("", "null", "n/a", "#n/a", "-", "nan")


class Hints(NamedTuple):
    """What settles a file that is ambiguous."""

    encoding: str | None = None
    sheet: str | None = None
    headings: Mapping[str, str] = {}


class Row(NamedTuple):
    # Its file and line, for messages.
    where: str
    cells: dict[str, str]


class Table(NamedTuple):
    rows: list[Row]
    # The heading that was taken for each column found.
    headings: dict[str, str]
    # Titles, totals and notes under the table.
    passed_over: list[str]


def _heading(cell: str) -> str:
    return re.sub(r"[\W_]", "", key(cell))


def read_table(path: Path, columns: Columns, required: Sequence[str], hints: Hints | None = None) -> Table:
    hints = hints or Hints()
    if unknown := next((name for name in hints.headings if name not in columns), None):
        raise Problem(f"There is no column '{unknown}' to set. There are: {', '.join(columns)}")
    wanted = {
        name: [_heading(s) for s in ([hints.headings[name]] if name in hints.headings else usual)]
        for name, usual in columns.items()
    }
    sheets, workbook = readings(path, hints.encoding)
    if workbook and hints.sheet:
        chosen = {name: sheet for name, sheet in sheets.items() if key(name) == key(hints.sheet)}
        if not chosen:
            raise Problem(f"{path} has no sheet '{hints.sheet}'. It has: {', '.join(sheets)}")
        sheets = chosen
    found = {name: _headings_in(sheet, wanted) for name, sheet in sheets.items()}
    needed = [*required, *hints.headings]
    fitting = [name for name in sheets if all(column in found[name][1] for column in needed)]
    if workbook and len(fitting) > 1:
        raise Problem(f"{path}: the sheets {' and '.join(fitting)} both fit. Choose one with --sheet")
    best = max(fitting or sheets, key=lambda name: len(found[name][1]), default="")
    start, places = found.get(best, (0, {}))
    heads = [squeeze(cell) for cell in sheets[best][start][1]] if sheets.get(best) else []
    if missing := next((name for name in needed if name not in places), None):
        spelled = hints.headings.get(missing, columns[missing][0])
        near = suggest(spelled, heads, f"Its headings are: {clean(', '.join(heads))[:200] or 'none'}.")
        raise Problem(f"{path}: no column is headed '{spelled}'. {near} Set it with --column {missing}=HEADING")
    for name, place in places.items():
        if [_heading(head) for head in heads].count(_heading(heads[place])) > 1:
            raise Problem(f"{path}: two columns are headed '{heads[place]}', so {name} is not clear. Rename one")
    return _rows(path, sheets[best][start + 1 :], heads, places, "row" if workbook else "line")


def _headings_in(sheet: Sheet, wanted: Mapping[str, list[str]]) -> tuple[int, dict[str, int]]:
    """The row near the top that has the most, and where each is in it."""
    best: tuple[int, dict[str, int]] = 0, {}
    for index, (_, row) in enumerate(sheet[:30]):
        cells, places = [_heading(cell) for cell in row], dict[str, int]()
        for name, spellings in wanted.items():
            free = (cells.index(s) for s in spellings if s in cells and cells.index(s) not in places.values())
            if (place := next(free, None)) is not None:
                places[name] = place
        if len(places) > len(best[1]):
            best = index, places
    return best


def _rows(path: Path, sheet: Sheet, heads: list[str], places: dict[str, int], unit: str) -> Table:
    table = Table([], {name: heads[place] for name, place in places.items()}, [])
    for number, row in sheet:
        where, row = f"{path}, {unit} {number}", [clean(squeeze(cell.strip("\0"))) for cell in row]
        filled = [cell for cell in row if cell]
        a_note = (
            len(filled) == 1
            and len(heads) > 1
            and re.match(r"#|\S+ \S+ \S+ |\w+ ?:|\(?\d+ (rows?|records?)\b", filled[0])
            and row[0]
        )
        if (
            a_note
            or not filled
            or _heading(filled[0]) in ("total", "totals", "grandtotal", "subtotal")
            or not _heading("".join(filled))
        ):
            table.passed_over.append(f"{unit} {number}: {' '.join(filled)[:60]}")
        elif any(row[len(heads) :]) and unit == "line":
            raise Problem(
                f"{where}: it has more cells than there are headings. Put quotes round any that holds the separator"
            )
        elif [_heading(cell) for cell in filled] != [_heading(head) for head in heads if head]:
            cells = {name: row[place] if place < len(row) else "" for name, place in places.items()}
            # An apostrophe is how a spreadsheet is told to keep text as it is.
            cells = {name: re.sub(r"^'(?=[-=+@\d])|^=\"(.*)\"$", r"\1", cell) for name, cell in cells.items()}
            table.rows.append(
                Row(where, {name: "" if cell.lower() in _NOTHING else cell for name, cell in cells.items()})
            )
    return table
