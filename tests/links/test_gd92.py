import pytest

from ics_console.incident.radio import Order
from ics_console.links.gd92.frames import envelope
from tests.links.wire import codec_for, gd92, gd92_status, hear, samples, string, turnout

EXPECTED = {
    "text": ("message", None, "FIRE"),
    "bad_frame": ("undecoded", None, "not a whole frame"),
    "ack": ("signal", None, "acknowledgement"),
    "nak": ("signal", None, "refusal, reason 1/3"),
    "other": ("signal", None, "message of type 61"),
    "mobilise": (
        "message",
        None,
        "turnout 1 (A1; STATION, 1 HIGH STREET; map SU123456; tel 0123; 07SEP26154309): FIRE",
    ),
    "interrupt": ("emergency", "A1", "EMERGENCY: MAYDAY"),
    "mobilise_command": ("message", None, "alert, outputs 0101"),
    "resource_status": ("status", "A1", "status 2"),
    "make_up": ("message", "A1", "make-up: 2 of type HP"),
    "log_update": ("message", "A1", "HIGH STREET"),
    "stop": ("message", "A1", "stop code STP01"),
}


def test_every_sample(shared):
    for frame, expect in samples(shared, "gd92"):
        (event,) = hear(codec_for("gd92"), frame)
        kind, call_sign, words = EXPECTED[expect["kind"]]
        assert (event.kind, event.call_sign, event.text[: len(words)], event.raw) == (kind, call_sign, words, frame)
        assert (event.sender, event.recipient) == (expect.get("from"), expect.get("to", [None])[0])
        if "incident" in expect:
            assert event.detail["incident"] == str(expect["incident"])


def test_what_is_sent_matches_the_samples(shared):
    orders = {
        "resource_status": ("status", "2"),
        "make_up": ("make-up", "HP=2"),
        "log_update": ("log", "     HIGH STREET"),
        "stop": ("stop", "STP01"),
    }
    composed = [(frame, expect) for frame, expect in samples(shared, "gd92") if expect["kind"] in orders]
    for frame, expect in composed:
        codec = codec_for("gd92", access="send", address="26:101:26", call_sign="A1")
        codec.send(Order("id", "26:100:25", *orders[expect["kind"]], 123456), 0)
        assert envelope(codec.output())._replace(word=0) == envelope(frame)._replace(word=0)
    assert len(composed) == 4


def test_replies_match_the_samples_with_the_flag_at_the_top(shared):
    frames = {expect["kind"]: frame for frame, expect in reversed(samples(shared, "gd92"))}
    to_two = samples(shared, "gd92")[1][0]
    codec = codec_for("gd92", access="attach", address="26:101:26", ack_bit="high")
    codec.feed(to_two, 0)
    reply = codec.output()
    assert (reply[0], envelope(reply[1:])) == (7, envelope(frames["ack"])._replace(version=1))


@pytest.mark.parametrize(
    ("frame", "answer", "reply"),
    [
        (b"\x05", b"\x07", None),
        (gd92_status("SY8", 2), b"\x07", (50, b"")),
        (gd92(20, string("SY8") + bytes(4), reply=False), b"\x07", None),
        (gd92(20, string("SY8") + bytes(4), to=b"\x1a\x00\x01"), b"\x07", None),
        (gd92(61, b"\x05"), b"\x07", (51, b"\x01\x03")),
        (gd92(22, b"\x09SY"), b"\x07", (51, b"\x01\x03")),
        (turnout(42, manual=True), b"\x07", (51, b"\x01\x09")),
        (gd92(61, b"\x05")[:-2] + b"\xff\x04", b"", None),
    ],
)
def test_what_an_attached_link_answers(frame, answer, reply):
    codec = codec_for("gd92", access="attach", address="26:101:26")
    codec.feed(frame, 0)
    written = codec.output()
    assert written[:1] == answer
    assert (written[1:] and (envelope(written[1:]).type, envelope(written[1:]).body[-2:])) == (reply or b"")


def test_a_retry_is_answered_again_and_logged_once():
    codec = codec_for("gd92", access="attach")
    first, reply = codec.feed(turnout(42), 0), codec.output()
    again = codec.feed(b"\x06" + turnout(42), 4)
    assert ([first[0].kind, again[0].kind], codec.output()) == (["message", "signal"], reply)


def block(number, words):
    return gd92(27, bytes([number, 3]) + string(words, 2), number)


def test_blocks_are_joined_in_any_order_and_a_missing_one_is_marked():
    assert (
        hear(codec_for("gd92"), block(3, "ted"), block(1, "no "), block(2, "persons repor"))[-1].text
        == "no persons reported"
    )
    part = hear(codec_for("gd92"), block(2, "persons repor"), block(3, "ted"))[-1]
    assert (part.text, part.detail) == ("persons reported [1 of 3 blocks missing]", {"uncertain": True})
    long = hear(
        codec_for("gd92"),
        turnout(42, words="SHOP ", block=(1, 2)),
        turnout(42, words="ALIGHT", block=(2, 2), sequence=2),
    )
    assert long[-1].text.endswith("): SHOP ALIGHT")


def test_an_unanswered_frame_is_tried_four_times_and_its_echo_is_not_traffic():
    codec = codec_for("gd92", access="send", address="26:101:26")
    codec.send(Order("id", "26:100:25", "text", "hello"), 0)
    frame = codec.output()
    assert (codec.feed(frame, 1), codec.output()) == ([], b"")
    states = [event.detail["state"] for now in range(2, 25) for event in codec.feed(b"", now)]
    assert (codec.output(), states) == (frame * 3, ["failed"])


def test_an_idle_link_is_asked_for_a_sign_of_life():
    codec = codec_for("gd92", access="attach")
    codec.opened(100)
    assert [(codec.feed(b"", now), codec.output())[1] for now in (129, 130, 131)] == [b"", b"\x05", b""]
