from ics_console.panels.catalogue import PANELS
from ics_console.panels.drawing import plain
from ics_console.tui.wall import Wall
from tests.large import large_incident


def test_it_follows_the_record_and_the_current_incident_and_takes_no_typing(crewed, terminal, scene_for):
    wall = terminal("wall", size=(200, 55))
    wall.see("1 RED")
    wall.send("SY8: hello\r")
    crewed.log("/sector 3 at the roof", "/rollcall")
    wall.see("6 of 6 outstanding")
    assert crewed.entries[-3]["typed"] == "/sector 2 officer Evans at rear"
    scene_for().log("/address 3 Mill Lane")
    wall.see("3 Mill Lane")
    wall.send("q")
    assert wall.ended() == 0


def test_it_rotates_views_and_pages(scene, terminal):
    scene.desk.submit_all(large_incident())
    wall = terminal("wall", "--view", "kit,board", "--rotate", "1")
    for text in ("Equipment Log Book", "page 1 of", "page 2 of", "Equipment Log Book"):
        wall.see(text)


def test_no_view_shows_the_words_of_a_message(crewed):
    crewed.log("> FC: informative, Mrs Quill has burns", "Mrs Quill is 80", "/fax to Ambulance: Mrs Quill's notes")
    for view in PANELS:
        wall = Wall(crewed.home, None, [view], 20)
        wall.tick()
        shown = "\n".join(map(plain, wall.draw(200, 200)))
        wall.close()
        assert ("12 High Street" in shown, "Quill" in shown) == (True, False), view


def test_an_unknown_view_is_refused(scene, ics):
    assert "Did you mean chart" in ics("wall", "--view", "chrt", status=1).stderr
