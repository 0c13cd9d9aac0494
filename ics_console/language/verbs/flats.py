"""Fire survival guidance: a line for each flat with a trapped caller."""

import re

from ics_console.errors import Refused
from ics_console.incident.facts.safety import CaseNoted
from ics_console.incident.safety import FSG
from ics_console.language import cases, changes
from ics_console.language.parts import NUMBER, Incomplete, needed, number
from ics_console.language.reading import Reading
from ics_console.text import key

# "42, 43 passed" is two flats, but "42, 3 people" is one.
_MORE_FLATS = r"(?:(?:, ?| and )\w*\d\w*(?=,|$| (?:and|passed|told|crew|outcome)\b))*"
_FLATS = re.compile(
    rf"(?:(?:flats?|apt|apartment|no\.?) ?)?(\w*\d\w*{_MORE_FLATS})[,:]? ?|([^:]{{1,40}}): ?", re.IGNORECASE
)
_FLAT_LATER = re.compile(r"(.+?),? ((?:flat|apt|apartment) ?\w*\d\w*)(.*)", re.IGNORECASE)
_FLOOR = re.compile(
    r"\b(\d{1,3})(?:st|nd|rd|th) (?:floor|flr|fl)\b|\b(?:floor|flr|fl) ?(\d{1,3})\b|\b(ground) floor\b", re.IGNORECASE
)
_PEOPLE = re.compile(rf"\b(?:now )?({NUMBER}) ?(?:people|persons?|ppl|pax)\b|\bpeople ({NUMBER})\b", re.IGNORECASE)
_BY_AGE = re.compile(rf"\b({NUMBER}) (?:adults?|child|children|kids?|baby|babies|occupants?)\b", re.IGNORECASE)
_PRIORITY = re.compile(r"\bpriority (high|medium|low)\b|\b(high|medium|low) priority\b", re.IGNORECASE)
_STEP = re.compile(
    r"(?:^|,? )(?:(?:fire )?control |fc )?(passed|told)"
    r"(?: to)?(?: (?:the )?bridgehead| (?:fire )?control| fc| dispatch)?"
    r"(?=$|,| passed| told| crew| outcome)",
    re.IGNORECASE,
)
# An outcome with the word "outcome" left out.
_GOT_OUT = re.compile(
    rf"(?:(?:all|{NUMBER}) )?(?:(?:people|persons?) )?"
    r"(?:(?:rescued|(?:self[ -]?)?evacuated|led to safety)\b|(?:out|safe)(?:$|,))",
    re.IGNORECASE,
)
_STILL_THERE = re.compile(
    rf"\b(?:({NUMBER}) )?(?:\w+ )??(?:still (?:in|inside|trapped|there|missing)|remains?|remaining)\b", re.IGNORECASE
)
_NOBODY = re.compile(r"\b(no|none|nobody|no one|nil)\b", re.IGNORECASE)


def _picked(pattern: re.Pattern[str], text: str) -> tuple[str, str]:
    """The value that it finds, and the other words."""
    found = pattern.search(text)
    return (next(filter(None, found.groups())).lower(), pattern.sub("", text, count=1)) if found else ("", text)


def _news(reading: Reading, text: str) -> tuple[dict[str, str], str]:
    """The floor, head count and priority, and the other words."""
    floor, text = _picked(_FLOOR, text)
    people, text = _picked(_PEOPLE, text)
    priority, text = _picked(_PRIORITY, text)
    counts = [people] if people else _BY_AGE.findall(re.split(r"(?i)\b(?:advice|crew) ", text)[0])
    fields = {
        "floor": str(reading.profile.plan.lowest_floor) if floor == "ground" else floor and str(int(floor)),
        "people": str(sum(number(count) or 0 for count in counts)) if counts else "",
        "priority": priority,
    }
    return {name: value for name, value in fields.items() if value}, text


def _unless_unfinished(reading: Reading, parts: dict[str, str]) -> dict[str, str]:
    """While anyone is left in the flat there is no outcome, and they stay on the count."""
    left = _STILL_THERE.search(outcome := parts.get("outcome", ""))
    if left is None or _NOBODY.search(re.split("[,;]", outcome[: left.end()])[-1]):
        return parts
    reading.warn("Someone is still there, so this is not the outcome and the call stays open")
    count = {"people": str(number(left[1]))} if left[1] else {}
    return {name: value for name, value in parts.items() if name != "outcome"} | {"progress": outcome} | count


def fsg(reading: Reading, text: str) -> None:
    if not _FLATS.match(needed(text, "which flat")) or _FLOOR.match(text):
        later = _FLAT_LATER.fullmatch(text)
        text = f"{later[2]} {later[1]}{later[3]}" if later else text
    flats = _FLATS.match(text)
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
    if _GOT_OUT.match(text) and not _FLOOR.search(text):
        text = f"outcome {text}"
    # "Outcome 3 people rescued" is not a new count of people.
    before = re.split(r"(?i)(?:^| )outcome ", text)[0]
    fields, news = _news(reading, before)
    head, parts = cases.loose_parts(f"{news} {text[len(before) :]}", "conditions", "advice", "crew", "outcome")
    conditions = ", ".join(filter(None, (re.sub(r"(\s*,)+", ",", head).strip(" ,"), parts.pop("conditions", ""))))
    fields |= {"conditions": conditions} if conditions else {}
    a_call = bool(fields or "advice" in parts) or not (parts or steps)
    fields |= _unless_unfinished(reading, parts) | steps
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
        calls = ", ".join(case.label for case in reading.board.safety.open(FSG)[:12])
        raise Refused(f"There is no call from {label}{reading.then}. Open: {calls or 'none'}")
    if "told" in fields and not (fields.get("outcome") or (known and known["outcome"] and not a_call)):
        raise Refused(f"{label} has no outcome to tell yet. Add 'outcome' and what happened")
    if known and known["floor"] not in ("", fields.get("floor", known["floor"])):
        reading.warn(f"{label} was on floor {known['floor']}. If this is another flat, name it with a colon")
    if known is None and "people" not in fields:
        reading.warn("No head count yet. Add it as  3 people")
    outcome, waiting = fields.get("outcome", ""), int(known["people"] or 0) if known else 0
    counted = sum(number(count) or 0 for count in re.findall(rf"(?i)\b{NUMBER}\b", outcome))
    if 0 < counted < waiting or re.search(r"(?i)\b(not found|missing|unaccounted)\b", outcome):
        reading.warn(f"{label} had {waiting or 'some'} waiting. For anyone not found, type /casualty")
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
