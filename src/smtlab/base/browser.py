"""Running in a browser, under Pyodide: there are no threads, no processes and little stack."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

IN_BROWSER = sys.platform == "emscripten"

_COUNT_FREE_FRAMES = """() => {
    let depth = 0;
    const descend = () => { depth++; descend(); };
    try { descend(); } catch {}
    return depth;
}"""
# A call of Python from C takes 370 bytes or more of the C stack, and as much of the browser's as
# 50 to 60 of those frames. This leaves a fifth of the browser's stack unused.
_BYTES_PER_FRAME = 6
# CPython keeps this much of a stack to itself, for raising the error.
_RESERVE = 16 * 1024
_WHOLE_STACK = 2**20
_stack: tuple[int, int] | None = None
"""The top and the size that CPython was last told. It stays None outside a browser."""


@cache
def javascript(source: str) -> Any:
    """The value of this JavaScript expression."""
    from pyodide.code import run_js

    return run_js(source)


@cache
def _c_api() -> Any:
    import ctypes

    api, address = ctypes.pythonapi, ctypes.c_void_p
    api.PyThreadState_Get.restype = api.emscripten_stack_get_current.restype = address
    api.PyUnstable_ThreadState_SetStackProtection.argtypes = address, address, ctypes.c_size_t
    return api


def _declare_stack(top: int, size: int) -> None:
    global _stack
    api, _stack = _c_api(), (top, size)
    api.PyUnstable_ThreadState_SetStackProtection(api.PyThreadState_Get(), top - size, size)


def protect_stack() -> None:
    """Make a recursion through C, as by `map` or `sum`, end in a `RecursionError`.

    CPython watches the C stack, which lies in WebAssembly's memory and is large. But each call also
    takes room on the browser's own stack, whose overflow would end the kernel. So CPython is told
    that its stack is only as large as that one allows. This holds for the current cell.
    """
    size = javascript(_COUNT_FREE_FRAMES)() * _BYTES_PER_FRAME + _RESERVE
    _declare_stack(_c_api().emscripten_stack_get_current(), size)


@contextmanager
def whole_stack() -> Iterator[None]:
    """For importing and painting, which take much of the C stack but little of the browser's."""
    if _stack is None:
        yield
        return
    top, size = _stack
    _declare_stack(top, _WHOLE_STACK)
    try:
        yield
    finally:
        _declare_stack(top, size)
