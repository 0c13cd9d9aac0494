"""The real console on a real pseudo-terminal, with the screen that a person would see."""

import html
import itertools
import sys
import time
from contextlib import suppress

import pexpect
import pyte

KEYS = {
    "enter": "\r", "tab": "\t", "escape": "\x1b", "up": "\x1b[A", "down": "\x1b[B", "left": "\x1b[D",
    "pageup": "\x1b[5~", "pagedown": "\x1b[6~", "backspace": "\x7f",
    "f2": "\x1bOQ", "f3": "\x1bOR", "f4": "\x1bOS", "f5": "\x1b[15~", "f6": "\x1b[17~", "f7": "\x1b[18~",
    "f8": "\x1b[19~", "f9": "\x1b[20~",
}  # fmt: skip
COLOURS = {
    "default": "#d6d6d6", "black": "#14161a", "red": "#e05555", "green": "#62c462", "brown": "#e0b040",
    "blue": "#5b8fe8", "magenta": "#c678dd", "cyan": "#4fc1cc", "white": "#d6d6d6", "brightblack": "#6b7280",
    "brightred": "#ff6b6b", "brightgreen": "#7ee787", "brightbrown": "#f5d76e", "brightyellow": "#f5d76e",
    "brightblue": "#79b8ff", "brightmagenta": "#e2a3ff",
}  # fmt: skip


class Terminal:
    def __init__(self, *arguments, env, size=(80, 24), command=(sys.executable, "-m", "ics_console"), **options):
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.output = b""
        program, *words = map(str, (*command, *arguments))
        env = {"TERM": "xterm", **env}
        self.process = pexpect.spawn(program, words, env=env, dimensions=size[::-1], **options)
        self.process.delaybeforesend = None

    def read(self, seconds=0.05):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            try:
                data = self.process.read_nonblocking(65536, 0.02)
            except pexpect.TIMEOUT:
                continue
            except pexpect.EOF:
                return
            self.output += data
            # pyte does not know the keyboard protocol request, and would print it.
            self._stream.feed(data.replace(b"\x1b[>1u", b"").replace(b"\x1b[>25u", b""))

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    def until(self, condition, patience=30):
        end = time.monotonic() + patience
        while not condition():
            assert time.monotonic() < end, f"gave up waiting; the screen was:\n{self.text}"
            self.read()

    def see(self, *texts):
        self.until(lambda: all(text in self.text for text in texts))

    def send(self, text):
        data = text if isinstance(text, bytes) else text.encode()
        while data:
            data = data[self.process.send(data[:1024]) :]
            if data:
                self.read(0.01)

    def press(self, *keys):
        for key in keys:
            self.send(KEYS.get(key) or chr(ord(key.removeprefix("ctrl+")) & 0x1F))

    def enter(self, line):
        self.send(line + "\r")

    def paste(self, text):
        self.send(f"\x1b[200~{text}\x1b[201~")

    def resize(self, width, height):
        self.screen.resize(height, width)
        self.process.setwinsize(height, width)

    def ended(self):
        self.until(lambda: not self.process.isalive())
        return self.process.exitstatus

    def close(self):
        # A test may have dropped the connection itself.
        with suppress(OSError):
            self.process.close(force=True)

    def svg(self):
        """A picture of the screen, a run of like cells at a time."""
        wide, high = 9, 18
        width, height = self.screen.columns * wide, self.screen.lines * high
        shapes = []
        for y in range(self.screen.lines):
            cells = [self.screen.buffer[y][x] for x in range(self.screen.columns)]
            for _, group in itertools.groupby(enumerate(cells), lambda c: (c[1][1:], c[1].data == " ")):
                places, run = zip(*group, strict=True)
                look, text = run[0], "".join(cell.data for cell in run)
                ink = COLOURS.get(look.fg, f"#{look.fg}")
                if look.reverse:
                    box = f'x="{places[0] * wide}" y="{y * high}" width="{len(run) * wide}" height="{high}"'
                    shapes.append(f'<rect {box} fill="{ink}"/>')
                    ink = COLOURS["black"]
                if text.strip():
                    marks = ' font-weight="bold"' * look.bold + ' text-decoration="line-through"' * look.strikethrough
                    where = f'x="{places[0] * wide}" y="{y * high + 14}" textLength="{len(run) * wide}"'
                    shapes.append(f'<text {where} fill="{ink}"{marks}>{html.escape(text)}</text>')
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -8 {width + 16} {height + 16}" '
            f'width="{width + 16}" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="14.95">\n'
            f'<rect x="-8" y="-8" width="{width + 16}" height="{height + 16}" rx="6" fill="{COLOURS["black"]}"/>\n'
            + "\n".join(shapes)
            + "\n</svg>\n"
        )
