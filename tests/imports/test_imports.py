import csv
import io
from datetime import datetime

import openpyxl
import pytest
import xlwt

from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.imports import Request, resources, rolls
from ics_console.tables import Hints

ROLLS = [
    ["Call sign", "Rank", "Name", "BA"],
    ["03", "WM", "Jones, A", ""],
    ["03", "FF", "Léger R", "Y"],
    ["SY9", "Crew Manager", "O'Neill BA", "no"],
]
PEOPLE = [("03", "WM", "Jones A", False), ("03", "FF", "Léger R", True), ("SY9", "CM", "O'Neill B A", False)]


def text(rows, encoding="utf-8", **dialect):
    csv.writer(file := io.StringIO(), **dialect).writerows(rows)
    return file.getvalue().encode(encoding)


def xlsx(rows, sheets=1):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number in range(sheets):
        sheet = book.create_sheet(f"Watch {number}")
        for row in rows:
            sheet.append([3 if cell == "03" else cell for cell in row])
            sheet.cell(sheet.max_row, 1).number_format = "00"
    book.save(file)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Watch")
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            style = xlwt.easyxf(num_format_str="dd/mm/yyyy hh:mm" if isinstance(cell, datetime) else "00")
            sheet.write(y, x, 3 if cell == "03" else cell, style)
    book.save(file)
    return file.getvalue()


@pytest.fixture
def take(scene, tmp_path):
    def run(kind, data, hints=None, **options):
        (tmp_path / "file").write_bytes(data)
        found = kind(scene.desk, Request(tmp_path / "file", hints or Hints(), **options))
        found.apply()
        return found

    return run


UNTIDY = [
    ["Red watch", "", "", ""],
    [],
    ["CALL\nSIGN", " rank", "NAME", "B.A."],
    ROLLS[1],
    [],
    ["", "ff", "léger r", "✓"],
    ROLLS[3],
]
SAVED = {
    "clean": text(ROLLS),
    "marked": text(ROLLS, "utf-8-sig"),
    "utf-16 tabs": text(ROLLS, "utf-16", delimiter="\t"),
    "windows semicolons": text(ROLLS, "cp1252", delimiter=";"),
    "untidy": text([*UNTIDY, ROLLS[0], ["Printed on 14 March 2026"]]),
    "xlsx": xlsx(UNTIDY),
    "xls": xls(UNTIDY),
}


@pytest.mark.parametrize("saved", SAVED)
def test_rolls_however_they_were_saved_and_only_once(scene, take, saved):
    take(rolls.rolls, SAVED[saved])
    assert [(p["resource"], p["rank"], p["name"], p["ba"]) for p in scene.board["people"]] == PEOPLE
    scene.log("/leave SY9")
    again = take(rolls.rolls, SAVED["clean"])
    assert (again.taken, again.already, len(scene.entries)) == ([], 2, 4)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (text([*ROLLS, ["SY9", "FF", "Hall J", "maybe"]]), "line 5: the BA tick 'maybe'"),
        (text([*ROLLS, ROLLS[-1]]), "on this roll twice"),
        (text(ROLLS) + b"SY9,FF,Hall, J,Y", "line 5: it has more cells"),
        (text([["Wagon", *ROLLS[0][1:]], *ROLLS[1:]]), "--column call_sign=HEADING"),
        (xlsx(ROLLS, 2), "--sheet"),
        (xlsx(ROLLS)[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_names_the_cause_and_takes_nothing(scene, take, data, cause):
    with pytest.raises(Problem, match=cause):
        take(rolls.rolls, data)
    assert len(scene.entries) == 1


def times(scene):
    return [(entry["time"][:19], entry["text"]) for entry in scene.entries[1:]]


@pytest.mark.parametrize(
    "arrived",
    [
        "14/03/2026 01:55",
        "3/14/26 1:55 AM",
        "2026-03-14T02:55+01:00",
        "14.03.2026 01:55:00",
        "14-Mar-2026 01:55",
        "01:55",
        "0155",
        "46095.0798611",
    ],
)
def test_each_spelling_of_a_time(scene, take, arrived):
    take(
        resources.resources,
        text(
            [
                ["Incident No", "Unit", "Arrived"],
                ["004471", "sy 8", arrived],
                ["9", "SY9", arrived],
                ["4471.0", "SY8", arrived],
            ]
        ),
    )
    assert times(scene) == [("2026-03-14T01:55:00", "/arrive SY8")]


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_workbooks_own_dates(scene, take, save):
    take(resources.resources, save([["Call sign", "Arrived"], ["03", datetime.fromisoformat("2026-03-04 01:55")]]))
    assert times(scene) == [("2026-03-04T01:55:00", "/arrive 03")]


def test_a_date_that_could_be_either_way_is_never_guessed(scene, take):
    data = text([["Call sign", "Arrived"], ["SY8", "03/02/2026 01:55"]])
    with pytest.raises(Problem, match="--dates dmy"):
        take(resources.resources, data)
    take(resources.resources, data, dates="mdy")
    assert times(scene) == [("2026-03-02T01:55:00", "/arrive SY8")]


def test_what_the_crew_has_already_logged_is_not_added_again(scene, take):
    scene.log("@01:54 /arrive SY8", "@01:59 /leave SY8")
    take(resources.resources, text([["Call sign", "Mobilised", "Arrived", "Left"], ["SY8", "01:51", "01:55", "01:58"]]))
    assert (times(scene)[2:], "conflict" in scene.prompts) == ([("2026-03-14T01:51:00", "/mobile SY8")], False)


def test_every_incident_in_the_sample_mobilisations(shared, scene_for):
    for path in sorted((shared / "samples" / "mobilisation").glob("*.csv")):
        rows = list(csv.DictReader(path.open()))
        for number in dict.fromkeys(row["IncidentNumber"] for row in rows):
            scene = scene_for()
            scene.log(f"/number {number}")
            resources.resources(scene.desk, Request(path, Hints())).apply()
            assert resources.resources(scene.desk, Request(path, Hints())).taken == []
            board = scene.desk.ledger.board()
            found = {
                r.name: [
                    r.station,
                    *(
                        f"{s.time:%d/%m/%Y %H:%M:%S}" if s else ""
                        for s in (r.mobile, r.spells[0].arrived, r.spells[0].left)
                    ),
                ]
                for r in board.resources.values()
            }
            columns = ("DeployedFromStation_Name", "DateAndTimeMobilised", "DateAndTimeArrived", "DateAndTimeLeft")
            assert found == {
                row["Resource_Code"]: [row[c] for c in columns] for row in rows if row["IncidentNumber"] == number
            }


def test_the_sample_fleets_feed_an_open_console(shared, ics, scene, home):
    london, manchester = sorted((shared / "samples" / "fleet").glob("*.csv"))
    assert "Would import 397 call signs" in ics("import", "fleet", london, "--dry-run").stdout
    assert not (home / "fleet.csv").exists()
    ics("import", "fleet", london)
    assert "Imported 97 call signs" in ics("import", "fleet", manchester).stdout
    assert "Imported 0 call signs; 97 there already" in ics("import", "fleet", manchester).stdout
    scene.log("/arrive g10a3, csu1, cc001")
    assert [(r["call_sign"], r["station"], r["type"]) for r in scene.board["resources"]] == [
        ("G10A3", "Stretford", "aerial"),
        ("CSU1", None, "command unit"),
        ("CC 001", None, "panel van"),
    ]


def test_stock_replaces_the_invented_list_and_stays_text(ics, home, tmp_path):
    (tmp_path / "stock.csv").write_bytes(text([["What", "Qty"], ["=lamp", "2"], ["rope", ""], ["=LAMP", "3.0"]]))
    ics("import", "stock", tmp_path / "stock.csv", "--column", "item=what")
    assert list(Home(home).stock.values()) == [("=lamp", 5), ("rope", None)]
    assert "'=lamp" in (home / "stock.csv").read_text()
