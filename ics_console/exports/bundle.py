"""One zip for handing over: the record, its exports and attachments, and the means to check them."""

import hashlib
import shutil
import tempfile
import zipfile
from pathlib import Path
from typing import IO

from ics_console import files
from ics_console.desk import Desk
from ics_console.errors import Problem
from ics_console.exports import csv_log, jsonl_log, workbook
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import report
from ics_console.incident.facts.support import Attached
from ics_console.papers import attachments

_EXPORTS = {
    "report.pdf": report.write,
    "log.xlsx": workbook.write,
    "log.csv": csv_log.write,
    "log.jsonl": jsonl_log.write,
}
_READ_ME = """\
{about}

record.sqlite is the record. The report and the logs were made from it, and record.files holds its attachments.

To check that no file has changed since this bundle was made:
    sha256sum -c SHA256SUMS

To check the record's hash chain and print its fingerprint, with any Python 3 and nothing else:
    python3 check_chain.py record.sqlite

Compare that fingerprint with one that was noted somewhere else at the time. The one above proves nothing by itself.
{notes}"""


def write(dossier: Dossier, file: IO[bytes]) -> None:
    if dossier.filtered:
        raise Problem("A bundle holds the whole record, so it takes no filter")
    source = dossier.desk
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        source.record.copy_to(record := folder / "record.sqlite")
        with Desk.open(source.home, record) as desk:
            desk.clock = source.clock
            copy = Dossier(desk)
            for name, export in _EXPORTS.items():
                with (folder / name).open("wb") as exported:
                    export(copy, exported)
        dossier.fingerprint, dossier.fault = copy.fingerprint, copy.fault
        attached = [fact for entry in copy.entries for fact in entry.says.facts if isinstance(fact, Attached)]
        notes = "".join(f"\n{text}\n" for text, _ in attachments.faults(source.record.path, attached))
        about = "\n".join(f"{label}: {value}" for label, value in copy.about())
        (folder / "README.txt").write_text(_READ_ME.format(about=about, notes=notes), encoding="utf-8")
        shutil.copy(files.shipped("data") / "check_chain.py", folder)
        members = {path.name: path for path in sorted(folder.iterdir())}
        copies = (attachments.copy_path(source.record.path, fact) for fact in attached)
        _pack(file, members | {f"record.files/{path.name}": path for path in copies if path.is_file()})


def _pack(file: IO[bytes], members: dict[str, Path]) -> None:
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as bundle:
        sums = ""
        for name, path in members.items():
            bundle.write(path, name)
            with path.open("rb") as member:
                sums += f"{hashlib.file_digest(member, 'sha256').hexdigest()}  {name}\n"
        bundle.writestr("SHA256SUMS", sums)
