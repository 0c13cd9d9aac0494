"""The message log and the radio traffic."""

from ics_console.panels import kit, overview, roll_call, wording
from ics_console.panels.drawing import Line, beside, box, fit, hint, joined, spread, table, wrap
from ics_console.panels.entries import WHO
from ics_console.tui.console import Console
from ics_console.tui.log_pane import MESSAGES, LogPane

# From this width, the log has a column of its own beside every view.
WIDE = 140


def pane(console: Console, log: LogPane, width: int, height: int) -> list[Line]:
    """Exactly `height` lines. It says when it is not showing the latest of everything."""
    search, back = log.search, console.keymap.label("back")
    filtered = log is console.need_shift().log and search != MESSAGES
    state = [f"Only {' '.join((*search.kinds, *search.words)) or 'this'}"] * filtered
    state += ["Looking back: newer entries are below"] * bool(log.anchor)
    bar = [fit((f" {'. '.join(state)}. {back} returns", "chosen"), width, "chosen")] if state else []
    if log is console.need_shift().log and not state and height > 5:
        bar = unlogged(console, width, 2)
    lines = log.draw(width, height - len(bar)) or hint("  Nothing matches" if filtered else "  Nothing yet", width)
    return [*[[]] * (height - len(lines) - len(bar)), *lines, *bar][-height:] if height > 0 else []


def unlogged(console: Console, width: int, most: int) -> list[Line]:
    """The latest transmissions that nobody has logged, laid out as their entries would be."""
    shift = console.need_shift()
    board, waiting, lines = shift.desk.ledger.board(), shift.speech.unlogged, []
    for exchange in waiting[-most:]:
        first, channel = exchange.first, exchange.first.says.channel
        spoke = f"spoke {exchange.overs} times, {exchange.seconds:.0f} s" if exchange.overs > 1 else first.says.text
        start = f"{first.ref:>4} {board.clock(exchange.began)} "
        who = fit((exchange.sender or "unknown", "strong"), WHO)
        text = f"{spoke}{f' on {channel}' if channel else ''}, not logged yet"
        more = f"{len(waiting) - most} more; " * (len(waiting) > most)
        key = f" {more}{console.keymap.label('heard')}" if exchange is waiting[-1] else ""
        lines.append(spread([(start, "dim"), *who, (text, "warn")], (key, "key"), width))
    return lines


def latest(console: Console, width: int, height: int) -> list[Line]:
    """A strip under the other views, whatever the log view is searching for."""
    lines = console.need_shift().recent.latest(width, height - 1)
    return [[("── Latest ".ljust(width, "─"), "frame")], *lines, *[[]] * height][:height]


def messages(console: Console, width: int, height: int) -> list[Line]:
    shift = console.need_shift()
    board, now, log = shift.desk.ledger.board(), console.now(), shift.log
    flags = wrap([(" ", ""), *joined(wording.flags(board))], width if width < WIDE else 64, 1) * bool(board.flags)
    more = console.keymap.label("next-board")
    if board.roll_call_running:
        size = 64 if width >= WIDE else width
        flags += roll_call.draw(board, now, size, max(4, height * 2 // 3), console.keymap.label("tallies"))
    if width >= WIDE:
        side = [*flags, *overview.sectors(board, 64), *overview.resources(board, now, 64)]
        side += kit.out(board, now, 64) if board.kit_out else []
        side += _first_steps(console, 64)
        if len(side) > height:
            side[height - 1 :] = [[(f" More on the board: {more}", "warn")]]
        return beside([side, pane(console, log, width - 65, height)], [64, width - 65], 1)
    top: list[Line] = []
    # Searching and looking back get the whole height.
    if log.search == MESSAGES and log.anchor is None and height >= 12:
        rows = max(len(board.open_sectors()), sum(not r.gone for r in board.resources.values()))
        size = min(rows, max(3, height // 4)) + 2
        left = width * 9 // 20
        if board.roll_call_running:
            return [*flags, *pane(console, log, width, height - len(flags))]
        if rows and board.open_sectors():
            blocks = [
                overview.sectors(board, left, size, more),
                overview.resources(board, now, width - left, size, more),
            ]
            top = beside(blocks, [left, width - left])
        elif rows:
            top = overview.resources(board, now, width, size, more)
        top = [*flags, *(top or _first_steps(console, width))]
    return [*top, *pane(console, log, width, height - len(top))]


def _first_steps(console: Console, width: int) -> list[Line]:
    desk = console.need_shift().desk
    if desk.ledger.board().resources or desk.end > 8:
        return []
    control, own = desk.ledger.profile.words, console.in_own_words
    rows = [
        ("SY8: " + control.attendance, "a message from SY8"),
        ("SY8 > FC: make pumps 4", f"from SY8 to {control.control}"),
        ("Gas board on site", "anything else is a note"),
        ("@02:10 SY8: ...", "it happened earlier"),
        ("/", "lists rolls, kit and the rest"),
    ]
    return box("Type a line and press Enter", table([[(own(a), "key"), own(b)] for a, b in rows], width - 2), width)
