"""The export command."""

import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ics_console.cli.options import Options, complain, option, pass_options
from ics_console.errors import Problem
from ics_console.text import clean

if TYPE_CHECKING:
    from ics_console.desk import Desk
    from ics_console.exports.selection import Selection


@click.command()
@click.option(
    "--format",
    "format",
    metavar="csv|jsonl|xlsx|pdf|bundle",
    help="pdf is the report; jsonl is exact; bundle is a zip of it all.",
)
@click.option("--form", metavar="NAME", help="sheet, ics201, ics205, ics211, ics213, ics214 or ics309, as a PDF.")
@click.option("--blank", is_flag=True, help="The form with nothing filled in.")
@click.option("--output", "-o", type=click.Path(path_type=Path), help="A file, a folder, or - for standard output.")
@click.option("--since", metavar="TIME", help="Only entries from then on.")
@click.option("--until", metavar="TIME", help="Only entries up to the end of that minute.")
@click.option("--call-sign", "call_signs", multiple=True, help="Only entries from, to or naming it.")
@click.option("--kind", "kinds", multiple=True, help="Only entries of this kind, such as message or kit.")
@click.option("--channel", "channels", multiple=True, help="Only entries on this channel.")
@click.option("--entry", "refs", multiple=True, metavar="NUMBER", help="Only this entry.")
@option("incident", "operator", "home")
@pass_options
def export(
    options: Options, /, format: str | None, form: str | None, blank: bool, output: Path | None, **filters: Any
) -> int:
    """Write out the log, the report, a form or a bundle.

    csv and jsonl go to standard output, and the others to a file in this folder, unless --output says otherwise.
    """
    from ics_console import exports
    from ics_console.exports.dossier import Dossier
    from ics_console.home import file_name

    format = (
        (format or ("pdf" if form or blank else output.suffix[1:] if output else "")).lower().replace("zip", "bundle")
    )
    if format not in exports.FORMATS or ((form or blank) and format != "pdf"):
        raise click.UsageError("A form is a PDF" if form or blank else f"Give --format {' or '.join(exports.FORMATS)}")
    if form or blank:
        from ics_console.exports.pdf import forms

        form = forms.named(form or "sheet")
    write = forms.writer(form, blank) if form else exports.writer(format)
    with _desk(options, blank) as desk:
        dossier, streams = Dossier(desk, _selection(desk, **filters)), str(output) == "-"
        if streams or (output is None and format in exports.TEXT_FORMATS):
            if sys.stdout.isatty() and format not in exports.TEXT_FORMATS:
                raise Problem("That is not text, so send it to a file or a pipe. Over SSH, leave out -t")
            exports.stream(dossier, write, sys.stdout.buffer)
            written = ""
        else:
            # With the last entry's number in its name, a later export never replaces an earlier one.
            stem = "blank" if blank else f"{file_name(dossier.board.number)}-to-{desk.end}"
            name = (
                "-".join(filter(None, (stem, form, "filtered" * bool(dossier.filtered))))
                + f".{exports.FORMATS[format][1]}"
            )
            path = (output or Path()) / name if output is None or output.is_dir() else output
            exports.save(dossier, write, path)
            written = f"Wrote {path}"
    said = ". ".join(filter(None, (written, "" if blank else f"Fingerprint {dossier.fingerprint}", dossier.filtered)))
    click.echo(clean(said), err=not written)
    if dossier.fault:
        complain(f"The record is NOT whole. {dossier.fault}")
    return int(bool(dossier.fault))


@contextmanager
def _desk(options: Options, blank: bool) -> Iterator["Desk"]:
    """A blank form needs only a profile, so it can be printed before any incident."""
    from ics_console.desk import Desk, new_incident
    from ics_console.home import Home

    home = options.home_folder()
    if not blank or options.incident or home.current():
        with options.desk() as desk:
            with suppress(Problem):
                desk.operator = options.operator_name()
            yield desk
        return
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "profiles").symlink_to(home.path / "profiles")
        with Desk.open(home, new_incident(Home(scratch), "blank", "", profile=home.config.profile)) as desk:
            yield desk


def _selection(desk: "Desk", since: str | None, until: str | None, **lists: tuple[str, ...]) -> "Selection":
    from ics_console.exports.selection import Selection
    from ics_console.incident.entry import kinds_named
    from ics_console.language.names import caller
    from ics_console.language.reading import Reading

    def split(name: str) -> list[str]:
        return [clean(part.strip()) for given in lists[name] for part in given.split(",") if part.strip()]

    start, end = (desk.time_in(text) if text else None for text in (since, until))
    if end and until and not re.search(r":\d\d:\d\d", until):
        end += timedelta(seconds=59.999999)
    if start and end and start > end:
        raise Problem("--since is after --until")
    reading = Reading(desk.context(), "", desk.clock())
    names = tuple(named.name if (named := caller(reading, name)) else name for name in split("call_signs"))
    kinds = kinds_named(" ".join(split("kinds"))) if lists["kinds"] else ()
    return Selection(start, end, names, kinds, tuple(split("channels")), tuple(map(str.upper, split("refs"))))


COMMANDS = (export,)
