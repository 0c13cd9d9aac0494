"""Saves lines in order on a thread of its own, so that a slow disk or a lock never holds up typing."""

import queue
import threading
import time
from collections import deque
from collections.abc import Callable

from ics_console.desk import Desk, Logged
from ics_console.errors import NotSaved, Problem
from ics_console.tui.editor import Typed

RETRY = 0.5


class Saver:
    def __init__(self, desk: Desk, wake: Callable[[], None]) -> None:
        """It writes through a twin of the desk; the console sees its entries only by reading them back."""
        self._desk, self._wake = desk.twin(), wake
        self._desk.record.wait_at_most(1.0)
        self._queue: queue.SimpleQueue[Typed | None] = queue.SimpleQueue()
        self._results: queue.SimpleQueue[Logged | str] = queue.SimpleQueue()
        self._stopping = threading.Event()
        self._since = 0.0
        self._trouble = ""
        self.pending: deque[Typed] = deque()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def submit(self, typed: Typed) -> None:
        if not self.pending:
            self._since = time.monotonic()
        self.pending.append(typed)
        self._queue.put(typed)

    def finished(self) -> list[tuple[Typed, Logged | str]]:
        """Lines that are no longer pending, each with its entry or the reason for refusing it."""
        done = [(self.pending.popleft(), self._results.get()) for _ in range(self._results.qsize())]
        if done:
            self._since = time.monotonic()
        return done

    @property
    def trouble(self) -> str:
        if not self.pending:
            return ""
        return self._trouble or ("Waiting for the record" if time.monotonic() - self._since > 0.5 else "")

    @property
    def busy(self) -> bool:
        """Working through its lines, and not stuck."""
        return len(self.pending) > self._results.qsize() and not self._trouble

    def stop(self) -> None:
        """Finish what can be saved quickly. The rest stays in `pending`."""
        self._queue.put(None)
        self._thread.join(0.1 if self._trouble else 1.5)
        self._stopping.set()
        self._thread.join(1.2)

    def _run(self) -> None:
        with self._desk:
            while (typed := self._queue.get()) and (result := self._save(typed)):
                self._trouble = ""
                self._results.put(result)
                self._wake()

    def _save(self, typed: Typed) -> Logged | str | None:
        while not self._stopping.is_set():
            try:
                return self._desk.submit(typed.text, typed.started)
            except NotSaved as trouble:
                self._trouble = str(trouble)
                self._stopping.wait(RETRY)
            except Problem as refusal:
                return str(refusal)
            except Exception as fault:
                return f"Internal fault ({type(fault).__name__}). Start the line with ' to log its words alone"
        return None
