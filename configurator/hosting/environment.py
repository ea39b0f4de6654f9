"""Reads the operator's environment variables, and says which one is wrong."""

import ipaddress
import os
import secrets
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

_SHORTEST_SECRET_KEY = 50


class SettingError(Exception):
    """Not ImproperlyConfigured: Django's command line hides that behind "Unknown command"."""


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def items(name: str, default: str = "") -> list[str]:
    return text(name, default).replace(",", " ").split()


def whole_number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not (value.isascii() and value.isdigit() and len(value) < 10):
        raise SettingError(f"{name} must be a whole number, 0 or more, not {value!r}.")
    return int(value)


def megabytes(name: str, default: int) -> int:
    """Returns the size in bytes."""
    size_mb = whole_number(name, default)
    if not size_mb:
        raise SettingError(f"{name} must be 1 or more.")
    return size_mb * 2**20


def choice(name: str, choices: tuple[str, ...]) -> str:
    """The first choice is the default."""
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise SettingError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


def networks(name: str, default: str = "") -> list[ipaddress.IPv4Network | ipaddress.IPv6Network]:
    try:
        return [ipaddress.ip_network(item, strict=False) for item in items(name, default)]
    except ValueError as error:
        raise SettingError(f"{name} must list addresses or networks: {error}.") from None


def origin(name: str) -> str:
    value = text(name).rstrip("/").lower()
    if not value:
        return ""
    try:
        parts = urlsplit(value)
        is_origin = parts.hostname and value == f"{parts.scheme}://{parts.netloc}"
        if is_origin and parts.scheme in ("http", "https") and parts.port != 0:
            return value
    except ValueError:
        pass
    raise SettingError(
        f"{name} must look like https://gearwise.example.com, without a path, not {value!r}."
    )


def data_folder(checkout: Path | None) -> Path:
    """GEARWISE_DATA_DIR, else `var` in a checkout, else the user's own data folder."""
    home = Path(text("XDG_DATA_HOME", "~/.local/share"))
    default = checkout / "var" if checkout else home / "gearwise"
    folder = Path(text("GEARWISE_DATA_DIR", str(default))).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / "static").mkdir(exist_ok=True)
    except OSError as error:
        raise SettingError(
            f"The data folder {folder} cannot be used: {error.strerror}. "
            "Set GEARWISE_DATA_DIR to a folder you may write to."
        ) from None
    return folder


def secret_key(folder: Path) -> str:
    given = text("GEARWISE_SECRET_KEY")
    path = folder / "secret-key"
    try:
        key = given or _stored_secret_key(path)
    except OSError as error:
        raise SettingError(f"The secret key {path} cannot be used: {error.strerror}.") from None
    if len(key) < _SHORTEST_SECRET_KEY:
        source = "GEARWISE_SECRET_KEY" if given else f"The key in {path}"
        raise SettingError(f"{source} must be at least {_SHORTEST_SECRET_KEY} characters long.")
    return key


def _stored_secret_key(path: Path) -> str:
    if not path.exists():
        # The draft has mode 600. Linking it into place is atomic and never replaces a key,
        # so processes that start at once all read the same, complete one.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            try:
                os.link(draft.name, path)
            except OSError:
                if not path.exists():
                    raise
    return path.read_text().strip()


def database(folder: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    connection = _postgresql(url) if url else _sqlite(folder / "gearwise.sqlite3")
    return {**connection, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def _sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {
            # Writers queue at BEGIN, where the timeout applies, instead of failing halfway.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # FULL syncs every commit: a save that was acknowledged survives a power cut.
            # The limit lets the log shrink again after a large upload.
            "init_command": "PRAGMA synchronous=FULL; PRAGMA journal_size_limit=8000000",
        },
    }


def _postgresql(url: str) -> dict[str, Any]:
    # The address holds a password, so no message repeats it.
    malformed = SettingError(
        "DATABASE_URL must look like postgresql://user:password@host:5432/name, with special "
        "characters percent-encoded. Leave it unset to use SQLite."
    )
    if not url.startswith(("postgres://", "postgresql://")):
        raise malformed
    try:
        connection: dict[str, Any] = dict(dj_database_url.parse(url))
    except ValueError:
        raise malformed from None
    if not connection["NAME"]:
        raise malformed
    if find_spec("psycopg") is None:
        raise SettingError(
            "DATABASE_URL is set, but the PostgreSQL driver is missing. "
            'Install it with: pip install "psycopg[binary]"'
        )
    # Without these, a database that stops answering holds every thread for minutes.
    timeouts = {"connect_timeout": 2, "tcp_user_timeout": 10_000}
    options = timeouts | connection.get("OPTIONS", {})
    return {**connection, "ENGINE": "configurator.hosting.postgresql", "OPTIONS": options}
