"""The bytes that a TETRA radio would write for an exercise's traffic, and the settings that name them."""

import json

from ics_console.exercise.script import Step

VEHICLE, TALKGROUP, FIRST_RADIO, FIRST_STATUS = 9000, 9001, 1001, 0x8001


class PretendRadio:
    def __init__(self, steps: list[Step]) -> None:
        names = dict.fromkeys(step.radio for step in steps if step.radio)
        meanings = dict.fromkeys(step.text for step in steps if step.kind == "status")
        self._radios = {name: number for number, name in enumerate(names, FIRST_RADIO)}
        self._statuses = {meaning: number for number, meaning in enumerate(meanings, FIRST_STATUS)}

    def config(self, port: str, vehicle: str) -> str:
        def inline(numbers: dict[str, int]) -> str:
            return ", ".join(f"{n} = {json.dumps(name, ensure_ascii=False)}" for name, n in numbers.items())

        identities = inline({vehicle: VEHICLE, "fireground": TALKGROUP} | self._radios)
        return (
            f'[[link]]\nname = "radio"\nport = "{port}"\nprotocol = "tetra-pei"\n'
            f"identities = {{ {identities} }}\nstatuses = {{ {inline(self._statuses)} }}\n"
        )

    def frames(self, step: Step) -> list[tuple[int, bytes]]:
        """Each with its time in the exercise."""
        radio = self._radios[step.radio]
        if step.kind == "speaks":
            call = radio - FIRST_RADIO + 1
            begin = f"\r\n+CTICN: {call},0,0,0,{radio},1,1,0,1,1,0,{TALKGROUP},0\r\n+CTXG: {call},3,0,0,0,{radio}\r\n"
            end = f"\r\n+CDTXC: {call},0\r\n+CTCR: {call},13\r\n"
            return [(step.seconds, begin.encode()), (step.seconds + int(step.text), end.encode())]
        if step.kind == "text":
            service, data = 12, b"\x02\x1a" + step.text.encode("utf-16-be")
        else:
            service, data = 13, self._statuses.get(step.text, 0).to_bytes(2)
        frame = f"\r\n+CTSDSR: {service},{radio},0,{VEHICLE},0,{len(data) * 8}\r\n{data.hex().upper()}\r\n"
        return [(step.seconds, frame.encode())]
