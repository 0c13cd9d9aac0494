"""A folder of premises information and procedures, read a page at a time and searched offline."""

import logging
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ics_console import files
from ics_console.errors import Problem, Refused
from ics_console.home import Home
from ics_console.language.reading import Page
from ics_console.papers.attachments import file_hash
from ics_console.text import clean, counted, fold, key, suggest

KINDS = (".txt", ".md", ".markdown", ".pdf")
# Characters; a longer page of a text file is split between lines.
PAGE = 6000


class Hit(NamedTuple):
    name: str
    number: int
    line: str


class Found(NamedTuple):
    hits: list[Hit]
    # Files that could not be searched, each with the cause.
    skipped: list[str]


def _text_pages(path: Path) -> list[str]:
    pages = []
    for sheet in files.read_text(path).split("\f"):
        start = 0
        while len(sheet) - start > PAGE:
            end = sheet.rfind("\n", start, start + PAGE) + 1 or sheet.rfind(" ", start, start + PAGE) + 1
            pages.append(sheet[start : (start := end or start + PAGE)])
        pages.append(sheet[start:])
    return [page for page in pages if page.strip()]


def _pdf_pages(path: Path) -> list[str]:
    from pypdf import PdfReader

    # Its warnings would be printed over the console.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    if path.stat().st_size > files.LARGEST_FILE:
        raise Problem(f"{path} is over the limit of {files.LARGEST_FILE // 2**20} MB")
    try:
        pages = [page.extract_text() for page in PdfReader(path).pages]
    except Exception as error:
        raise Problem(f"{path} is damaged or needs a password ({type(error).__name__})") from None
    if not any(map(str.strip, pages)):
        raise Problem(f"{path} has no text: it may be a scan")
    return pages


@lru_cache(maxsize=2000)
def _pages(path: Path, version: tuple[int, int]) -> list[str]:
    pages = _pdf_pages(path) if path.suffix.lower() == ".pdf" else _text_pages(path)
    return ["\n".join(clean(line.expandtabs(4)).rstrip() for line in page.split("\n")).strip("\n") for page in pages]


class Notebook:
    def __init__(self, home: Home) -> None:
        self.own_folder = home.path / "notebook"

    @property
    def is_example(self) -> bool:
        return not self.own_folder.is_dir()

    def files(self) -> dict[str, Path]:
        folder = files.shipped("data") / "notebook" if self.is_example else self.own_folder
        paths = {path.relative_to(folder): path for path in sorted(folder.rglob("*"))}
        shown = (name for name in paths if not any(part.startswith((".", "~$")) for part in name.parts))
        return {clean(str(name)): paths[name] for name in shown if paths[name].is_file()}

    def pages(self, path: Path) -> list[str]:
        if path.suffix.lower() not in KINDS:
            raise Refused(f"{path} is not text, Markdown or PDF")
        try:
            return _pages(path, files.version(path))
        except OSError as error:
            raise Refused(f"Cannot read {path}: {files.cause(error)}") from None
        except Problem as problem:
            raise Refused(str(problem)) from None

    def named(self, text: str) -> tuple[str, Path]:
        """A file by its name, with or without its folder and ending."""
        known = self.files()
        exact = [name for name in known if key(name) == key(text)]
        alike = exact or [name for name, path in known.items() if key(text) in (key(path.name), key(path.stem))]
        if len(alike) > 1:
            raise Refused(f"Which one? Type {' or '.join(alike[:5])}")
        if not alike:
            raise Refused(f"The notebook has no '{text[:60]}'. {suggest(text, known, '/notebook lists its files')}")
        return alike[0], known[alike[0]]

    def page(self, text: str, number: int | None) -> Page:
        name, path = self.named(text)
        pages = self.pages(path)
        if not 1 <= (number or 0) <= len(pages) and (number is not None or len(pages) != 1):
            raise Refused(f"{name} has {counted(len(pages), 'page')}. Say which, as in  {name} page 1")
        return Page(f"{name} page {number or 1}", pages[(number or 1) - 1], file_hash(path))

    def search(self, text: str) -> Found:
        """Pages that have every word, the best first. With no words, the first page of each file."""
        words, scored, skipped = fold(text).split(), [], []
        for name, path in self.files().items():
            try:
                pages = self.pages(path)
            except Refused as reason:
                skipped.append(str(reason).replace(str(path), name))
                continue
            for number, page in enumerate(pages if words else pages[:1], 1):
                body = fold(page)
                if all(word in body or word in fold(name) for word in words):
                    lines = [line.strip(" #") for line in page.split("\n") if line.strip(" #")]
                    best = max(lines, key=lambda line: sum(word in fold(line) for word in words), default="")
                    score = sum(5 * (word in fold(name)) + min(5, body.count(word)) for word in words)
                    scored.append((-score, Hit(name, number, best)))
        return Found([hit for _, hit in sorted(scored)], skipped)
