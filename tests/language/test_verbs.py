import pytest

from ics_console.incident.entry import Draft
from ics_console.language.completion import complete
from ics_console.language.verbs import BY_NAME, VERBS
from ics_console.tui.actions import ACTIONS
from tests.conftest import PROFILES


@pytest.mark.parametrize("profile", PROFILES)
def test_every_example_in_the_help_works_in_the_order_given(scene_for, profile, home):
    (home / "config.toml").write_text(
        '[[link]]\nname = "radio"\nport = "unused"\nprotocol = "tetra-pei"\naccess = "send"'
    )
    scene = scene_for(profile)
    (home / "sketch.jpg").write_bytes(b"invented")
    own = scene.desk.ledger.profile
    for verb in VERBS:
        if verb.name in ("accept", "ignore"):
            scene.desk.receive([Draft(scene.now, "message", "make pumps 9", sender="SY8", link="radio")])
        if verb.name == "ack":
            scene.desk.receive([Draft(scene.now, "message", "turnout", link="radio", detail={"ack": "00"})])
        if verb.name == "interval" and not any(rule.minutes for rule in own.rules.values()):
            continue
        assert scene.log(own.example(verb.example)).entry.says.effects, verb.name
        if verb.kind == "strike":
            scene.log(f"/strike {scene.entries[-1]['ref']} to leave the board as it was")


def test_no_verb_hides_a_console_action():
    assert not BY_NAME.keys() & ACTIONS.keys()


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("/iss", "/issue "),
        ("@-5 /arr", "@-5 /arrive "),
        ("/issue tor", "/issue torch"),
        ("/issue radio 1 to hu", "/issue radio 1 to SM Hughes D"),
        ("/assign SY8 to st", "/assign SY8 to staging"),
        ("/mode d", "/mode Delta"),
        ("re", "Red sector: "),
        ("SY8 > f", "SY8 > FC: "),
        ("/correct 4 ", "/correct 4 /command SM Hughes D"),
    ],
)
def test_completion(crewed, typed, first):
    found = complete(typed, crewed.desk.context())
    assert typed[: found.start] + found.choices[0] == first


def test_the_preview_is_what_enter_does_and_writes_nothing(crewed):
    line, end = "SY8 > FC: make pumps 8, tactical mode Delta", crewed.desk.record.end()
    effects = crewed.desk.preview(line).effects
    assert (crewed.desk.record.end(), crewed.board["make_pumps"]) == (end, None)
    assert list(crewed.log(line).entry.says.effects) == effects
