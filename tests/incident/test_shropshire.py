def test_an_update_is_due_twenty_minutes_after_attendance_or_the_last_report(scene):
    scene.log("/arrive SY8")
    for report in ("informative, crews at work", "make pumps 4", "stop for 12 High Street"):
        scene.wait(19, 59)
        assert "update-due" not in scene.prompts
        scene.wait(0, 1)
        scene.log("> FC: radio check", "SY8: informative to follow")
        assert "update-due" in scene.prompts
        scene.log(f"> FC: {report}")


def test_a_timer_survives_a_restart(scene):
    scene.log("/arrive SY8")
    scene.desk.close()
    scene.wait(22)
    scene.desk = scene.open()
    assert "2 min overdue" in scene.prompts["update-due"]


def test_a_prompt_returns_on_a_new_trigger(scene):
    scene.log("/arrive SY8", "/done roll-missing", "/arrive SY9")
    assert "SY9" in scene.prompts["roll-missing"]
    assert "SY8" not in scene.prompts["roll-missing"]


def test_the_first_appliance_is_the_control_point_until_it_is_moved(scene):
    scene.log("/tally SM Hughes D", "/arrive SY9, SY8")
    assert scene.board["control_point"] == "SY9"
    scene.log("/point India One")
    assert scene.board["control_point"] == "India One"


def test_the_record_keeps_the_profiles_own_order(scene):
    profile = scene.desk.ledger.profile
    assert list(profile.ranks)[:2] == ["FF", "CM"]
    assert next(iter(profile.checklists["aide-memoire"].items)) == "tabard"


def test_the_aide_memoire_shows_when_each_thing_was_first_done(scene):
    for minutes in (0, 20):
        scene.wait(minutes)
        scene.log("> FC: informative, crews at work")
    board = scene.desk.ledger.board()
    assert board.ticked("informative", board.profile.checklists["aide-memoire"].items["informative"]).ref == "2"
