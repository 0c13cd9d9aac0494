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
        "ics_console.hub.sync",
        "ics_console.links.bridge",
        "ics_console.tui.launch",
        "ics_console.exports.pdf.forms",
    ]
)


def _child(arguments, env, streams):
    from ics_console.cli import main

    os.environ.clear()
    os.environ.update(env)
    time.tzset()
    for number, name in enumerate(streams):
        os.dup2(os.open(name, os.O_RDWR | os.O_CREAT), number)
    sys.stdin = sys.__stdin__ = os.fdopen(0, closefd=False)
    sys.stdout = sys.__stdout__ = os.fdopen(1, "w", closefd=False)
    sys.stderr = sys.__stderr__ = os.fdopen(2, "w", closefd=False)
    sys.argv = ["ics-console", *arguments]
    main()


def fork(arguments, env, streams):
    """`streams` are the paths of its input, output and error."""
    child = _CONTEXT.Process(target=_child, args=(arguments, env, streams))
    child.start()
    return child


def run_forked(arguments, env, input):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stdin").write_text(input or "", encoding="utf-8")
        child = fork(arguments, env, [Path(folder, name) for name in ("stdin", "stdout", "stderr")])
        child.join(120)
        child.kill()
        output = (Path(folder, name).read_text(encoding="utf-8") for name in ("stdout", "stderr"))
        return subprocess.CompletedProcess(arguments, child.exitcode, *output)
