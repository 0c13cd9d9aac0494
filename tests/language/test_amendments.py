def test_a_correction_takes_the_place_and_time_of_the_original(scene):
    scene.log("SY8 > FC: make pumps 4")
    scene.wait(5)
    scene.log("SY8 > FC: make pumps 8", "/correct 2 SY8 > FC: make pumps 5")
    original, _, correction = scene.entries[1:]
    assert scene.board["make_pumps"] == 8
    assert (original["struck"], original["struck_by"], original["text"]) == (True, "4", "make pumps 4")
    assert correction["time"] == original["time"]


def test_striking_a_correction_restores_what_it_corrected(scene):
    scene.log("/pumps 4", "/correct 2 /pumps 5", "/correct 3 /pumps 6", "/strike 4 misheard")
    assert scene.board["make_pumps"] == 5
    scene.log("/strike 3 misheard")
    assert scene.board["make_pumps"] == 4


def test_undo_takes_only_this_operators_entries_and_goes_further_back(scene):
    scene.log("/arrive SY8", "/arrive SY9")
    with scene.open("Sam") as other:
        other.submit("/arrive TF3")
    scene.log("/undo", "/undo")
    assert list(scene.statuses) == ["TF3"]
    assert "nothing" in scene.refusal("/undo")


def test_a_corrected_spelling_keeps_the_persons_kit_and_role(scene):
    scene.log("/roll SY8: WM Jons A; FF Patel R", "/command Jons", "/issue radio 1 to Jons")
    scene.log("/correct 2 /roll SY8: WM Jones A; FF Patel R")
    assert (scene.board["commander"], scene.kit) == ("WM Jones A", [("radio 1", "WM Jones A")])
    assert "conflict" not in scene.prompts


def test_kit_never_drops_off_the_board_when_its_holder_is_struck(scene):
    scene.log("/tally SM Hughes D", "/issue radio 12 to Hughes", "/strike 2 wrong incident")
    assert scene.kit == [("radio 12", "SM Hughes D")]
    assert "Entry 3" in scene.prompts["conflict"]
    scene.log("/done conflict")
    assert "conflict" not in scene.prompts


def test_reattributing_a_message_recomputes_the_timer(scene):
    scene.log("/arrive SY8")
    scene.wait(15)
    scene.log("> FC: informative, crews at work")
    scene.wait(10)
    assert "update-due" not in scene.prompts
    scene.log("/correct 3 SY8: informative, crews at work")
    assert "5 min overdue" in scene.prompts["update-due"]


def test_the_opening_and_struck_entries_cannot_be_struck(scene):
    scene.log("a note", "/strike 2 mistake")
    assert "/address" in scene.refusal("/strike 1 mistake")
    assert "already struck" in scene.refusal("/strike 2 again")
    assert "no entry 99" in scene.refusal("/correct 99 a note")
