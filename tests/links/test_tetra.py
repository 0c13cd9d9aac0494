import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.links.wire import codec_for, hear, samples, short_data, status, text


def heard(*chunks):
    return hear(codec_for("tetra-pei"), *chunks)


def test_sample_positions(shared):
    positions = [(wire, expect) for wire, expect in samples(shared, "tetra-pei") if expect["kind"] == "position"]
    assert positions
    for wire, expect in positions:
        (event,) = heard(wire)
        assert event.position == ((expect["lat"], expect["lon"]) if expect["fix"] else None)
        assert event.kind == ("emergency" if expect.get("reason") == 2 else "position")


def test_a_frame_split_at_any_byte_is_one_event():
    frame = text("make pumps 4")
    for cut in range(len(frame)):
        assert [event.text for event in heard(frame[:cut], frame[cut:])] == ["make pumps 4"]


def test_half_a_frame_costs_only_itself():
    frame = text("first")
    for cut in range(len(frame) - 3):
        assert [e.text for e in heard(frame[:cut], text("second").lstrip()) if e.kind == "message"] == ["second"]


@given(st.binary(max_size=300))
def test_noise_never_hides_the_next_frame(noise):
    assert heard(noise, status(0))[-1].kind == "emergency"


@given(st.sampled_from(b"\x02\x09\x0a\x82\x89\x8a\x8c\xc3"), st.binary(max_size=30))
def test_any_short_data_is_kept_with_its_bytes(protocol, data):
    frame = short_data(bytes([protocol]) + data)
    assert heard(frame)[0].raw == frame


def part(number, words):
    return short_data(bytes([0x8A, 0, number, 1, 5, 0, 3, 7, 2, number]) + words)


def test_parts_are_joined_in_any_order_and_a_missing_one_is_marked():
    assert heard(part(2, b"reported"), part(1, b"no persons "))[-1].text == "no persons reported"
    alone = heard(part(2, b"persons reported"))[-1]
    assert (alone.text, alone.detail) == ("[part 1 of 2 missing] persons reported", {"uncertain": True})


@pytest.mark.parametrize("ending", [b"+CDTXC: 1,0", b"+CTCR: 1,13", b"+CTXG: 1,3,0,0,0,1002"])
def test_who_spoke_and_for_how_long(ending):
    codec = codec_for("tetra-pei")
    codec.feed(b"+CTICN: 1,0,0,0,1001,1,1,0,1,1,0,500,0\r\n+CTXG: 1,3,0,0,0,1001\r\n", 10)
    over = codec.feed(ending + b"\r\n", 16)[0]
    assert (over.sender, over.channel, over.text, over.age) == ("1001", "500", "spoke for 6 s", 6)
