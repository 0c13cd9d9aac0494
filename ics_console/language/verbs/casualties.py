"""Persons reported, found and rescued."""

import re

from ics_console.errors import Refused
from ics_console.incident.safety import CASUALTY
from ics_console.language import cases
from ics_console.language.parts import NUMBER, Incomplete, number
from ics_console.language.reading import Reading

MOST_AT_ONCE = 100


def casualty(reading: Reading, text: str) -> None:
    case, text = cases.cited(reading, CASUALTY, "C", text)
    head, parts = cases.loose_parts(text, "to", "at")
    fields = {"to": cases.whoever(reading, parts.get("to", "")), "at": parts.get("at", "")}
    choices = {"state": ["reported", "found", "rescued"], "triage": reading.profile.safety.triage}
    for name, words in choices.items():
        pattern = re.compile(rf"(?<!not )(?<!yet )\b(?:triage )?({'|'.join(map(re.escape, words))})\b,?", re.IGNORECASE)
        said = {word.lower() for word in pattern.findall(head)}
        fields[name] = next((word for word in reversed(words) if word.lower() in said), "")
        head = " ".join(pattern.sub("", head).split())
    head = re.sub(r"(?i),? ?\bhanded( over)?$", "", head).strip(" ,")
    if case and head.lower() in ("withdrawn", "not there"):
        head, fields["ended"] = "", head
    count = re.match(rf"({NUMBER})(?: |$)(?!(?:year|yr|month|y/?o))", head, re.IGNORECASE) if case is None else None
    many = number(count[1]) or 0 if count else 1
    if not 1 <= many <= MOST_AT_ONCE:
        raise Refused(f"One line can add 1 to {MOST_AT_ONCE} people")
    fields = {"what": head[count.end() :] if count else head} | fields
    if case is None or (case["state"] == "reported" and (fields["triage"] or fields["to"])):
        fields["state"] = fields["state"] or ("found" if fields["triage"] or fields["to"] else "reported")
    if not any(fields.values()):
        raise Incomplete("Say what has changed")
    labels = [cases.note(reading, CASUALTY, "C", case, fields) for _ in range(many)]
    which = labels[0] if many == 1 else f"{labels[0]} to {labels[-1]}"
    reading.effects.append(f"{'new ' * (case is None)}casualty {which}: {cases.listed(fields).replace('state ', '')}")
