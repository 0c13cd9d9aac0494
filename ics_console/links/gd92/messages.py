"""What the messages say, and the ones that this vehicle can send."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ics_console.config import LinkConfig
from ics_console.incident.radio import Order
from ics_console.links.heard import Heard, printable

MOBILISE, TEXT, ACK, NAK = 2, 27, 50, 51
_KINDS = ("pre-alert", "turnout", "non-incident call", "batch call", "standby", "demobilise", "TEST turnout")
_INCIDENTS = ("pre-alert", "turnout", "batch call")
_INTERRUPTS = {"S": "wishes to speak", "C": "wishes to speak in confidence", "E": "EMERGENCY"}


class Fields:
    """Each read raises ValueError if the message ends too soon."""

    def __init__(self, body: bytes) -> None:
        self.rest = body

    def take(self, size: int) -> bytes:
        if size > len(self.rest):
            raise ValueError("the message ends too soon")
        taken, self.rest = self.rest[:size], self.rest[size:]
        return taken

    def number(self, size: int = 1) -> int:
        return int.from_bytes(self.take(size))

    def chars(self, size: int) -> str:
        return self.take(size).decode("ascii", "backslashreplace").strip()

    def text(self, length_size: int = 1) -> str:
        """Only a compressed string can hold an escape, so one reading serves for both."""
        data = re.sub(
            rb"\x1b(.)(.)", lambda run: run[1] * run[2][0], self.take(self.number(length_size)), flags=re.DOTALL
        )
        return data.decode("ascii", "backslashreplace")


class Message(NamedTuple):
    events: list[Heard]
    block: int = 1
    blocks: int = 1
    needs_a_person: bool = False


def tidy(text: str) -> str:
    return " ".join(re.sub(r"\s*[\r\n]+\s*", "; ", text.strip()).split())


def _said(kind: str, text: str, call_sign: str = "", **detail: object) -> Heard:
    return Heard(
        kind, text, b"", detail={name: v for name, v in detail.items() if v}, call_sign=call_sign.strip() or None
    )


def _turnouts(fields: Fields, call_signs: list[str], time: str) -> Iterator[Heard]:
    while fields.rest:
        number, kind = fields.number(4), fields.number()
        premises, house, street, *rest = (tidy(fields.text()) for _ in range(8))
        address = ", ".join(filter(None, (premises, f"{house} {street}".strip(), *rest)))
        map_reference, telephone, text = fields.text(), fields.text(), fields.text(2)
        name = _KINDS[kind] if kind < len(_KINDS) else f"mobilisation of kind {kind}"
        about = (
            ", ".join(call_signs),
            address,
            map_reference and f"map {map_reference}",
            telephone and f"tel {telephone}",
            time,
        )
        head = f"{name} {number} ({'; '.join(filter(None, about))}): "
        detail = {"address": address, "incident": str(number), "head": len(head)}
        yield Heard(
            "message", head + text, b"", detail=detail | ({} if name in _INCIDENTS else {"not_an_incident": name})
        )


def _mobilise(fields: Fields, link: LinkConfig) -> Message:
    block, blocks, manual, time = fields.number(), fields.number(), fields.number(), fields.chars(13)
    call_signs = [fields.text() for _ in range(fields.number())]
    events = list(_turnouts(fields, call_signs, time)) or [_said("message", f"mobilise {', '.join(call_signs)}")]
    return Message(events, block, blocks, bool(manual))


def _mobilise_command(fields: Fields, link: LinkConfig) -> Message:
    return Message([_said("message", f"alert, outputs {fields.number(2):04X}")], needs_a_person=bool(fields.number()))


def _with_remarks(call_sign: str, status: int, remarks: str) -> list[Heard]:
    """Remarks are free text, so they are an entry of their own and move nothing unasked."""
    coded = Heard(
        "status", f"status {status}", b"", status=status, detail={"status": status}, call_sign=call_sign.strip()
    )
    return [coded, *([_said("message", remarks, call_sign)] if remarks.strip() else [])]


def _status(fields: Fields, link: LinkConfig) -> Message:
    events = []
    while fields.rest:
        call_sign, _, location, status, remarks = (
            fields.text(),
            fields.number(),
            fields.text(),
            fields.number(),
            fields.text(),
        )
        events += _with_remarks(
            call_sign, status, "; ".join(filter(None, (remarks, location and f"location {location}")))
        )
    return Message(events)


def _staffing(fields: Fields, link: LinkConfig) -> Message:
    events = []
    while fields.rest:
        call_sign, officer, riders, status, remarks = (
            fields.text(),
            fields.text(),
            fields.number(),
            fields.number(),
            fields.text(),
        )
        staffing = f"staffing: {riders} riders" + (f", officer in charge {officer}" if officer else "")
        events += _with_remarks(call_sign, status, "; ".join(filter(None, (staffing, remarks))))
    return Message(events)


def _about_incident(words: Callable[[Fields, LinkConfig], str]) -> Callable[[Fields, LinkConfig], Message]:
    def read(fields: Fields, link: LinkConfig) -> Message:
        call_sign, number = fields.text(), fields.number(4)
        return Message([_said("message", words(fields, link), call_sign, incident=number and str(number))])

    return read


def _make_up(fields: Fields, link: LinkConfig) -> str:
    return link.make_up_words({fields.chars(3): fields.number() for _ in range(fields.number())})


def _interrupt(fields: Fields, link: LinkConfig) -> Message:
    call_sign, request, text = fields.text(), fields.chars(1), fields.text(2)
    words = ": ".join(filter(None, (_INTERRUPTS.get(request, f"interrupt {request}"), text)))
    return Message([_said("emergency" if request == "E" else "message", words, call_sign)])


def _text(fields: Fields, link: LinkConfig) -> Message:
    block, blocks = fields.number(), fields.number()
    return Message([_said("message", fields.text(2))], block, blocks)


READERS: dict[int, Callable[[Fields, LinkConfig], Message]] = {
    1: _mobilise_command,
    MOBILISE: _mobilise,
    20: _status,
    21: _staffing,
    22: _about_incident(lambda fields, _: fields.text()),
    23: _about_incident(lambda fields, _: f"stop code {fields.chars(5)}"),
    24: _about_incident(_make_up),
    25: _interrupt,
    TEXT: _text,
    101: lambda fields, _: Message([_said("message", fields.text(2))]),
}


def _string(text: str, length_size: int = 1) -> bytes:
    data = re.sub(rb"(.)\1{3,254}", lambda run: b"\x1b" + run[1] + bytes([len(run[0])]), printable(text, "ascii"))
    if len(data) >> 8 * length_size:
        raise ValueError("the text is too long")
    return len(data).to_bytes(length_size) + data


def body_of(order: Order, link: LinkConfig) -> tuple[int, int, bytes]:
    """Its type, its priority and its bytes."""
    call_sign = printable(link.call_sign or "", "ascii")
    named = bytes([len(call_sign)]) + call_sign
    about = named + order.incident.to_bytes(4)
    if order.form == "text":
        return TEXT, 4, b"\x01\x01" + _string(order.value, 2)
    if order.form == "status":
        return 20, 3, named + bytes([0, 0, int(order.value), 0])
    if order.form == "log":
        return 22, 4, about + _string(order.value)
    if order.form == "stop":
        return 23, 4, about + printable(order.value, "ascii")[:5].ljust(5)
    wanted = [item.split("=") for item in order.value.split(",")]
    return (
        24,
        2,
        about
        + bytes([len(wanted)])
        + b"".join(printable(c, "ascii")[:3].ljust(3) + bytes([int(n)]) for c, n in wanted),
    )
