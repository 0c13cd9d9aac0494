import csv
import io
import json

import pytest

import ics_console


def test_new_log_list_and_board(ics):
    ics("new", "1 Low Street", "--number", "F/1")
    ics("new", "2 Low Street", "--number", "2")
    assert ics("log", "--incident", "F/1", "SY8: in attendance").stdout.startswith("2 ")
    assert [line.split()[0] for line in ics("list").stdout.splitlines()] == ["F/1", "2"]
    assert "SY8" in ics("board", "--incident", "f/1").stdout
    assert json.loads(ics("board", "--json").stdout)["resources"] == []
    assert "already exists" in ics("new", "3 Low Street", "--number", "2", status=1).stderr


def test_a_bad_line_is_reported_and_the_rest_go_on(scene, ics):
    done = ics("log", input="first\n/arive SY8\n\nthird\n", status=1)
    assert done.stderr == "line 2: There is no verb /arive. Did you mean /arrive?\n"
    assert [entry["text"] for entry in scene.entries[1:]] == ["first", "third"]


def test_a_file_is_logged_whole_or_not_at_all(scene, ics, tmp_path):
    (file := tmp_path / "lines.txt").write_text("# paper sheet\n/arrive SY8\n/leave TF3\n")
    assert "line 3: TF3 is not on the board" in ics("log", "--file", file, status=1).stderr
    assert len(scene.entries) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows(scene, ics, tmp_path, encoding):
    (file := tmp_path / "lines.txt").write_bytes(
        "#\xa0paper\r\n/tally SM Zoë D \r\n\r\nSY8: café’s alight".encode(encoding)
    )
    ics("log", "--file", file)
    assert len(scene.entries) == 3
    assert (scene.on_scene, scene.entries[-1]["text"]) == (["Zoë D"], "café’s alight")


def test_a_file_in_another_code_page_is_refused_until_it_is_named(scene, ics, tmp_path):
    (file := tmp_path / "lines.txt").write_bytes("пожар".encode("cp1251"))
    assert "line 1: not UTF-8" in ics("log", "--file", file, status=1).stderr
    assert "пожар" in ics("log", "--file", file, "--encoding", "cp1251").stdout


def test_csv_keeps_formulas_as_text_and_jsonl_is_exact(scene, ics):
    scene.log('=1+1, "Tŷ"', "/strike 2 a test")
    row = list(csv.DictReader(io.StringIO(ics("export", "--format", "csv").stdout.removeprefix("\ufeff"))))[1]
    assert (row["text"], row["struck"]) == ('\'=1+1, "Tŷ"', "yes")
    assert [json.loads(line) for line in ics("export", "--format", "jsonl").stdout.splitlines()] == scene.entries


def test_an_export_never_replaces_a_record(scene, ics):
    assert "is a record" in ics("export", "--format", "csv", "--output", scene.path, status=1).stderr
    ics("verify")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["board"], "No incident is open"),
        (["new", "x", "--zone", "Europe/Londn"], "Europe/London"),
        (["new", "x", "--profile", "shropshir"], "shropshire"),
        (["new", " "], "address"),
        (["bridge"], "no links"),
        ([], "needs a terminal"),
    ],
)
def test_an_error_is_one_line_with_its_cause(ics, arguments, cause):
    (line,) = ics(*arguments, status=1, input="").stderr.splitlines()
    assert cause in line


def test_a_mistake_in_the_settings_names_the_file_and_key(ics, home):
    (home / "config.toml").write_text('[[link]]\nname = "a"\nport = "b"\nprotocl = "text"\n')
    assert "config.toml: link.1.protocl: no such key. Did you mean protocol?" in ics("bridge", status=1).stderr


def test_the_python_api(scene, home):
    with ics_console.open_incident("4471", home=home, operator="script") as incident:
        assert incident.submit("SY8 > FC: make pumps 4")["ref"] == "2"
        with pytest.raises(ics_console.Refused):
            incident.submit("/leave TF3")
        assert incident.board()["make_pumps"] == 4
        assert [entry["operator"] for entry in incident.entries()] == ["Ash", "script"]
