"""Stepping through a past incident, with the console's own views."""

from datetime import timedelta

from ics_console.desk.replay import ReplayDesk
from ics_console.errors import Refused
from ics_console.tui.actions import ACTIONS
from ics_console.tui.console import Action, Console
from ics_console.tui.editor import Typed
from ics_console.tui.keymap import Keymap
from ics_console.tui.speech import Speech

_WRITING = (
    "new",
    "rescue",
    "open",
    "exercise",
    "park",
    "resume",
    "draft",
    "heard",
    "accept-offer",
    "submit-plain",
    "fingerprint",
)
_ENTRIES = {"left": -1, "right": 1, "home": -(10**9), "end": 10**9}
_MINUTES = {"up": -1, "down": 1, "shift+up": -10, "shift+down": 10}


def _read_only(console: Console, _: str) -> None:
    raise Refused("This is a replay, which is read-only")


class Replay(Console):
    def __init__(self, desk: ReplayDesk, keymap: Keymap) -> None:
        own = {
            "at": Action("Go to a time", lambda _, text: self._at(text), "TIME"),
            "goto": Action("Go to an entry", lambda _, ref: self._goto(ref), "NUMBER"),
            "known": Action("Switch between what was the case and what had been recorded", lambda *_: self._switch()),
        }
        barred = {name: Action("Not in a replay", _read_only, None) for name in _WRITING}
        super().__init__(desk.home, "", keymap, ACTIONS | barred | own)
        self._desk = desk
        self.attach(desk)
        self.need_shift().keeps_unsaved = False
        self.hint = "← → an entry · ↑ ↓ a minute · Home, End · /at 02:10 · /goto 12 · /known"
        self.coach = self._where
        self._moved()

    def _where(self) -> str:
        desk = self._desk
        what = "only what had been recorded" if desk.as_known else "what was the case"
        at = f"{desk.time.astimezone(desk.ledger.zone):%d %b %Y %H:%M:%S}"
        return f"REPLAY {at}, entry {desk.entry.ref} ({desk.index + 1} of {len(desk.positions)}): {what}"

    def key(self, key: str, character: str | None) -> None:
        desk = self._desk
        if self.editor.text or key not in _ENTRIES | _MINUTES:
            super().key(key, character)
            return
        if key in _ENTRIES:
            desk.go(desk.index + _ENTRIES[key])
        else:
            desk.go_to(desk.time + timedelta(minutes=_MINUTES[key]))
        self._moved()

    def _at(self, text: str) -> None:
        self._desk.go_to(self._desk.time_in(text))
        self._moved()

    def _goto(self, ref: str) -> None:
        found = self._desk.record.by_ref(ref)
        if found is None:
            raise Refused(f"There is no entry {ref[:30]}")
        if found[0] in self._desk.positions:
            self._desk.go(self._desk.positions.index(found[0]))
        else:
            self._desk.go_to(found[1].recorded)
        self._moved()

    def _switch(self) -> None:
        time = self._desk.time
        self._desk.switch(not self._desk.as_known)
        self._desk.go_to(time)
        self._moved()

    def _moved(self) -> None:
        shift, self.reply = self.need_shift(), None
        for pane in (shift.log, shift.traffic, shift.recent):
            pane.find(pane.search)
        shift.speech = Speech(self._desk)
        shift.follow()

    def _enter(self, typed: Typed) -> None:
        if not self.typed_action(typed.text):
            self._desk.preview(typed.text)
        super()._enter(typed)

    def tick(self) -> bool:
        """Nothing moves by itself, and nothing rings."""
        return False
