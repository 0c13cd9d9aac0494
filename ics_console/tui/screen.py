"""The whole screen as lines: header, prompt, the view, the entry line and the key bar."""

from ics_console.errors import NotSaved
from ics_console.panels import overview, prompts
from ics_console.panels.drawing import Line, beside, box, fit, joined, spread, width_of, wrap
from ics_console.tui import entry_area
from ics_console.tui.console import Console
from ics_console.tui.entry_area import PREVIEW
from ics_console.tui.views import GROUPS, VIEWS, group_of, log

RECENT = 3
SMALLEST = 80, 24
MOST_ALARMS = 3


class Screen:
    def __init__(self, console: Console) -> None:
        self._console = console
        self._body: list[Line] = []
        self._top: list[Line] = []
        self._drawn_for: object = None

    def draw(self, width: int, height: int) -> list[Line]:
        console = self._console
        said = wrap(self._preview(width - 2), width - 2)
        entry = entry_area.entry_line(console, width, max(1, min(6, height // 4)))
        above = [*entry_area.unsaved(console, width), *entry]
        room = height - len(above) - PREVIEW - 1
        self._redraw(width, room)
        lines = [*self._top, *self._body, *[[]] * room][: max(room, 0)]
        # What will not fit under the entry line goes over the view, so that the line itself never moves.
        most = max(0, room - len(self._top))
        overlay = entry_area.choices(console, width) or (
            entry_area.verb_list(console, width, min(most, 14)) if most > 2 else []
        )
        if len(said) > PREVIEW and most > 2:
            overlay, said = box("This line", said, width, min(most, len(said) + 2)), []
        if overlay:
            lines[-len(overlay) :] = overlay
        below = [[("  ", ""), *line] for line in (*said, [], [])][:PREVIEW]
        small = [(f"Too small: needs {SMALLEST[0]}x{SMALLEST[1]}. It still logs", "warn")]
        bar = self._key_bar(width) if width >= SMALLEST[0] and height >= SMALLEST[1] else small
        # With very few rows, the entry line is the last thing to go.
        return (
            [*lines, *above, *below, bar]
            if room >= 0
            else [*entry, bar, *above[: -len(entry)], *below, *[[]] * height][:height]
        )

    def _preview(self, width: int) -> Line:
        try:
            return entry_area.preview(self._console, width)
        except Exception as fault:
            return [(f"No preview: internal fault ({type(fault).__name__})", "bad")]

    def _redraw(self, width: int, height: int) -> None:
        """A keystroke changes none of this, so it is drawn again only when something in it has changed."""
        console, shift = self._console, self._console.shift
        state = (
            width, height, console.view, console.scroll.get(console.view), console.coach(), console.newer, shift,
            shift and (shift.desk.end, shift.prompts, shift.log.search, shift.log.anchor, shift.traffic.anchor),
            shift and (shift.notebook.found, shift.notebook.page),
            shift and (shift.traffic.search, len(shift.speech.unlogged)), console.links.troubles, self._held(),
            console.exporter.news, len(console.tested), shift and (shift.keeper.warnings, shift.hub.said),
            int(console.now().timestamp() // (1 if console.view == "radio" else 10)),
        )  # fmt: skip
        if state == self._drawn_for:
            return
        try:
            self._top = self._heading(width)
            self._body = self._view(width, height - len(self._top))
        except NotSaved:
            # The record is locked just now: what was drawn stays until the next tick.
            return
        except Exception as fault:
            self._body = wrap((f" This view has a fault ({type(fault).__name__}). Logging still works", "bad"), width)
        self._drawn_for = state

    def _heading(self, width: int) -> list[Line]:
        console, shift = self._console, self._console.shift
        if shift is None:
            return [[(" ics-console", "strong")], *self._link_troubles(width), []]
        board = shift.desk.ledger.board()
        lines = [overview.header(board, console.now(), width), *shift.hub.lines(width)]
        if shift.prompts:
            # One alarm must not hide another.
            shown = [prompt for prompt in shift.prompts if prompt.urgency == 0][:MOST_ALARMS] or shift.prompts[:1]
            for prompt in shown:
                rule, hidden = board.profile.rules.get(prompt.id), len(shift.prompts) - len(shown)
                more = f" {hidden} more: /prompts " if hidden and prompt is shown[-1] else ""
                action = "accept-offer" if prompt.id == "offer" else "draft" if rule and rule.draft else ""
                lines += prompts.banner(
                    prompt,
                    width,
                    f" ({console.keymap.label(action)}: {action.partition('-')[0]})" if action else "",
                    more,
                )
        elif board.closed:
            lines.append([(" Closed. /export makes the report; /new ADDRESS starts the next; /reopen adds", "good")])
        else:
            lines.append([(" No prompts", "dim")])
        lines += self._link_troubles(width) + (self._held_lines(width)[-3:] if board.closed else [])
        lines += [line for warning in shift.keeper.warnings for line in wrap((f" {warning}", "bad"), width, 1)[:2]]
        if console.newer:
            lines.append(
                [
                    (
                        f" Incident {console.newer.stem} has since been made the current one. /open goes to it",
                        "warn",
                    )
                ]
            )
        if news := console.exporter.news:
            lines += wrap((f" {news[0]}", news[1]), width, 1)[:3]
        if coaching := console.coach():
            lines += wrap((f" {coaching}", "coming"), width, 1)[:3]
        return lines

    def _link_troubles(self, width: int) -> list[Line]:
        return [fit((f" {trouble}", "alarm"), width, "alarm") for trouble in self._console.links.troubles[:3]]

    def _held(self) -> tuple[list[str], list[str]]:
        status = self._console.links.status
        return (status.held, status.turnout) if status else ([], [])

    def _held_lines(self, width: int) -> list[Line]:
        """What the links have heard with no incident open."""
        held, turnout = self._held()
        lines = [fit((f"  {text}", "alarm" if "EMERGENCY" in text else "coming"), width) for text in held]
        if turnout:
            lines += wrap(
                (f"  {self._console.keymap.label('accept-offer')} opens the turnout to {turnout[0]}", "key"), width, 2
            )[:2]
        return lines

    def _view(self, width: int, height: int) -> list[Line]:
        console, shift = self._console, self._console.shift
        if shift is None:
            return self._scrolled(width, height) if console.view == "help" else self._first_screen(width, height)
        if console.view in ("log", "radio"):
            return VIEWS[console.view].draw(console, width, height)
        # The end of the log stays in sight, so that an entry is seen to be saved from any view with room for it.
        if width >= log.WIDE:
            side = min(80, width * 2 // 5)
            blocks = [self._scrolled(width - side - 1, height), log.pane(console, shift.log, side, height)]
            return beside(blocks, [width - side - 1, side], 1)
        whole = console.view == "help" or height < (20 if group_of(console.view) else 12)
        recent = 0 if whole else max(RECENT, height // 6)
        return [*self._scrolled(width, height - recent), *(log.latest(console, width, recent) if recent else ())]

    def _scrolled(self, width: int, height: int) -> list[Line]:
        console = self._console
        group = group_of(console.view)
        if group is None or height < 3:
            return self._window(width, height)
        tabs = joined(
            ((f" {name.title()} ", "chosen" if name == console.view else "dim") for name in GROUPS[group]), " "
        )
        turn = f"{console.keymap.label(f'next-{group}')}: next ", "key"
        return [spread(tabs, turn, width), *self._window(width, height - 1)]

    def _window(self, width: int, height: int) -> list[Line]:
        console = self._console
        lines = VIEWS[console.view].draw(console, width, height)
        if len(lines) <= height or height < 2:
            return [*lines, *[[]] * height][:height]
        shown = height - 1
        console.page_size = max(1, shown - 1)
        top = console.scroll[console.view] = max(0, min(console.scroll.get(console.view, 0), len(lines) - shown))
        ways = [("up", top, "above"), ("down", len(lines) - shown - top, "below")]
        bar = "   ".join(f"{console.keymap.label(way)}: {n} more {where}" for way, n, where in ways if n)
        return [*lines[top : top + shown], spread("", (f" {bar} ", "chosen"), width)]

    def _first_screen(self, width: int, height: int) -> list[Line]:
        lines: list[Line] = [
            [("  New here? Type ", ""), ("/exercise", "key"), (" to practise on an invented incident.", "")]
        ]
        if last := self._console.home.current():
            lines.append([(f"  Incident {last.stem} is closed. ", ""), ("/open", "key"), (" shows it.", "")])
        lines += [
            [],
            *self._held_lines(width),
            [],
            [("  Where is the incident? Type its address and press Enter.", "strong")],
            [],
        ]
        return [*[[]] * (height - len(lines)), *lines][-max(height, 1) :]

    def _key_bar(self, width: int) -> Line:
        console = self._console
        names = [name for name, view in VIEWS.items() if view.title and (console.shift or name == "help")]
        cells: list[Line] = []
        for name in names:
            shown = group_of(console.view) or console.view
            key = console.keymap.label(f"next-{name}" if name in GROUPS else name)
            style, words = "chosen" * (name == shown), console.shift and console.shift.desk.ledger.profile.words
            own_title = words.tallies if words and name == "tallies" else VIEWS[name].title
            title = [] if key.startswith("/") else [(f" {own_title}", style)]
            cells.append([(key.replace("Ctrl+", "^"), style or "key"), *title])
        leave: Line = [
            (console.keymap.label("quit").replace("Ctrl+", "^" if console.shift else "Ctrl+"), "key"),
            (" Quit ", ""),
        ]
        links = console.links
        if links.troubles or links.starting or links.status:
            leave = [
                ("radio DOWN", "bad")
                if links.troubles
                else ("radio … ", "warn")
                if links.starting
                else ("radio ok", "good")
            ]
        bars = ([(lead, ""), *joined(cells, gap)] for lead, gap in ((" ", "  "), (" ", " "), ("", " ")))
        bar = next((bar for bar in bars if width_of(bar) + width_of(leave) < width), None)
        return spread(bar, leave, width) if bar else fit([(" ", ""), *joined(cells, " ")], width)
