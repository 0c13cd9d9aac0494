"""Each export, read back by something that did not write it."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from datetime import datetime

import openpyxl
import pytest

from ics_console.exports import save, writer
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import forms
from ics_console.exports.pdf.forms import FORMS
from ics_console.incident.entry import Draft
from tests.conftest import ROOT
from tests.scene import eventually

AWKWARD = [
    "see <sector 2> & A&E",
    "pressure <b 100 bar",
    "Tŷ Gŵyn and Łukasz",
    "=1+1",
    "+44 1743",
    "-5 degrees",
    "'@SUM(A1)",
    "<r>not XML</r>",
    'a "quote", a (bracket) and a \\',
]


@pytest.fixture
def pdf_text(tool):
    def read(path, *options):
        done = subprocess.run([tool("pdftotext"), *options, path, "-"], capture_output=True, text=True, check=True)
        assert done.stderr == ""
        return done.stdout

    return read


@pytest.fixture
def busy(crewed):
    crewed.log("SY8 > FC via 1: make pumps 4, tactical mode Oscar", "/issue radio 12 to Hughes", "SY9 via 4: wrong")
    crewed.wait(25)
    crewed.log("/correct 9 SY9 via 4: right", "@-5 /leave SY9", "/arrive SY9", "/rollcall", "/safe SY8", *AWKWARD)
    down, up = (
        Draft(crewed.now, "link", "link radio is DOWN: unplugged", link="radio", detail={"up": up})
        for up in (False, True)
    )
    crewed.desk.receive(
        [down, up, Draft(crewed.now, "transmission", "spoke", sender="TF3", link="radio", detail={"seconds": 7})]
    )
    return crewed


def test_the_report(busy, ics, tmp_path, pdf_text):
    said = ics("export", "-o", tmp_path / "report.pdf").stdout
    fingerprint = said.split()[-1]
    pages = pdf_text(tmp_path / "report.pdf", "-layout").split("\f")[:-1]
    for number, page in enumerate(pages, 1):
        assert all(
            mark in page for mark in ("Incident 4471", "Europe/London", fingerprint, f"Page {number} of {len(pages)}")
        )
    assert "Timeline" in pages[1]
    patterns = [
        r"Commanders +SM Hughes D, Level 1 from 02:00", "checked, and whole", "Level 1 Control Sheet", r"1 RED OSCAR",
        r"wrong +Ash\s+(.*\n)?.*Corrected by entry 10 \(Ash, 14 Mar 02:25:00\) to: SY9 > India\s+One:\s+right",
        r"02:20:00 +/leave SY9(.|\n)*Late entry, recorded 14 Mar\s+2026\s+02:25:00",
        r"CM +Evans C +SY9 +14 Mar 02:00 +14 Mar 02:20", r"radio 12 +1 +SM Hughes D .* STILL OUT",
        r"SM Hughes D +NOT ACCOUNTED FOR", r"14 Mar 02:20 +update-due .* STILL STANDS",
        r"no-commander .* met, entry 4", r"TF3 +7 ", r"radio +14 Mar 02:25 +14 Mar 02:25 +unplugged",
        *(re.escape(text.lstrip("'")) for text in AWKWARD),
    ]  # fmt: skip
    assert [pattern for pattern in patterns if not re.search(pattern, "".join(pages))] == []


def test_a_very_long_message_loses_no_word_and_a_missing_character_is_named(scene, ics, tmp_path, pdf_text):
    words = [f"w{n}" for n in range(3000)]
    scene.log(" ".join(words), "¤" * 500, "消 שלום")
    ics("export", "-o", tmp_path / "report.pdf")
    text = pdf_text(tmp_path / "report.pdf", "-raw")
    assert re.findall(r"\bw\d+", text) == words
    assert text.count("¤") == 500
    assert "[U+6D88] [U+05E9]" in text


def test_a_further_font_fills_the_gaps(scene, ics, home, tmp_path, pdf_text):
    # Of the fonts to hand, only the bold one has these.
    scene.log("\U0001d5d4")
    for font, shown in (("", "[U+1D5D4]"), ('font = "more.ttf"', "\U0001d5d4")):
        (home / "more.ttf").write_bytes((ROOT / "data/fonts/DejaVuSans-Bold.ttf").read_bytes())
        (home / "config.toml").write_text(font)
        ics("export", "-o", tmp_path / "report.pdf")
        assert ("[U+1D5D4]" in pdf_text(tmp_path / "report.pdf")) == (shown[0] == "[")


def test_the_workbook(busy, ics, tmp_path):
    ics("export", "-o", tmp_path / "log.xlsx")
    book = openpyxl.load_workbook(tmp_path / "log.xlsx")
    assert {"Log", "Resources", "Tallies", "Equipment Log Book", "Roll calls", "Prompts", "About"} <= set(
        book.sheetnames
    )
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)
    heads, *rows = book["Log"].values
    log = [dict(zip(heads, row, strict=True)) for row in rows]
    assert [row["Text"] for row in log] == [entry["text"] for entry in busy.entries]
    assert (log[10]["Time"], log[10]["Recorded"]) == tuple(
        map(datetime.fromisoformat, ("2026-03-14 02:20", "2026-03-14 02:25"))
    )
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_csv_is_safe_in_a_spreadsheet_and_jsonl_is_exact(busy, ics):
    done = ics("export", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(done.stdout.removeprefix("\ufeff"))))
    assert done.stdout[0] == "\ufeff"
    assert [row["text"] for row in rows if row["text"].startswith("'")] == [
        "'=1+1",
        "'+44 1743",
        "'-5 degrees",
        "'@SUM(A1)",
    ]
    assert done.stderr == f"Fingerprint {rows[0]['fingerprint']}\n"
    assert list(map(json.loads, ics("export", "--format", "jsonl").stdout.splitlines())) == busy.entries


@pytest.mark.parametrize(
    ("options", "refs"),
    [
        (["--since", "02:15", "--until", "02:20"], ["11"]),
        (["--call-sign", "sy 9", "--kind", "messages"], ["9", "10"]),
        (["--call-sign", "FC"], ["7"]),
        (["--channel", "1"], ["7"]),
    ],
)
def test_a_filter(busy, ics, options, refs):
    rows = list(map(json.loads, ics("export", "--format", "jsonl", *options).stdout.splitlines()))
    assert [(row["ref"], row["filtered"][:8]) for row in rows] == [(ref, "FILTERED") for ref in refs]


def test_a_filtered_export_says_so_and_holds_nothing_else(busy, ics, tmp_path, pdf_text):
    for ending in ("pdf", "xlsx", "csv"):
        ics("export", "--kind", "kit", "-o", tmp_path / f"kit.{ending}")
    cells = [
        str(cell) for sheet in openpyxl.load_workbook(tmp_path / "kit.xlsx") for row in sheet.values for cell in row
    ]
    for text in (pdf_text(tmp_path / "kit.pdf"), " ".join(cells), (tmp_path / "kit.csv").read_text()):
        assert ("FILTERED" in text, "radio 12" in text, "Evans" in text) == (True, True, False)
    assert "takes no filter" in ics("export", "--format", "bundle", "--kind", "kit", "-o", tmp_path, status=1).stderr


@pytest.mark.parametrize(
    ("form", "label", "value"),
    [
        ("sheet", "Control Point", "WM Jones A"),
        ("ics201", "10. Resource Summary", "make pumps 4"),
        ("ics205", "5. Special Instructions", "within sectors"),
        ("ics211", "17. Prepared by", "WM Jones A"),
        ("ics213", "9. Reply", "right"),
        ("ics214", "7. Activity Log", "see <sector 2> & A&E"),
        ("ics309", "6A. Signature", "make pumps 4"),
    ],
)
def test_each_form_filled_and_blank(busy, ics, tmp_path, pdf_text, form, label, value):
    for options, filled in (([], True), (["--blank"], False)):
        ics("export", "--form", form, *options, "-o", tmp_path / "form.pdf")
        text = " ".join(pdf_text(tmp_path / "form.pdf", "-raw").split())
        assert (label in text, value in text, "High Street" in text) == (True, filled, filled)


def test_the_blank_sheet_is_one_page_and_needs_no_incident(ics, tmp_path, pdf_text, home):
    ics("export", "--form", "Level 1 Control Sheet", "--blank", "-o", tmp_path)
    assert (pdf_text(tmp_path / "blank-sheet.pdf").count("\f"), list(home.iterdir())) == (1, [])


def test_an_empty_incident_in_every_format(scene, tmp_path, pdf_text):
    for name in FORMS:
        save(Dossier(scene.desk), forms.writer(name, False), tmp_path / "form.pdf")
        assert "12 High Street" in pdf_text(tmp_path / "form.pdf")
    save(Dossier(scene.desk), writer("bundle"), tmp_path / "all.zip")
    zipfile.ZipFile(tmp_path / "all.zip").extractall(tmp_path)
    assert "opened at 12 High Street" in pdf_text(tmp_path / "report.pdf")
    assert openpyxl.load_workbook(tmp_path / "log.xlsx")["Log"].max_row == 2
    assert [len((tmp_path / name).read_text().splitlines()) for name in ("log.csv", "log.jsonl")] == [2, 1]


def test_the_bundle_streams_and_can_be_checked_without_this_program(busy, spawn, tmp_path, tool):
    (tmp_path / "photo.jpg").write_bytes(b"invented")
    busy.log(f"/attach {tmp_path / 'photo.jpg'}")
    data, said = spawn(
        "export", "--format", "bundle", "-o", "-", stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ).communicate()
    zipfile.ZipFile(io.BytesIO(data)).extractall(folder := tmp_path / "bundle")
    sums = subprocess.run(
        [tool("sha256sum"), "-c", "SHA256SUMS"], cwd=folder, capture_output=True, text=True, check=True
    )
    assert sums.stdout.count("OK") == 8
    check = [sys.executable, "-I", "-S", "check_chain.py", "record.sqlite"]
    assert subprocess.run(check, cwd=folder, capture_output=True, check=True).stdout.split()[-1] == said.split()[-1]
    record = folder / "record.sqlite"
    record.write_bytes(record.read_bytes().replace(b"make pumps 4", b"make pumps 5"))
    assert subprocess.run(check, cwd=folder, capture_output=True).stderr == b"Entry 7 has been changed\n"


@pytest.mark.parametrize("ending", ["pdf", "xlsx", "csv", "zip"])
def test_a_failed_export_names_the_cause_and_leaves_the_earlier_one(busy, ics, tmp_path, tool, ending):
    (folder := tmp_path / "out").mkdir()
    (earlier := folder / f"report.{ending}").write_text("earlier")
    failed = ics("export", "-o", earlier, status=1, before=[tool("prlimit"), "--fsize=2000"]).stderr
    assert re.fullmatch(r".*(too large|disk is full).*\n", failed)
    assert (list(folder.iterdir()), earlier.read_text()) == ([earlier], "earlier")


def test_an_export_of_an_altered_record_says_so(busy, ics, tmp_path, pdf_text):
    busy.path.write_bytes(busy.path.read_bytes().replace(b"A&E", b"A&F"))
    assert "NOT whole" in ics("export", "-o", tmp_path / "report.pdf", status=1).stderr
    assert all("RECORD NOT WHOLE" in page for page in pdf_text(tmp_path / "report.pdf").split("\f")[:-1])


def test_typing_goes_on_during_an_export_from_the_console(crewed, operator, home):
    operator.enter("/export ics309 for SY8", "typed meanwhile")
    assert (crewed.entries[-1]["text"], "Exporting" in operator.sees()) == ("typed meanwhile", True)
    eventually(lambda: "Wrote" in operator.sees())
    assert [path.name[-20:] for path in (home / "exports").iterdir()] == ["-ics309-filtered.pdf"]
