"""The log for a spreadsheet."""

import codecs
import csv
from typing import IO

from ics_console.exports.dossier import Dossier
from ics_console.incident.summary import entry_json
from ics_console.text import as_cell

COLUMNS = (
    "ref", "time", "recorded", "late", "operator", "kind", "from", "to", "channel", "text", "effects",
    "struck", "struck_by", "from_holder", "to_holder", "typed", "link", "raw", "delivery", "fingerprint", "filtered",
)  # fmt: skip


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    return as_cell("; ".join(value) if isinstance(value, list) else str(value or ""))


def write(dossier: Dossier, file: IO[bytes]) -> None:
    # Without the byte-order mark, Excel garbles every accent.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file))
    writer.writerow(COLUMNS)
    for entry in dossier.stream():
        row = entry_json(entry, dossier.ledger) | {"fingerprint": dossier.fingerprint, "filtered": dossier.filtered}
        row["time"], row["recorded"] = (
            time.astimezone(dossier.ledger.zone).isoformat(timespec="seconds")
            for time in (entry.says.time, entry.recorded)
        )
        writer.writerow([_cell(row[column]) for column in COLUMNS])
