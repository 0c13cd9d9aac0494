from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from ics_console.errors import Refused
from ics_console.language.times import read_time

LONDON = ZoneInfo("Europe/London")


def read(text, now):
    return read_time(text, datetime.fromisoformat(now), LONDON).astimezone(UTC).strftime("%m-%d %H:%M")


@pytest.mark.parametrize(
    ("text", "now", "utc"),
    [
        ("02:10", "2026-03-14T02:30Z", "03-14 02:10"),
        ("0210", "2026-03-14T02:30Z", "03-14 02:10"),
        ("-5", "2026-03-14T00:02Z", "03-13 23:57"),
        ("23:55", "2026-03-14T00:10Z", "03-13 23:55"),
        ("2026-07-01T12:00", "2026-08-01T00:00Z", "07-01 11:00"),
        ("2026-07-01T12:00:30+02:00", "2026-08-01T00:00Z", "07-01 10:00"),
        # The night that the clocks go back: the latest 01:30 so far.
        ("01:30", "2026-10-25T01:10Z", "10-25 00:30"),
        ("01:30", "2026-10-25T01:40Z", "10-25 01:30"),
    ],
)
def test_times(text, now, utc):
    assert read(text, now) == utc


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("03:30", "in the future or over 12 hours ago"),
        ("2026-11-02T00:00", "in the future"),
        ("25:00", "not a time"),
        ("soon", "not a time"),
        ("2026-03-29T01:30", "clocks went forward"),
        ("2026-10-25T01:30", "came twice"),
    ],
)
def test_impossible_times_are_refused(text, cause):
    with pytest.raises(Refused, match=cause):
        read(text, "2026-11-01T02:30Z")


@pytest.mark.parametrize("hours_later", [0, 1, 11, 13, 23, 24, 26, 24 * 200 + 2])
@pytest.mark.parametrize("closed", [False, True])
def test_a_time_to_look_at_is_the_incidents_whenever_it_is_asked_for(scene, hours_later, closed):
    scene.wait(25)
    scene.log("/close anyway: a test" if closed else "a note")
    scene.wait(hours_later * 60)
    asked = [f"{scene.desk.time_in(text):%m-%d %H:%M}" for text in ("02:15", "@0300", "23:30", "12:00")]
    assert asked == ["03-14 02:15", "03-14 03:00", "03-13 23:30", "03-14 12:00"]


def test_in_an_incident_of_several_days_it_is_the_last_such_time(scene):
    scene.wait(3 * 24 * 60)
    scene.log("a note")
    assert [f"{scene.desk.time_in(text):%d %H:%M}" for text in ("01:00", "03:00")] == ["17 01:00", "16 03:00"]
    with pytest.raises(Refused, match="not a time"):
        scene.desk.time_in("25:00")


def test_a_late_entry_keeps_both_times(scene):
    scene.log("@01:55 SY8: in attendance")
    entry = scene.entries[-1]
    assert (entry["time"][11:16], entry["recorded"][11:16], entry["late"]) == ("01:55", "02:00", True)


def test_a_late_entry_does_not_undo_what_came_after_it(scene):
    scene.log("SY8 > FC: make pumps 6", "@-5 SY8 > FC: make pumps 4")
    assert scene.board["make_pumps"] == 6


def test_a_late_line_is_checked_against_the_board_as_it_was(scene):
    scene.log("/arrive SY8")
    assert "not on the board at 01:55" in scene.refusal("@-5 /leave SY8")


def test_a_clock_that_steps_back_reorders_nothing(scene):
    scene.log("/pumps 4")
    scene.wait(-60)
    scene.log("/pumps 6")
    assert scene.board["make_pumps"] == 6
