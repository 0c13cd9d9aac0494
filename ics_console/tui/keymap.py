"""Which key does which action. Textual accepts any misspelling, so the file is checked here."""

import re
import string
from collections.abc import Collection
from pathlib import Path

from ics_console import files
from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.text import suggest

_NAMED = ["up", "down", "left", "right", "home", "end", "pageup", "pagedown", "insert", "delete"]
_NAMED += [f"f{n}" for n in range(1, 13)]
# Terminals send these four as Backspace, Tab and Enter.
_AMBIGUOUS = {"ctrl+h": "backspace", "ctrl+i": "tab", "ctrl+j": "enter", "ctrl+m": "enter"}
KEYS = {
    *(f"{held}{name}" for held in ("", "ctrl+", "shift+") for name in _NAMED),
    *(f"{held}{letter}" for held in ("ctrl+", "alt+") for letter in string.ascii_lowercase),
    *("enter", "tab", "shift+tab", "escape", "backspace"),
} - set(_AMBIGUOUS)
_SPELLINGS = {"esc": "escape", "return": "enter", "pgup": "pageup", "pgdn": "pagedown", "del": "delete"}
_LABELS = {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}


class Keymap:
    def __init__(self, actions: dict[str, str]) -> None:
        self._actions = actions

    def action(self, key: str) -> str | None:
        return self._actions.get(_AMBIGUOUS.get(key, key))

    def keys(self, action: str) -> list[str]:
        return [_LABELS.get(key, key.title()) for key, bound in self._actions.items() if bound == action]

    def label(self, action: str) -> str:
        """How to do it: its first key, or else what to type."""
        return next(iter(self.keys(action)), f"/{action}")


def load_keymap(home: Home, name: str | None, actions: Collection[str]) -> Keymap:
    """A keymap lists only what it changes from the default."""
    shipped = files.shipped("keymaps")
    path = home.find("keymaps", shipped, name or home.config.keymap)
    base, own = _read(shipped / "default.toml", actions), _read(path, actions)
    bound = {key: action for action, keys in (base | own).items() for key in keys if action not in own}
    bound |= {key: action for action, keys in own.items() for key in keys}
    if "submit" not in bound.values():
        raise Problem(f"{path}: no key is left for submit, so nothing could be logged")
    return Keymap(bound)


def _read(path: Path, actions: Collection[str]) -> dict[str, list[str]]:
    text = files.read_text(path)
    data = files.parse_toml(text, path)
    if isinstance(data.get("keys"), dict):
        data = data.pop("keys") | data
    bindings: dict[str, list[str]] = {}
    for action, value in data.items():
        found = re.search(rf"^[ \t]*[\[\"']*{re.escape(action)}\b", text, re.MULTILINE)
        where = f"{path}, line {text.count(chr(10), 0, found.start()) + 1 if found else 1}"
        if action not in actions:
            raise Problem(f"{where}: there is no action '{action}'. {suggest(action, actions, 'See default.toml')}")
        keys = [_key(key, where) for key in (value if isinstance(value, list) else [value])]
        for other, taken in bindings.items():
            if twice := next((key for key in keys if key in taken), None):
                raise Problem(f"{where}: {twice} is already the key for {other}")
        bindings[action] = keys
    return bindings


def _key(value: object, where: str) -> str:
    if not isinstance(value, str):
        raise Problem(f'{where}: give a key in quotes, such as "f2", or a list of them')
    key = re.sub(r"\s*[-+]\s*(?=.)", "+", value.strip().lower())
    key = _SPELLINGS.get(key, key)
    if key in _AMBIGUOUS:
        raise Problem(f"{where}: a terminal sends {key} as {_AMBIGUOUS[key]}")
    if len(key) == 1:
        raise Problem(f"{where}: '{value}' is needed for typing")
    if key not in KEYS:
        raise Problem(f"{where}: there is no key '{value}'. {suggest(key, sorted(KEYS))}".strip())
    return key
