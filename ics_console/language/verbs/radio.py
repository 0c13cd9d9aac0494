"""Verbs for the serial links: naming what they hear, and sending on them."""

import re
from typing import NamedTuple

from ics_console.config import GD92_ADDRESS, LinkConfig
from ics_console.errors import Refused
from ics_console.incident.entry import utc
from ics_console.incident.facts.amendments import Done
from ics_console.incident.facts.radio import Identified, Skipped, StatusNamed, Transmit
from ics_console.language import call_signs, effects, message, names
from ics_console.language.names import Caller
from ics_console.language.parts import Incomplete, needed, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key, plural, suggest


class _Carries(NamedTuple):
    forms: tuple[str, ...]
    identity: str
    longest: int
    # The highest character.
    alphabet: int


_CARRIES = {
    "gd92": _Carries(("text", "status", "log", "make-up", "stop"), GD92_ADDRESS, 1000, 0x7E),
    "tetra-pei": _Carries(("text", "status"), r"[1-9]\d{0,6}|1[0-6]\d{6}", 144, 0xFFFF),
    "fleetsync": _Carries(("text",), r"\d{3}-\d{4}|\d{5}", 200, 0x7E),
    "text": _Carries(("text",), "", 1000, 0x10FFFF),
}
_FORM = re.compile(r" (text|status|log(?: update)?|make[- ]?up|stop)$", re.IGNORECASE)
_PLAIN = str.maketrans("‘’“”–—", "''\"\"--")


def _link_named(reading: Reading, name: str) -> LinkConfig:
    links = {key(link.name): link for link in reading.context.links()}
    if key(name) not in links:
        raise Refused(
            f"There is no link '{name[:40]}'. {suggest(name, links, 'Links: ' + (', '.join(links) or 'none'))}"
        )
    return links[key(name)]


def _code_and_words(reading: Reading, text: str) -> tuple[str, str, str]:
    head, parts = split_parts(text, "via")
    code, _, words = head.partition(" ")
    words = needed(re.sub(r"^(is|means|=) ", "", words, flags=re.IGNORECASE), "the number, then what it stands for")
    link = _link_named(reading, parts["via"]).name if parts else ""
    return link, call_signs.short_enough(code.rstrip(":")), call_signs.short_enough(words)


def identity(reading: Reading, text: str) -> None:
    link, code, words = _code_and_words(reading, text)
    if not any(map(str.isdigit, code)):
        raise Incomplete("Start with the identity as the log shows it")
    named = names.caller(reading, words)
    name = named.name if named else words
    reading.add(Identified(link, code, name), f"identity {code} is {name}")


def status(reading: Reading, text: str) -> None:
    link, code, words = _code_and_words(reading, text)
    if not re.fullmatch("[0-9]{1,5}", code):
        raise Incomplete("Start with the status's number")
    reading.add(StatusNamed(link, int(code), words), f"status {int(code)} means {words}")


def skip(reading: Reading, text: str) -> None:
    if needed(text, "which transmission, by its number, or all").lower() == "all":
        reading.add(Skipped(None, utc(reading.time)), "no entry needed for the transmissions so far")
        return
    entry = reading.context.entry(text)
    if entry is None or entry.says.kind != "transmission":
        raise Refused(f"Entry {text[:30]} is not a transmission. /radio lists those not logged")
    reading.add(Skipped(entry.hash, None), f"no entry needed for transmission {entry.ref}")


def _only_now(reading: Reading) -> None:
    if reading.late or reading.replaces:
        raise Refused("A late entry or a correction never transmits. Log it as a message, starting with >")


def ack(reading: Reading, ref: str) -> None:
    _only_now(reading)
    waiting = [notice.stamp.ref for notice in reading.board.notices.values() if notice.id == "acknowledge"]
    entry = reading.context.entry(ref or waiting[0]) if waiting else None
    if entry is None or entry.ref not in waiting:
        raise Refused(f"Waiting to be acknowledged: {', '.join(waiting) or 'nothing'}")
    token, link = (entry.says.detail or {})["ack"], _link_named(reading, entry.says.link or "")
    reading.add(Done("acknowledge", [entry.hash], ""), f"acknowledged entry {entry.ref} on {link.name}")
    reading.add(Transmit(reading.context.machine, link.name, "", "ack", token, 0))


def send(reading: Reading, text: str) -> None:
    _only_now(reading)
    head, colon, words = text.partition(": ")
    if not colon:
        raise Incomplete("Say to whom, then a colon and the words")
    head, parts = split_parts(re.sub("^to ", "", head), "via")
    said = _FORM.search(head)
    form = re.sub("^make.*", "make-up", said[1].lower()).split()[0] if said else "text"
    name = needed(_FORM.sub("", head), "to whom")
    recipient = names.caller(reading, name) or Caller(name, "other")
    link, to = _route(reading, name, recipient, form, parts.get("via"))
    value, reading.text = _content(reading, link, form, needed(words, "what to send"))
    incident = _gd92_needs(reading, link, form) if link.protocol == "gd92" else 0
    reading.sender, reading.recipient = message.vehicle(reading).name, recipient.name
    transmit = Transmit(reading.context.machine, link.name, to, form, value, incident)
    reading.add(transmit, f"TRANSMIT on {link.name}" + f" to {to}" * bool(to))
    effects.apply_phrases(reading, message.vehicle(reading), recipient)


def _route(reading: Reading, typed: str, recipient: Caller, form: str, via: str | None) -> tuple[LinkConfig, str]:
    links = [_link_named(reading, via)] if via else reading.context.links()
    able = [link for link in links if link.access == "send" and link.protocol in _CARRIES]
    if not able:
        raise Refused(f'Nothing was sent: {f"link {via} is not" if via else "no link is"} set to access = "send"')
    if not (able := [link for link in able if form in _CARRIES[link.protocol].forms]):
        raise Refused(f"No link that may send can carry a {form} message")
    routes = [(link, to) for link in able for to in _identities(reading, link, typed, recipient)]
    # A line of text has no address, so it is the last resort.
    routes = routes or [(link, "") for link in able if not _CARRIES[link.protocol].identity]
    if not routes:
        raise Refused(f"No identity is known for {recipient.name}. Type /identity, its number and {recipient.name}")
    if len(routes) > 1:
        choices = " or ".join(f"{to or typed} via {link.name}" for link, to in routes[:4])
        raise Refused(f"Which way to {recipient.name}? Type {choices}")
    return routes[0]


def _identities(reading: Reading, link: LinkConfig, typed: str, recipient: Caller) -> list[str]:
    shape, radio = _CARRIES[link.protocol].identity, reading.board.radio
    if re.fullmatch(shape, typed, re.ASCII):
        return [typed]
    known = dict.fromkeys([*link.identities, *(identity for on, identity in radio.names if on in ("", link.name))])
    found = []
    for identity in known:
        name = radio.name(link.name, identity) or link.identities[identity]
        if (
            re.fullmatch(shape, identity, re.ASCII)
            and (names.caller(reading, name) or Caller(name, "other")) == recipient
        ):
            found.append(identity)
    return found


def _content(reading: Reading, link: LinkConfig, form: str, words: str) -> tuple[str, str]:
    """What goes on the wire, and what goes in the log."""
    if form == "status":
        return _status(reading, link, words)
    if form == "make-up":
        return _make_up(link, words)
    carries, words = _CARRIES[link.protocol], words.translate(_PLAIN)
    if odd := next((c for c in words if ord(c) > carries.alphabet), None):
        raise Refused(f"Link {link.name} cannot carry '{odd}'")
    longest = {"log": 255, "stop": 5}.get(form, carries.longest)
    # Beyond Latin-1, a radio takes two bytes a character.
    longest //= 2 if link.protocol == "tetra-pei" and max(words) > "\xff" else 1
    if len(words) > longest:
        raise Refused(f"A {form} on {link.name} can have {longest} characters; this has {len(words)}")
    return words, f"stop code {words}" if form == "stop" else words


def _status(reading: Reading, link: LinkConfig, words: str) -> tuple[str, str]:
    typed = {
        int(code): meaning for (on, code), meaning in reading.board.radio.meanings.items() if on in ("", link.name)
    }
    # Below these, a TETRA status is an emergency or a delivery report.
    codes = range(256) if link.protocol == "gd92" else range(0x8000, 0x10000)
    meanings = {code: meaning for code, meaning in (typed | link.meanings).items() if code in codes}
    named = [code for code, meaning in meanings.items() if key(meaning) == key(words)]
    code = int(words) if re.fullmatch("[0-9]{1,5}", words) else named[0] if len(named) == 1 else -1
    if code not in codes:
        hint = suggest(words, meanings.values(), f"Give its number, from {codes[0]} to {codes[-1]}")
        raise Refused(f"Link {link.name} has no one status '{words[:40]}'. {hint}")
    return str(code), meanings.get(code, f"status {code}")


def _make_up(link: LinkConfig, words: str) -> tuple[str, str]:
    codes = {key(s): code for code, kind in link.appliances.items() for s in (code, kind, plural(kind))}
    wanted: dict[str, int] = {}
    for item in split_list(words):
        said = re.fullmatch(r"([0-9]{1,2}) (.+)|(.+) ([0-9]{1,2})", item)
        kind = (said[2] or said[3]) if said else ""
        code = codes.get(key(kind), kind.upper())
        if not (said and re.fullmatch("[A-Z0-9]{1,3}", code)) or len(wanted) >= 50:
            raise Refused(
                f"Give each type's code and how many, as in  HP 2. Known: {', '.join(link.appliances) or 'none'}"
            )
        wanted[code] = int(said[1] or said[4])
    return ",".join(f"{code}={n}" for code, n in wanted.items()), link.make_up_words(wanted)


def _gd92_needs(reading: Reading, link: LinkConfig, form: str) -> int:
    """The incident's number, where the message has one."""
    if not link.address or (form != "text" and not link.call_sign):
        raise Refused(
            f"To send that, link {link.name} needs {'call_sign' if link.address else 'address'} in config.toml"
        )
    number = reading.board.number
    if form in ("text", "status"):
        return 0
    if not re.fullmatch("[0-9]{1,10}", number) or int(number) >= 2**32:
        raise Refused(f"The MDT needs Control's own incident number, not {number}. Set it with /number")
    return int(number)
