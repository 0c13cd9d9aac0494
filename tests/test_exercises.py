import pytest

from ics_console.desk import Desk
from ics_console.exercise.player import playing
from ics_console.exercise.script import find_script
from ics_console.home import Home
from tests.conftest import PROFILES


@pytest.mark.parametrize("name", [*PROFILES, "tall-building"])
def test_each_exercise_plays_through_with_its_traffic_on_the_real_bridge(name, home):
    script = find_script(name, Home(home))
    with playing(script, Home(home), 1000) as player:
        player.join(60)
        assert (player.is_alive(), player.skipped) == (False, [])
        with Desk.open(player.home, player.record) as desk:
            board, entries = desk.ledger.board(), list(desk.entries())
    assert board.exercise
    assert not [notice for notice in board.notices.values() if notice.id == "conflict"]
    heard = [entry.says.text for entry in entries if entry.says.raw and entry.says.kind in ("message", "status")]
    assert heard == [step.text for step in script.steps if step.kind in ("text", "status")] != []
    assert not player.home.path.exists()


def test_an_instructors_exercise_is_paused_and_hurried_and_ends_with_what_was_missed(terminal, tmp_path):
    script = [
        "address: 1 Invented Way",
        "0:00 /roll SY8: WM Jones A",
        "0:00 /issue torch to Jones",
        "0:00 radio SY8 speaks 2",
    ]
    (tmp_path / "own.txt").write_text("\n".join([*script, "30:00 the end"]))
    console = terminal("exercise", tmp_path / "own.txt")
    console.see("not logged yet")
    console.enter("/pause")
    console.see("PAUSED")
    console.enter("/speed 999")
    console.see("Transmissions not logged", "never met  No tactical mode", "torch (WM Jones A)")
