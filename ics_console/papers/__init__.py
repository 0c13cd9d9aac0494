"""Files that the crew bring to an incident: the notebook, and attachments."""

from pathlib import Path

from ics_console.home import Home
from ics_console.language.reading import File, Page
from ics_console.papers.attachments import Attachments
from ics_console.papers.notebook import Notebook


class Papers:
    def __init__(self, home: Home, record: Path) -> None:
        self.notebook, self.attachments = Notebook(home), Attachments(home, record)

    def titles(self) -> list[str]:
        return list(self.notebook.files())

    def page(self, name: str, number: int | None) -> Page:
        return self.notebook.page(name, number)

    def file(self, path: str) -> File:
        return self.attachments.describe(path)
