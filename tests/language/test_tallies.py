from hypothesis import given
from hypothesis import strategies as st

from ics_console.errors import Refused


def person(scene, name):
    return next(p for p in scene.board["people"] if p["name"] == name)


def test_a_roll_books_in_the_appliance_and_its_riders(scene):
    scene.log("/roll sy8: wm jones a; FF O'Neill K ba")
    assert scene.statuses == {"SY8": "available"}
    assert [(p["rank"], p["name"], p["resource"], p["ba"]) for p in scene.board["people"]] == [
        ("WM", "Jones A", "SY8", False),
        ("FF", "O'Neill K", "SY8", True),
    ]


def test_a_roll_with_no_punctuation_has_the_right_count(scene):
    scene.log("/roll sy8 wm jones a ff patel r ba ff lloyd s")
    assert scene.on_scene == ["Jones A", "Patel R", "Lloyd S"]


def test_equal_names_on_different_rolls_are_different_people(crewed):
    crewed.log("/roll TF3: FF Patel R")
    assert crewed.on_scene.count("Patel R") == 2
    assert "FF Patel R TF3" in crewed.refusal("/issue radio 1 to Patel")
    crewed.log("/leave Patel TF3")
    assert [p["resource"] for p in crewed.board["people"] if p["name"] == "Patel R" and p["on_scene"]] == ["SY8"]


def test_a_second_roll_counts_nobody_twice_and_says_who_is_off_it(crewed):
    crewed.log("/roll SY9: CM Evans C; FF Price L")
    assert crewed.on_scene == ["Jones A", "Patel R", "Lloyd S", "Evans C", "Hughes D", "Price L"]
    assert "Singh H" in crewed.prompts["off-roll"]


def test_leaving_hands_back_the_roll_and_coming_back_needs_it_again(crewed):
    crewed.log("/leave SY9")
    assert crewed.on_scene == ["Jones A", "Patel R", "Lloyd S", "Hughes D"]
    crewed.log("/arrive SY9")
    assert "SY9" in crewed.prompts["roll-missing"]


def test_a_rider_on_their_own_tally_stays_when_the_appliance_goes(crewed):
    crewed.log("/move Singh to tally", "/leave SY9")
    assert "Singh H" in crewed.on_scene
    assert "Evans C" not in crewed.on_scene


def test_riders_are_swapped_or_relieved(crewed):
    crewed.log("/swap Patel for Singh", "/swap Lloyd for FF Green B ba")
    assert [person(crewed, name)["resource"] for name in ("Patel R", "Singh H", "Green B")] == ["SY9", "SY8", "SY8"]
    assert "Lloyd S" not in crewed.on_scene


def test_other_brigades_visitors_and_vehicles(scene):
    scene.log("/riders HW21 from Hereford: CM Reed P", "/visitor Sgt Bell from police", "/tally SM Fox vehicle van")
    assert len(scene.on_scene) == 3
    assert (person(scene, "Sgt Bell")["agency"], person(scene, "Fox")["vehicle"]) == ("Police", "van")
    assert "roll-missing" not in scene.prompts


def test_assigning_is_all_or_none(crewed):
    crewed.refusal("/assign SY8, TF3 to 1")
    assert crewed.statuses["SY8"] == "available"
    crewed.log("/assign SY8 SY9 to blue")
    assert [resource["sector"] for resource in crewed.board["resources"]] == ["2", "2"]


def test_a_sector_with_crews_in_it_cannot_close(crewed):
    crewed.log("/assign SY8 to 2")
    assert "SY8" in crewed.refusal("/sector 2 closed")


def test_closing_lists_who_and_what_is_still_out(crewed):
    crewed.log("/issue radio 12 to Hughes")
    refusal = crewed.refusal("/close")
    assert all(name in refusal for name in (*crewed.on_scene, "radio 12"))
    crewed.log("/return radio 12", "/leave SY8, SY9, Hughes", "/close")
    assert "closed" in crewed.refusal("a late thought")
    crewed.log("/reopen rekindled", "a late thought")
    assert not crewed.board["incident"]["closed"]


def test_the_count_on_scene_is_always_right(scene_for):
    crews = {"SY8": ["Abel A", "Baker B"], "SY9": ["Cole C"], "TF3": ["Dunn D", "Eads E", "Abel A"]}

    @given(st.lists(st.tuples(st.sampled_from(["roll", "leave", "arrive", "undo"]), st.sampled_from(list(crews)))))
    def check(steps):
        scene, history = scene_for(), [frozenset()]
        for verb, call_sign in steps[:12]:
            riders = "; ".join(f"FF {name}" for name in crews[call_sign])
            try:
                scene.log({"roll": f"/roll {call_sign}: {riders}", "undo": "/undo"}.get(verb, f"/{verb} {call_sign}"))
            except Refused:
                continue
            if verb == "undo":
                history.pop()
            else:
                here = history[-1]
                history.append({"roll": here | {call_sign}, "leave": here - {call_sign}}.get(verb, here))
            assert sorted(scene.on_scene) == sorted(name for crew in history[-1] for name in crews[crew])

    check()
