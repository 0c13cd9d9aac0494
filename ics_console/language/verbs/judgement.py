"""Risk assessments, decisions, a major incident and reminders."""

import re

from ics_console.errors import Refused
from ics_console.incident.entry import utc
from ics_console.incident.facts.command import Told
from ics_console.incident.facts.sheet import Hazard
from ics_console.incident.safety import ACTION, DECISION, MAJOR, PLATE, RISK
from ics_console.language import cases, changes, names, people, sector_names
from ics_console.language.parts import Incomplete, needed, split_list
from ics_console.language.reading import Reading
from ics_console.language.times import read_due
from ics_console.text import key

_SCORE = re.compile(r",? ?\b(?:(before|after) |(?=[1-5][x×*][1-5]$))(\d+) ?[x×*] ?(\d+)\b", re.IGNORECASE)
_DUE = re.compile(
    r",? ?\b(?:(?:due|at|by) (\+\d+|\d\d?:\d\d|\d{4}-\S+)|due (\S+)$|(?:due )?(in \d+)(?: ?min\w*|$))", re.IGNORECASE
)


def risk(reading: Reading, text: str) -> None:
    case, text = cases.cited(reading, RISK, "R", needed(text, "what the hazard is"))
    scores: dict[str, str] = {}
    for when, severity, likelihood in _SCORE.findall(text):
        if not {severity, likelihood} <= set("12345"):
            raise Refused("Severity and likelihood are each from 1 to 5, as in  before 4x3")
        scores[when.lower() or ("after" if scores else "before")] = (
            f"{severity}×{likelihood}={int(severity) * int(likelihood)}"
        )
    word = reading.profile.words.sector.lower()
    what, fields = cases.loose_parts(_SCORE.sub("", text), word, "who", "controls", "assessor")
    if word in fields:
        fields["sector"] = sector_names.need_sector(reading, fields.pop(word)).label
    fields = {
        "what": re.sub(r"(?i) in$", "", what),
        **fields,
        **scores,
        "assessor": cases.whoever(reading, fields.get("assessor", "")),
    }
    if case and what.lower() in ("", "reviewed", "removed"):
        fields |= {"what": "", "ended" if what.lower() == "removed" else "reviewed": "yes"}
    label = cases.note(reading, RISK, "R", case, fields)
    shown = cases.listed(fields).replace("ended yes", "removed").replace("reviewed yes", "reviewed")
    reading.effects.append(f"risk {label}: {shown}")
    if case is None:
        reading.add(
            Hazard(
                needed(fields["what"], "what the hazard is") + (f" ({fields['sector']})" if "sector" in fields else "")
            )
        )


def hazmat(reading: Reading, text: str) -> None:
    """The plate's words are kept as they were read, and never interpreted."""
    if text:
        cases.note(reading, PLATE, "H", None, {"what": text})
        reading.add(Hazard(f"hazmat, as read: {text}"), f"hazmat, as read: {text}")
    if "hazmat" in reading.profile.flags:
        changes.flag(reading, "hazmat")


def _decider(reading: Reading, text: str) -> tuple[str, str]:
    """Who decided, if the line starts with a name and a colon or ends with "by" and someone on the board."""
    name, colon, rest = text.partition(": ")
    if colon and (names.caller(reading, name) or people.split_rank(reading.profile, name)[0]):
        return cases.whoever(reading, name), rest
    rest, by, name = f" {text}".rpartition(" by ")
    named = names.caller(reading, name) if by else None
    return (
        (cases.whoever(reading, name), rest.strip(" ,")) if named and named.role in ("person", "post") else ("", text)
    )


def decision(reading: Reading, text: str) -> None:
    case, text = cases.cited(reading, DECISION, "D", needed(text, "what was decided"))
    by, text = _decider(reading, text)
    what, fields = cases.loose_parts(text, "because", "options")
    if not by:
        by, what = _decider(reading, what)
    if case and (what or (case["because"] and "because" in fields)):
        raise Refused(
            f"A decision is not rewritten. /correct {case.opened.ref} puts a mistake right; a new one needs no number"
        )
    fields = {"what": what if case else needed(what, "what was decided"), **fields, "by": by}
    shown = cases.listed(fields)
    label = cases.note(
        reading, DECISION, "D", case, fields | {"commander": "" if case else reading.board.commander_name or ""}
    )
    reading.effects.append(f"decision {label}: {shown}")
    if not (by or case):
        reading.warn("Who decided? Start with their name and a colon")


def major(reading: Reading, text: str) -> None:
    head, parts = cases.loose_parts(re.sub(r"(?i)^(incident )?(declared\b ?)?", "", text), "by", "told")
    running = reading.board.safety.open(MAJOR)
    if head.lower() in ("over", "off", "stood down"):
        for case in running:
            cases.note(reading, MAJOR, "", case, {"ended": head})
        changes.flag(reading, "major-incident", up=False)
        return
    if "by" in parts or "told" not in parts:
        by = cases.whoever(reading, parts.get("by", ""))
        cases.note(reading, MAJOR, "M", None, {"by": by, "remarks": head})
        changes.flag(reading, "major-incident")
        reading.effects[-1] += " declared" + f" by {by}" * bool(by)
        if not by:
            reading.warn("Who declared it? Add 'by' and their name")
    elif "major-incident" not in reading.board.flags:
        raise Refused("No major incident has been declared. Type /major by and who declared it")
    for name in split_list(parts.get("told", "")):
        service = cases.whoever(reading, name)
        reading.add(Told(key(service), MAJOR, service), f"{service} told of the major incident")


def remind(reading: Reading, text: str) -> None:
    case, text = cases.cited(reading, ACTION, "A", needed(text, "what is to be done"))
    said = _DUE.search(text)
    due = read_due(said[1] or said[2] or said[3].lower(), reading.time, reading.board.zone) if said else None
    text = _DUE.sub("", text, count=1)
    name, colon, rest = text.partition(": ")
    what, parts = cases.loose_parts(f"{rest} owner {name}" if colon and names.caller(reading, name) else text, "owner")
    fields = {"what": what, "owner": cases.whoever(reading, parts.get("owner", ""))}
    if case and re.match(r"(?i)(done|cancelled|canceled)\b", what):
        fields |= {"what": "", "ended": what}
    elif not (what or (case and (due or parts))):
        raise Incomplete("Say what is to be done")
    label = cases.note(reading, ACTION, "A", case, fields | {"due": utc(due) if due else ""})
    shown = cases.listed(fields | {"due": reading.board.clock(due) if due else ""}).replace("ended ", "")
    reading.effects.append(f"action {label}: {shown}")
