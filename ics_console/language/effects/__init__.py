"""What a message's standard phrases do to the board. When in doubt, they change nothing and say why."""

import re
from collections.abc import Callable

from ics_console.errors import Refused
from ics_console.incident.facts.command import Sent
from ics_console.incident.profile import Profile
from ics_console.incident.safety import METHANE
from ics_console.language.clauses import denial_of, doubt_about
from ics_console.language.effects import command, places, resources, telling
from ics_console.language.names import Caller
from ics_console.language.phrases import Phrase, phrases_in
from ics_console.language.reading import Reading
from ics_console.language.subjects import Message

_MEANINGS: dict[str, Callable[[Message, Phrase], None]] = {
    "attendance": resources.attendance,
    "mobile": resources.mobile,
    "make_pumps": resources.make_pumps,
    "order": resources.order,
    "ba": resources.ba,
    "safe": resources.safe,
    "missing": resources.missing,
    "staged": resources.staged,
    "address": places.address,
    "control_point": places.control_point,
    "rvp": places.located,
    "staging": places.located,
    "command_post": places.located,
    "mode": command.mode,
    "bare_mode": command.bare_mode,
    "command": command.command,
    "benchmark": command.benchmark,
    "flag": command.flag,
    "hint": command.hint,
    "report": command.report,
}
MOST_PHRASES = 60


def _doubt(profile: Profile, phrase: Phrase) -> str:
    if (
        phrase.meaning == "missing"
        or phrase.name == "/mayday"
        or (phrase.meaning == "flag" and profile.flags[phrase.name].urgent)
    ):
        return denial_of(profile, phrase.before, phrase.after)
    # "In attendance awaiting instructions" has arrived.
    after = (
        re.split(r"(?i)\b(?:awaiting|waiting|will be)\b", phrase.after)[0]
        if phrase.meaning == "attendance"
        else phrase.after
    )
    return doubt_about(profile, phrase.clause, phrase.before, after)


def apply_phrases(reading: Reading, sender: Caller, recipient: Caller) -> None:
    message = Message(reading, sender, recipient)
    for count, phrase in enumerate(phrases_in(reading.profile, reading.text)):
        if count == MOST_PHRASES:
            reading.warn(f"Over {MOST_PHRASES} standard phrases in one message: none is applied")
            return
        if doubt := _doubt(reading.profile, phrase):
            reading.warn(f"'{phrase.said}' changes nothing: {doubt}")
        else:
            message.phrases.append(phrase)
    for phrase in message.phrases:
        try:
            _MEANINGS[phrase.meaning](message, phrase)
        except Refused as reason:
            # The words were said, so they are logged, whether or not they fit the board.
            reading.warn(f"'{phrase.said}' changes nothing: {reason}")
    telling.note(message)
    if recipient.role == "control":
        reports = list(dict.fromkeys(message.reports))
        reading.add(Sent(reports, reading.text), " and ".join(r.replace("-", " ") for r in reports if r != METHANE))
