"""The course's secret seed, from which the hidden tests are generated."""

from __future__ import annotations

import hmac
import os
import secrets
from contextlib import suppress

from ..base.errors import PlainError
from ..course import disk
from .course_file import CourseSettings


def personal_file() -> str:
    home = os.environ.get("XDG_CONFIG_HOME") or os.path.join(os.path.expanduser("~"), ".config")
    return os.path.join(home, "smtlab", "seed")


def _stored(path: str | None) -> str | None:
    return ((path and disk.read(path)) or "").strip() or None


def _store(path: str, seed: str) -> None:
    with suppress(OSError):
        os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
    disk.write(path, seed + "\n")


def choose(settings: CourseSettings, kept_in: str | None = None) -> str:
    """Return the course file's seed, or else the one in the file `kept_in`, or else this user's."""
    seed = settings.seed or _stored(kept_in) or _stored(personal_file())
    if seed is None:
        seed = secrets.token_hex(16)
        with suppress(PlainError):
            _store(personal_file(), seed)
    if kept_in:
        _store(kept_in, seed)
    return seed


def derived(seed: str, purpose: str) -> str:
    """Derive a seed for one purpose. It reveals neither `seed` nor any other derived seed."""
    return hmac.new(seed.encode(), purpose.encode(), "sha256").hexdigest()
