"""Lines as a hurried person types them: each is understood, or the reply says what to type."""

import json

import pytest


@pytest.fixture
def busy(crewed):
    crewed.log("/fsg 7 floor 2, 4 people, heavy smoke", "/ba Alpha 1: Patel, Lloyd", "/issue radio 12 to Hughes")
    return crewed


@pytest.mark.parametrize(
    ("line", "does"),
    [
        ("sy8>ctrl: make pumps 6 persons not accounted for", "to Fire Control · make pumps 6"),
        ("sy8>fc: make 10 pumps aerials 2", "make pumps 10 · make aerials 2"),
        ("sy8>fc: change from offensive to defensive", "Delta"),
        ("sy12 sy14: in attendence", "SY12 in attendance · SY14 in attendance"),
        ("/arrive alp sy18", "SY18 in attendance · aerial"),
        ("0155 sy21: in attendance", "SY21 in attendance, and is the Control Point · late entry for 01:55"),
        ("01:55 > fc: make pumps 4", "late entry for 01:55"),
        ("01:55 /mobile sy22", "SY22 mobile · late entry for 01:55"),
        ("/mobile sy17 at 0155", "SY17 mobile · late entry for 01:55"),
        ("/mobile sy17 01:55", "SY17 mobile · late entry for 01:55"),
        ("1201 > fc: hello", "Message 1201 to Fire Control"),
        ("/assign sy8 sy9 sec 1", "SY8 to sector 1 · SY9 to sector 1"),
        ("/sec 3 oic hughes", "officer SM Hughes D"),
        ("/mode def", "Delta"),
        ("/issue radio 3 4 sy9", "Radio 3 issued to SY9 · radio 4 issued to SY9"),
        ("/return radio hughes", "Radio 12 returned by SM Hughes D"),
        ("/risk cladding falling 4x4", "cladding falling, before 4×4=16"),
        ("/ba bravo 1 singh 300 evans 280 tow 0230", "BA Bravo 1 in: FF Singh H 300, CM Evans C 280, whistle 02:30"),
        ("/ba bravo 1: singh evans", "FF Singh H, CM Evans C"),
        ("/ba alpha 1 out patel", "FF Patel R out of BA"),
        ("/ba alpha 1: patel out", "FF Patel R out of BA"),
        ("/ba alpha 1 is out", "BA Alpha 1 (FF Patel R, FF Lloyd S) out"),
        ("/fsg 7 rescued", "FSG flat 7: outcome rescued"),
        ("/fsg 7 passed to bridgehead", "FSG flat 7: passed to the bridgehead"),
        ("/fsg 7 self evacuated told control", "outcome self evacuated, Fire Control told"),
        ("/fsg 7 outcome 2 rescued 2 still inside", "progress 2 rescued 2 still inside, people 2"),
        ("/fsg 7 outcome 4 rescued, nobody remaining", "outcome 4 rescued"),
        ("/fsg 7 out of breath", "repeat call from flat 7: conditions out of breath"),
        ("/fsg 93 fl 9 3 ppl", "floor 9, people 3"),
        ("/fsg floor 11 flat 112 2 adults 1 child", "flat 112: floor 11, people 3"),
    ],
)
def test_it_is_understood(busy, line, does):
    assert does in busy.log(line).summary


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("mayday mayday patel lost", "/mayday"),
        ("sy8: all units evacuate the building", "/evacuate"),
        ("fc: fsg flat 121 2 people trapped", "/fsg"),
        ("sy9: leaving scene", "/leave"),
        ("sy8: sector 1 offensive", "put 'tactical mode' before it"),
        ("sy8 to fc: hello", "SY8 > Fire Control:"),
        ("undo", "/undo"),
        ("01:55 gas board on site", "@01:55"),
        ("/fsg 7 2 rescued", "had 4 waiting"),
        ("/fsg 8 smoke", "No head count"),
    ],
)
def test_it_is_logged_with_what_to_type(busy, line, hint):
    assert hint in " ".join(busy.log(line).warnings)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("/ba alpha 1 withdrawing", "/ba out Alpha 1"),
        ("/fsg 39 rescued", "Open: flat 7"),
        ("/strike 3 4 5", "one entry at a time"),
        ("/strike 3-4 typo", "one entry at a time"),
        ("/correct 2 sy19", "/rename"),
        ("/safe sy8 except patel", "Name each one"),
        ("/rename sy8 sy9", "each have a roll"),
        ("/rename sy8 to jones", "is a person"),
    ],
)
def test_it_is_refused_with_what_to_type(busy, line, hint):
    assert hint in busy.refusal(line)


def test_a_time_by_the_twelve_hour_clock_is_offered_by_the_twenty_four(crewed):
    crewed.wait(16 * 60)
    assert "@17:48" in crewed.refusal("@5:48 /arrive SY7")
    assert "18:40" in crewed.refusal("/ba A1: Patel whistle 6:40")


def test_a_mayday_in_a_message_prompts_until_the_alarm_is_raised(crewed):
    crewed.log("SY8: mayday mayday Patel lost")
    assert ("mayday-heard" in crewed.prompts, "mayday" in crewed.prompts) == (True, False)
    crewed.log("/mayday Patel")
    assert "mayday-heard" not in crewed.prompts


def test_a_wrong_call_sign_noticed_later_is_put_right_everywhere_and_is_free_for_its_owner(crewed):
    crewed.log("/assign SY8 to 1", "/issue radio 3 to SY8", "/point SY8", "/rollcall", "/safe SY8")
    before = crewed.board
    crewed.log("/rename sy8 sy20")
    assert crewed.board == json.loads(json.dumps(before).replace("SY8", "SY20"))
    crewed.log("/undo")
    assert crewed.board == before
    crewed.log("/rename sy8 sy20", "@-1 /arrive SY8")
    assert crewed.statuses == {"SY8": "available", "SY20": "assigned", "SY9": "available"}
    assert crewed.kit == [("radio 3", "SY20")]


def test_one_unit_or_person_on_the_board_twice_becomes_one(scene_for):
    scene = scene_for("bedford-county")
    assert "/rename Engine 1 to E1" in scene.log("e1: on scene", "/roll engine 1: Lt Moss B").warnings[0]
    scene.log("/command mozz", "/issue radio 1 to mozz", "/rename e1 to engine 1", "/rename mozz to lt moss")
    assert (scene.statuses, scene.on_scene) == ({"Engine 1": "available"}, ["Moss B"])
    scene.log("/rename moss to Ross B")
    assert (scene.board["commander"], scene.kit) == ("Lt Ross B", [("radio 1", "Lt Ross B")])
    assert "conflict" not in scene.prompts


def test_a_message_costs_its_call_sign_its_text_and_two_keys(operator, crewed):
    operator.enter("sy8:more hose")
    assert (crewed.entries[-1]["from"], crewed.entries[-1]["text"]) == ("SY8", "more hose")
