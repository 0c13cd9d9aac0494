"""The exact export: an entry a line."""

import json
from typing import IO

from ics_console.exports.dossier import Dossier
from ics_console.incident.summary import entry_json


def write(dossier: Dossier, file: IO[bytes]) -> None:
    mark = {"filtered": dossier.filtered} if dossier.filtered else {}
    for entry in dossier.stream():
        file.write(json.dumps(entry_json(entry, dossier.ledger) | mark, ensure_ascii=False).encode() + b"\n")
