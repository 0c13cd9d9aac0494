import pytest
from hypothesis import given
from hypothesis import strategies as st

from ics_console.errors import Refused
from ics_console.language.verbs import VERBS
from ics_console.text import clean


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Gas board on site", ("note", None, None, None, "Gas board on site")),
        ("Note to self: ring the council", ("note", None, None, None, "Note to self: ring the council")),
        ("crews out at 02:10", ("note", None, None, None, "crews out at 02:10")),
        ("pressure > 100 bar", ("note", None, None, None, "pressure > 100 bar")),
        ("sy 8: hello", ("message", "SY8", "India One", None, "hello")),
        ("engine 73: hello", ("message", "Engine 73", "India One", None, "hello")),
        ("police: road closed", ("message", "Police", "India One", None, "road closed")),
        ("SY8 > dispatch: hello", ("message", "SY8", "Fire Control", None, "hello")),
        ("SY8 > FC hello", ("message", "SY8", "Fire Control", None, "hello")),
        ("> Control: at 02:10: hello", ("message", "India One", "Fire Control", None, "at 02:10: hello")),
        ("red sector > SY8 via 4: hello", ("message", "Red sector", "SY8", "4", "hello")),
        ("Shop owner > SY8: hello", ("message", "Shop owner", "SY8", None, "hello")),
    ],
)
def test_who_a_line_is_between(scene, line, expected):
    scene.log(line)
    assert tuple(scene.entries[-1][key] for key in ("kind", "from", "to", "channel", "text")) == expected


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("SY8 > FC: make pumps 4", "make_pumps", 4),
        ("SY8 > FC: MAKE PUMPS twenty-five", "make_pumps", 25),
        ("SY8: no persons reported, make pumps 6", "make_pumps", 6),
        ("SY8: tactical mode Oscar", "mode", "offensive"),
        ("SY8: tactical mode Delta due to risk of collapse", "mode", "defensive"),
        ("SY8: we are going to defensive operations", "mode", "defensive"),
        ("SY8 > FC: make pumps 14 as soon as possible", "make_pumps", 14),
        ("SY8: now in defensive mode", "mode", "defensive"),
        ("SY8: persons reported", "flags", ["persons-reported"]),
        ("> FC: Control Point for incident at 12 High Street is now India One", "control_point", "India One"),
    ],
)
def test_a_standard_phrase_moves_the_board(scene, line, key, value):
    scene.log(line)
    assert scene.board[key] == value


@pytest.mark.parametrize(
    ("line", "statuses"),
    [
        ("SY8: in attendance", {"SY8": "available"}),
        ("SY8: on scene no signs of fire", {"SY8": "available"}),
        ("FC: TF3 and WL2 mobile to incident", {"TF3": "mobile", "WL2": "mobile"}),
        ("FC: SY8, SY9 in attendance, TF3 en route", {"SY8": "available", "SY9": "available", "TF3": "mobile"}),
        ("SY8: in attendance awaiting instructions", {"SY8": "available"}),
        ("SY8: is on location", {"SY8": "available"}),
        ("SY8: staged", {"SY8": "staging"}),
        ("SY8: SY9 in attendance", {"SY9": "available"}),
    ],
)
def test_a_phrase_is_about_the_call_signs_it_names_or_else_the_sender(scene, line, statuses):
    scene.log(line)
    assert scene.statuses == statuses


@pytest.mark.parametrize(
    "line",
    [
        "SY9: not yet in attendance",
        "SY9: no persons reported",
        "SY9: considering make pumps 6",
        "SY9: confirm tactical mode Oscar?",
        "SY9: police in attendance",
        "SY9: if it spreads, make pumps 6",
        "SY9: make pumps 6, are you receiving?",
        "SY9: will be in attendance in 5 minutes",
        "SY9: make pumps 6, cancel that",
        "SY9: make pumps 6 or 8",
        "SY9: in attendance at another incident",
        "SY9: mobile to home station",
        "SY9: control point is now unstaffed",
        "SY9: address is now smoke logged",
        "SY9: a torch is missing",
        "Police: in attendance",
        "FC: tactical mode Delta",
        "'SY9: in attendance, make pumps 4",
        "in attendance, make pumps 4",
    ],
)
def test_when_in_doubt_the_words_are_logged_and_nothing_changes(scene, line):
    before = scene.board
    scene.log(line)
    assert scene.board == before
    assert scene.entries[-1]["typed"] == line


def test_a_change_of_address_keeps_its_town_and_not_the_report(scene):
    scene.log("SY8: change of address 15 High Street, Shrewsbury, smoke issuing")
    assert scene.board["incident"]["address"] == "15 High Street, Shrewsbury"


def test_spellings_of_a_call_sign_are_one_appliance(scene):
    scene.log("A21P1: in attendance", "a21p1: in attendance", "/arrive A21 P1", "/arrive A21P1 ")
    assert scene.statuses == {"A21P1": "available"}


def test_a_near_call_sign_is_warned_of_and_never_merged(scene):
    assert "close to SY8" in scene.log("/arrive SY8", "/arrive SY3").warnings[0]
    assert list(scene.statuses) == ["SY8", "SY3"]


def test_a_missing_colon_is_pointed_out(scene):
    assert "SY8: in attendance" in scene.log("SY8 in attendance").warnings[0]


def test_control_bytes_are_kept_as_text(scene):
    scene.log("SY8: [/] \x1b[2J\x07 \u202e Tŷ 消防")
    assert scene.entries[-1]["text"] == "[/] \\x1b[2J\\x07 \\u202e Tŷ 消防"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("   ", "nothing to log"),
        ("/arive SY8", "/arrive"),
        ("/leave SY7", "Did you mean SY8 or SY9"),
        ("/assign SY8 to 7", "No sector 7 is open"),
        ("/issue radio 1 to Hughs", "Hughes"),
        ("/mode oskar", "oscar"),
        ("x" * 20_001, "20,000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_names_the_cause(crewed, line, cause):
    assert all(word in crewed.refusal(line) for word in cause.split())


@pytest.mark.parametrize("space", ["\t", "\xa0", "\u202f", "\u2009", "\u3000"])
def test_any_kind_of_space_is_a_space(crewed, space):
    for line in ("/assign SY8 SY9 to 1", "@01:55 sy 8 > FC via 1: make pumps 6", "/correct 3 a note"):
        pasted, plain = (crewed.desk.preview(one).draft() for one in (line.replace(" ", space) + "\0", line))
        assert repr(pasted) == repr(plain)


WORDS = [
    *(f"/{verb.name}" for verb in VERBS), "SY8", "sy 9", "Jones", "FF Dunn B", "ba", "to", "from", "for", "in", "at",
    "officer", "level", "1", "2", "0", "red", "radio 12", "3 torches", "all", ":", ",", ";", ">", "'", "@", "@-5",
    "FC", "oscar", "delta", "make pumps", "tactical mode", "in attendance", "²", "٣", "[", "\\", "{x}", "closed",
]  # fmt: skip


def test_any_line_is_logged_or_refused_and_the_board_survives_a_restart(crewed):
    @given(st.lists(st.sampled_from(WORDS) | st.text(max_size=4), max_size=7), st.sampled_from(VERBS))
    def check(words, verb):
        for line in (" ".join(words), " ".join([f"/{verb.name}", *words]), " ".join([verb.example, *words[:2]])):
            try:
                crewed.log(line)
            except Refused as reason:
                assert str(reason) == clean(str(reason))
            if crewed.board["incident"]["closed"]:
                crewed.log("/reopen to go on")

    check()
    with crewed.open() as again:
        live, crewed.desk = crewed.desk, again
        reopened = crewed.board
        crewed.desk = live
    assert reopened == crewed.board
    assert not any("could not be put" in prompt["text"] for prompt in reopened["prompts"])
