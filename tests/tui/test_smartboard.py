import re

import pytest

from ics_console.language.drafts import draft, without_blanks
from ics_console.tui.views import GROUPS, VIEWS
from tests.conftest import PROFILES
from tests.large import large_incident
from tests.scene import eventually

BUSY = (
    "/mode oscar", "/assign SY8 to 1", "/assign SY9 to 2", "/mode delta in 2", "/pumps 4", "/mobile TF3",
    "/rvp Bridge St",
    "/order 1 aerial", "/hazard gas main", "/building shop, 3 floors", "/mark first floor: fire",
    "/exposure left: bakery",
    "/objective save the bakery owner Evans", "/objective 1 started", "/task SY8: search", "/role safety: Lloyd",
    "/role gold: ACFO Wynne T", "/observing GM Shaw L", "/branch Fire with 1, 2 officer Patel", "/channel 6: BA",
    "/agency police requested", "/fax from FC: site plan", "/feeding soup at 04:00", "/relief SY9 due 02:05 by TF3",
)  # fmt: skip


@pytest.mark.parametrize("size", [(80, 24), (200, 55)])
@pytest.mark.parametrize(
    ("view", "patterns"),
    [
        ("board", [r"1 RED OSCAR.*2 BLUE DELTA", "front.*rear", "WM Jones A.*CM Evans C", "3 people  ch 4",
            "SY8 +3 +0:12",
                   r"2 of 4 pumps \(1 on the way\)", "0 of 1 aerial", "RVP: Bridge St", "gas main",
                   "Control Point SY8"]),
        ("plan", ["Rear  2 BLUE", "Front  1 RED", "Floor 1 +fire", "Left exposure", "bakery +CM Evans C +started",
            "search +SY8"]),
        ("chart", ["Incident Commander  SM Hughes D  span 2", "├─ Safety Officer  FF Lloyd S",
            "└─ Fire Branch  FF Patel R",
                   "   ├─ Sector 1  WM Jones A", "Gold +ACFO Wynne T", "GM Shaw L +observing"]),
        ("handover", ["TANGO since 02:00; sector 1 Oscar, sector 2 Delta", "gas main", "SY8 since 02:00",
            "Not logged +Safety, Water"]),
        ("support", ["1 +command", "4 +within sectors", "6 +BA", "SY9 +0:12 +TF3 was due", "Police +requested", "soup",
                     "received from Fire", "/tick generator", "/tick reception"]),
    ],
)  # fmt: skip
def test_what_each_panel_holds(crewed, operator, size, view, patterns):
    crewed.log(*BUSY)
    crewed.wait(12)
    shown = operator.reads(view, *size)
    assert [pattern for pattern in patterns if not re.search(pattern, shown)] == []


def test_one_key_goes_round_the_panels(operator):
    seen = []
    for _ in range(len(GROUPS["board"]) + 1):
        operator.press("f4")
        seen.append(operator.console.view)
    assert seen == [*GROUPS["board"], "board"]


@pytest.mark.parametrize("profile", ["campbell-county", "upper-leacock", "bedford-county"])
def test_a_us_crew_sees_no_uk_words(scene_for, operator_at, profile):
    scene = scene_for(profile)
    operator = operator_at(scene)
    shown = "".join(operator.reads(view) for view in VIEWS if view not in ("help", "debrief"))
    scene.log("/roll Engine 1: Lt Ayers N", "/arrive Truck 2", "/division 1", "/pumps 3", "/par", "> FC: size-up")
    shown += "".join(operator.reads(view) for view in VIEWS if view not in ("help", "debrief"))
    assert (
        re.findall(r"(?i)fire control|control point|level 1|nominal|roll call|\bpump|attendance|SY8|\bFC\b", shown)
        == []
    )
    assert all(word in shown for word in ("Dispatch", "PAR", "Worksheet"))


def test_forty_pumps_can_be_worked_at_80_by_24_and_read_at_200_by_55(scene, operator_at):
    scene.desk.submit_all(large_incident())
    operator = operator_at(scene)
    operator.press("f4")
    assert len(re.findall("OSCAR|DELTA", operator.sees().partition("Sectors")[2])) == 12
    wide = operator.sees(200, 55)
    assert "250 people" in wide
    assert all(re.search(rf"P{n} +6 ", wide) for n in range(101, 141))
    operator.enter("/rollcall", "/safe 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, staging, rehab, water, P134 P135", "/log")
    assert re.search(r"16 of 250 outstanding.*P136 .*sector 12", operator.sees(), re.DOTALL)


def test_one_key_drafts_what_the_prompt_asks_for_and_logging_it_clears_the_prompt(crewed, operator):
    crewed.log("> FC: tactical mode Oscar", "/command level 2")
    operator.type("half a line")
    operator.sees()
    operator.press("ctrl+x")
    assert operator.console.editor.text.startswith("> FC: Level 2 command")
    assert "Parked, 1 line" in operator.sees()
    operator.press("enter")
    assert "tell-control-command" not in crewed.prompts


def test_blanks_are_typed_over_or_dropped(crewed, operator):
    crewed.log("/mode oscar")
    operator.sees()
    operator.enter("/draft informative")
    operator.press("tab")
    operator.enter("roof alight ‹sic›")
    assert (
        crewed.entries[-1]["text"]
        == "informative from SM Hughes D at 12 High Street, roof alight ‹sic›, tactical mode Oscar"
    )


@pytest.mark.parametrize("profile", PROFILES)
def test_every_draft_is_a_message_that_says_only_what_the_board_does(scene_for, profile):
    scene = scene_for(profile)
    scene.log("/command E1", "/mode offensive", "/sector 1", "/sector 2", "/mode defensive in 2", "/staging the school")
    scene.log("/mobile E2", "/rvp Bridge Street", "/hazard gas", "/building shop, 2 floors")
    scene.log("/mayday", "/evacuate", "/withdraw")
    keys = ("commander", "mode", "sectors", "resources", "rvp", "staging", "make_pumps", "incident")
    before, own = scene.board, scene.desk.ledger.profile
    for name in own.drafts:
        logged = scene.log(without_blanks(own, draft(scene.desk.ledger.board(), name, scene.desk.vehicle)))
        assert (logged.entry.says.kind, [w for w in logged.warnings if "changes nothing" in w]) == ("message", []), name
        assert [scene.board[key] for key in keys] == [before[key] for key in keys], name
    assert not {"tell-control-mode", "tell-dispatch-staging", "brief-oncoming", "tell-commander"} & scene.prompts.keys()


def test_the_notebook_is_searched_read_and_pinned(crewed, operator):
    operator.enter("/notebook propane")
    eventually(lambda: "tannery-lane.md page 1" in operator.sees())
    operator.enter("/read 1")
    assert "INVENTED EXAMPLE" in operator.sees()
    operator.enter("/pin")
    assert crewed.entries[-1]["effects"] == ["pinned from the notebook: tannery-lane.md page 1"]
