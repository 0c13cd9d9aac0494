"""The fleet and stock lists, which go to the home folder."""

import csv
import io
from collections.abc import Mapping, Sequence

from ics_console import files, lists
from ics_console.home import Home
from ics_console.imports import Import, Request
from ics_console.tables import Table
from ics_console.text import as_cell

Listed = Mapping[str, Sequence[object]]


def fleet(home: Home, request: Request) -> Import:
    new, table = lists.read_fleet(request.path, request.hints)
    return _merge(
        home, "fleet.csv", ("Call sign", "Station", "Type"), {} if request.replace else home.fleet, new, table
    )


def stock(home: Home, request: Request) -> Import:
    new, table = lists.read_stock(request.path, request.hints)
    # The shipped list is invented, so nothing of it is kept.
    own = (home.path / "stock.csv").exists() and not request.replace
    return _merge(home, "stock.csv", ("Item", "Quantity"), home.stock if own else {}, new, table)


def _merge(home: Home, name: str, heads: Sequence[str], old: Listed, new: Listed, table: Table) -> Import:
    def cells(row: Sequence[object]) -> list[str]:
        return ["" if cell is None else str(cell) for cell in row]

    def save() -> None:
        text = io.StringIO()
        csv.writer(text).writerows([heads, *(map(as_cell, cells(row)) for row in {**old, **new}.values())])
        with files.replacing(home.folder("") / name) as file:
            file.write(text.getvalue().encode("utf-8-sig"))

    taken = [", ".join(filter(None, cells(row))) for id, row in new.items() if old.get(id) != row]
    return Import(table, taken, len(new) - len(taken), save)
