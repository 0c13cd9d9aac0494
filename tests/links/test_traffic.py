"""What traffic does to the board and the screen."""

import pytest

from ics_console.desk import Desk, new_incident
from ics_console.links.protocols import draft_of
from ics_console.links.status import read_status
from tests.links.wire import codec_for, configure, gd92, gd92_status, short_data, status, string, turnout
from tests.scene import eventually

POSITION = bytes.fromhex("0A0FE0B60257A427FFE810")


def radio(scene, protocol, **settings):
    codec = codec_for(protocol, **settings)

    def receive(data, pause=0):
        scene.wait(0, pause)
        heard = codec.feed(data, scene.now.timestamp())
        scene.desk.receive([draft_of(event, codec.link, scene.now) for event in heard])

    return receive


@pytest.mark.parametrize(
    ("before", "code", "after", "offered"),
    [
        (["/mobile SY8"], 2, "available", False),
        (["/mobile SY8"], 3, "available", False),
        (["/mobile SY8"], 23, "left", False),
        (["/arrive SY9", "/roll SY8: WM Jones A"], 36, "left", False),
        (["/arrive SY8", "/sector 1", "/assign SY8 to 1"], 36, "assigned", True),
        (["/roll SY8: WM Jones A", "/command Jones"], 36, "available", True),
        (["/arrive SY8", "/leave SY8"], 1, "left", True),
        ([], 2, None, True),
        ([], 36, None, False),
        *(([], code, None, False) for code in (10, 14, 24, 26, 27, 29, 30, 31, 89)),
    ],
)
def test_a_coded_status(scene, before, code, after, offered):
    for line in before:
        scene.log(line)
    radio(scene, "gd92")(gd92_status("SY8", code))
    assert (scene.statuses.get("SY8"), "offer" in scene.prompts) == (after, offered)


def test_a_turnout_offers_the_address_and_number(scene):
    scene.desk.close()
    scene.desk = Desk.open(scene.home, new_incident(scene.home, "somewhere in Wem", "Ash"), "Ash")
    radio(scene, "gd92")(turnout(42, words="MAKE PUMPS 9"))
    assert scene.board["incident"]["address"] == "somewhere in Wem"
    scene.log("/accept")
    board = scene.board
    assert (board["incident"]["address"], board["incident"]["number"], board["make_pumps"]) == (
        "7 MILL LANE, WEM",
        "42",
        None,
    )


@pytest.mark.parametrize(
    ("frame", "offered"),
    [
        (turnout(4471), True),
        (turnout(4472), False),
        (turnout(4471, kind=6), False),
        (gd92(22, string("SY8") + (4471).to_bytes(4) + string("make pumps 4")), True),
        (gd92(22, string("SY8") + (4472).to_bytes(4) + string("make pumps 4")), False),
    ],
)
def test_another_incidents_traffic_or_a_test_is_logged_and_moves_nothing(scene, frame, offered):
    radio(scene, "gd92")(frame)
    assert (scene.entries[-1]["kind"], "offer" in scene.prompts) == ("message", offered)


def test_identities_and_statuses_can_be_named_at_the_console(scene):
    receive = radio(scene, "tetra-pei")
    scene.log("/mobile SY8")
    receive(status(32770))
    assert [scene.entries[-1][key] for key in ("from", "text")] == ["1001", "status 32770"]
    scene.log("/identity 1001 sy 8", "/status 32770 in attendance")
    receive(status(32770))
    assert scene.statuses == {"SY8": "available"}


def test_an_alarm_has_who_and_the_last_known_position_and_follows_them(scene):
    receive = radio(scene, "tetra-pei", identities={"1001": "SY8", "1002": "SY8"})
    receive(short_data(POSITION))
    where = scene.entries[-1]["detail"]["where"]
    receive(status(0) + status(0, 1002), 120)
    alarms = [prompt["text"] for prompt in scene.board["prompts"]]
    assert alarms == [
        f"EMERGENCY BUTTON: SY8 at 02:02{at}. /done emergency" for at in (f", last at {where} (02:00)", "")
    ]
    receive(short_data(POSITION, 1002), 60)
    assert f"SY8 at 02:02, last at {where} (02:03)" in scene.prompts["emergency"]


def test_a_transmission_is_listed_until_one_key_starts_its_entry(scene, operator_at):
    receive, operator = radio(scene, "fleetsync", identities={"100-2023": "SY9"}, channel="4"), operator_at(scene)
    for seconds, pause in ((6, 0), *((0.2, 1),) * 50, (3, 20), (2, 5)):
        receive(b"\x02I110020231002023\x03", pause)
        receive(b"\x02I010020231002023\x03", seconds)
    shown = operator.sees()
    assert (shown.count("not logged yet"), "spoke for 6 s on 4" in shown, "spoke 2 times, 5 s" in shown) == (
        2,
        True,
        True,
    )
    assert "began speaking" not in shown
    operator.press("ctrl+l", "ctrl+l")
    operator.enter("more hose")
    assert [scene.entries[-1][key] for key in ("from", "channel", "time")] == ["SY9", "4", "2026-03-14T02:00:00+00:00"]
    assert ("spoke for 6 s" in operator.sees(), "spoke 2 times" in operator.sees()) == (False, True)
    operator.enter("SY9: typed by hand")
    assert "not logged yet" not in operator.sees()
    operator.enter("/undo", "/radio 4")
    assert ("not logged yet" in operator.sees(), "spoke for 2 s" in operator.sees()) == (True, True)
    operator.enter("/skip all", "/radio 5")
    assert "spoke" not in operator.sees()


def test_the_console_starts_a_bridge_that_outlives_it_and_says_when_a_link_is_down(home, wire, terminal, ics, scene):
    scene.log("/close")
    configure(home, wire.path, "gd92")
    console = terminal()
    try:
        console.see("radio ok")
        wire.write(turnout(42))
        console.see("Ctrl+Y opens the turnout to 7 MILL LANE, WEM")
        console.press("ctrl+y")
        console.see("1 message heard before this incident")
        console.press("ctrl+y", "f7")
        console.see("last frame", "turnout 42")
        wire.unplug()
        console.see("LINK DOWN", "radio DOWN")
        console.close()
        wire.plug_in()
        eventually(lambda: (status := read_status(scene.home)) and status.links[0].up)
        wall = terminal("wall")
        wire.write(gd92(25, string("SY8") + b"E" + string("", 2)))
        wall.see("EMERGENCY BUTTON: SY8")
    finally:
        ics("bridge", "--stop")
    wall.see("BRIDGE DOWN")
