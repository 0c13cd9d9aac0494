import compileall
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ics_console.home import Home
from ics_console.jobs import Job
from tests.forked import run_forked
from tests.keyboard import Operator
from tests.links.wire import SocketWire, Wire, configure
from tests.scene import Scene, eventually
from tests.terminal import Terminal

ROOT = Path(__file__).parent.parent
PROFILES = sorted(path.stem for path in (ROOT / "data" / "profiles").glob("*.toml"))

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    # Hundreds of processes are started, and each would otherwise compile the package again.
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(ROOT / "ics_console", quiet=1)


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


@pytest.fixture
def shared():
    folder = ROOT.parent / "shared"
    return folder if folder.is_dir() else missing("../shared")


@pytest.fixture
def tool():
    return lambda name: shutil.which(name) or missing(name)


@pytest.fixture
def unprivileged(tool):
    """Goes before a command, so that file permissions bind it even when the tests run as root."""
    return [] if os.getuid() else [tool("setpriv"), "--bounding-set", "-dac_override,-dac_read_search"]


@pytest.fixture
def home(tmp_path):
    folder = tmp_path / "home"
    folder.mkdir()
    yield folder
    # A console starts a bridge and a sync that outlive it.
    for job in (Job(Home(folder), "bridge"), Job(Home(folder), "sync")):
        if job.running():
            job.stop()


@pytest.fixture
def env(home):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("ICS_", "NO_COLOR"))}
    for name in ("TERM", "COLORTERM", "COLUMNS", "LINES"):
        kept.pop(name, None)
    return kept | {"ICS_CONSOLE_HOME": str(home), "ICS_CONSOLE_OPERATOR": "Ash", "TZ": "Europe/London"}


@pytest.fixture
def ics(env):
    """Runs the command, and checks its exit status."""

    def run(*arguments, status=0, input=None, before=()):
        if before:
            command = [*before, sys.executable, "-m", "ics_console", *map(str, arguments)]
            done = subprocess.run(command, env=env, input=input, capture_output=True, encoding="utf-8", timeout=120)
        else:
            done = run_forked(list(map(str, arguments)), env, input)
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        assert "Internal fault" not in done.stderr
        return done

    return run


@pytest.fixture
def spawn(env):
    """Starts the command, and ends it after the test."""
    started = []

    def start(*arguments, **options):
        command = [sys.executable, "-m", "ics_console", *map(str, arguments)]
        started.append(subprocess.Popen(command, env=env, **options))
        return started[-1]

    yield start
    for child in started:
        child.kill()
        child.wait()


@pytest.fixture
def terminal(env, spawn):
    """It asks for `spawn` so as to close first: a console would start again a bridge that had been ended."""
    opened = []

    def start(*arguments, more_env=None, **options):
        opened.append(Terminal(*arguments, env=env | (more_env or {}), **options))
        return opened[-1]

    yield start
    for one in opened:
        one.close()


@pytest.fixture
def scene_for(home):
    scenes = []

    def make(profile="shropshire", **options):
        scenes.append(Scene(home, profile, number=str(4471 + len(scenes)), **options))
        return scenes[-1]

    yield make
    for scene in scenes:
        scene.desk.close()


@pytest.fixture
def scene(scene_for):
    return scene_for()


@pytest.fixture
def crewed(scene):
    """Two pumps with rolls, an officer in command, and two sectors."""
    scene.log(
        "/roll SY8: WM Jones A; FF Patel R ba; FF Lloyd S",
        "/roll SY9: CM Evans C; FF Singh H ba",
        "/command SM Hughes D",
        "/sector 1 officer Jones at front",
        "/sector 2 officer Evans at rear",
    )
    return scene


@pytest.fixture
def wire(tmp_path):
    wire = Wire(tmp_path / "port")
    yield wire
    wire.unplug()


@pytest.fixture(params=["pseudo-terminal", "socket"])
def any_wire(request, wire):
    cable = wire if request.param == "pseudo-terminal" else SocketWire()
    yield cable
    cable.unplug()


@pytest.fixture
def bridge(home, wire, spawn):
    """Starts the real bridge on the wire, and waits until it is listening."""

    def start(scene, protocol="tetra-pei", settings="", cable=wire):
        configure(home, cable.path, protocol, settings)
        before = len(scene.entries)
        child = spawn("bridge")
        eventually(lambda: any("is up" in entry["text"] for entry in scene.entries[before:]))
        return child

    return start


@pytest.fixture
def operator_at():
    operators = []

    def start(scene, **options):
        operators.append(Operator(scene, **options))
        return operators[-1]

    yield start
    for operator in operators:
        operator.console.close()


@pytest.fixture
def operator(crewed, operator_at):
    return operator_at(crewed)
