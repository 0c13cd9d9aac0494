"""What goes to an incident goes as ordinary lines, so that it is checked, shown and corrected like any other."""

import re

from ics_console import lists
from ics_console.desk import Desk, RefusedLines
from ics_console.errors import Problem
from ics_console.imports import Import, Request
from ics_console.language import call_signs
from ics_console.language.reading import Appliance, Reading
from ics_console.tables import Row, Table
from ics_console.text import key


def call_sign_of(desk: Desk, row: Row, request: Request) -> str | None:
    """Its one spelling, now known to the language whatever its shape; None if it was not asked for."""
    text = lists.name_in(row, "call_sign")
    if re.search(r"[,;:&]|\b(and|from)\b", text, re.IGNORECASE) or not any(map(str.isalnum, text)):
        raise Problem(f"{row.where}: '{text}' is not one call sign" if text else f"{row.where}: it has no call sign")
    if request.call_signs and key(text) not in map(key, request.call_signs):
        return None
    name = call_signs.spelling(Reading(desk.context(), "", desk.clock()), text)
    desk.more_fleet.setdefault(key(name), Appliance(name, row.cells.get("station", ""), row.cells.get("type", "")))
    return name


def as_import(desk: Desk, table: Table, lines: list[tuple[Row, str]], already: int) -> Import:
    def run(real: bool) -> list[str]:
        try:
            logged = (desk.submit_all if real else desk.try_all)([line for _, line in lines])
        except RefusedLines as refused:
            index, reason = next(iter(refused.reasons.items()))
            raise Problem(f"{lines[index][0].where}: {reason.rstrip('.')}. Nothing was imported") from None
        return [one.summary for one in logged]

    return Import(table, run(False), already, lambda: run(True))
