import pytest


def outstanding(scene):
    return scene.board["roll_call"]["outstanding"]


def test_the_list_is_everyone_on_scene_at_the_start_and_the_result_is_logged(crewed):
    assert crewed.board["roll_call"] is None
    crewed.log("/visitor Sgt Bell from Police", "/rollcall", "/tally SM Reid K", "/safe SY8, Hughes", "/leave SY9")
    assert outstanding(crewed) == ["Evans C", "Singh H", "Sgt Bell"]
    assert "Singh H" in crewed.refusal("/close").partition("on scene")[0]
    assert "roll call complete: 7 people accounted for" in crewed.log("/safe SY9, Bell").summary
    assert "No roll call is running" in crewed.refusal("/safe Reid")


def test_an_arrival_typed_late_joins_it_even_after_it_was_complete(crewed):
    crewed.wait(10)
    crewed.log("/par", "/safe SY8 SY9, Hughes", "@-5 /riders SY8: FF Dunn B", "@-5 /arrive TF3")
    assert outstanding(crewed) == ["Dunn B", "TF3"]
    assert "roll-call" in crewed.prompts


def test_a_crew_with_no_roll_is_called_by_call_sign_until_its_roll_comes_in(scene):
    scene.log("/arrive TF3, WL2", "/rollcall")
    assert outstanding(scene) == ["TF3", "WL2"]
    scene.log("/roll TF3: WM Khan Z; FF Hall J", "/safe WL2")
    assert outstanding(scene) == ["Khan Z", "Hall J"]


def test_a_crew_does_not_answer_for_a_rider_who_is_elsewhere(crewed):
    crewed.log("/assign SY8 to 1", "/assign Patel to 2", "/rollcall")
    assert "FF Patel R is in sector 2" in crewed.log("/safe SY8, Hughes").warnings[0]
    crewed.log("/safe blue")
    assert outstanding(crewed) == ["Singh H"]


@pytest.mark.parametrize(
    ("line", "cleared"),
    [
        ("SY9: crew accounted for", True),
        ("SY9: crew accounted for except Singh", False),
        ("SY9: crew accounted for, apart from Singh", False),
        ("SY9: crew accounted for but Singh", False),
        ("SY9: Singh missing. Crew accounted for", False),
        ("SY9: crew accounted for?", False),
        ("SY9: all persons accounted for", False),
    ],
)
def test_only_an_unqualified_message_accounts_for_a_crew(crewed, line, cleared):
    crewed.log("/rollcall", line)
    assert ("Singh H" not in outstanding(crewed)) == cleared


def test_a_name_that_is_also_a_sector_is_never_guessed(crewed):
    crewed.log("/tally FF Green B", "/sector 3", "/rollcall")
    assert "Which green" in crewed.refusal("/safe green")
    assert "Name each crew" in crewed.refusal("/safe all")


def test_a_name_added_to_a_crew_during_a_roll_call_joins_it(crewed):
    crewed.log("/rollcall", "/safe SY8, Hughes", "/riders SY8: FF Dunn B", "/safe SY9")
    assert outstanding(crewed) == ["Dunn B"]


def test_starting_again_keeps_whoever_left_unaccounted_for(crewed):
    crewed.log("/rollcall", "/leave Lloyd", "/rollcall", "/safe SY9, Hughes, Jones, Patel")
    assert outstanding(crewed) == ["Lloyd S"]
    assert "FF Lloyd S" in crewed.refusal("/done roll-call")


@pytest.mark.parametrize("line", ["/missing Singh", "SY9: correction, Singh is missing"])
def test_someone_reported_missing_is_outstanding_until_they_are_named(crewed, line):
    crewed.log("/assign SY9 to 2", "/rollcall", "/safe SY9", line, "/safe SY8, SY9, blue, Hughes")
    assert outstanding(crewed) == ["Singh H"]
    assert "FF Singh H, last in sector 2" in crewed.prompts["missing"]
    crewed.log("/safe Singh")
    assert not {"missing", "roll-call"} & crewed.prompts.keys()


@pytest.mark.parametrize("answer", ["/safe 1", "/safe SY8"])
def test_an_answer_for_others_is_taken_back_if_a_late_entry_puts_someone_elsewhere(crewed, answer):
    crewed.log("/assign SY8 to 1")
    crewed.wait(10)
    crewed.log("/rollcall", answer, "/safe SY9, Hughes", "@-5 /assign Patel to rehab")
    assert (outstanding(crewed), "conflict" in crewed.prompts) == (["Patel R"], True)


@pytest.mark.parametrize(
    ("line", "left"),
    [("Engine 1: PAR", 0), ("Engine 1: PAR of 2", 0), ("Engine 1: has a PAR of 1", 2), ("Engine 1 > All: PAR", 2)],
)
def test_a_us_crews_answer_must_match_its_count(scene_for, line, left):
    scene = scene_for("bedford-county")
    scene.log("/roll Engine 1: Lt Ayers N; FF Key L", "/par", line)
    assert len(outstanding(scene)) == left
