import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ics_console.language.verbs import VERBS
from ics_console.tui.actions import ACTIONS
from ics_console.tui.app import ConsoleApp
from ics_console.tui.keymap import KEYS
from ics_console.tui.screen import Screen
from ics_console.tui.views import VIEWS


def test_the_header(crewed, operator):
    crewed.log("/command level 2", "SY8 > FC: Level 2, Hughes in command, make pumps 6, tactical mode Oscar")
    crewed.wait(27)
    header, prompt, *_ = operator.sees().splitlines()
    assert re.fullmatch(r" 12 High Street +4471 +L2 SM Hughes D  OSCAR  MP 6  02:27 \+0:37 ", header)
    assert "Update to Fire Control is 7 min overdue" in prompt


def test_the_bell_rings_once_when_a_prompt_falls_due(crewed, operator):
    crewed.wait(19)
    assert not operator.console.tick()
    crewed.wait(1)
    assert [operator.console.tick(), operator.console.tick()] == [True, False]


@pytest.mark.parametrize("size", [(80, 24), (160, 48)])
@pytest.mark.parametrize(
    ("view", "patterns"),
    [
        ("sheet", ["Control Point +SY8", "OSCAR at 02:00", "SY8 +Wem +pump", "1 RED +WM Jones A +front", "gas main",
                   "hydrant", "informative, all well", r"\[x\] +Commander wearing", "Checked by +SM Hughes D at"]),
        ("tallies", ["6 people on scene", r"SY8 \(3\)", "FF +Patel R +BA", "SM Hughes D"]),
        ("kit", ["3 torches +SY8 +02:00", "radio 1 +WM Jones A .* lost"]),
    ],
)  # fmt: skip
def test_what_each_view_holds(crewed, operator, size, view, patterns):
    crewed.log("/mode oscar", "/resource SY8 station Wem", "/hazard gas main", "/water hydrant", "/tick tabard")
    crewed.log("> FC: informative, all well", "/checked", "/issue 3 torches to SY8", "/issue radio 1 to Jones")
    crewed.log("/lost radio 1")
    shown = operator.reads(view, *size)
    assert [pattern for pattern in patterns if not re.search(pattern, shown)] == []


def test_struck_and_late_entries_say_so(operator):
    operator.enter("@-5 from the paper sheet", "wrong", "/undo")
    assert re.search(r"01:55 .*paper sheet \[late, logged 02:00\].*wrong \[STRUCK by 9\]", operator.sees(), re.DOTALL)


def test_the_log_is_searched_filtered_and_browsed(crewed, operator):
    crewed.log("SY1: alpha", "SY12: bravo", "/issue radio 4 to Jones", *(f"note {n} ends" for n in range(60)))
    operator.enter("/find sy1")
    assert ("alpha" in operator.sees(), "bravo" in operator.sees()) == (True, False)
    operator.press("escape")
    operator.enter("/only kit")
    assert ("Radio 4 issued" in operator.sees(), "note 59" in operator.sees()) == (True, False)
    operator.press("escape")
    seen = operator.sees()
    for _ in range(6):
        operator.press("pageup")
        seen += operator.sees()
    assert all(f"note {n} ends" in seen for n in range(60))
    crewed.log("newest")
    assert "newest" not in operator.sees()
    operator.press("escape")
    assert "newest" in operator.sees()


def test_a_parked_line_keeps_its_first_keystroke_as_its_time(crewed, operator):
    operator.type("> FC: informative, half")
    operator.press("ctrl+p")
    crewed.wait(3)
    operator.enter("SY8 > FC: make pumps 8")
    operator.press("ctrl+r")
    operator.enter(" done")
    assert [(e["text"], e["time"][11:16]) for e in crewed.entries[-2:]] == [
        ("make pumps 8", "02:03"),
        ("informative, half done", "02:00"),
    ]


def test_one_key_logs_the_words_alone(crewed, operator):
    operator.type("SY8: make pumps 8")
    operator.press("ctrl+t")
    assert (crewed.entries[-1]["text"], crewed.board["make_pumps"]) == ("make pumps 8", None)


def test_help_leads_with_the_view_and_lists_every_verb_and_key(operator):
    operator.enter("/kit", "/help")
    assert "/issue" in operator.sees()
    operator.press("f9")
    shown = operator.reads("help")
    assert all(f"/{verb.name}" in shown for verb in VERBS)
    assert all(key in shown for action in ACTIONS for key in operator.console.keymap.keys(action))


def test_any_keys_at_any_size_leave_a_whole_screen(operator):
    keys = st.sampled_from(sorted(key for key in KEYS if operator.console.keymap.action(key) not in (None, "quit")))

    @given(st.lists(keys | st.sampled_from(["/", "SY8: ", "消防 ", "/as"]), max_size=8), st.sampled_from(list(VIEWS)),
           st.integers(1, 200), st.integers(1, 60))  # fmt: skip
    def check(pressed, view, width, height):
        operator.console.view = view
        for key in pressed:
            (operator.press if key in KEYS else operator.type)(key)
        assert operator.sees(width, height).count("\n") == height - 1

    check()


async def test_the_app_draws_what_is_typed(operator):
    app = ConsoleApp(operator.console, Screen(operator.console).draw)
    async with app.run_test(size=(80, 24)) as pilot:
        await pilot.press(*"hello")
        await pilot.pause(0.2)
        assert app.lines.render_line(20).text.startswith("» hello")
