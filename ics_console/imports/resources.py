"""Control's mobilising records: when each resource was mobilised, arrived and left."""

import re
from datetime import datetime, timedelta

from ics_console import lists
from ics_console.desk import Desk, zone_named
from ics_console.errors import Problem
from ics_console.imports import Import, Request, times
from ics_console.imports.lines import as_import, call_sign_of
from ics_console.incident.board import Board
from ics_console.language.traffic import number_is_known
from ics_console.tables import Row, Table, read_table
from ics_console.text import key


def _timed(*words: str) -> list[str]:
    return [
        heading
        for word in words
        for heading in (word, f"date and time {word}", f"time {word}", f"{word} time", f"{word} at")
    ]


_COLUMNS = {
    "call_sign": lists.CALL_SIGN,
    "incident": ["incident number", "incident no", "incident", "incident id", "incident ref", "inc no"],
    "mobilised": _timed("mobilised", "mobilized", "dispatched", "dispatch", "mobile", "en route"),
    "arrived": _timed("arrived", "arrival", "in attendance", "on scene"),
    "left": _timed("left", "left scene", "departed", "cleared", "clear"),
    "date": ["date"],
    "station": lists.STATION,
    # A bare "type" here is as likely to be the incident's.
    "type": lists.TYPE[1:-1],
}
_VERBS = {"mobilised": "/mobile", "arrived": "/arrive", "left": "/leave"}
# What the crew logged this close to the file's time is the same event.
SAME = timedelta(minutes=10)


def _plain(number: str) -> str:
    """A spreadsheet drops leading zeros, and can add a point or an exponent."""
    return str(int(float(number))) if re.fullmatch(r"\d{1,15}\.0+|\d\.\d+E\+\d\d", number) else key(number).lstrip("0")


def _of_this_incident(table: Table, board: Board, request: Request) -> list[Row]:
    rows = table.rows
    numbers = list(dict.fromkeys(row.cells.get("incident", "") for row in rows))
    if not any(numbers) or (len(numbers) == 1 and not request.number and not number_is_known(board)):
        return rows
    wanted = request.number or board.number
    if ours := [row for row in rows if _plain(row.cells["incident"]) == _plain(wanted)]:
        unnumbered = (row for row in rows if not re.search(r"\d", row.cells["incident"]))
        table.passed_over.extend(f"{row.where.rpartition(', ')[2]}: it has no incident number" for row in unnumbered)
        return ours
    some = ", ".join(numbers[:6]) + ", …" * (len(numbers) > 6)
    raise Problem(f"{request.path} has no row for incident {wanted}. It has {some}. Choose one with --number")


def _logged(board: Board, call_sign: str, column: str, time: datetime) -> bool:
    resource = board.resources.get(key(call_sign))
    if resource is None:
        return False
    stamps = [resource.mobile] if column == "mobilised" else [getattr(spell, column) for spell in resource.spells]
    return any(stamp and abs(stamp.time - time) <= SAME for stamp in stamps)


def resources(desk: Desk, request: Request) -> Import:
    table, board = read_table(request.path, _COLUMNS, ["call_sign"], request.hints), desk.ledger.board()
    if not table.headings.keys() & _VERBS.keys():
        raise Problem(
            f"{request.path}: no column is headed mobilised, arrived or left. Set one with --column arrived=HEADING"
        )
    order = times.day_first(
        (row.cells.get(column, "") for row in table.rows for column in (*_VERBS, "date")), request.dates
    )
    zone = zone_named(request.zone) if request.zone else board.zone
    typed = {key(entry.says.typed) for entry in desk.ledger.entries()}
    events: dict[str, tuple[datetime, int, Row]] = {}
    already = 0
    for row in _of_this_incident(table, board, request):
        call_sign = call_sign_of(desk, row, request)
        moments = {column: time for column in _VERBS if (time := times.moment(row, column, order, zone, board.called))}
        if sorted(moments.values()) != list(moments.values()):
            raise Problem(f"{row.where}: its times are not in the order {', '.join(moments)}")
        for step, (column, time) in enumerate(moments.items() if call_sign else ()):
            line = f"@{time.astimezone(board.zone).isoformat(timespec='seconds')} {_VERBS[column]} {call_sign}"
            if key(line) in typed or _logged(board, call_sign or "", column, time):
                already += 1
            else:
                events[line] = time, step, row
    return as_import(
        desk, table, [(events[line][2], line) for line in sorted(events, key=lambda line: events[line][:2])], already
    )
