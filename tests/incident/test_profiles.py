import re

import pytest

from ics_console.errors import Problem
from ics_console.home import Home
from ics_console.incident.checks import CHECKS
from ics_console.incident.profile import Profile
from ics_console.incident.profile_faults import EVENTS
from ics_console.incident.slots import SLOTS
from tests.conftest import PROFILES, ROOT


@pytest.fixture
def own(home):
    (home / "profiles").mkdir()
    return home / "profiles" / "ours.toml"


def test_no_service_is_named_in_the_python():
    names = re.compile("shropshire|northern.ireland|campbell|leacock|bedford|india one|tw2i", re.IGNORECASE)
    assert [path.name for path in (ROOT / "ics_console").rglob("*.py") if names.search(path.read_text())] == []


def test_a_copy_can_be_changed_and_an_open_incident_keeps_its_own(own, scene_for):
    own.write_text((ROOT / "data/profiles/shropshire.toml").read_text().replace("minutes = 20", "minutes = 5"))
    scene = scene_for("ours")
    own.unlink()
    scene.desk.close()
    scene.desk = scene.open()
    scene.log("/arrive SY8")
    scene.wait(5)
    assert "update-due" in scene.prompts


def test_a_service_fills_in_the_mobilising_grid(own, scene_for):
    own.write_text('extends = "northern-ireland"\ngrid = [{ when = { pumps = 3 }, mobilise = ["Command Vehicle"] }]')
    scene = scene_for("ours")
    scene.log("/pumps 2")
    assert "mobilising-grid" not in scene.prompts
    scene.log("/pumps 3")
    assert "Command Vehicle" in scene.prompts["mobilising-grid"]


@pytest.mark.parametrize(
    ("text", "key", "cause"),
    [
        ("[rules.update-due]\nminuts = 5", "rules.update-due.minuts", "minutes"),
        ("[rules.update-due]\nminutes = 0", "rules.update-due.minutes", "greater than"),
        ('[rules.new]\ntext = "x"', "rules.new", "nothing raises it"),
        ('[rules.new]\ntext = "x"\nwhen = [{ flag = "hazmt" }]', "rules.new.when", "hazmat"),
        ('[rules.new]\ntext = "x"\nafter = ["makeup"]', "rules.new.after", "make-up"),
        ('[drafts]\nstop = "> FC: {adress}"', "drafts.stop", "address"),
        ('[phrases]\nmake_pumps = ["more pumps"]', "phrases.make_pumps", "{n}"),
        ("[modes]\ndefensive = false", "modes", "defensive is missing"),
    ],
)
def test_a_mistake_names_the_file_the_key_and_the_cause(own, home, text, key, cause):
    own.write_text(f'extends = "shropshire"\n{text}')
    with pytest.raises(Problem) as problem:
        Home(home).profile("ours")
    assert str(problem.value).startswith(f"{own}: {key}: ")
    assert cause in str(problem.value)


@pytest.mark.parametrize("profile", PROFILES)
def test_the_manual_maps_every_rule(home, profile):
    manual = "".join((ROOT / "docs" / page).read_text() for page in ("procedures.md", "safety.md"))
    assert [rule for rule in Home(home).profile(profile)["rules"] if f"`{rule}`" not in manual] == []


def test_the_manual_has_every_key_check_event_and_slot():
    manual, schema = (ROOT / "docs" / "profiles.md").read_text(), Profile.model_json_schema()
    keys = {key for table in (schema, *schema["$defs"].values()) for key in table["properties"]}
    assert [name for name in (*keys, *CHECKS, *EVENTS, *SLOTS) if f"`{name}`" not in manual] == []
