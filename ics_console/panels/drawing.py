"""Laying out lines of text in cells. Text is never markup here, and is cleaned again on its way out."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells, set_cell_size

from ics_console.text import clean

# Text, and the name of its style.
Span = tuple[str, str]
Line = list[Span]
Cell = str | Span | Line
NO_BREAK = "\xa0"


def as_line(cell: Cell) -> Line:
    spans = [(cell, "")] if isinstance(cell, str) else [cell] if isinstance(cell, tuple) else cell
    return [(clean(text), style) for text, style in spans if text]


def width_of(cell: Cell) -> int:
    return sum(cell_len(text) for text, _ in as_line(cell))


def plain(line: Line) -> str:
    return "".join(text for text, _ in line)


def fit(cell: Cell, width: int, fill: str = "") -> Line:
    """Exactly `width` cells: padded in the style `fill`, or cut with an ellipsis."""
    line = as_line(cell)
    spare = width - sum(cell_len(text) for text, _ in line)
    if spare >= 0:
        return [*line, (" " * spare, fill)] if spare else line
    cut: Line = []
    room = width - 1
    for text, style in line if width > 0 else ():
        if cell_len(text) > room:
            return [*cut, (set_cell_size(text, room) + "…", style)]
        cut.append((text, style))
        room -= cell_len(text)
    return cut


def spread(left: Cell, right: Cell, width: int, fill: str = "") -> Line:
    """One thing at each end of a line; the left gives way."""
    size = min(width, width_of(right))
    return fit(left, width - size, fill) + fit(right, size, fill)


def wrap(cell: Cell, width: int, indent: int = 0) -> list[Line]:
    """Break at spaces, losing nothing. Lines after the first are indented."""
    width = max(width, 2)
    indent = min(indent, width // 2)
    lines: list[Line] = [[]]
    used = 0
    for text, style in as_line(cell):
        for word in re.findall(r" +|[^ ]+", text):
            for piece in chop_cells(word, width - indent) if cell_len(word) > width - indent else [word]:
                size = cell_len(piece)
                if used + size > width:
                    if piece.isspace():
                        used = width
                        continue
                    lines.append([(" " * indent, "")])
                    used = indent
                line = lines[-1]
                if line and line[-1][1] == style:
                    line[-1] = line[-1][0] + piece, style
                else:
                    line.append((piece, style))
                used += size
    return lines


def joined(cells: Iterable[Cell], between: str = "  ") -> Line:
    line: Line = []
    for cell in filter(None, map(as_line, cells)):
        line += [(between, ""), *cell] if line else cell
    return line


def table(rows: Sequence[Sequence[Cell]], width: int, heads: Sequence[str] = (), *, wrapped: bool = True) -> list[Line]:
    """Columns as wide as their contents; the widest give way first. Empty columns are left out."""
    if not rows:
        return []
    used = [c for c in range(len(rows[0])) if any(as_line(row[c]) for row in rows)]
    cells = [[as_line(row[c]) for c in used] for row in ([[(h, "dim") for h in heads], *rows] if heads else rows)]
    widths = [min(width, max(width_of(row[c]) for row in cells)) for c in range(len(used))]
    gap = 2 if sum(widths) + 2 * (len(widths) - 1) <= width else 1
    while sum(widths) + gap * (len(widths) - 1) > width and max(widths) > 2:
        widths[widths.index(max(widths))] -= 1
    lines = []
    for row in cells:
        blocks = [wrap(c, w) if wrapped and width_of(c) > w else [c] for c, w in zip(row, widths, strict=True)]
        lines += beside(blocks, widths, gap)
    return lines


def fields(rows: Sequence[tuple[str, Cell]], width: int) -> list[Line]:
    """Labels down the left. A blank is drawn, as on paper, so that it is seen to be missing."""
    size = max((cell_len(label) for label, _ in rows), default=0) + 1
    return [
        line
        for label, value in rows
        for line in wrap([*fit((label, "dim"), size), *(as_line(value) or [("-", "dim")])], width, size)
    ]


def beside(blocks: Sequence[Sequence[Line]], widths: Sequence[int], gap: int = 0) -> list[Line]:
    lines = []
    for parts in zip_longest(*blocks):
        line: Line = []
        for index, (part, width) in enumerate(zip(parts, widths, strict=True)):
            line += [(" " * gap, "")] * bool(gap and index) + fit(part or [], width)
        lines.append(line)
    return lines


def shares(width: int, count: int) -> list[int]:
    return [width // count + (index < width % count) for index in range(count)]


def box(title: Cell, lines: Sequence[Line], width: int, height: int = 0, more: str = "") -> list[Line]:
    """A frame round some lines. With a `height`, it is filled out or cut to it, and says what was cut."""
    inner = max(width - 2, 0)
    shown = list(lines) if not height else [*lines, *[[]] * height][: max(height - 2, 0)]
    hidden = len(lines) - len(shown)

    def edge(left: str, label: Line, right: str) -> Line:
        label = fit(label, min(width_of(label), inner))
        return [(left, "frame"), *label, ("─" * (inner - width_of(label)) + right, "frame")]

    heading = [(" ", ""), *((text, style or "title") for text, style in as_line(title)), (" ", "")]
    return [
        edge("┌", heading, "┐"),
        *([("│", "frame"), *fit(line, inner), ("│", "frame")] for line in shown),
        edge("└", [(f" {hidden} more{more and ': ' + more} ", "warn")] if hidden > 0 else [], "┘"),
    ]


def stack(blocks: Sequence[Sequence[Line]], widths: Sequence[int]) -> list[Line]:
    """Blocks in columns, each going under the shortest so far."""
    columns: list[list[Line]] = [[] for _ in widths]
    for block in blocks:
        min(columns, key=len).extend(block)
    return beside(columns, widths)


def side_by_side(blocks: Sequence[tuple[Cell, Sequence[Line]]], widths: Sequence[int]) -> list[Line]:
    """Titled boxes in rows, in their order, each row of one height."""
    lines = []
    for start in range(0, len(blocks), len(widths)):
        row = blocks[start : start + len(widths)]
        height = 2 + max(len(inside) for _, inside in row)
        lines += beside([box(*block, w, height) for block, w in zip(row, widths, strict=False)], widths[: len(row)])
    return lines


def hint(text: str, width: int) -> list[Line]:
    """What to type, where there is nothing to show yet."""
    return wrap((text, "dim"), width)
