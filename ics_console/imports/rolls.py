"""Nominal rolls: a row for each rider."""

import re

from ics_console import lists
from ics_console.desk import Desk
from ics_console.errors import Problem, Refused
from ics_console.imports import Import, Request
from ics_console.imports.lines import as_import, call_sign_of
from ics_console.language.people import read_name
from ics_console.tables import Row, read_table
from ics_console.text import key

_COLUMNS = {
    "call_sign": [*lists.CALL_SIGN, "crew"],
    "rank": ["rank", "role", "grade"],
    "name": ["name", "surname", "last name", "family name", "full name", "name and initial", "rider", "firefighter"],
    "initial": ["initial", "initials", "first name", "forename", "given name"],
    "ba": ["BA", "BA wearer", "BA operator", "BA tick", "SCBA", "breathing apparatus"],
}
_YES = ("y", "yes", "x", "✓", "✔", "☑", "√", "true", "1", "ba", "t")
_NO = ("", "n", "no", "false", "0", "f", "☐", "✗", "✘")


def _rider(desk: Desk, row: Row) -> str:
    cells = row.cells
    tick = cells.get("ba", "").lower().strip("\ufe0f")
    if tick not in (*_YES, *_NO):
        raise Problem(f"{row.where}: the BA tick '{tick[:20]}' is not yes or no. Put Y, N or nothing")
    words = " ".join(cells.get(column, "") for column in ("rank", "name", "initial"))
    if re.search(r"[;&]|\band\b", words, re.IGNORECASE):
        raise Problem(f"{row.where}: '{words.strip()[:60]}' is more than one person. Give each a row")
    try:
        # Initials that spell BA are not the tick.
        name = read_name(desk.ledger.profile, re.sub(r"(?i)\bb\.?a\.?$", "B A", words.strip()))
    except Refused as reason:
        raise Problem(f"{row.where}: {reason}") from None
    return name.label + " ba" * (tick in _YES)


def rolls(desk: Desk, request: Request) -> Import:
    table = read_table(request.path, _COLUMNS, ["call_sign", "name"], request.hints)
    crews: dict[str, tuple[Row, list[str]]] = {}
    above = ""
    for row in table.rows:
        # A call sign is often written once, beside the first of its crew.
        above = row.cells["call_sign"] = row.cells["call_sign"] or above
        if not row.cells["name"]:
            table.passed_over.append(f"{row.where.rpartition(', ')[2]}: it has no name")
        elif call_sign := call_sign_of(desk, row, request):
            crews.setdefault(call_sign, (row, []))[1].append(_rider(desk, row))
    typed = (key(entry.says.text) for entry in desk.ledger.entries())
    latest = {text.partition(":")[0]: text for text in typed if text.startswith("/roll")}
    lines = [(row, f"/roll {call_sign}: {'; '.join(riders)}") for call_sign, (row, riders) in crews.items()]
    new = [(row, line) for row, line in lines if key(line) not in latest.values()]
    return as_import(desk, table, new, len(lines) - len(new))
