"""The console's state, and what each key does to it. One synchronous handler keeps a burst of keys in order."""

import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ics_console.desk import Desk, new_incident
from ics_console.errors import Problem, Refused
from ics_console.home import Home
from ics_console.language import drafts
from ics_console.language.completion import Completions, complete
from ics_console.language.line import LONGEST_LINE, split_verb
from ics_console.text import clean, is_comment
from ics_console.tui.editor import Editor, Typed
from ics_console.tui.exporting import Exporter
from ics_console.tui.keymap import Keymap
from ics_console.tui.link_watch import LinkWatch
from ics_console.tui.shift import Shift
from ics_console.tui.theme import Look

if TYPE_CHECKING:
    from ics_console.exercise.player import Player

LONGEST_PASTE = 500_000


class Action(NamedTuple):
    summary: str
    run: Callable[["Console", str], object]
    # What follows its name when it is typed; None if it can only be a key.
    argument: str | None = ""


class Console:
    def __init__(self, home: Home, operator: str, keymap: Keymap, actions: Mapping[str, Action]) -> None:
        self.home, self.operator, self.keymap, self.actions = home, operator, keymap, actions
        self.editor = Editor()
        self.shift: Shift | None = None
        self.view = self.came_from = "log"
        self.scroll: dict[str, int] = {}
        self.page_size = 10
        # A reply to the last key, with its style. It stays until the next one.
        self.reply: tuple[str, str] | None = None
        self.completing: tuple[Completions, int] | None = None
        # Set to end the console: "quit", "hang-up", or "exercise" and its name.
        self.ending = ""
        # The last draft's name, and its text before any typing.
        self.drafted = "", ""
        self.exporter = Exporter(home)
        self.links = LinkWatch(home)
        # Under an empty entry line, in place of the usual hint.
        self.hint = ""
        self.look = Look()
        # The keys that have arrived, while the key test is showing.
        self.tested: list[str] = []
        self.player: Player | None = None
        self.coach: Callable[[], str] = str
        self.wake: Callable[[], None] = lambda: None
        self._last_key = 0.0
        self._current = home.current()
        self.newer: Path | None = None

    def now(self) -> datetime:
        return self.shift.desk.clock() if self.shift else datetime.now(UTC)

    def open(self, record: Path) -> None:
        self.attach(Desk.open(self.home, record, self.operator))

    def attach(self, desk: Desk) -> None:
        # Read now, so that a mistake in them is reported once and not at every key.
        _ = self.home.fleet, self.home.stock
        self.close()
        self.shift = Shift(desk, self.editor, lambda: self.wake())
        # A replay has no operator, and must write nothing.
        if self.operator:
            self.shift.keeper.start()
        self.view, self._current, self.newer = "log", self.home.current(), None

    def start_incident(self, address: str, number: str | None = None) -> None:
        self.open(new_incident(self.home, address, self.operator, number=number))

    def close(self) -> None:
        if self.shift:
            self.shift.close()
            self.shift = None

    def need_shift(self) -> Shift:
        if self.shift is None:
            raise Refused("No incident is open. Type its address first, with no / before it")
        return self.shift

    def in_own_words(self, text: str) -> str:
        return self.shift.desk.ledger.profile.example(text) if self.shift else text

    def key(self, key: str, character: str | None) -> None:
        self._last_key = time.monotonic()
        action = self.keymap.action(key)
        if self.view == "keys":
            self.tested.append(f"{key}: {action or ('types ' + clean(character) if character else 'does nothing')}")
            self.view = self.came_from if action == "submit" else self.view
            return
        if action is None and re.fullmatch("alt\\+.", key):
            # Esc and then a quick letter arrive as one key.
            self.key("escape", None)
            character = key[-1]
        if action not in ("complete", "complete-back"):
            self.completing = None
        if action:
            self.reply = None
            self._guarded(lambda: self.actions[action].run(self, ""))
        elif character and (character.isprintable() or character.isspace() or ord(character) > 0x9F):
            self.reply = None
            self._insert(character)

    def paste(self, text: str) -> None:
        """Whole lines are entered in turn; an unfinished last one stays on the entry line."""
        self._last_key, self.reply, self.completing = time.monotonic(), None, None
        lines = re.split(r"\r\n?|\n", text) if len(text) <= LONGEST_PASTE else []
        if not lines or max(map(len, lines)) + len(self.editor.text) > LONGEST_LINE:
            limits = f"{LONGEST_PASTE:,} characters, or {LONGEST_LINE:,} a line"
            self.reply = f"Nothing was pasted: the limit is {limits}. Use ics-console log --file", "bad"
            return
        for line in lines[:-1]:
            if self.editor.text or not is_comment(line):
                self._insert(line)
                self._guarded(self.submit)
                if self.editor.text and self.shift:
                    self.shift.parked.append(self.editor.take(self.now())._replace(reason=(self.reply or [""])[0]))
        self._insert(lines[-1])

    def _insert(self, text: str) -> None:
        if len(self.editor.text) + len(text) > LONGEST_LINE:
            self.reply = (
                f"A line can have {LONGEST_LINE:,} characters. Press Enter, and go on in the next",
                "bad",
            )
        elif text:
            self.erase_blank()
            self.editor.insert(clean(text), self.now())

    def blanks(self) -> list[tuple[int, int]]:
        found = drafts.blanks(self.shift.desk.ledger.profile).finditer(self.editor.text) if self.shift else ()
        return [blank.span() for blank in found]

    def erase_blank(self) -> bool:
        """The one under the cursor, if there is one."""
        under = [(start, end) for start, end in self.blanks() if start <= self.editor.cursor < end]
        if under:
            self.editor.replace(*under[0], "")
        return bool(under)

    def to_blank(self, step: int) -> bool:
        starts = [start for start, _ in self.blanks()][::step]
        if starts:
            self.editor.move(next((start for start in starts if (start - self.editor.cursor) * step > 0), starts[0]))
        return bool(starts)

    def meant(self, text: str) -> str:
        """The line that Enter will log."""
        if self.shift is None:
            return text
        if text.strip().lower() == "/pin" and self.shift.notebook.page:
            return f"/pin {self.shift.notebook.page.title}"
        return drafts.without_blanks(self.shift.desk.ledger.profile, text)

    def _guarded(self, run: Callable[[], object]) -> None:
        try:
            run()
        except Problem as problem:
            self.reply = str(problem), "bad"

    def typed_action(self, text: str) -> tuple[Action, str] | None:
        """The console's own action that a line asks for, and its argument."""
        name, rest = split_verb(text.strip()) if text.lstrip().startswith("/") else ("", "")
        action = self.actions.get(name)
        return (action, rest) if action and action.argument is not None else None

    def submit(self, prefix: str = "") -> None:
        if not self.editor.text.strip():
            self.editor.set("", None)
            return
        typed = self.editor.take(self.now())
        try:
            self._enter(typed._replace(text=prefix + self.meant(typed.text)))
        except Problem:
            self.editor.set(typed.text, typed.started)
            raise
        if self.shift and (unsent := self.editor.take_unsent()):
            self.shift.parked.append(unsent)

    def _enter(self, typed: Typed) -> None:
        text = typed.text.strip()
        if asked := self.typed_action(text):
            action, argument = asked
            if argument and not action.argument:
                raise Refused(f"/{split_verb(text)[0]} takes nothing after it. It does this: {action.summary}")
            action.run(self, argument)
        elif self.shift is None and not text.startswith("/"):
            self.start_incident(text)
        else:
            if self.shift is None and self._current and split_verb(text)[0] == "reopen":
                self.open(self._current)
            shift = self.need_shift()
            shift.submit(typed)
            if self.exporter.news and self.exporter.news[1] == "good":
                self.exporter.news = None
            # Whoever logs something expects to see it.
            shift.log.anchor = None

    def complete(self, step: int) -> None:
        """Put in the first match; each further press puts in the next."""
        if self.to_blank(step):
            return
        if self.completing:
            found, index = self.completing[0], self.completing[1] + step
        else:
            verbs = (name for name, action in self.actions.items() if action.argument is not None)
            found = complete(self.editor.text[: self.editor.cursor], self.need_shift().desk.context(), verbs)
            if asked := re.match(r"/draft +", self.editor.text, re.IGNORECASE):
                names = self.need_shift().desk.ledger.profile.drafts
                found = Completions(asked.end(), [n for n in names if n.startswith(self.editor.text[asked.end() :])])
            index = min(step, 0)
        if not found.choices:
            self.reply = "Nothing to complete here", "dim"
            return
        index %= len(found.choices)
        self.editor.replace(found.start, self.editor.cursor, found.choices[index], self.now())
        self.completing = (found, index) if len(found.choices) > 1 else None

    @property
    def over(self) -> bool:
        """Lines typed before /quit are saved first, unless the record cannot take them."""
        return bool(self.ending) and not (self.shift and self.shift.saver.busy)

    def tick(self) -> bool:
        """Follow the record and the saver. True if the bell should ring."""
        with suppress(Problem, OSError):
            self._notice_new_incident()
        alarm = self.links.look()
        if self.player and self.player.debrief_due:
            self.player.debrief_due, self.view = False, "debrief"
        if self.shift is None:
            return alarm
        if reason := self.shift.collect(time.monotonic() - self._last_key):
            self.reply = f"Not logged. {reason}", "bad"
        ring = self.shift.follow()
        self.shift.hub.look()
        self.shift.keep_unsaved()
        return ring or alarm or bool(reason)

    def _notice_new_incident(self) -> None:
        current = self.home.current()
        if current and current != self._current:
            self._current = self.newer = current
            if self.shift is None and not self.editor.text:
                self.open(current)
