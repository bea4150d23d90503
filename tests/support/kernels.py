"""A real kernel, driven as JupyterLab drives one."""

import os
import time
from contextlib import contextmanager

from jupyter_client.manager import KernelManager, start_new_kernel


class Kernel:
    def __init__(self, manager, client):
        self._manager, self._client = manager, client

    def start(self, source, cell_id=None):
        content = {"code": source, "silent": False, "store_history": True, "allow_stdin": False}
        content |= {"user_expressions": {}, "stop_on_error": False}
        message = self._client.session.msg("execute_request", content, metadata={"cellId": cell_id})
        self._client.shell_channel.send(message)
        return message["header"]["msg_id"]

    def outputs(self, request):
        """The text of each, as it comes. The kernel may split what is printed at any point."""
        while True:
            message = self._client.get_iopub_msg(timeout=300)
            content = message["content"]
            if message["parent_header"].get("msg_id") != request:
                continue
            if content.get("execution_state") == "idle":
                self._client.get_shell_msg(timeout=300)
                return
            if "traceback" in content:
                yield "\n".join([*content["traceback"], ""])
            elif text := content.get("data", {}).get("text/plain"):
                yield text + "\n"
            elif text := content.get("text"):
                yield text

    def interrupt_when(self, is_due):
        deadline = time.monotonic() + 300
        while not is_due():
            assert time.monotonic() < deadline
            time.sleep(0.02)
        self._manager.interrupt_kernel()

    def run(self, source, cell_id=None):
        return "".join(self.outputs(self.start(source, cell_id))).removesuffix("\n")


@contextmanager
def kernel_of(python, folder):
    """A kernel that another environment's Python runs."""
    manager = KernelManager()
    manager.kernel_spec.argv[0] = python
    manager.start_kernel(cwd=str(folder))
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(300)
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@contextmanager
def kernel_in(folder, **variables):
    manager, client = start_new_kernel(300, cwd=str(folder), env=os.environ | variables)
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
