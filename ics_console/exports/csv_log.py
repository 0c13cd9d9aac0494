"""The log for a spreadsheet."""

import codecs
import csv
from typing import IO

from ics_console.desk import Desk
from ics_console.incident.summary import entry_json

COLUMNS = (
    "ref", "time", "recorded", "late", "operator", "kind", "from", "to", "channel", "text", "effects",
    "struck", "struck_by", "from_holder", "to_holder", "typed", "link", "raw",
)  # fmt: skip


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    text = "; ".join(value) if isinstance(value, list) else str(value or "")
    # A spreadsheet would run these as formulas.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def write(desk: Desk, file: IO[bytes]) -> None:
    # Without the byte-order mark, Excel garbles every accent.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file))
    writer.writerow(COLUMNS)
    for entry in desk.entries():
        row = entry_json(entry, desk.ledger)
        row["time"], row["recorded"] = (
            time.astimezone(desk.ledger.zone).isoformat(timespec="seconds")
            for time in (entry.says.time, entry.recorded)
        )
        writer.writerow([_cell(row[column]) for column in COLUMNS])
