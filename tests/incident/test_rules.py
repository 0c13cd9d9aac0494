"""Every shipped rule, on both sides of its threshold. A line starting + leaves it standing; - does not."""

import re

import pytest

from ics_console.home import Home
from tests.conftest import PROFILES

ENGINES = ", ".join(f"Engine {n}" for n in range(1, 8))
ALL = {
    "no-commander": ["-/mobile E1", "+/arrive E1", "-/command Jones A", "+/leave Jones", "-/leave E1"],
    "announce-command": [
        "-/command Jones A",
        "+/command Hughes D",
        "+> FC: Hughes has command",
        "+Hughes > All: meet at the command unit",
        "+> All: Hughes is not yet in command",
        "-> All: Hughes has command",
        "+/command Jones",
    ],
    "command-passed": ["-/command Jones A", "-/tally Hughes D", "+/pass Hughes", "-/command Hughes"],
    "roll-call": ["-/arrive E1", "+/rollcall", "-/safe E1"],
    "declare-mode": ["-/mobile E1", "+E1: on scene", "-/mode defensive"],
    "check-modes": ["-/sector 1", "-/mode defensive in 1", "+/mode offensive", "-/mode offensive in 1"],
    **{
        alert: ["-/tally Jones A", f"+/{alert}", "+/safe Jones" * (alert != "withdraw") or "+1 min", f"-/{alert} over"]
        for alert in ("mayday", "evacuate", "withdraw")
    },
    "mayday-heard": ["-/arrive E1", "+E1: mayday mayday", "-/mayday E1", "-E1: mayday, second floor"],
    "ba-whistle": ["-/ba A1: FF Jones A standby", "+/ba A1 in", "-/ba A1 whistle +20"],
    "ba-due": ["-/ba A1: FF Jones A whistle 02:20", "-14 min", "+1 min", "-/ba out Jones"],
    "ba-overdue": [
        "-/ba A1: FF Jones A 280 02:20, FF Hall J whistle 02:30",
        "-19 min",
        "+1 min",
        "-/ba out Jones",
        "+10 min",
    ],
    "fsg-pass": ["+/fsg 42", "-/fsg 42 passed", "-/fsg 42", "+/fsg 42 smoke is worse", "-/fsg 42 crew E1"],
    "fsg-crew": ["-/fsg 42", "+/fsg 42 passed", "-/fsg 42 crew E1"],
    "fsg-outcome": ["-/fsg 42", "+/fsg 42 crew E1", "-/fsg 42 outcome 2 people rescued"],
    "fsg-tell": ["-/fsg 42", "+/fsg 42 outcome empty", "+> FC: crews are at flat 42", "-> FC: flat 42, empty"],
    "major-incident": [
        "-> FC: major incident not declared",
        "+/major by Police",
        "+> FC: major incident declared",
        "-/major told ambulance, EMS",
    ],
    "action-due": [
        "-/remind ring the council in 10",
        "-9 min",
        "+1 min",
        "-/remind A1 due +5",
        "+5 min",
        "-/remind A1 done",
    ],
    "risk-review": ["-/risk weak roof", "-29 min", "+1 min", "-/risk R1 reviewed", "+30 min", "-/risk r1 removed"],
    "decision-reason": ["-/decision wait because of gas", "+/decision go in", "-/decision D2 because the gas is off"],
    "kit-out": ["-/tally Jones A", "-/issue radio 1 to Jones", "+/leave Jones", "-/return radio 1"],
}
UK = {
    "tell-control-mode": [
        "-SY8 > FC: tactical mode Oscar",
        "+/mode delta",
        "+> SY9: tactical mode Delta",
        "-> FC: all out, Delta",
    ],
    "roll-missing": ["-/mobile SY8", "+/arrive SY8", "-/roll SY8: WM Jones A"],
}
UPDATES = {
    "update-due": ["-/arrive SY8", "-19 min", "+1 min", "-> FC: informative, crews at work", "-19 min", "+1 min"],
    "officer-missing": ["-/tally WM Jones A", "+/sector 1", "-/sector 1 officer Jones", "+/leave Jones"],
}
SPAN = {
    "span-of-control": [
        "-/command Chief Tate R",
        f"-/arrive {ENGINES}",
        "+/tally Capt Ruiz M",
        "-/assign Engine 1 to staging",
        "+/assign Engine 1 to standby",
        "-/taskforce 1 with Engine 1, Engine 2 leader Ruiz",
    ],
}
RULES = {
    "shropshire": UK | UPDATES | {
        "tell-control-command": [
            "-/command WM Jones A", "+/command SM Hughes D level 2", "+> FC: Level 2 command instigated",
            "+> FC: SM Hughes is IC", "+> FC: Level 3, SM Hughes", "-> FC: level two, Hughes is IC",
            "+/command GM Reid K", "-> FC: Reid has Level 2", "+/command level 3",
        ],
        "control-sheet": ["-/command WM Jones A", "+SY8 > FC: make pumps 3", "-/checked", "+/order 1 aerial"],
        "specialist-officer": ["-/pumps 3", "+/pumps 4", "-/done specialist-officer", "+/command SM Hughes D level 2"],
        "ba-support-officer": [
            "-> FC: 6 BA", "-SY8: 8 BA withdrawn", "+> FC: informative, 7BA in use", "-> FC: 4 BA",
            "-Red sector: 4 BA in use", "+Blue sector: three BA in use", "-/done ba-support-officer",
        ],
        "hazmat-officer": ["-/mobile GM Reid K", "+/flag hazmat", "-/role hazmat: Reid"],
        "hazmat-command": [
            "-/mobile GM Reid K", "-/role hazmat: Reid", "+/arrive Reid", "-/command Reid level 2",
            "+/command SM Hughes D", "-/command AM Wynne T level 3",
        ],
        "second-icv": ["-/command SM Hughes D level 2", "+/command level 3", "-/mobile TW2I"],
    },
    "uk-national": UK | UPDATES,
    "northern-ireland": UK | {
        "nearest-officer": ["-/mobile A1, A2, A3", "+/mobile A4", "-/done nearest-officer", "+A1: persons reported"],
        "aom-officer": [
            "-/pumps 2", "-/flag aerial-in-use", "+/pumps 3", "-/flag aerial-in-use off", "+/pumps 4",
            "-/done aom-officer", "+/flag terrorism",
        ],
        "scs-officer": [
            "-/pumps 4", "-/flag aerial-in-use", "+/pumps 5", "-/flag aerial-in-use off", "+/pumps 6",
            "-/role scs: ADO Kerr J",
        ],
        "photographer": ["-/pumps 3", "+/pumps 4", "-/done photographer", "+/flag fire-fatality"],
        "mobilising-grid": ["-/pumps 20"],
        "brief-oncoming": [
            "-/mode defensive", "+/mobile C1, D1", "+> C1: defensive operations", "-> D1: defensive operations",
            "+/rvp Mill Square", "-> C1, D1: RVP at Mill Square", "+/mode offensive", "-/arrive C1, D1",
        ],
        "tell-commander": [
            "-/mobile B1", "-/command Sub O Devlin M", "+/mobile C1", "+/resource C1 station Carnlea",
            "+> IC: C1 is coming", "+> FC: C1 from Carnlea", "-> Devlin: C1 from Carnlea",
            "-Control > IC: D1 mobile to incident",
        ],
    },
    "campbell-county": SPAN | {
        "initial-report": [
            "-/mobile Engine 73", "+Engine 73: on scene Lincoln Ave", "+Engine 73: two story frame house",
            "+Engine 73: nothing showing", "+Engine 73: investigation mode",
            "-Engine 73: assuming Lincoln Ave. Command",
        ],
        "progress-report": [
            "-Engine 73: on scene, attack mode", "-14 min", "+1 min", "+> Dispatch: radio check",
            "-> Dispatch: CAN report, fire knocked down", "-14 min", "+/mode defensive",
            "-> Dispatch: progress report, all out",
        ],
        "supervisor-missing": ["-/tally Lt Yoder P", "+/group Roof", "-/group Roof supervisor Yoder", "+/division A"],
    },
    "upper-leacock": SPAN | {
        "transfer-to-chief": [
            "-/command FF Lapp J", "-/tally FF Nolt B", "+/tally Lt Groff A", "-/command Groff",
            "-/tally Capt Weaver S",
            "-/mobile Chief 61", "+/arrive Chief 61", "-/command Chief 61", "-/tally Deputy Chief Stoltz E",
        ],
        "tell-dispatch-staging": [
            "-/arrive Engine 62", "+/assign Engine 62 to staging", "+/staging church lot",
            "-> Dispatch: stage everyone in the church lot", "+/staging school", "-> County: staging at school",
        ],
        "staging-manager": ["-/roll Engine 62: Capt Weaver S", "+/assign Engine 62 to staging",
            "-/staging manager Weaver"],
    },
    "bedford-county": SPAN | {
        "par": [
            "-/command Engine 1", "-19 min", "+1 min", "+/par", "+2 min", "-Engine 1: has PAR", "-17 min", "+1 min",
            "+/par", "-/safe Engine 1", "-/benchmark under control", "-60 min",
        ],
        "working-command": ["-Engine 1: on scene, establishing working command", "+/tally Capt Dooley F",
            "-/command Dooley"],
        "unassigned": ["-/command Chief Overby T", "+/arrive Engine 1", "-/assign Engine 1 to staging",
            "+/tally FF Key L", "-/task Key: hydrant"],
        "walk-around": ["-/mobile Engine 1", "+/arrive Engine 1", "+Engine 1: 360 not complete",
            "-Engine 1: 360 complete"],
        "roll-missing": ["-/mobile Engine 1", "+/arrive Engine 1", "-/roll Engine 1: Lt Ayers N"],
    },
}  # fmt: skip
CASES = [(profile, rule, steps) for profile, rules in RULES.items() for rule, steps in (ALL | rules).items()]


@pytest.mark.parametrize(("profile", "rule", "steps"), CASES, ids=[f"{profile} {rule}" for profile, rule, _ in CASES])
def test_a_prompt_stands_only_between_its_trigger_and_its_answer(scene_for, profile, rule, steps):
    scene = scene_for(profile)
    for step in steps:
        if minutes := re.fullmatch(r".(\d+) min", step):
            scene.wait(int(minutes[1]))
        else:
            scene.log(step[1:])
        assert (rule in scene.prompts) == (step[0] == "+"), step


@pytest.mark.parametrize("profile", PROFILES)
def test_no_shipped_rule_is_left_out_above(home, profile):
    assert Home(home).profile(profile)["rules"].keys() == (ALL | RULES[profile]).keys()


@pytest.mark.parametrize(
    ("flag", "officers"),
    [
        *((flag, "nearest") for flag in ("persons-trapped", "special-service", "comah", "persons-reported",
            "hazmat-suspected")),
        *((flag, "aom") for flag in ("specialist-team", "terrorism", "major-disturbance", "special-interest")),
        *((flag, "scs") for flag in ("offshore", "firefighter-casualty", "prolonged-disturbance", "scs-requested")),
        ("hazmat", "nearest aom"),
        ("major-hazmat", "nearest aom scs"),
        ("major-comah", "nearest scs"),
        ("major-incident", "nearest scs"),
    ],
)  # fmt: skip
def test_northern_irelands_incident_types(scene_for, flag, officers):
    scene = scene_for("northern-ireland")
    scene.log(f"/flag {flag}")
    assert scene.prompts.keys() - {"major-incident"} == {f"{officer}-officer" for officer in officers.split()}


@pytest.mark.parametrize(
    ("line", "calls_for_it"),
    [
        ("/mode defensive", True),
        ("/mode defensive in Alpha", True),
        ("/command Chief Overby T", True),
        ("/flag missing", True),
        ("Engine 1: firefighter trapped on floor 2", True),
        ("Engine 1: roof collapse", True),
        ("Engine 1: emergency traffic", True),
        ("/flag sudden-event", True),
        ("Engine 1: mayday mayday firefighter trapped unable to get out", True),
        ("Engine 1: mayday I can't breathe", True),
        ("Engine 1: mayday, can you hear me?", True),
        ("Engine 1: there was a flashover", True),
        ("Engine 1: possible firefighter trapped", True),
        ("Engine 1: cancel the mayday", False),
        ("Engine 1: no firefighters missing", False),
        ("/mode offensive", False),
        ("/command Engine 1", False),
        ("Engine 1: stay out of the collapse zone", False),
        ("Engine 1: risk of flashover", False),
    ],
)
def test_what_calls_for_a_par_even_once_under_control(scene_for, line, calls_for_it):
    scene = scene_for("bedford-county")
    scene.log("/command Engine 1", "/mode offensive", "/division Alpha", "/benchmark under control", "/par", line)
    # The PAR that was already running says nothing of what happened after it began.
    scene.log("/safe Engine 1")
    assert ("par" in scene.prompts) == calls_for_it
    scene.log("/par", "/safe Engine 1" + ", Overby" * ("Overby" in line))
    assert "par" not in scene.prompts


def test_one_division_does_not_stop_the_par_timer(scene_for):
    scene = scene_for("bedford-county")
    scene.log("/arrive Engine 1", "/division 2", "Division 2: fire under control", "Engine 1: bleeding under control")
    scene.wait(20)
    assert "par" in scene.prompts


def test_the_staging_prompt_offers_the_first_officer_in(scene_for):
    scene = scene_for("upper-leacock")
    scene.log(
        "/roll Engine 61: Capt Groff A", "/roll Engine 62: FF Bair C; Lt Weaver S", "/assign Engine 62 to staging"
    )
    scene.log("/assign Engine 61 to staging")
    scene.log(scene.prompts["staging-manager"].partition("  ")[2])
    assert [(s["name"], s["officer"]) for s in scene.board["sectors"]] == [("staging", "Lt Weaver S")]


def test_a_timer_follows_a_correction_and_a_new_interval(scene):
    scene.log("/arrive SY8")
    scene.wait(25)
    ref = scene.log("> FC: informative, all well").entry.ref
    scene.log(f"/correct {ref} > FC: radio check")
    assert "5 min overdue" in scene.prompts["update-due"]
    scene.log("/interval update-due 30")
    assert "update-due" not in scene.prompts


def test_a_fire_that_is_no_longer_under_control_starts_the_par_timer_again(scene_for):
    scene = scene_for("bedford-county")
    scene.log(
        "/arrive Engine 1", "Command > Dispatch: fire under control", "Engine 1: primary search complete, all clear"
    )
    scene.wait(20)
    assert ("par" in scene.prompts, scene.board["benchmarks"]) == (False, ["under-control"])
    scene.log("Command > Dispatch: fire is no longer under control")
    assert "par" in scene.prompts
