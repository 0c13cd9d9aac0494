"""What a message's standard phrases do to the board. When in doubt, they change nothing and say why."""

import re
from collections.abc import Callable

from ics_console.errors import Refused
from ics_console.incident import modes
from ics_console.incident.facts.command import ModeTold, Sent
from ics_console.language import call_signs, changes, names
from ics_console.language.clauses import agency_in, any_of, doubt_about
from ics_console.language.names import Caller
from ics_console.language.parts import NUMBER, number
from ics_console.language.phrases import Phrase, phrases_in
from ics_console.language.reading import Reading
from ics_console.language.subjects import Message, opens_message, sectors_of, subjects_of
from ics_console.text import key

MOST_PHRASES = 60


def apply_phrases(reading: Reading, sender: Caller, recipient: Caller) -> None:
    message = Message(reading, sender, recipient)
    for count, phrase in enumerate(phrases_in(reading.profile, reading.text)):
        if count == MOST_PHRASES:
            reading.warn(f"Over {MOST_PHRASES} standard phrases in one message: none is applied")
            return
        if doubt := doubt_about(reading.profile, phrase.clause, phrase.before, phrase.after):
            reading.warn(f"'{phrase.said}' changes nothing: {doubt}")
        else:
            message.phrases.append(phrase)
    for phrase in message.phrases:
        try:
            _MEANINGS[phrase.meaning](message, phrase)
        except Refused as reason:
            # The words were said, so they are logged, whether or not they fit the board.
            reading.warn(f"'{phrase.said}' changes nothing: {reason}")
    if recipient.role == "control":
        reports = list(dict.fromkeys(message.reports))
        reading.add(Sent(reports, reading.text), " and ".join(r.replace("-", " ") for r in reports))


def _ours(message: Message, phrase: Phrase) -> None:
    """Only the fire service sets its own mode, make-up, address and Control Point."""
    agency = message.sender.name if message.sender.role == "agency" else ""
    if agency := agency or agency_in(message.reading.profile, " ".join(phrase.before.split()[-3:])):
        raise Refused(f"it is about {agency}")
    choice = f"{NUMBER}|{any_of(message.reading.profile.mode_names)}"
    if re.match(rf"\s*(or|/|to) ?({choice})\b", phrase.after, re.IGNORECASE):
        raise Refused("it gives two choices")


def _attendance(message: Message, phrase: Phrase) -> None:
    for party in dict.fromkeys(subjects_of(message, phrase)):
        changes.arrive(message.reading, party)


def _mobile(message: Message, phrase: Phrase) -> None:
    if re.match(r"\s*(back|home|to|for|from (the )?(incident|scene))\b", phrase.after, re.IGNORECASE):
        ours = message.reading.board.address.split(",")[0]
        if key(ours) not in key(phrase.after):
            raise Refused("it is not to this incident")
    for party in dict.fromkeys(subjects_of(message, phrase)):
        try:
            changes.mobile(message.reading, party)
        except Refused:
            message.reading.warn(f"{party.name} is already on scene, and stays so")


def _address(message: Message, phrase: Phrase) -> None:
    _ours(message, phrase)
    if not any(c.isalnum() for c in phrase.value):
        raise Refused("no address follows it")
    parts = [phrase.value]
    # A town or postcode after a comma belongs to the address; a report does not.
    for later in phrase.clause.later if phrase.after.strip() == phrase.value else ():
        in_old_address = key(later) in map(key, message.reading.board.address.split(","))
        a_place = len(later.split()) <= 4 and all(word[0].isupper() for word in later.split() if word.isalpha())
        if not (in_old_address or (a_place and later[0].isalpha())) or any(phrases_in(message.reading.profile, later)):
            break
        parts.append(later)
    changes.address(message.reading, ", ".join(parts))


def _control_point(message: Message, phrase: Phrase) -> None:
    _ours(message, phrase)
    words = phrase.value.split()
    if not words:
        raise Refused("no call sign follows it")
    starts = (" ".join(words[:size]) for size in (3, 2, 1))
    name = next(filter(None, (call_signs.known(message.reading, start) for start in starts)), phrase.value)
    changes.control_point(message.reading, name)


def _make_pumps(message: Message, phrase: Phrase) -> None:
    _ours(message, phrase)
    if len({number(p.value) for p in message.phrases if p.meaning == "make_pumps"}) > 1:
        raise Refused("the message gives two figures")
    changes.make_pumps(message.reading, number(phrase.value) or 0)
    message.reports.append("assistance")


def _mode(message: Message, phrase: Phrase) -> None:
    _ours(message, phrase)
    reading, sender = message.reading, message.sender
    profile, board = reading.profile, reading.board
    mode = profile.mode_names[" ".join(phrase.value.lower().replace("-", " ").split())]
    sectors = sectors_of(message, phrase)
    if sender.role == "control":
        raise Refused(f"{sender.name} does not declare the mode")
    if sender.role == "sector":
        if any(sector.id != sender.id for sector in sectors):
            raise Refused(f"{sender.name} can set only its own mode")
        sectors = [names.need_sector(reading, sender.name)]
    if message.recipient.role == "sector" and not sectors and mode != board.mode:
        raise Refused(f"it may be for {message.recipient.name} alone. Use /mode")
    for other in message.phrases:
        differs = other.meaning == "mode" and profile.mode_names.get(other.value.lower(), mode) != mode
        if differs and sectors_of(message, other) == sectors_of(message, phrase):
            raise Refused("the message gives two modes")
    for sector in sectors:
        if modes.sector_mode(board, sector) != mode:
            changes.declare_mode(reading, mode, sector)
    if not sectors and mode != board.mode:
        changes.declare_mode(reading, mode, None)
    if not sectors and message.recipient.role == "control":
        reading.add(ModeTold(mode), f"{profile.words.control} told {profile.mode_word(mode)}")


def _flag(message: Message, phrase: Phrase) -> None:
    changes.flag(message.reading, phrase.name)


def _report(message: Message, phrase: Phrase) -> None:
    if opens_message(message, phrase):
        message.reports.append(phrase.name)


_MEANINGS: dict[str, Callable[[Message, Phrase], None]] = {
    "attendance": _attendance,
    "mobile": _mobile,
    "address": _address,
    "control_point": _control_point,
    "make_pumps": _make_pumps,
    "mode": _mode,
    "flag": _flag,
    "report": _report,
}
