"""The hub's URL, with its password taken out before anything can quote it."""

import os
import re
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, unquote

from ics_console.errors import Problem

# The password runs to the last @, so it need not be escaped.
_URL = re.compile(
    r"postgres(?:ql)?(?:\+psycopg)?://(?:(?P<user>[^:@/]*)(?::(?P<password>.*))?@)?"
    r"(?P<host>\[[\da-f:.]+\]|[^:/?@]*)(?::(?P<port>\d{1,5}))?(?:/(?P<dbname>[^?]*))?(?:\?(?P<query>.*))?",
    re.IGNORECASE | re.DOTALL,
)
_IN_THE_QUERY = re.compile(r"(?<=[?&])password=([^&]*)&?")
# A link that has gone silent is given up after about 20 seconds.
_PATIENCE = {
    "connect_timeout": "10",
    "keepalives_idle": "5",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "20000",
}


def is_url(text: str) -> bool:
    return "://" in text or text.lower().startswith(("postgres:", "postgresql:"))


@dataclass(frozen=True)
class Address:
    settings: dict[str, str] = field(repr=False)

    def __str__(self) -> str:
        return f"{self.settings.get('host', 'localhost')}/{self.settings.get('dbname', '')}"

    def scrubbed(self, text: str) -> str:
        password = self.settings.get("password")
        return text.replace(password, "***") if password else text


def address(url: str) -> Address:
    queried = _IN_THE_QUERY.search(url)
    parts = _URL.fullmatch(_IN_THE_QUERY.sub("", url.strip()))
    if parts is None:
        raise Problem("That is not a hub's address. It looks like  postgresql://ROLE@HOST/DATABASE")
    given = {name: unquote(value) for name, value in parts.groupdict().items() if value and name != "query"}
    given |= dict(parse_qsl(parts["query"] or "")) | ({"password": unquote(queried[1])} if queried else {})
    if "host" in given:
        given["host"] = given["host"].strip("[]")
    host = given.get("hostaddr") or given.get("host") or os.environ.get("PGHOST", "")
    here = re.fullmatch(r"|/.*|localhost|127(\.\d+){3}|::1", host)
    # PostgreSQL's own default would fall back to plain text, and trust any certificate.
    tls = {} if here or "PGSSLMODE" in os.environ else {"sslmode": "verify-full"}
    return Address({"application_name": "ics-console", "client_encoding": "utf8"} | _PATIENCE | tls | given)
