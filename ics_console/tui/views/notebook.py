"""The notebook: what a search found, or one page of it."""

from ics_console.panels.drawing import Cell, Line, box, hint, table, wrap
from ics_console.panels.wording import at
from ics_console.tui.console import Console

MOST_HITS = 100


def draw(console: Console, width: int, height: int) -> list[Line]:
    pane, inner = console.need_shift().notebook, width - 2
    if pane.words is None:
        pane.search("")
    example = wrap((f" Invented examples. Put your own files in {pane.notebook.own_folder}", "warn"), width, 1)
    top = example if pane.notebook.is_example else []
    if pane.page:
        keys = hint(" /pin puts this page in the record. /read next turns it. /notebook goes back", width)
        lines = [line for text in pane.page.text.split("\n") for line in wrap(_styled(text), inner)]
        return [*top, *keys, *box(pane.page.title, lines, width)]
    if (found := pane.found) is None:
        return [*top, *hint(" Searching…", width)]
    rows: list[list[Cell]] = [
        [(str(n), "key"), f"{hit.name} page {hit.number}", hit.line] for n, hit in enumerate(found.hits[:MOST_HITS], 1)
    ]
    lines = table(rows, inner, wrapped=False) or hint("Nothing matches" if pane.words else "There are no files", inner)
    lines += hint(f"{len(found.hits) - MOST_HITS} more: add a word", inner) * (len(found.hits) > MOST_HITS)
    lines += [line for reason in found.skipped for line in wrap((f"Not searched: {reason}", "warn"), inner, 2)]
    keys = hint(" /notebook WORDS searches. /read 1 opens the first", width)
    return [*top, *keys, *box(f"Notebook: {pane.words or 'every file'}", lines, width), *_kept(console, width)]


def _styled(text: str) -> Cell:
    return (text.lstrip("# "), "strong") if text.startswith(("# ", "## ", "### ")) else text


def _kept(console: Console, width: int) -> list[Line]:
    board = console.need_shift().desk.ledger.board()
    rows: list[list[Cell]] = [
        [(at(board, paper.stamp), "dim"), kind, paper.title, (paper.sha256[:12], "dim")]
        for kind, papers in (("pinned", board.support.pins), ("attached", board.support.attachments))
        for paper in papers
    ]
    return box("In the record", table(rows, width - 2), width) if rows else []
