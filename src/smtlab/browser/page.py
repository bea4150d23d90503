"""The kernel's talk with the page: files before and after each cell, downloads, and Stop.

It is JSON over a `BroadcastChannel`. `grading/site/page.js` lists the messages.
"""

from __future__ import annotations

import asyncio
import base64
import json
import os
from typing import Any

from ..base.browser import javascript
from ..base.errors import PlainError
from ..views import painter
from .mirror import Mirror

ROOT = "/workspace"
_SECONDS_FOR_THE_PAGE = 60
# A busy kernel gets no message. It can still request an address, which the page revokes on Stop.
_IS_REVOKED = """(address) => {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    try { request.send(); } catch { return true; }
    return request.status !== 200;
}"""


def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


class Page:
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
