"""The hub, which is a PostgreSQL database and nothing more."""

from importlib.util import find_spec

from ics_console.errors import Problem

if find_spec("psycopg") is None:
    raise Problem("The hub needs psycopg. In the ics-console folder, run:  pip install '.[hub]'")
