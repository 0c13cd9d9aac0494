import pytest


def test_arrival_and_passing_are_not_transfer(scene_for):
    scene = scene_for("campbell-county")
    for line, commander in (
        ("Engine 73 > Dispatch: on scene, assuming Lincoln Ave. Command", "Engine 73"),
        ("/tally Battalion Chief Tate R", "Engine 73"),
        ("/pass Tate", "Engine 73"),
        ("Tate: will be assuming command", "Engine 73"),
        ("Tate: establishing water supply per command", "Engine 73"),
        ("Tate: establishing command post at the driveway", "Engine 73"),
        ("Tate: assuming command", "BC Tate R"),
        ("/terminate", None),
    ):
        scene.log(line, "lincoln ave command: radio check")
        assert scene.board["commander"] == scene.entries[-1]["from_holder"] == commander, line
        assert scene.entries[-1]["from"] == "Lincoln Ave. Command"


def test_a_company_naming_command_leaves_it_with_its_officer(scene_for):
    scene = scene_for("bedford-county")
    scene.log("/roll Engine 1: Lt Ayers N", "/command Ayers", "Engine 1: assuming Oak Command")
    assert (scene.board["commander"], "par" in scene.prompts) == ("Lt Ayers N", False)


def test_a_roles_call_sign_is_whoever_held_it_at_the_time(crewed):
    crewed.log("/role comms: Lloyd", "Red sector > Communications: one")
    crewed.wait(10)
    crewed.log("/sector red officer Patel", "/role communications Singh", "Red sector > Comms: two")
    crewed.log("@-5 Red sector > Communications: late")
    assert [(e["from_holder"], e["to_holder"]) for e in crewed.entries if e["kind"] == "message"] == [
        ("WM Jones A", "FF Lloyd S"),
        ("FF Patel R", "FF Singh H"),
        ("WM Jones A", "FF Lloyd S"),
    ]
    crewed.log("/issue radio 1 to Communications", "/issue radio 2 to red sector")
    assert crewed.kit == [("radio 1", "FF Singh H"), ("radio 2", "FF Patel R")]


def test_informed_officers_are_not_counted_and_observers_are(scene):
    scene.log("/informed GM Reid K", "/observing SM Shaw L", "/role gold: ACFO Wynne T", "/rollcall")
    assert scene.on_scene == scene.board["roll_call"]["outstanding"] == ["Shaw L"]
    assert "was observing" in scene.log("/command Shaw").warnings[0]


@pytest.mark.parametrize(
    ("profile", "opens", "spellings", "caller"),
    [
        ("campbell-county", "/division a", ["Alpha", "A", "division alpha", "side A"], "Division Alpha"),
        ("campbell-county", "/group Roof", ["roof", "Roof Group"], "Roof group"),
        ("campbell-county", "/division Donkey Creek", ["donkey creek division"], "Donkey Creek division"),
        ("upper-leacock", "/sector floor 3", ["floor 3", "sector floor 3"], "Sector floor 3"),
        ("upper-leacock", "/division interior", ["Interior Sector"], "Interior sector"),
        ("shropshire", "/sector ba holding area", ["BA holding"], "BA holding"),
    ],
)
def test_each_services_names_for_its_sectors(scene_for, profile, opens, spellings, caller):
    scene = scene_for(profile)
    scene.log("/arrive E1", opens, *(f"/assign E1 to {name}" for name in spellings), f"{spellings[-1]}: hello")
    assert (len(scene.board["sectors"]), scene.entries[-1]["from"]) == (1, caller)


def test_a_functional_sector_has_no_mode_and_cannot_make_a_mix(crewed):
    crewed.log("/mode oscar", "/assign SY9 to water", "/mode delta in 1, 2")
    assert crewed.modes == ("defensive", "defensive", "defensive", None)
    assert "has no tactical mode" in crewed.refusal("/mode oscar in water")


def test_a_team_is_assigned_as_one_and_keeps_its_call_signs(scene_for):
    scene = scene_for("campbell-county")
    scene.log(
        "/arrive Engine 1, Engine 2, Truck 3", "/taskforce 1 with Engine 1, Truck 3", "/assign task force 1 to staging"
    )
    assert scene.statuses == {"Engine 1": "staging", "Engine 2": "available", "Truck 3": "staging"}
    assert "one type" in scene.log("/striketeam 2 with Engine 2, Truck 3").warnings[0]


def test_ranks_of_several_words_start_a_rider(scene_for):
    scene = scene_for("campbell-county")
    scene.log("/roll Battalion 1: FF Hale D Battalion Chief Tate R")
    assert scene.on_scene == ["Hale D", "Tate R"]


@pytest.mark.parametrize(
    ("line", "rvp"),
    [
        ("SY8 > FC: make pumps 6 RVP at the school", "the school"),
        ("FC: RVP is now Mill Square", "Mill Square"),
        ("SY8: RVP is congested", "Bridge Street"),
        ("SY8: go to the RVP in convoy", "Bridge Street"),
        ("SY8: considering RVP at the school", "Bridge Street"),
        ("Police: RVP at the school", "Bridge Street"),
    ],
)
def test_only_a_plain_statement_moves_the_rvp(scene, line, rvp):
    scene.log("/rvp Bridge Street", line)
    assert scene.board["rvp"] == rvp


def test_spelling_a_word_never_changes_the_mode(scene):
    scene.log("/mode oscar", "SY8: registration is Alpha, Delta, Tango")
    assert scene.modes == ("offensive",)


def test_an_attendance_phrase_puts_a_new_officer_on_the_board(scene):
    scene.log("SM Hughes D > FC: in attendance", "FC: GM Reid mobile to incident", "FC: SM from Telford in attendance")
    assert [(person["name"], person["on_scene"]) for person in scene.board["people"]] == [
        ("Hughes D", True),
        ("Reid", False),
    ]


def test_us_wording(scene_for):
    scene = scene_for("campbell-county")
    scene.log("Engine 73: on scene, attack mode, Engine 73 has High Street Command", "/staging church lot")
    scene.log(
        "Medic 4: triage operations underway", "Asst Chief 6: on scene", "Truck 2: on scene, staging at the hydrant"
    )
    board = scene.board
    assert (board["commander"], board["mode"], board["staging"]) == ("Engine 73", "offensive", "church lot")
    assert [(r["type"], r["status"]) for r in board["resources"][1:]] == [("chief", "available"), ("truck", "staging")]
    assert "close to Engine 73" in scene.log("E73: on scene").warnings[0]
    assert "/pass" in scene.log("Engine 73: passing command to Asst Chief 6").warnings[0]
