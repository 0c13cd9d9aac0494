"""What the operator is looking up in the notebook. The search has its own thread, because PDFs are slow to read."""

import threading
from collections.abc import Callable

from ics_console.errors import Refused
from ics_console.language.reading import Page
from ics_console.papers.notebook import Found, Hit, Notebook


class NotebookPane:
    def __init__(self, notebook: Notebook, wake: Callable[[], None]) -> None:
        self.notebook, self._wake = notebook, wake
        self.words: str | None = None
        self.found: Found | None = None
        self.page: Page | None = None
        self.place: Hit | None = None

    def search(self, words: str) -> None:
        self.words, self.found, self.page = words, None, None
        threading.Thread(target=self._search, args=[words], daemon=True).start()

    def _search(self, words: str) -> None:
        try:
            found = self.notebook.search(words)
        except OSError as error:
            found = Found([], [f"The notebook cannot be read: {error}"])
        if words == self.words:
            self.found = found
            self._wake()

    def read(self, which: str) -> None:
        hits = self.found.hits if self.found else []
        step = {"next": 1, "previous": -1, "back": -1}.get(which.lower())
        if step and self.page and self.place:
            place = self.place._replace(number=self.place.number + step)
        elif which.isdecimal() and 1 <= int(which[:6]) <= len(hits):
            place = hits[int(which[:6]) - 1]
        else:
            raise Refused("Give a number from the list that /notebook shows; then next or previous turns the page")
        self.page, self.place = self.notebook.page(place.name, place.number), place
