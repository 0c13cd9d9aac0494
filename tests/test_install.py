import subprocess
import sys
import zipfile

from ics_console import __version__
from tests.conftest import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path, env):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
        names = set(wheel.namelist())
    shipped = [path for folder in ("data", "keymaps") for path in (ROOT / folder).rglob("*") if path.is_file()]
    assert {f"ics_console/{path.relative_to(ROOT)}" for path in shipped} <= names

    def run(*arguments):
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=env, text=True)

    assert run("-c", "import ics_console; print(ics_console.__file__)").startswith(str(tmp_path))
    assert run("-m", "ics_console", "--version") == f"ics-console {__version__}\n"
    assert "opened at 1 Low Street" in run("-m", "ics_console", "new", "1 Low Street")
