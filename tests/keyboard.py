from ics_console.panels.drawing import plain, width_of
from ics_console.tui.actions import ACTIONS
from ics_console.tui.console import Console
from ics_console.tui.keymap import load_keymap
from ics_console.tui.screen import Screen
from tests.scene import eventually


class Operator:
    """The console without a terminal: the same keys in, the same lines out."""

    def __init__(self, scene, keymap=None):
        self.console = Console(scene.home, "Ash", load_keymap(scene.home, keymap, ACTIONS), ACTIONS)
        self.console.attach(scene.open())
        self.screen = Screen(self.console)

    def type(self, text):
        for character in text:
            self.console.key(character, character)

    def press(self, *keys):
        for key in keys:
            self.console.key(key, None)
        eventually(lambda: (self.console.tick(), not self.console.shift.saver.pending)[1])

    def enter(self, *lines):
        for line in lines:
            self.type(line)
            self.press("enter")

    def sees(self, width=80, height=24):
        self.console.tick()
        lines = self.screen.draw(width, height)
        assert len(lines) == height
        assert width < 40 or max(map(width_of, lines)) <= width
        text = "\n".join(map(plain, lines))
        assert "has a fault" not in text
        assert "internal fault" not in text
        return text

    def reads(self, view, width=80, height=24):
        """Everything in a view, a page at a time."""
        self.enter(f"/{view}")
        pages = [self.sees(width, height)]
        while "more below" in pages[-1]:
            self.press("pagedown")
            pages.append(self.sees(width, height))
        return "\n".join(pages)
