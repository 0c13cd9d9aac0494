"""The manual's examples are run, so that it stays true."""

import re
import shlex
import shutil

import pytest

from ics_console.home import Home
from ics_console.language.line import split_verb
from ics_console.tui.actions import ACTIONS
from ics_console.tui.keymap import load_keymap
from tests.conftest import ROOT
from tests.make_docs import DOCS, reference


def page(name):
    return (ROOT / name if name == "README.md" else DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page(name))


def commands(block):
    return [shlex.split(line, comments=True)[1:] for line in block.splitlines() if line.startswith("ics-console")]


def typed(text):
    """The whole lines in a page's tables that go to the log."""
    spans = re.findall(r"`([^`]+)`", "".join(row for row in text.splitlines() if row.startswith("|")))
    lines = [span for span in spans if re.match(r"/|.*: \w|Gas board", span) and "…" not in span]
    return [line for line in lines if split_verb(line)[0] not in ACTIONS]


def test_the_reference_is_current():
    assert page("reference.md") == reference(), "run make docs"


def test_the_readme_lists_every_page_and_no_link_is_broken():
    assert all(f"docs/{path.name}" in page("README.md") for path in DOCS.glob("*.md"))
    for path in (ROOT / "README.md", *DOCS.glob("*.md")):
        for target, anchor in re.findall(r"\]\(([^)#:]+)#?([^):]*)\)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), (path.name, target)
            headings = re.findall(r"(?m)^#+ (.*)", (path.parent / target).read_text()) if anchor else [""]
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings], (path.name, anchor)


def test_the_readme_and_the_python_example(ics, tmp_path, home, monkeypatch):
    for words in commands(blocks("README.md", "sh")[-1]):
        ics(*(word.replace("4471.pdf", str(tmp_path / "4471.pdf")) for word in words))
    assert (tmp_path / "4471.pdf").read_bytes().startswith(b"%PDF")
    monkeypatch.setenv("ICS_CONSOLE_HOME", str(home))
    exec(blocks("record.md", "python")[0], found := {})
    assert (found["board"]["make_pumps"], found["log"][-1]) == (4, found["entry"])


def test_the_card(scene):
    lines = typed(page("card.md"))
    scene.log(*lines)
    assert (len(lines), scene.board["commander"], scene.board["mode"]) == (23, "SM Hughes D", "offensive")


def test_the_operating_guide(scene):
    scene.log(*blocks("operating.md", "text")[0].splitlines())
    assert (scene.statuses, scene.kit) == ({"SY8": "assigned", "SY9": "left"}, [])
    kinds = [scene.log(line).entry.says.kind for line in typed(page("operating.md").split("## Verbs")[0])]
    assert kinds == ["message"] * 4 + ["note", "message", "message"]


@pytest.mark.parametrize("section", range(1, 5))
def test_the_safety_boards(crewed, section):
    crewed.log("/roll TF3: CM Reed P; FF Cole D ba")
    lines = typed(page("safety.md").split("\n## ")[section])
    assert len(lines) >= 5
    for line in lines:
        assert crewed.log(line).entry.says.facts, line


def test_the_settings(scene, home):
    (home / "config.toml").write_text(blocks("links.md", "toml")[0].replace("protocol", 'access = "send"\nprotocol'))
    for folder, name in (("profiles", "profiles.md"), ("keymaps", "setup.md")):
        (home / folder).mkdir()
        (home / folder / "own.toml").write_text(blocks(name, "toml")[0])
    assert Home(home).profile("own")["rules"]["update-due"]["minutes"] == 30
    assert load_keymap(Home(home), "own", ACTIONS).action("ctrl+k") == "kit"
    assert Home(home).config.link[0].identities["2345678"] == "SY8"


def test_sharing_by_file_and_salvage(crewed, ics, home, tmp_path):
    (tmp_path / "stick").mkdir()

    def run(words, *before):
        words = [word.replace("/media", str(tmp_path)) for word in words]
        return ics(*before, *(home / word if word.startswith(("4471", "incidents")) else word for word in words)).stdout

    for line in blocks("hub.md", "sh")[0].splitlines():
        run(commands(line)[0], *(("--home", tmp_path / "second") if "on the second" in line else ()))
    shutil.move(crewed.path, home / "4471-damaged.sqlite")
    assert "whole: 6 entries" in [run(words) for words in commands(blocks("faults.md", "sh")[0])][-1]
