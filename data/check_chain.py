"""Checks an ics-console record and prints its fingerprint: python3 check_chain.py record.sqlite"""

import hashlib
import json
import sqlite3
import sys
from pathlib import Path

record = sqlite3.connect(Path(sys.argv[1]).resolve().as_uri() + "?mode=ro", uri=True)
entries: dict[str, tuple[str, int]] = {}
ends: dict[str, str] = {}
for body, stored in record.execute("SELECT body, hash FROM entry ORDER BY position"):
    entry = json.loads(body)
    label, number, previous = entry.get("label", ""), entry["seq"], entry["previous"]
    ref = f"{label}-{number}".lstrip("-")
    if hashlib.sha256(body.encode()).hexdigest() != stored:
        sys.exit(f"Entry {ref} has been changed")
    # Each follows the one before it. A second machine's first entry follows entry 1.
    follows = (label, number - 1) if number > 1 else ("", 1) if label else None
    if entries.get(previous) != follows or (follows is None and entries):
        sys.exit(f"Entry {ref} does not follow from the entry before it")
    if number > 1:
        ends.pop(previous, None)
    entries[stored], ends[stored] = (label, number), ref

bits = int(hashlib.sha256("".join(sorted(ends)).encode()).hexdigest()[:20], 16)
code = "".join("0123456789ABCDEFGHJKMNPQRSTVWXYZ"[bits >> shift & 31] for shift in range(75, -1, -5))
refs = "+".join(ends[end] for end in sorted(ends, key=entries.__getitem__))
print(f"{len(entries)} entries, whole. Fingerprint {refs}-{code[:4]}-{code[4:8]}-{code[8:12]}-{code[12:]}")
