"""Members of the public: callers who are trapped, and casualties."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.safety import CASUALTY, FSG
from ics_console.language import cases, changes
from ics_console.language.parts import NUMBER, Incomplete, needed, number
from ics_console.language.reading import Reading
from ics_console.text import key

MOST_AT_ONCE = 100
# "42, 43 passed" is two flats, but "42, 3 people" is one.
_MORE_FLATS = r"(?:(?:, ?| and )\w*\d\w*(?=,|$| (?:and|passed|told|crew|outcome)\b))*"
_FLATS = re.compile(
    rf"(?:(?:flats?|apt|apartment|no\.?) ?)?(\w*\d\w*{_MORE_FLATS})[,:]? ?|([^:]{{1,40}}): ?", re.IGNORECASE
)
_PICKED = {
    "floor": re.compile(r"\b(\d{1,3})(?:st|nd|rd|th) floor\b|\bfloor (\d{1,3})\b|\b(ground) floor\b", re.IGNORECASE),
    "people": re.compile(rf"\b({NUMBER}) (?:people|persons?)\b|\bpeople ({NUMBER})\b", re.IGNORECASE),
    "priority": re.compile(r"\bpriority (high|medium|low)\b|\b(high|medium|low) priority\b", re.IGNORECASE),
}
_STEP = re.compile(r"(?:^|,? )(passed|told)(?=$|,| passed| told| crew| outcome)", re.IGNORECASE)


def fsg(reading: Reading, text: str) -> None:
    flats = _FLATS.match(needed(text, "which flat"))
    if flats is None:
        raise Incomplete("Start with the flat's number, or with the place and a colon")
    text = text[flats.end() :]
    # "Crew not told" and "not passed" say the opposite.
    steps = {
        step[1].lower(): "yes"
        for step in _STEP.finditer(text)
        if not re.search(r"(?i)\b(not|yet|be)$", text[: step.start()])
    }
    text = _STEP.sub("", text) if steps else text
    # "Outcome 3 people rescued" is not a new count of people.
    news = re.split(r"(?i)(?:^| )outcome ", text)[0]
    said = text[len(news) :]
    fields = {}
    for name, pattern in _PICKED.items():
        if found := pattern.search(news):
            value = next(filter(None, found.groups())).lower()
            fields[name] = str(
                reading.profile.plan.lowest_floor
                if value == "ground"
                else number(value)
                if name != "priority"
                else value
            )
            news = pattern.sub("", news, count=1)
    head, parts = cases.loose_parts(f"{news} {said}", "conditions", "advice", "crew", "outcome")
    conditions = ", ".join(filter(None, (re.sub(r"(\s*,)+", ",", head).strip(" ,"), parts.pop("conditions", ""))))
    fields |= {"conditions": conditions} if conditions else {}
    a_call = bool(fields or "advice" in parts) or not (parts or steps)
    fields |= parts | steps
    if "crew" in fields:
        # A crew is sent by the bridgehead, so it has the call.
        fields |= {"crew": cases.whoever(reading, fields["crew"]), "passed": "yes"}
    for flat in re.split(r", ?| and ", flats[1]) if flats[1] else [flats[2].strip()]:
        _note_flat(reading, f"flat {flat.upper()}" if flats[1] else flat, a_call, fields)
    if (
        a_call
        and "persons-reported" in reading.profile.flags
        and "persons-reported" not in reading.board.flags_in_force
    ):
        changes.flag(reading, "persons-reported")


def _note_flat(reading: Reading, label: str, a_call: bool, fields: dict[str, str]) -> None:
    known = reading.board.safety.cases.get(FSG, {}).get(key(label))
    if known is None and not a_call:
        waiting = ", ".join(case.label for case in reading.board.safety.open(FSG)[:12])
        raise Refused(f"There is no call from {label}{reading.then}. Open: {waiting or 'none'}")
    if "told" in fields and not (fields.get("outcome") or (known and known["outcome"] and not a_call)):
        raise Refused(f"{label} has no outcome to tell yet. Add 'outcome' and what happened")
    if known and known["floor"] not in ("", fields.get("floor", known["floor"])):
        reading.warn(f"{label} was on floor {known['floor']}. If this is another flat, name it with a colon")
    shown = ", ".join(
        {"passed": "passed to the bridgehead", "told": f"{reading.profile.words.control} told"}.get(
            name, f"{name} {value}"
        )
        for name, value in fields.items()
    )
    call = ("repeat call from " if known else "call from ") * a_call
    reading.add(
        CaseNoted(FSG, key(label), known.label if known else label, a_call, fields),
        f"FSG {call}{label}" + f": {shown}" * bool(shown),
    )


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
