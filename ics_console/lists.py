"""The fleet and stock lists, from a table in the home folder or one being imported."""

import re
from pathlib import Path

from ics_console.errors import Problem
from ics_console.language.call_signs import LONGEST_NAME
from ics_console.language.reading import Appliance, Stocked
from ics_console.tables import Hints, Row, Table, read_table
from ics_console.text import key

CALL_SIGN = [
    "call sign",
    "call signs",
    "resource code",
    "radio call sign",
    "unit",
    "unit id",
    "appliance",
    "apparatus",
    "resource",
    "fleet no",
    "fleet number",
]
STATION = ["station", "station name", "home station", "deployed from station name", "base", "station code"]
TYPE = ["type", "type of vehicle", "vehicle type", "appliance type", "unit type", "resource type", "category"]
_STOCK = {
    "item": ["item", "item name", "equipment", "kit", "description", "name"],
    "quantity": ["quantity", "qty", "count", "number", "amount"],
}


def name_in(row: Row, column: str) -> str:
    if len(name := row.cells[column]) > LONGEST_NAME:
        raise Problem(f"{row.where}: '{name[:30]}…' is too long for a name. Is a quotation mark left open?")
    return name


def read_fleet(path: Path, hints: Hints | None = None) -> tuple[dict[str, Appliance], Table]:
    table = read_table(path, {"call_sign": CALL_SIGN, "station": STATION, "type": TYPE}, ["call_sign"], hints)
    fleet: dict[str, Appliance] = {}
    for row in table.rows:
        one = Appliance(
            name_in(row, "call_sign"), row.cells.get("station", ""), row.cells.get("type", "").replace("_", " ")
        )
        first = fleet.setdefault(key(one.call_sign), one) if one.call_sign else None
        if first is None or list(map(key, first)) != list(map(key, one)):
            why = "it has no call sign" if first is None else f"{one.call_sign} is listed above with other details"
            table.passed_over.append(f"{row.where.rpartition(', ')[2]}: {why}")
    return fleet, table


def read_stock(path: Path, hints: Hints | None = None) -> tuple[dict[str, Stocked], Table]:
    table = read_table(path, _STOCK, ["item"], hints)
    stock: dict[str, Stocked] = {}
    for row in (row for row in table.rows if row.cells["item"]):
        item, count = name_in(row, "item"), _quantity(row)
        # The same item in two lockers.
        before = stock.get(key(item), Stocked(item, None))
        stock[key(item)] = Stocked(before.item, before.quantity if count is None else count + (before.quantity or 0))
    return stock, table


def _quantity(row: Row) -> int | None:
    if not (text := row.cells.get("quantity", "")):
        return None
    # 1.000 is one or a thousand, depending on who saved it.
    if (
        re.fullmatch(r"\+?\d{1,6}([.,]0{1,2})?|\d(\.\d+)?[eE]\+?0?[0-5]", text, re.ASCII)
        and float(text.replace(",", ".")).is_integer()
    ):
        return int(float(text.replace(",", ".")))
    raise Problem(f"{row.where}: the quantity '{text[:30]}' is not plainly a whole number. Write it in digits alone")
