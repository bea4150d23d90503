"""Sets JupyterLite's kernel up for the labs, when it starts."""

from __future__ import annotations

import shlex
import sys
from contextlib import chdir, suppress

from .. import cli
from ..base import interrupts, step_clock
from ..course.interactive import handing_in
from .cell_guards import OutputLimit, Stack
from .page import ROOT, Page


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
    page, stack = Page(shell), Stack()
    shell.kernel.lite_transform_manager.cleanup_transforms.append(page.before_cell)
    shell.events.register("pre_run_cell", stack.enter)
    shell.events.register("pre_run_cell", OutputLimit([stdout_stream, stderr_stream]).renew)
    shell.events.register("post_run_cell", stack.leave)
    shell.events.register("post_run_cell", page.after_cell)
    handing_in.download, step_clock.is_stop_pressed = page.download, page.is_stop_pressed
    shell.system = _run_command
    step_clock.start()
