"""Opening a numbered case, or adding to one, from a line whose every field is optional."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.safety import Case
from ics_console.language import names
from ics_console.language.parts import Incomplete, split_parts
from ics_console.language.reading import Reading


def cited(reading: Reading, kind: str, letter: str, text: str) -> tuple[Case | None, str]:
    """The case whose label, such as D2, starts the text; and the rest of it."""
    said = re.match(rf"({letter}\d{{1,4}}[B-Z]?)\b[:,]? ?", text, re.IGNORECASE)
    if said is None:
        return None, text
    known = {case.label: case for case in reading.board.safety.all(kind)}
    if said[1].upper() not in known:
        raise Refused(f"There is no {kind} {said[1].upper()}{reading.then}. Leave out the number to start a new one")
    return known[said[1].upper()], text[said.end() :]


def note(reading: Reading, kind: str, prefix: str, case: Case | None, fields: dict[str, str]) -> str:
    """Gives the case's label."""
    fields = {name: value for name, value in fields.items() if value}
    id, label = (case.id, case.label) if case else _new(reading, kind, prefix)
    reading.add(CaseNoted(kind, id, label, case is None, fields))
    return label


def _new(reading: Reading, kind: str, prefix: str) -> tuple[str, str]:
    # A corrected line is still the case that later lines add to.
    taken = {fact.id for fact in reading.added(CaseNoted)}
    for fact in reading.replaces.says.facts if reading.replaces else ():
        if isinstance(fact, CaseNoted) and fact.kind == kind and fact.opens and fact.id not in taken:
            return fact.id, fact.label
    # From the present board, so that a late line never takes a number that is in use.
    labels = [case.label for case in reading.context.ledger.board().safety.all(kind)]
    labels += [fact.label for fact in reading.added(CaseNoted) if fact.kind == kind]
    highest = max((int(found[0]) for label in labels if (found := re.search(r"\d+$", label))), default=0)
    return reading.context.new_id(), f"{prefix}{highest + 1}"


def listed(fields: dict[str, str]) -> str:
    return ", ".join(
        value if name in ("what", "remarks", "sector") else f"{name} {value}" for name, value in fields.items() if value
    )


def whoever(reading: Reading, text: str) -> str:
    """A person, call sign or post as the board spells it; anyone else as typed."""
    try:
        found = names.find(reading, text) if text else None
    except Refused:
        found = None
    return found.label if found else named.name if text and (named := names.caller(reading, text)) else text


def loose_parts(text: str, *keywords: str) -> tuple[str, dict[str, str]]:
    """As `split_parts`, for free text: a keyword with nothing after it is only a word."""
    try:
        return split_parts(text, *keywords)
    except Incomplete:
        start, _, last = text.rpartition(" ")
        head, parts = loose_parts(start, *keywords)
        if not parts:
            return f"{head} {last}".strip(), parts
        name = list(parts)[-1]
        return head, parts | {name: f"{parts[name]} {last}"}
