import hashlib
import json

import pytest


def pdf(*pages):
    """The smallest PDF that has this text on its pages."""
    kids = " ".join(f"{4 + 2 * n} 0 R" for n in range(len(pages)))
    bodies = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
    ]
    for n, text in enumerate(pages):
        stream = f"BT /F1 12 Tf 50 700 Td ({text}) Tj ET"
        fonts = "/Resources<</Font<</F1 3 0 R>>>>"
        bodies.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents {5 + 2 * n} 0 R{fonts}>>")
        bodies.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
    data, offsets = "%PDF-1.4\n", ""
    for n, body in enumerate(bodies, 1):
        offsets += f"{len(data):010} 00000 n \n"
        data += f"{n} 0 obj\n{body}\nendobj\n"
    size = len(bodies) + 1
    end = f"trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF"
    return f"{data}xref\n0 {size}\n0000000000 65535 f \n{offsets}{end}".encode()


@pytest.fixture
def notebook(home):
    folder = home / "notebook"
    (folder / "sops").mkdir(parents=True)
    (folder / "sops" / "gases.pdf").write_bytes(pdf("Contents", "Cool acetylene cylinders from cover"))
    (folder / "café.txt").write_text("Café Rouge\r\nAcetylene in the cellar \x1b[2J", encoding="utf-16")
    (folder / "scan.pdf").write_bytes(pdf(""))
    (folder / "broken.pdf").write_bytes(b"%PDF-1.4 nothing more")
    (folder / "plan.docx").write_bytes(b"PK")
    return folder


def test_a_search_finds_pages_and_says_what_it_could_not_read(notebook, scene):
    found = scene.desk.papers.notebook.search("ACETYLENE")
    assert found.hits == [
        ("café.txt", 1, "Acetylene in the cellar \\x1b[2J"),
        ("sops/gases.pdf", 2, "Cool acetylene cylinders from cover"),
    ]
    assert [reason.split()[0] for reason in found.skipped] == ["broken.pdf", "plan.docx", "scan.pdf"]
    assert len(scene.desk.papers.notebook.search("cafe acetylene").hits) == 1


def test_a_long_text_is_split_into_pages_with_nothing_lost(notebook, scene):
    lines = [f"line {n}" for n in range(3000)]
    (notebook / "long.md").write_text("\n".join(lines))
    pages = scene.desk.papers.notebook.pages(notebook / "long.md")
    assert len(pages) > 3
    assert "\n".join(pages).split("\n") == lines


def test_a_pinned_page_is_in_the_record_whatever_becomes_of_its_file(notebook, scene):
    assert "has 2 pages" in scene.refusal("/pin gases")
    assert "has no" in scene.refusal("/pin ../config.toml")
    entry = scene.log("/pin gases page 2").entry
    assert json.loads(entry.body)["facts"] == [
        {
            "fact": "pinned",
            "title": "sops/gases.pdf page 2",
            "text": "Cool acetylene cylinders from cover",
            "sha256": hashlib.sha256((notebook / "sops" / "gases.pdf").read_bytes()).hexdigest(),
        }
    ]


def test_an_attachment_is_copied_and_verify_checks_the_copy(scene, tmp_path, ics):
    source = tmp_path / "yard  plan.JPG"
    source.write_bytes(b"invented")
    scene.desk.preview(f"/attach {source}")
    assert not scene.path.with_suffix(".files").exists()
    scene.log(f"/attach {source}: from the police")
    copy = scene.path.with_suffix(".files") / f"{hashlib.sha256(b'invented').hexdigest()}.jpg"
    assert copy.read_bytes() == b"invented"
    assert ics("verify").stderr == ""
    copy.write_bytes(b"altered")
    assert "plan.JPG has been changed" in ics("verify", status=1).stderr
    copy.unlink()
    assert "is not in" in ics("verify").stderr


def test_what_cannot_be_attached_is_refused(scene, tmp_path):
    with (tmp_path / "film").open("wb") as film:
        film.truncate(51 * 2**20)
    assert "limit of 50 MB" in scene.refusal(f"/attach {tmp_path / 'film'}")
    assert "There is no file" in scene.refusal(f"/attach {tmp_path}")
