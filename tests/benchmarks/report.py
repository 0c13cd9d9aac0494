"""The PDF report, against drawing just its log's lines on a plain reportlab canvas in the same font."""

import io
import sys
import tempfile
import textwrap
import time

from reportlab.pdfgen.canvas import Canvas

from ics_console.desk import Desk
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import report
from ics_console.exports.pdf.typeface import REGULAR
from ics_console.home import Home
from tests.benchmarks.incidents import incident


def plain(lines):
    canvas = Canvas(io.BytesIO(), pageCompression=1)
    for start in range(0, len(lines), 60):
        canvas.setFont(REGULAR, 8)
        for row, line in enumerate(lines[start : start + 60]):
            canvas.drawString(36, 800 - 12 * row, line)
        canvas.showPage()
    canvas.save()


def ours(home, path):
    with Desk.open(home, path) as desk:
        report.write(Dossier(desk), io.BytesIO())


def timed(run, *arguments, times):
    took = []
    for _ in range(times):
        began = time.process_time()
        run(*arguments)
        took.append(time.process_time() - began)
    return min(took)


def main(*sizes):
    with tempfile.TemporaryDirectory() as folder:
        home = Home(folder)
        for size in sizes or (10_000, 100_000):
            path, times = incident(home, size), 3 if size <= 10_000 else 1
            with Desk.open(home, path) as desk:
                said = [(e.ref, e.says, e.operator) for e in desk.entries()]
            lines = [
                line
                for ref, says, operator in said
                for line in textwrap.wrap(
                    f"{ref} {says.time:%H:%M:%S} {says.sender} > {says.recipient} {says.text} {operator}", 120
                )
            ]
            del said
            whole, bare = timed(ours, home, path, times=times), timed(plain, lines, times=times)
            print(f"{size:>7,} entries: report {whole:.2f} s, plain {bare:.2f} s, ratio {whole / bare:.1f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
