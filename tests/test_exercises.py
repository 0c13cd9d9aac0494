import pytest

from ics_console.desk import Desk
from ics_console.exercise.player import playing
from ics_console.exercise.script import find_script
from ics_console.home import Home
from tests.conftest import PROFILES


@pytest.mark.parametrize("name", PROFILES)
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
