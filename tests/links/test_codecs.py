"""What holds for every protocol."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ics_console.config import PROTOCOLS
from ics_console.incident.radio import Order
from ics_console.links.grid import where
from ics_console.links.heard import LONGEST_FRAME
from ics_console.links.protocols import draft_of
from tests.links.wire import codec_for, gd92, hear, samples, string, text
from tests.scene import START

GOOD = {
    "text": b"\r\n\r\ngood\r\n",
    "tetra-pei": text("good"),
    "gd92": gd92(27, b"\x01\x01" + string("good", 2)),
    "fleetsync": b"\x02I110020231002023\x03",
    "nmea": b"$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n",
}
SAMPLED = {"tetra-pei": ["tetra-pei"], "gd92": ["gd92"], "fleetsync": ["fleetsync", "nexedge"], "nmea": ["nmea"]}


def meanings(events):
    return [event._replace(raw=b"") for event in events if event.kind != "undecoded"]


@pytest.mark.parametrize("protocol", SAMPLED)
def test_every_sample_means_the_same_split_at_any_byte(shared, protocol):
    for frame, _ in samples(shared, *SAMPLED[protocol]):
        whole = hear(codec_for(protocol), frame)
        assert whole
        splits = [(frame[:cut], frame[cut:]) for cut in range(len(frame))]
        for chunks in (*splits, [bytes([byte]) for byte in frame]):
            split = hear(codec_for(protocol), *chunks)
            assert (meanings(split), len(split)) == (meanings(whole), len(whole)), chunks


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_noise_or_half_a_frame_costs_only_itself(protocol):
    good = GOOD[protocol]
    wanted = meanings(codec_for(protocol).feed(good, 0))[-1]

    @given(st.binary(max_size=200) | st.integers(0, len(good) - 4).map(lambda cut: good[:cut]))
    def check(noise):
        codec = codec_for(protocol)
        assert wanted in meanings(codec.feed(noise, 0) + codec.feed(good, 0))

    check()


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_any_bytes_are_taken_and_listening_writes_none(protocol):
    good = GOOD[protocol]
    damaged = st.tuples(st.integers(0, len(good)), st.binary(max_size=3)).map(
        lambda d: good[: d[0]] + d[1] + good[d[0] + 1 :]
    )
    framed = st.builds(gd92, st.sampled_from([1, 2, 20, 21, 22, 23, 24, 25, 27, 50, 51, 101]), st.binary(max_size=40))

    @given(st.lists(st.tuples(st.binary(max_size=60) | damaged | framed, st.floats(0, 100)), max_size=12))
    def check(reads):
        codec, now = codec_for(protocol), 0
        codec.opened(now)
        for data, pause in reads:
            now += pause
            assert all(draft_of(event, codec.link, START).raw for event in codec.feed(data, now))
        codec.flush(now)
        codec.closing()
        assert codec.output() == b""

    check()


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("filler", [b"A", b"\x01\x02", b"$", b"\r\n", b"\x1b!"])
def test_a_frame_that_never_ends_does_not_grow_the_buffer(protocol, filler):
    codec = codec_for(protocol)
    for _ in range(12):
        codec.feed(filler * 2000, 0)
    assert len(pickle.dumps(codec)) < LONGEST_FRAME + 4000


@pytest.mark.parametrize(
    ("protocol", "to"), [("text", ""), ("tetra-pei", "1001"), ("gd92", "26:1:1"), ("fleetsync", "00103")]
)
@pytest.mark.parametrize("control", "\x01\x02\x03\x04\r\n\x1a\x1b")
def test_text_cannot_break_out_of_its_frame(protocol, to, control):
    codec = codec_for(protocol, access="send")
    with pytest.raises(ValueError, match="control character"):
        codec.send(Order("id", to, "text", f"one{control}two"), 0)
    assert codec.output() == b""


def test_fleetsync_and_nmea_samples(shared):
    kinds = {"ptt_start": "key-up", "ptt_end": "transmission", "bad_frame": "undecoded", "position": "position"}
    for protocol in ("fleetsync", "nmea"):
        for frame, expect in samples(shared, *SAMPLED[protocol]):
            heard, seen = codec_for(protocol).feed(frame, 0), []
            for event, wanted in zip(heard, expect.get("events", [expect]), strict=True):
                repeats = wanted["kind"] in seen
                seen.append(wanted["kind"])
                assert event.kind == ("signal" if repeats else kinds.get(wanted["kind"], "signal")), wanted
                assert event.sender == wanted.get("from")
                assert event.position == ((wanted["lat"], wanted["lon"]) if wanted.get("fix") and not repeats else None)


def test_texts_are_written_as_the_samples_have_them(shared):
    sent = [(w, e) for w, e in samples(shared, "fleetsync", "nexedge", direction="tx") if e["kind"] == "send_text"]
    for frame, expect in sent:
        codec = codec_for("fleetsync", access="send")
        codec.send(Order("id", expect["to"], "text", expect["text"]), 0)
        assert codec.output() == frame.replace(b"gG", b"gF")
    assert len(sent) == 4


def rmc(latitude, flag="A"):
    body = f"GPRMC,103607,{flag},{latitude},N,00214.42462,W,,,060321,,".encode()
    check = 0
    for byte in body:
        check ^= byte
    return b"$%s*%02X\r\n" % (body, check)


def test_the_vehicles_position_is_logged_only_when_it_moves():
    codec = codec_for("nmea")
    fixes = [rmc("5327.039"), rmc("5327.059"), rmc("5327.079"), rmc("", "V"), rmc("", "V"), rmc("5327.079")]
    assert [len(codec.feed(fix, 20 * n)) for n, fix in enumerate(fixes)] == [1, 0, 1, 1, 0, 1]


@pytest.mark.parametrize(
    ("position", "words"),
    [
        ((51.500729, -0.124625), "TQ 30266 79643"),
        ((56.796891, -5.003675), "NN 16666 71288"),
        ((54.597, -5.93), "54.59700, -5.93000"),
        ((50.95, 1.85), "50.95000, 1.85000"),
        ((39.3, -120.3), "39.30000, -120.30000"),
    ],
)
def test_a_grid_reference_only_in_great_britain(position, words):
    assert where(*position) == words


@pytest.mark.parametrize(
    ("printer", "page"),
    [
        ("epson-fx", b"\x1b@\x1bEINC 0042\x1bF\r\x1b3\x0c\x0eSY8\x14\rAT: 7 MILL LANE\r\x0c"),
        ("esc-pos", b"\x1b@\x1bE\x01INC 0042\n\x1d!\x0aSY8\r\nAT: 7 MILL LANE\n\x1dVA\x03"),
        ("epson-fx", b"INC 0042\rSY8\rAT: 7 MILL LANE"),
    ],
)
def test_a_printers_block_is_one_entry_with_its_fields_picked_out(printer, page):
    patterns = {"incident": r"INC (\d+)", "call_sign": r"^SY\d+$", "address": "AT: (.+)", "test": "TEST"}
    for cut in range(len(page)):
        codec = codec_for("text", framing="blocks", printer=printer, patterns=patterns)
        (event,) = codec.feed(page[:cut], 0) + codec.feed(page[cut:], 1) + codec.feed(b"", 3)
        assert (event.text, event.call_sign, event.raw) == ("INC 0042; SY8; AT: 7 MILL LANE", "SY8", page)
        assert event.detail == {"address": "7 MILL LANE", "incident": "0042"}
