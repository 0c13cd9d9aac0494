"""The entry line's text, cursor and history."""

import re
from collections import deque
from datetime import datetime
from typing import NamedTuple


class Typed(NamedTuple):
    text: str
    # The first keystroke, which is the entry's time.
    started: datetime
    # Why it is not in the log, if that was not the operator's choice.
    reason: str = ""


class Editor:
    def __init__(self) -> None:
        self.text = ""
        self.cursor = 0
        self.started: datetime | None = None
        self._history: deque[str] = deque(maxlen=200)
        self._recalled = 0
        self._before_recall: tuple[str, datetime | None] = ("", None)

    def set(self, text: str, started: datetime | None) -> None:
        self.text, self.cursor, self.started = text, len(text), started if text else None

    def replace(self, start: int, end: int, text: str, now: datetime | None = None) -> None:
        self.set(self.text[:start] + text + self.text[end:], self.started or now)
        self.cursor = start + len(text)

    def insert(self, text: str, now: datetime) -> None:
        self.replace(self.cursor, self.cursor, text, now)

    def take(self, now: datetime) -> Typed:
        """Empty the line. Up brings the text back, so nothing typed is ever gone."""
        typed = Typed(self.text, self.started or now)
        if self.text.strip() and self.text not in list(self._history)[-1:]:
            self._history.append(self.text)
        self.set("", None)
        self._recalled = 0
        return typed

    def take_unsent(self) -> Typed | None:
        """The half-typed line that Up took the place of, if the operator never came back down to it."""
        (text, started), self._before_recall = self._before_recall, ("", None)
        return Typed(text, started) if text.strip() and started else None

    def move(self, to: int) -> None:
        self.cursor = max(0, min(len(self.text), to))

    def word_start(self) -> int:
        return len(re.sub(r"\S*$", "", self.text[: self.cursor].rstrip(), count=1))

    def word_end(self) -> int:
        rest = self.text[self.cursor :]
        return len(self.text) - len(re.sub(r"^\s*\S*", "", rest, count=1))

    def erase(self, to: int) -> None:
        start, end = sorted((self.cursor, max(0, min(len(self.text), to))))
        self.replace(start, end, "")

    def recall(self, step: int, now: datetime) -> None:
        wanted = self._recalled + step
        if not 0 <= wanted <= len(self._history):
            return
        if self._recalled == 0:
            self._before_recall = self.text, self.started
        self._recalled = wanted
        if wanted:
            self.set(self._history[-wanted], now)
        else:
            self.set(*self._before_recall)
            self._before_recall = "", None
