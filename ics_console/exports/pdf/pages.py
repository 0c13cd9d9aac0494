"""Pages that rows of text flow down. A row of any length goes on over the page."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import IO, NamedTuple

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.typeface import BOLD, REGULAR, Typeface
from ics_console.exports.tables import Row, Value

MARGIN, LEADING, PAD = 36.0, 10.0, 2.5


class Style(NamedTuple):
    font: str = REGULAR
    size: float = 8
    grey: float = 0
    struck: bool = False


PLAIN, STRONG, NOTE, LABEL, STRUCK = (
    Style(),
    Style(BOLD),
    Style(size=7, grey=0.3),
    Style(BOLD, 6.5, 0.25),
    Style(struck=True),
)
# Paragraphs, one under another.
Cell = Sequence[tuple[str, Style]]


class Pages:
    def __init__(
        self, file: IO[bytes], dossier: Dossier, title: str, *, wide: bool = False, blank: bool = False
    ) -> None:
        """If `blank`, it draws the labels and none of the values."""
        home, self._dossier, self._title, self.blank = dossier.desk.home, dossier, title, blank
        self._warning = "" if blank or dossier.whole else ". RECORD NOT WHOLE"
        self.face = Typeface(home.path / Path(home.config.font).expanduser() if home.config.font else None)
        page_width, self._height = sorted(LETTER if home.config.paper == "letter" else A4, reverse=wide)
        self.canvas = Canvas(file, (page_width, self._height), pageCompression=1, initialFontName=REGULAR)  # type: ignore[arg-type]
        self.canvas.setTitle(title if blank else f"{title}: {dossier.title}")
        self.left, self.width, self.bottom = MARGIN, page_width - 2 * MARGIN, MARGIN + 14
        self.number = 0
        # Drawn at the foot of every page, and again at the top of the next while a table runs on.
        self.foot = ""
        self._heads: tuple[list[Cell], Sequence[float], bool] | None = None
        self._begin()

    def _begin(self) -> None:
        self.number += 1
        self._text, self._style, self._rules = self.canvas.beginText(), Style(size=0), self.canvas.beginPath()
        self.y = self._height - MARGIN
        dossier = self._dossier
        if not self.blank:
            self.text(self.left, self.y + 6, self.fitted(dossier.title, STRONG, self.width - 150), STRONG)
            self.text(self.left + self.width - 145, self.y + 6, self.fitted(self._title, NOTE, 145), NOTE)
            about = f"Times are {dossier.ledger.zone}. Fingerprint {dossier.fingerprint}"
            self.text(self.left, MARGIN - 10, about + self._warning, NOTE)
            if dossier.filtered:
                self.text(self.left, self.y - 5, self.fitted(dossier.filtered, LABEL, self.width), LABEL)
                self.y -= 8
        self.y -= 4

    def _end(self) -> None:
        self.text(self.left, MARGIN, self.foot, NOTE)
        self.canvas.setLineWidth(0.3)
        self.canvas.setStrokeGray(0.55)
        self._rules.moveTo(0, 0)
        self.canvas.drawPath(self._rules)
        self.canvas.drawText(self._text)
        # The total is not known until the end, so each page's number is drawn then.
        self.canvas.doForm(f"page{self.number}")
        self.canvas.showPage()

    def new_page(self) -> None:
        self._end()
        self._begin()
        if self._heads:
            self.row(*self._heads, shaded=True)

    def need(self, height: float) -> None:
        if self.y - height < self.bottom:
            self.new_page()

    def close(self) -> None:
        self._end()
        for number in range(1, self.number + 1):
            self.canvas.beginForm(f"page{number}")
            self.canvas.setFont(REGULAR, NOTE.size)
            self.canvas.drawRightString(self.left + self.width, MARGIN - 10, f"Page {number} of {self.number}")
            self.canvas.endForm()
        self.canvas.save()

    def fitted(self, text: str, style: Style, width: float) -> str:
        first, *rest = self.face.wrap(text, style.font, style.size, max(style.size, width - style.size))
        return first + "…" * bool(rest)

    def text(self, x: float, y: float, line: str, style: Style = PLAIN) -> None:
        """One line that has been wrapped or fitted."""
        text = self._text
        if style is not self._style:
            text.setFont(style.font, style.size)
            text.setFillGray(style.grey)
            self._style = style
        text.setTextOrigin(x, y)
        if line.isascii():
            text.textLine(line)
        else:
            for run, font in self.face.runs(line, style.font):
                text.setFont(font, style.size)
                text.textOut(run)
            text.setFont(style.font, style.size)
        if style.struck:
            self.canvas.setLineWidth(0.4)
            self.canvas.setStrokeGray(0)
            self.canvas.line(x, y + 2.5, x + self.face.width(line, style.font, style.size), y + 2.5)

    def heading(self, text: str, size: float = 11) -> None:
        self.need(size + 6 * LEADING)
        self.y -= size + 10
        self.text(self.left, self.y, self.fitted(text, Style(BOLD, size), self.width), Style(BOLD, size))
        self.y -= 5

    def shares(self, weights: Iterable[float]) -> list[float]:
        weights = list(weights)
        return [round(self.width * weight / sum(weights), 1) for weight in weights]

    def row(
        self,
        cells: Sequence[Cell],
        widths: Sequence[float],
        boxed: bool = False,
        *,
        least: int = 1,
        shaded: bool = False,
        ruled: bool = True,
    ) -> None:
        wrap = self.face.wrap
        columns = [
            [
                (line, style)
                for text, style in cell
                if text
                for line in wrap(text, style.font, style.size, width - 2 * PAD)
            ]
            for cell, width in zip(cells, widths, strict=True)
        ]
        total, done = max(least, *map(len, columns)), 0
        self.need(min(total, 8) * LEADING + 2 * PAD)
        while done < total:
            if done:
                self.new_page()
            count = min(total - done, max(1, int((self.y - self.bottom - 2 * PAD) // LEADING)))
            x, height = self.left, count * LEADING + 2 * PAD
            if shaded:
                self.canvas.setFillGray(0.9)
                self.canvas.rect(x, self.y - height, sum(widths), height, stroke=0, fill=1)
            for column, width in zip(columns, widths, strict=True):
                for index, (line, style) in enumerate(column[done : done + count], 1):
                    self.text(x + PAD, self.y - index * LEADING, line, style)
                if boxed:
                    self._rules.rect(x, self.y - height, width, height)
                x += width
            self.y, done = self.y - height, done + count
            if ruled and not boxed:
                self._rules.moveTo(self.left, self.y)
                self._rules.lineTo(x, self.y)

    def shown(self, value: Value) -> str:
        if isinstance(value, datetime):
            local = value.astimezone(self._dossier.ledger.zone)
            repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
            return f"{local:%d %b %H:%M}" + f" {local:%Z}" * repeated
        return "" if value is None else str(value)

    def rows(
        self, columns: dict[str, float], rows: Iterable[Sequence[Cell]], *, boxed: bool = False, least: int = 0
    ) -> int:
        """A table, filled out with empty rows to write in until it has `least`. Gives the number that it had."""
        widths, count = self.shares(columns.values()), 0
        self.need(6 * LEADING)
        heads: list[Cell] = [[(heading, LABEL)] for heading in columns]
        self.row(heads, widths, boxed, shaded=True)
        self._heads = heads, widths, boxed
        for cells in () if self.blank else rows:
            self.row(cells, widths, boxed)
            count += 1
        for _ in range(least - count):
            if self.y - LEADING - 2 * PAD >= self.bottom:
                self.row([[]] * len(widths), widths, boxed)
        self._heads = None
        return count

    def table(self, columns: dict[str, float], rows: Iterable[Row], *, boxed: bool = False, least: int = 0) -> None:
        cells = ([[(self.shown(value), PLAIN)] for value in row] for row in rows)
        if not self.rows(columns, cells, boxed=boxed, least=least) and not least:
            self.row([[("None", NOTE)]], [self.width])

    def boxes(self, *fields: tuple[str, Value], weights: Sequence[float] = (), lines: int = 1) -> None:
        """A row of a form: each box has its label, and room for `lines` under it."""
        cells = [[(label, LABEL), ("" if self.blank else self.shown(value), PLAIN)] for label, value in fields]
        self.row(cells, self.shares(weights or [1] * len(fields)), True, least=lines + 1)
