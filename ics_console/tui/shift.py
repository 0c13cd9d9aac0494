"""One console's hold on one incident: following the record, and saving what is typed."""

import time
from collections.abc import Callable
from contextlib import suppress

from ics_console.desk import Desk, Logged
from ics_console.errors import NotSaved, Problem
from ics_console.incident import prompts
from ics_console.incident.prompts import Prompt
from ics_console.record import Search
from ics_console.tui.editor import Editor, Typed
from ics_console.tui.hub_watch import HubWatch
from ics_console.tui.keeper import Keeper
from ics_console.tui.log_pane import LogPane
from ics_console.tui.notebook_pane import NotebookPane
from ics_console.tui.saver import Saver
from ics_console.tui.speech import Speech
from ics_console.tui.unsaved import Unsaved

# A refused line goes back in place only once the keys have stopped, or a burst would type on the end of it.
SETTLE = 0.06
ALARM_REPEAT = 10.0
TRAFFIC = Search(kinds=("message", "status", "emergency", "transmission", "position", "link", "undecoded"))


class Shift:
    def __init__(self, desk: Desk, editor: Editor, wake: Callable[[], None]) -> None:
        self.desk, self._editor = desk, editor
        self.saver = Saver(desk, wake)
        # The screen never waits for another writer; it looks again at the next tick.
        desk.record.wait_at_most(0.02)
        self.log, self.traffic = LogPane(desk), LogPane(desk, TRAFFIC)
        self.recent = LogPane(desk)
        self.keeper = Keeper(desk)
        self.hub = HubWatch(desk)
        self.speech = Speech(desk)
        self.notebook = NotebookPane(desk.papers.notebook, wake)
        self.keeps_unsaved = True
        self._unsaved = Unsaved(desk)
        line, self.parked = self._unsaved.load()
        if line and editor.text:
            self.parked.append(line)
        elif line:
            editor.set(line.text, line.started)
        self.last: Logged | None = None
        self.fault = ""
        self._refused: Typed | None = None
        self.prompts: list[Prompt] = prompts.standing(desk.ledger.board(), desk.clock())
        self._rang = 0.0

    def submit(self, typed: Typed) -> None:
        self._park_refused()
        self.last = None
        self.saver.submit(typed)

    def _park_refused(self) -> None:
        if self._refused:
            self.parked.append(self._refused)
            self._refused = None

    def collect(self, quiet_for: float) -> str:
        """Take in the saver's results. If a refused line has just been put back, return the reason."""
        for typed, result in self.saver.finished():
            self._park_refused()
            if isinstance(result, str):
                self._refused, self.last = typed._replace(reason=result), None
            else:
                self.last = result
        if self._editor.text or self.saver.pending:
            self._park_refused()
        elif self._refused and quiet_for >= SETTLE:
            refused, self._refused = self._refused, None
            self._editor.set(refused.text, refused.started)
            return refused.reason
        return ""

    def follow(self) -> bool:
        """Catch up with the record and the clock. True if the bell should ring."""
        try:
            with suppress(NotSaved):
                self.desk.catch_up()
                self.speech.follow()
                self.fault = ""
        except Problem as problem:
            self.fault = str(problem)
        before = {(prompt.id, subject) for prompt in self.prompts for subject in prompt.subjects}
        self.prompts = prompts.standing(self.desk.ledger.board(), self.desk.clock())
        new = any((prompt.id, subject) not in before for prompt in self.prompts for subject in prompt.subjects)
        alarm = any(prompt.urgency == 0 for prompt in self.prompts)
        if new or (alarm and time.monotonic() - self._rang > ALARM_REPEAT):
            self._rang = time.monotonic()
            return True
        return False

    def keep_unsaved(self) -> None:
        if not self.keeps_unsaved:
            return
        editor = self._editor
        line = Typed(editor.text, editor.started) if editor.started else None
        reason = "The console stopped while saving this. Check the log before entering it again"
        unsaved = [typed._replace(reason=reason) for typed in self.saver.pending]
        self._unsaved.keep(line, [*self.parked, *filter(None, [self._refused]), *unsaved])

    def close(self) -> None:
        self.keeper.stop()
        self.saver.stop()
        self.collect(0)
        self.keep_unsaved()
        self.desk.close()
