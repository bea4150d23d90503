"""Makes sure of matplotlib. A browser downloads it, but only once a picture is wanted."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import invalidate_caches
from importlib.util import find_spec
from typing import Any

from ..base.browser import IN_BROWSER, javascript, whole_stack
from ..base.errors import PlainError


class NoPainter(PlainError):
    """There is no matplotlib, or not yet."""


@cache
def _download() -> Any:
    """The future of the download, which begins at the first call."""
    import asyncio

    import pyodide_js

    quiet = javascript("() => {}")  # Pyodide would print its progress below the cell.
    loading = pyodide_js.loadPackage("matplotlib", messageCallback=quiet, errorCallback=quiet)
    return asyncio.gather(loading, return_exceptions=True)


async def wait_for_download() -> None:
    """Before a cell, in a browser that cannot wait in the middle of one."""
    if _download.cache_info().currsize:
        await _download()


def _load() -> None:
    from pyodide.ffi import can_run_sync, run_sync

    download = _download()
    if not download.done():
        if not can_run_sync():
            raise NoPainter("matplotlib is being downloaded. Run this cell again.")
        run_sync(download)
    invalidate_caches()
    if find_spec("matplotlib") is None:
        raise NoPainter("this site could not load matplotlib.")


@contextmanager
def painting() -> Iterator[None]:
    """In a browser, any trouble in here is a `NoPainter`, so that it costs only the picture."""
    if not IN_BROWSER:
        yield
        return
    _load()
    try:
        with whole_stack():
            yield
    except Exception as error:
        raise NoPainter(f"painting failed in this browser: {error!r:.200}") from error
