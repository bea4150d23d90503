"""The SAT solvers that can host a theory, and which of them this machine has.

CaDiCaL comes with python-sat, which has no build for Windows on Arm. The kit's own is always there.
"""

from __future__ import annotations

from functools import cache
from typing import TypeVar

from ..base.errors import PlainError

HOSTS = ("python", "cadical")
Host = TypeVar("Host")


@cache
def has_cadical() -> bool:
    """This loads it, since a library that is installed may still fail to load."""
    try:
        import pysolvers  # type: ignore[import-not-found, unused-ignore]  # noqa: F401
    except ImportError:
        return False
    return True


def available_hosts() -> tuple[str, ...]:
    return HOSTS if has_cadical() else ("python",)


def or_fallback(host: Host) -> Host | str:
    """For a host that smtlab or a lab has picked: the kit's own takes a missing one's place."""
    return "python" if host == "cadical" and not has_cadical() else host


def require(host: object) -> None:
    """For a host that the user has named, which nothing replaces."""
    if host == "cadical" and not has_cadical():
        raise PlainError(
            "CaDiCaL is not available: it comes with the package python-sat, which is missing or "
            'does not load here. Leave out the choice of a SAT solver, or choose "python".'
        )
