"""The exact export: an entry a line."""

import json
from typing import IO

from ics_console.desk import Desk
from ics_console.incident.summary import entry_json


def write(desk: Desk, file: IO[bytes]) -> None:
    for entry in desk.entries():
        file.write(json.dumps(entry_json(entry, desk.ledger), ensure_ascii=False).encode() + b"\n")
