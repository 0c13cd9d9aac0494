"""Measuring and wrapping text in the bundled font, with a further one for what it lacks."""

import itertools
import re
import unicodedata
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ics_console import files
from ics_console.errors import Problem

REGULAR, BOLD, FURTHER = "DejaVuSans", "DejaVuSans-Bold", "Further"
_WORDS = re.compile(r"[^ ]+ *| +")


class _Widths(dict[str, float]):
    """Of words, at size 1."""

    def __init__(self, characters: dict[int, float]) -> None:
        self._characters = characters

    def __missing__(self, word: str) -> float:
        width = self[word] = sum(self._characters.get(ord(c), 600) for c in word) / 1000
        return width


class Typeface:
    def __init__(self, further: Path | None) -> None:
        paths = {name: files.shipped("data") / "fonts" / f"{name}.ttf" for name in (REGULAR, BOLD)}
        self._has: dict[str, dict[int, float]] = {FURTHER: {}}
        for name, path in (paths | ({FURTHER: further} if further else {})).items():
            try:
                font = TTFont(name, str(path))
            except Exception as error:
                raise Problem(f"{path} cannot be used as a font. It must be TrueType: {error}") from None
            pdfmetrics.registerFont(font)
            self._has[name] = {
                code: width for code, width in font.face.charWidths.items() if font.face.charToGlyph.get(code)
            }
        self._widths = {
            name: _Widths(self._has[FURTHER] | self._has[REGULAR] | self._has[name]) for name in (REGULAR, BOLD)
        }

    def printable(self, text: str) -> str:
        """Whatever cannot be drawn truly is shown by its code point."""
        if text.isascii() and text.isprintable():
            return text
        return "".join(c if self._drawable(c) else f"[U+{ord(c):04X}]" for c in unicodedata.normalize("NFC", text))

    def _drawable(self, character: str) -> bool:
        # Right-to-left script would be drawn backwards, and a control or a joiner not at all.
        if unicodedata.bidirectional(character) in ("R", "AL") or unicodedata.category(character) in ("Cc", "Cf"):
            return False
        return ord(character) in self._has[REGULAR] or ord(character) in self._has[FURTHER]

    def runs(self, line: str, font: str) -> list[tuple[str, str]]:
        """A printable line, in pieces that each have one font."""
        order = (font, REGULAR, FURTHER)
        by_font = itertools.groupby(line, lambda c: next((name for name in order if ord(c) in self._has[name]), font))
        return [("".join(run), name) for name, run in by_font]

    def width(self, line: str, font: str, size: float) -> float:
        return sum(map(self._widths[font].__getitem__, _WORDS.findall(line))) * size

    def wrap(self, text: str, font: str, size: float, width: float) -> list[str]:
        widths, room, lines = self._widths[font], width / size, []
        for paragraph in text.split("\n"):
            line, used = "", 0.0
            for word in _WORDS.findall(self.printable(paragraph)):
                for piece in word if widths[word] > room else (word,):
                    if line and used + widths[piece] > room + 0.3 * piece.endswith(" "):
                        lines.append(line.rstrip())
                        line, used = "", 0.0
                    line, used = line + piece, used + widths[piece]
            lines.append(line.rstrip())
        return lines
