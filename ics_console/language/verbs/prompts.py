"""Verbs that answer prompts."""

from ics_console.errors import Refused
from ics_console.incident import prompts
from ics_console.incident.entry import Entry
from ics_console.incident.facts.amendments import Done, Interval
from ics_console.language import traffic
from ics_console.language.parts import Incomplete, number
from ics_console.language.reading import Reading
from ics_console.text import key, suggest


def done(reading: Reading, text: str) -> None:
    board = reading.board
    standing = prompts.standing(board, reading.time if reading.late or reading.place else reading.context.now)
    ids = list(dict.fromkeys(prompt.id for prompt in standing))
    id, _, remark = text.partition(" ")
    id = id.lower().rstrip(":,")
    if not id:
        raise Incomplete(f"Say which prompt ({', '.join(ids) or 'none is standing'})")
    if id not in board.profile.rules and id not in prompts.NOTICES:
        hint = suggest(id, ids) or suggest(id, board.profile.rules, f"Standing: {', '.join(ids) or 'none'}")
        raise Refused(f"There is no prompt called '{id[:40]}'. {hint}")
    candidates = [prompt for prompt in standing if prompt.id == id]
    if not candidates:
        reading.effects.append(f"done: {text}")
        reading.warn(f"{id} is not standing{reading.then}, so this clears nothing")
        return
    # Alarms and conflicts are cleared one at a time: the one that the remark names, or the oldest.
    named = [p for p in candidates if remark and key(remark.split()[0]) in map(key, p.text.split()[:6])]
    prompt = (named or candidates)[0]
    if id in board.profile.rules and not board.profile.rules[id].by_hand:
        raise Refused(f"That stands until it has been dealt with. {prompt.text}")
    if id == "missing":
        raise Refused("Someone is missing until /safe names them. If it was a mistake, /strike the entry")
    if id == "roll-call" and board.roll_call:
        unfound = ", ".join(one.label for one in board.roll_call.outstanding)
        if not remark:
            raise Refused(f"Not accounted for: {unfound[:300]}. Use /safe, or give the reason after /done {id}")
        remark += f" (not accounted for: {unfound})"
    effect = f"cleared: {prompt.text.rsplit('. /', 1)[0]}" if id in prompts.NOTICES else f"done: {id}"
    reading.add(Done(id, prompt.subjects, remark), f"{effect}, {remark}" if remark else effect)


def interval(reading: Reading, text: str) -> None:
    timed = [id for id, rule in reading.profile.rules.items() if rule.minutes]
    id, _, rest = text.lower().partition(" ")
    if id not in timed:
        raise Incomplete(f"Say which timer ({', '.join(timed) or 'there is none'}) and how many minutes")
    if not (minutes := number(rest.partition(" min")[0])):
        raise Incomplete("Give the minutes, from 1 to 999")
    reading.add(Interval(id, minutes), f"{id} every {minutes} min")


def _offer(reading: Reading, ref: str) -> Entry:
    offers = [notice.stamp.ref for notice in reading.context.ledger.board().notices.values() if notice.id == "offer"]
    if not offers:
        raise Refused("Nothing from the radio or MDT is waiting to be accepted")
    entry = reading.context.entry(ref or offers[0])
    if entry is None or entry.ref not in offers:
        raise Refused(f"Entry {ref[:30]} offers nothing. Waiting: {', '.join(offers)}")
    return entry


def accept(reading: Reading, text: str) -> None:
    entry = _offer(reading, text)
    # The board moves as of when the message came, not when somebody got to it.
    reading.time, reading.place = entry.says.time, entry.place
    reading.add(Done("offer", [entry.hash], ""), f"accepted {entry.ref}")
    traffic.apply_heard(reading, entry.says)


def ignore(reading: Reading, text: str) -> None:
    entry = _offer(reading, text)
    reading.add(Done("offer", [entry.hash], ""), f"entry {entry.ref} left off the board")
