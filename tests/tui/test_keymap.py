import pytest

from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.tui.actions import ACTIONS
from ics_console.tui.keymap import load_keymap
from ics_console.tui.views import GROUPS, VIEWS


def test_no_function_keys_reaches_every_view_without_one(home):
    keymap = load_keymap(Home(home), "no-function-keys", ACTIONS)
    assert not any(keymap.action(f"f{n}") for n in range(1, 13))
    assert all(keymap.keys(f"next-{name}" if name in GROUPS else name) for name, view in VIEWS.items() if view.title)


def test_a_users_keymap_changes_only_what_it_lists(home):
    (path := home / "mine.toml").write_text('[keys]\nkit = "F2"\n')
    keymap = load_keymap(Home(home), str(path), ACTIONS)
    assert [keymap.action(key) for key in ("f2", "f3", "f6")] == ["kit", "sheet", None]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('talies = "f4"', "no action 'talies'. Did you mean tallies?"),
        ('kit = "f44"', "no key 'f44'"),
        ('kit = "f3"', "f3 is already the key for sheet"),
        ('kit = "k"', "needed for typing"),
        ('kit = "ctrl+m"', "as enter"),
        ("kit = f6", "kit = f6"),
    ],
)
def test_a_mistake_names_its_line(home, line, cause):
    (path := home / "mine.toml").write_text(f'[keys]\nsheet = "f3"\n{line}\n')
    with pytest.raises(Problem, match=r"mine\.toml, line 3: ") as problem:
        load_keymap(Home(home), str(path), ACTIONS)
    assert cause in str(problem.value)
