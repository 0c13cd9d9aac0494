"""A bare Textual app: what any console on this stack must cost."""

import sqlmodel  # noqa: F401
from textual.app import App
from textual.widgets import Input


class Baseline(App):
    def compose(self):
        entry = Input(placeholder="Invented Mill", compact=True)
        entry.cursor_blink = False
        yield entry


if __name__ == "__main__":
    Baseline().run(mouse=False)
