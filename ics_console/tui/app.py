"""The Textual app: it passes keys to the console and shows the screen's lines through the Line API."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from textual import events
from textual.app import App, ComposeResult
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ics_console.panels.drawing import Line, fit
from ics_console.text import clean
from ics_console.tui.theme import Look

TICK = 0.1
Draw = Callable[[int, int], list[Line]]


class State(Protocol):
    """A console or a wall."""

    ending: str
    look: Look
    wake: Callable[[], None]

    @property
    def over(self) -> bool: ...

    def key(self, key: str, character: str | None) -> None: ...

    def paste(self, text: str) -> None: ...

    def tick(self) -> bool: ...

    def close(self) -> None: ...


class Lines(Widget):
    DEFAULT_CSS = "Lines { width: 1fr; height: 1fr; }"

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self._look, self._theme = look, look.theme

    def show(self, lines: list[Line]) -> None:
        """Only the lines that changed are sent to the terminal."""
        old, self.lines = self.lines, lines
        changed = [y for y in range(max(len(old), len(lines))) if old[y : y + 1] != lines[y : y + 1]]
        if self._theme != self._look.theme:
            self._theme = self._look.theme
            self.refresh()
        elif changed:
            self.refresh(*(Region(0, y, self.app.size.width, 1) for y in changed))

    def render_line(self, y: int) -> Strip:
        # Cleaned again, because another machine wrote some of it.
        spans = [(clean(text), style) for text, style in self.lines[y]] if y < len(self.lines) else []
        line = fit(spans, self.size.width)
        return Strip([self._look.segment(text, style) for text, style in line], self.size.width)


class ConsoleApp(App[None], inherit_bindings=False):
    TITLE = "ics-console"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self, state: State, draw: Draw) -> None:
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"
        self.state, self.lines = state, Lines(state.look)
        self._draw_lines = draw
        self._draw_due = False

    def compose(self) -> ComposeResult:
        yield self.lines

    def on_mount(self) -> None:
        loop = asyncio.get_running_loop()

        def wake() -> None:
            # The loop has gone if the console is closing.
            with suppress(RuntimeError):
                loop.call_soon_threadsafe(self._follow)

        self.state.wake = wake
        self.set_interval(TICK, self._follow)
        self._draw()

    def on_resize(self) -> None:
        self._draw_soon()

    async def on_event(self, event: events.Event) -> None:
        # Taken before Textual routes them: its bindings would reorder keys that arrive together.
        if not isinstance(event, events.Key | events.Paste):
            await super().on_event(event)
            return
        if self.state.ending:
            return
        if isinstance(event, events.Key):
            self.state.key(event.key, event.character)
        else:
            self.state.paste(event.text)
        self._draw_soon()

    def _follow(self) -> None:
        if self.is_running and not self.state.ending and self.state.tick():
            self.bell()
        self._draw_soon()

    def _draw_soon(self) -> None:
        """Once for a whole burst of keys."""
        if not self._draw_due:
            self._draw_due = True
            self.call_later(self._draw)

    def _draw(self) -> None:
        self._draw_due = False
        self.lines.show(self._draw_lines(*self.size))
        if self.state.over:
            self.exit()
