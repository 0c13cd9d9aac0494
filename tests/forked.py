"""The command in a real process that is forked with its imports already done, which saves a second a run."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        "tests.forked",
        "ics_console.cli",
        "ics_console.desk",
        "ics_console.exports.bundle",
        "ics_console.exports.pdf.forms",
    ]
)


def _child(arguments, env, folder):
    from ics_console.cli import main

    os.environ.clear()
    os.environ.update(env)
    time.tzset()
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        os.dup2(os.open(Path(folder, name), os.O_RDWR | os.O_CREAT), number)
    sys.stdin, sys.argv = os.fdopen(0, closefd=False), ["ics-console", *arguments]
    main()


def run_forked(arguments, env, input):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stdin").write_text(input or "", encoding="utf-8")
        child = _CONTEXT.Process(target=_child, args=(arguments, env, folder))
        child.start()
        child.join(120)
        child.kill()
        output = (Path(folder, name).read_text(encoding="utf-8") for name in ("stdout", "stderr"))
        return subprocess.CompletedProcess(arguments, child.exitcode, *output)
