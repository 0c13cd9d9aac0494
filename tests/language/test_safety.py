import re
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ics_console.errors import Refused
from ics_console.incident.entry import Draft
from ics_console.incident.summary import board_json
from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import plain
from ics_console.tui.wall import Wall


def cases(scene, kind):
    return [case for case in scene.board["cases"] if case["kind"] == kind]


@pytest.mark.parametrize(
    "words", ["", "needs", "Smithers location", "over the railway", "2", "name: ???", "unit unit unit"]
)
@pytest.mark.parametrize("verb", ["mayday", "evacuate"])
def test_whatever_follows_the_alarm_is_raised_and_a_roll_call_starts(crewed, verb, words):
    crewed.log(f"/{verb} {words}")
    assert (crewed.board["prompts"][0]["id"], len(crewed.board["roll_call"]["outstanding"])) == (verb, 6)
    assert "stands until" in crewed.refusal(f"/done {verb}")


def test_a_mayday_collects_details_and_shows_what_the_board_knows(crewed, operator):
    fix = Draft(
        crewed.now,
        "position",
        "position",
        sender="SY8",
        link="radio",
        position=(52.7, -2.7),
        detail={"where": "SJ 1 2"},
    )
    crewed.desk.receive([fix])
    crewed.log(
        "/assign SY8 to 1", "/ba A1: Patel 280 whistle 02:30", "/mayday", "/safe SY8", "/mayday patel trapped by debris"
    )
    crewed.log("/mayday location floor 2", "/mayday needs air", "/safe SY8, 1", "/tick confirm")
    assert "Patel R" in crewed.board["roll_call"]["outstanding"]
    shown = operator.reads("safety", 120, 40)
    patterns = ["Location +floor 2", "Unit +SY8", "Name +FF Patel R", "Needs +air", "debris", "Last sector +sector 1"]
    patterns += [r"A1, in 02:00, whistle", r"SJ 1 2 \(02:00\)", r"\[x\] +Who, where", r"\[ \] +Emergency team sent"]
    assert [pattern for pattern in patterns if not re.search(pattern, shown)] == []
    operator.press("ctrl+x")
    assert "firefighter emergency, FF Patel R, SY8, floor 2" in operator.console.editor.text
    crewed.desk.receive([fix._replace(detail={"where": "SJ 3 4"})])
    assert cases(crewed, "mayday")[0]["position"].startswith("SJ 3 4")


def test_two_maydays_are_never_taken_for_one(crewed):
    crewed.log("/mayday Patel", "/mayday Singh", "/mayday 1 needs air")
    assert "/mayday 1 over or /mayday 2 over" in crewed.refusal("/mayday over")
    crewed.log("/mayday 2 over: found")
    assert [(c["name"], c.get("needs"), c["open"]) for c in cases(crewed, "mayday")] == [
        ("FF Patel R", "air", True),
        ("FF Singh H", None, False),
    ]


def test_an_overdue_team_alarms_after_a_restart_and_wears_are_counted(crewed, operator_at):
    crewed.log(
        "/ba Patel, Singh whistle 0210", "/ba team 1 out", "/ba patel 250 whistle +10 ecp B task search", "/ba stage 2"
    )
    assert "still in with Team 2" in crewed.refusal("/ba Bravo: Patel")
    assert "is in BA" in crewed.refusal("/leave SY8")
    crewed.desk.close()
    crewed.wait(13)
    crewed.desk = crewed.open()
    shown = operator_at(crewed).reads("wearers")
    assert all(
        words in shown
        for words in ("BA OVERDUE: Team 2 (FF Patel R) at 02:10", "OVERDUE 3 min", "stage 2", "Patel R ×2")
    )


def test_the_ba_board_feeds_the_support_officer_prompt(scene):
    scene.log(
        "/roll SY8: " + "; ".join(f"FF {name} A" for name in ("Ash", "Birch", "Cedar", "Elm", "Fir", "Holly", "Oak"))
    )
    scene.log("/ba A1: Ash, Birch, Cedar", "/ba A2: Elm, Fir, Holly", "/ba RIT: Oak standby")
    assert "ba-support-officer" not in scene.prompts
    scene.log("/ba RIT in")
    assert "ba-support-officer" in scene.prompts


@pytest.mark.parametrize(
    ("line", "fields"),
    [
        (
            "/fsg 42 floor 7 3 people heavy smoke",
            {"label": "flat 42", "floor": "7", "people": "3", "conditions": "heavy smoke"},
        ),
        (
            "/fsg flat 42a, 7th floor, two persons, high priority",
            {"label": "flat 42A", "floor": "7", "people": "2", "priority": "high"},
        ),
        ("/fsg 42, 3 people advice stay put", {"label": "flat 42", "people": "3", "advice": "stay put"}),
        (
            "/fsg north stairs: ground floor, not passed",
            {"label": "north stairs", "floor": "0", "conditions": "not passed"},
        ),
    ],
)
def test_a_call_as_it_is_typed(scene, line, fields):
    scene.log(line)
    assert cases(scene, "fsg") == [{"kind": "fsg", "open": True, **fields}]
    assert scene.board["flags"] == ["persons-reported"]


def test_a_repeat_call_reopens_its_flat(scene):
    scene.log("/fsg 42 floor 7")
    assert "no outcome" in scene.refusal("/fsg 42 told")
    assert "no call from flat 24" in scene.refusal("/fsg 24 passed")
    scene.log("/fsg 42 outcome searched and empty, told")
    assert not any(id.startswith("fsg") for id in scene.prompts)
    scene.log("/fsg 42 1 person in the bathroom")
    assert ("fsg-pass" in scene.prompts, len(cases(scene, "fsg"))) == (True, 1)


def test_a_hundred_open_cases_can_be_worked_at_80_by_24(scene, operator_at):
    flats = [floor * 10 + door for floor in range(1, 21) for door in range(1, 6)]
    scene.desk.submit_all(
        [f"/fsg {flat} floor {flat // 10}, 2 people{', priority high' * (flat == 173)}" for flat in flats]
    )
    operator = operator_at(scene)
    assert "Pass to the bridgehead: flat 173, flat 11" in operator.sees()
    operator.enter("/fsg 173, 11 and 12 passed", "/flats")
    pages = operator.sees()
    operator.press("pagedown")
    pages += operator.sees()
    assert all(re.search(rf" {flat}×2!? {'passed' if flat in (173, 11, 12) else 'NEW'}", pages) for flat in flats)


def test_casualty_totals_feed_the_messages_and_details_stay_off_the_wall(crewed, operator):
    crewed.log(
        "/casualty 3 Quills reported", "/casualty c1 rescued P1 handed to ambulance", "/casualty C2 not yet found"
    )
    crewed.log("/fsg 42 Mrs Quill is burnt", "/fsg 42 outcome Quill died", "> FC: METHANE, one Quill")
    operator.sees()
    operator.enter("/draft informative")
    assert "casualties 2 still to find, 1 rescued (1 P1)" in operator.console.editor.text
    for view in PANELS:
        wall = Wall(crewed.home, None, [view], 20)
        wall.tick()
        assert "Quill" not in "".join(map(plain, wall.draw(200, 200))), view
        wall.close()


@pytest.mark.parametrize(
    ("line", "what", "by"),
    [
        ("/decision hughes: wait because of gas", "wait", "SM Hughes D"),
        ("/decision wait by Jones because of gas", "wait", "WM Jones A"),
        ("/decision wait because of gas by IC", "wait", "SM Hughes D"),
        ("/decision enter by the rear door because of gas", "enter by the rear door", None),
    ],
)
def test_who_decided_is_never_assumed(crewed, line, what, by):
    crewed.log(line)
    (case,) = cases(crewed, "decision")
    assert (case["what"], case["because"], case.get("by")) == (what, "of gas", by)


def test_close_lists_every_open_case_wearer_and_action_and_the_export_has_them(crewed, ics, tmp_path):
    crewed.log(
        "/withdraw", "/ba A1: Patel", "/fsg 42", "/casualty child", "/remind Jones: ring the council", "/decision wait"
    )
    crewed.log(
        "/risk weak roof in sector 1 before 5x3 after 5 x 1",
        "/major by Hughes told Police",
        "> Police: ETHANE, one",
        "> FC: METHANE, two",
    )
    refusal = crewed.refusal("/close")
    assert all(words in refusal for words in ("withdraw 1", "A1 (FF Patel R)", "flat 42", "C1", "A1 ring the council"))
    ics("export", "-o", tmp_path / "log.xlsx")
    sheets = {sheet.title: str(list(sheet.values)[1:]) for sheet in openpyxl.load_workbook(tmp_path / "log.xlsx")}
    wanted = {
        "Decisions": "NO REASON GIVEN', 'Ash", "Emergencies": "OPEN", "Breathing apparatus": "STILL IN",
        "Fire survival guidance": "Flat 42", "Casualties": "child", "Risk assessments and hazmat": "before: 5×3=15",
        "Major incident and METHANE": "version 2", "Actions": "WM Jones A",
    }  # fmt: skip
    assert [title for title, words in wanted.items() if words not in sheets[title]] == []


CREWS, NAMES = ["SY8", "SY9"], ["Ash", "Birch", "Cedar", "Elm", "Fir"]
crew, name, team = st.sampled_from(CREWS), st.sampled_from(NAMES), st.sampled_from(["A1", "A2"])
LINES = st.one_of(
    st.builds(
        lambda c, ns: f"/roll {c}: " + "; ".join(f"FF {n} A" for n in ns),
        crew,
        st.lists(name, min_size=1, max_size=3, unique=True),
    ),
    st.builds("/tally FF {} A".format, name),
    st.builds("/swap {} for FF {} A".format, name, name),
    st.builds("/move {} to {}".format, name, crew | st.just("tally")),
    st.builds("/leave {}".format, name | crew),
    st.builds("/arrive {}".format, name | crew),
    st.builds("/ba {}: {}".format, team, name),
    st.builds("/ba {}: {}".format, team, name),
    st.builds("/ba out {}".format, team | name),
    st.builds("/safe {}".format, name | crew),
    st.just("/rollcall"),
)
STEPS = st.one_of(
    LINES, LINES,
    st.builds("@-{} {}".format, st.integers(1, 9), LINES),
    st.builds("/correct {} {}".format, st.integers(2, 12), LINES),
    st.builds("/strike {} wrong".format, st.integers(2, 12)),
)  # fmt: skip


def test_the_head_count_roll_call_and_ba_board_always_agree(scene_for):
    @given(st.lists(STEPS, min_size=8, max_size=20))
    def check(lines):
        scene = scene_for()
        scene.log("/roll SY8: FF Ash A; FF Birch A", "/roll SY9: FF Cedar A", "/ba A1: Ash")
        for line in lines:
            scene.wait(1)
            with suppress(Refused):
                scene.log(line)
        scene.log("/rollcall")
        board = scene.desk.ledger.board()
        wearers = [board.person(wear.wearer.who) for _, wear in board.safety.inside()]
        here, call = board.people_on_scene(), board.roll_call
        assert len(set(wearers)) == len(wearers) == board.figure("ba")
        assert set(wearers) <= set(here) == {one for one in call.people if one.on_scene}
        assert len(here) == sum(len(board.riders(r)) for r in board.resources_on_scene()) + sum(
            not p.resource for p in here
        )
        assert not any("could not be put" in prompt["text"] for prompt in scene.board["prompts"])
        with scene.open() as again:
            assert board_json(again.ledger.board(), scene.now) == scene.board

    check()
