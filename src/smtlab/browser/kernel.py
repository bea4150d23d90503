"""Connects JupyterLite's kernel to the page: files before and after each cell, and Stop.

They talk in JSON over a `BroadcastChannel`. `grading/site/page.js` lists the messages.
"""

from __future__ import annotations

import asyncio
import base64
import json
import os
import shlex
import sys
from collections.abc import Callable, Iterable
from contextlib import chdir, suppress
from functools import partial
from importlib.machinery import SourceFileLoader
from typing import Any

from .. import cli
from ..base import interrupts, step_clock
from ..base.browser import javascript, protect_stack, whole_stack
from ..base.errors import PlainError
from ..course.interactive import handing_in
from ..views import painter
from .mirror import Mirror

ROOT = "/workspace"
_SECONDS_FOR_THE_PAGE = 60
_MOST_WRITES, _MOST_CHARACTERS = 5000, 500_000
# A busy kernel gets no message. It can still request an address, which the page revokes on Stop.
_IS_REVOKED = """(address) => {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    try { request.send(); } catch { return true; }
    return request.status !== 200;
}"""


def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


class _Page:
    """The tab whose notebook has sent the running cell. Other tabs hear the messages too."""

    def __init__(self, shell: Any) -> None:
        from pyodide.ffi import create_proxy

        self._shell, self._mirror = shell, Mirror(ROOT)
        self._identity = os.urandom(8).hex()
        self._stop_address = ""
        self._answer: asyncio.Future[dict[str, Any]] | None = None
        self._channel = javascript("new BroadcastChannel('smtlab')")
        self._channel.onmessage = create_proxy(self._hear)

    def _hear(self, event: Any) -> None:
        message = json.loads(event.data)
        if message.get("to") == self._identity and self._answer and not self._answer.done():
            self._answer.set_result(message)

    def _send(self, kind: str, **details: object) -> None:
        client = self._shell.kernel.get_parent()["header"]["session"]
        message = {"kind": kind, "client": client, "kernel": self._identity, **details}
        self._channel.postMessage(json.dumps(message))

    async def before_cell(self, lines: list[str]) -> list[str]:
        """It is one of the kernel's transformers of a cell, since those alone may wait."""
        try:
            await self._fetch_files()
        except Exception as error:
            # The kernel would drop the error, and run the cell on files that are out of date.
            return [f"raise RuntimeError({f'This cell was not run: {error}'!r})\n"]
        await painter.wait_for_download()
        return lines

    async def _fetch_files(self) -> None:
        self._answer = asyncio.get_running_loop().create_future()
        self._send("begin")
        try:
            answer = await asyncio.wait_for(self._answer, _SECONDS_FOR_THE_PAGE)
        except TimeoutError:
            raise PlainError("the page does not answer its kernel. Reload it.") from None
        if "problem" in answer:
            raise PlainError(f"your files could not be read or saved: {answer['problem']}")
        files = answer["files"].items()
        self._mirror.take({n: f and (base64.b64decode(f[0]), f[1] / 1000) for n, f in files})
        notebook = os.path.join(ROOT, answer["notebook"])
        if os.environ.get("JPY_SESSION_NAME") != notebook:
            os.environ["JPY_SESSION_NAME"] = notebook
            os.makedirs(os.path.dirname(notebook), exist_ok=True)
            os.chdir(os.path.dirname(notebook))
        self._stop_address = answer["stop"]

    def after_cell(self, _: object) -> None:
        self._stop_address = ""
        if changes := self._mirror.changes():
            files = {name: None if new is None else _encoded(new) for name, new in changes.items()}
            self._send("store", files=files)

    def is_stop_pressed(self) -> bool:
        if self._stop_address and javascript(_IS_REVOKED)(self._stop_address):
            self._stop_address = ""
            return True
        return False

    def download(self, name: str, content: bytes) -> None:
        self._send("download", name=name, content=_encoded(content))


class _Stack:
    """Gives each cell a stack that cannot overflow, and the recursion limit that was last set.

    Pyodide starts each cell with room for 1,000 calls, and counts the rest of a higher limit as
    used. So the limit is 1,000 between cells.
    """

    def __init__(self) -> None:
        loader: Any = SourceFileLoader
        loader.exec_module = whole_stack()(loader.exec_module)
        self.leave()

    def enter(self, _: object) -> None:
        sys.setrecursionlimit(self._limit)
        protect_stack()

    def leave(self, _: object = None) -> None:
        self._limit = sys.getrecursionlimit()
        sys.setrecursionlimit(1000)


class _OutputLimit:
    """Drops the rest of what a cell prints. A flood would keep the page from hearing Stop."""

    def __init__(self, streams: Iterable[Any]) -> None:
        self.renew()
        for stream in streams:
            stream.write = partial(self._write, stream.write)

    def renew(self, _: object = None) -> None:
        self._writes_left, self._characters_left = _MOST_WRITES, _MOST_CHARACTERS

    def _write(self, write: Callable[[str], object], text: str) -> int:
        if self._writes_left > 0:
            write(text[: self._characters_left])
            self._characters_left -= len(text)
            self._writes_left = self._writes_left - 1 if self._characters_left > 0 else 0
            if self._writes_left == 0:
                write("\n… What else this cell prints is not shown. Stop ends it.\n")
        return len(text)


def _run_command(line: str) -> None:
    """What `!LINE` does. It runs at the workspace's top, as the labs' commands expect."""
    words = shlex.split(line)
    if words[:1] != ["smtlab"]:
        print("A browser has no shell. Only commands such as !smtlab solve FILE run here.")
        return
    # A command's own process would import the student's modules as they are now.
    for name, module in list(sys.modules.items()):
        if str(getattr(module, "__file__", "")).startswith(f"{ROOT}/"):
            del sys.modules[name]
    with chdir(ROOT), suppress(SystemExit):
        cli.main(words[1:])


def attach() -> None:
    from pyodide_kernel import stderr_stream, stdout_stream

    sys.dont_write_bytecode = False  # Each check imports the given code anew.
    shell = interrupts.shell()
    page, stack = _Page(shell), _Stack()
    shell.kernel.lite_transform_manager.cleanup_transforms.append(page.before_cell)
    shell.events.register("pre_run_cell", stack.enter)
    shell.events.register("pre_run_cell", _OutputLimit([stdout_stream, stderr_stream]).renew)
    shell.events.register("post_run_cell", stack.leave)
    shell.events.register("post_run_cell", page.after_cell)
    handing_in.download, step_clock.is_stop_pressed = page.download, page.is_stop_pressed
    shell.system = _run_command
    step_clock.start()
