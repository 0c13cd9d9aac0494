import pytest

OSCAR, DELTA, TANGO = "offensive", "defensive", "transitional"


@pytest.mark.parametrize(
    ("lines", "modes"),
    [
        (["/mode oscar"], (OSCAR, OSCAR, OSCAR)),
        (["/mode oscar", "/mode delta in 2"], (TANGO, OSCAR, DELTA)),
        (["/mode delta", "/mode oscar in 1", "/mode delta"], (DELTA, DELTA, DELTA)),
        (["/mode delta", "/mode delta in 2", "/mode oscar"], (TANGO, OSCAR, DELTA)),
        (["/mode oscar", "/mode delta in 2", "> FC: tactical mode Tango"], (TANGO, OSCAR, DELTA)),
        (["/mode oscar", "/mode delta in 2", "/mode oscar in 2"], (OSCAR, OSCAR, OSCAR)),
        (["/mode oscar", "/mode tango"], (TANGO, OSCAR, OSCAR)),
        (["/mode oscar", "Blue sector: tactical mode Delta"], (TANGO, OSCAR, DELTA)),
        (["/mode oscar", "SY8: sector 2 tactical mode Delta"], (TANGO, OSCAR, DELTA)),
        (["/mode oscar", "Blue sector: tactical mode Delta in sector 1"], (OSCAR, OSCAR, OSCAR)),
        (["/mode oscar", "SY8: tactical mode Delta at the rear"], (OSCAR, OSCAR, OSCAR)),
        # Sector 1 has no mode yet, so the incident is not shown as defensive.
        (["/mode delta in 2"], (None, None, DELTA)),
    ],
)
def test_the_incident_and_its_sectors(crewed, lines, modes):
    crewed.log(*lines)
    assert crewed.modes == modes


def test_going_offensive_over_a_defensive_sector_raises_a_prompt(crewed):
    crewed.log("/mode delta in 2", "/mode oscar")
    assert "sector 2 is still Delta" in crewed.prompts["check-modes"]


def test_a_sector_is_never_tango(crewed):
    assert "whole incident" in crewed.refusal("/mode tango in 1")


def test_a_later_report_of_the_mode_outlasts_a_late_entry_before_it(scene):
    scene.log("@-9 /mode delta", "@-2 SY8 > FC: informative, tactical mode Delta", "@-5 /mode oscar")
    assert (scene.modes, "Check the mode" in scene.prompts["conflict"]) == (("defensive",), True)


def test_a_sectors_officer_or_crew_never_sets_the_whole_incident(crewed):
    crewed.log("/mode delta", "/assign SY9 to 2", "SY9: tactical mode Oscar")
    assert crewed.modes == ("defensive",) * 3
    crewed.log("Evans: tactical mode Oscar")
    assert crewed.modes == ("transitional", "defensive", "offensive")
